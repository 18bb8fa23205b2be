// A row of frames for each app, with the missed ones marked. FrameRecorder.java wrote the fields.

const MOST_APPS = 3;

const legOf = ([thread, from, took, words, causeAfter]) => ({
  thread: threads.get(thread),
  from,
  to: from + took,
  words: phrases[words],
  causeAt: from + causeAfter,
});

const frameOf = ([number, pid, from, to, due, legs = [], cause, cost]) => ({
  number,
  pid,
  from,
  to,
  due,
  legs: legs.map(legOf),
  cause: phrases[cause],
  cost,
});

const runFrames = run.frames.map(frameOf);
const recordedFrames = run.recordedFrames.map(frameOf);

const frameOutcome = ({ from, to, due }) =>
  `took ${length(to - from)} and ${to > due ? `ended ${length(to - due)} late` : `had ${length(due - to)} to spare`}`;

/** A missed frame is red and twice as tall, so that it shows among those on time at any zoom. */
class FrameRow extends Row {
  constructor(title, app, ofApp) {
    super(schedule, 38, title, app);
    this.frames = ofApp;
    this.element.firstChild.title = app;
  }

  options() {
    return { range: [0, 1], yAxis: { values: () => [] } };
  }

  paint(canvas) {
    const { ctx, height, band, x } = canvas;
    const shown = this.frames.filter((frame) => frame.to > view.from && frame.from < view.to);
    for (const missed of [false, true]) {
      const tall = (height - 6) / (missed ? 1 : 2);
      for (const frame of shown.filter(({ to, due }) => to > due === missed)) {
        ctx.fillStyle = colour(missed ? "problem" : "fine");
        band(frame.from, frame.to, height - 3 - tall, tall, 1.5);
        ctx.fillStyle = colour("paper");
        if (x(frame.to) - x(frame.from) > 8) ctx.fillRect(x(frame.from), height - 3 - tall, 1, tall);
      }
    }
  }

  /** Frames overlap, and many are thinner than a pixel. Of those near a time, a missed one goes first. */
  near(time) {
    const reach = (3 * (view.to - view.from)) / this.plot.over.clientWidth;
    const distance = (frame) => Math.max(0, frame.from - time, time - frame.to);
    return this.frames
      .filter((frame) => distance(frame) <= reach)
      .sort((a, b) => distance(a) - distance(b) || b.to - b.due - (a.to - a.due))[0];
  }

  describe(time) {
    const frame = this.near(time);
    return frame && `Frame ${frame.number} ${frameOutcome(frame)}`;
  }

  select(time) {
    const number = this.near(time)?.number;
    const replayed = runFrames.find((frame) => frame.number === number);
    if (replayed) showFrame(replayed);
  }
}

function frameRows() {
  return run.apps.slice(0, MOST_APPS).flatMap(([pid, name]) =>
    [["Frames", runFrames], ["Recorded frames", recordedFrames]]
      .filter(([, all]) => all.length > 0)
      .map(([title, all]) => new FrameRow(title, name, all.filter((frame) => frame.pid === Number(pid)))),
  );
}
