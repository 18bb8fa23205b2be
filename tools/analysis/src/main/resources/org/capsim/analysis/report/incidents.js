// Thin rows for late loops, throttling and over-utilization.

class Strip extends Row {
  constructor(title) {
    super(schedule, 17, title);
    this.element.classList.add("minor");
  }

  options() {
    return { range: [0, 1], yAxis: { values: () => [] } };
  }
}

class OverutilizedRow extends Strip {
  constructor() {
    super("over-utilized");
  }

  paint({ ctx, height, band }) {
    this.steps = schedule.steps("overutilized", this.pieces);
    ctx.fillStyle = colour("warning");
    for (const { from, to, values: [percent] } of this.steps.filter((step) => step.values[0] > 0)) {
      const tall = Math.max(1, ((height - 6) * percent) / 100);
      band(from, to, height - 3 - tall, tall);
    }
  }

  describe(time) {
    const step = stepAt(this.steps, time);
    if (!step?.values[0]) return null;
    return step.exact ? "Over-utilized: EAS stands aside" : `Over-utilized for ${step.values[0]}% of the time`;
  }
}

/** A kind has the name of a track, a title, a colour, and functions that read, describe and explain one event. */
class MarkRow extends Strip {
  constructor(kind) {
    super(kind.title);
    this.kind = kind;
  }

  paint(canvas) {
    this.marks = marks(this.kind.track, this.pieces);
    paintMarks(canvas, this.marks, this.kind.colour, 3);
  }

  nearest(time) {
    const reach = (6 * (view.to - view.from)) / this.plot.over.clientWidth;
    const distance = (mark) => Math.abs(mark.since - time);
    const near = this.marks.filter((mark) => mark.exact && distance(mark) <= reach);
    return near.length ? this.kind.read(near.sort((a, b) => distance(a) - distance(b))[0]) : null;
  }

  describe(time) {
    const event = this.nearest(time);
    return event && this.kind.describe(event);
  }

  select(time) {
    const event = this.nearest(time);
    if (event) this.kind.explain(event);
  }
}

const LATE_LOOPS = {
  track: "late",
  title: "late loops",
  colour: "problem",
  read: lateLoopOf,
  describe: (loop) => `${loop.thread.name} ended a loop ${length(loop.lateness)} late`,
  explain: (loop) => why.moment(loop.time - loop.took, loop.time, loop.thread),
};

const THROTTLES = {
  track: "throttle",
  title: "throttled",
  colour: "warning",
  read: throttleOf,
  describe: (throttle) => `${throttle.thread.name} is held back on CPU ${throttle.cpu}`,
  explain: (throttle) => why.throttle(throttle),
};

function paintMarks({ ctx, x, band }, steps, colourName, top) {
  ctx.fillStyle = colour(colourName);
  for (const { since, from, to, exact } of steps) {
    if (exact) {
      ctx.beginPath();
      ctx.moveTo(x(since) - 4, top);
      ctx.lineTo(x(since) + 4, top);
      ctx.lineTo(x(since), top + 9);
      ctx.fill();
    } else {
      band(from, to, top, 9, 1);
    }
  }
}

function incidentRows() {
  const occurs = (name) => schedule.means.records(name).some((record) => record.values[0] > 0);
  const rows = [LATE_LOOPS, THROTTLES].filter((kind) => occurs(kind.track)).map((kind) => new MarkRow(kind));
  return occurs("overutilized") ? [...rows, new OverutilizedRow()] : rows;
}
