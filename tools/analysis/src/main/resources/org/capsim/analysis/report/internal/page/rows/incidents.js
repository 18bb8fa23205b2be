// Thin rows for late loops, throttling and over-utilization.

class Strip extends Row {
  constructor(title) {
    super(schedule, 20, title);
    this.element.classList.add("minor");
    this.element.firstChild.title = title;
  }

  options() {
    return { range: [0, 1], yAxis: { values: () => [] } };
  }
}

/** Shows a state that holds or does not, or from afar the share of the time for which it held. */
class SpellRow extends Strip {
  constructor(track, title, colourName, words) {
    super(title);
    Object.assign(this, { track, colourName, words });
  }

  paint({ ctx, width, height, band }) {
    this.steps = legible(schedule, schedule.steps(this.track, this.pieces), width);
    ctx.fillStyle = colour(this.colourName);
    for (const { from, to, values: [percent] } of this.steps.filter((step) => step.values[0] > 0)) {
      const tall = Math.max(1, ((height - 6) * percent) / 100);
      band(from, to, height - 3 - tall, tall);
    }
  }

  describe(time) {
    const step = stepAt(this.steps, time);
    if (!step?.values[0]) return null;
    return `${this.words} for ${step.exact ? length(step.to - step.from) : `${figure(step.values[0])}% of the time`}`;
  }
}

/**
 * Shows single events or, where they would overlap, how many there were. A kind has the name of a track, a title, a
 * colour, and functions that read, describe and explain one event.
 */
class MarkRow extends Strip {
  constructor(kind) {
    super(kind.title);
    this.kind = kind;
  }

  paint(canvas) {
    const all = marks(this.kind.track, this.pieces);
    const crowded = all.length > canvas.width / PIXELS_A_BIN;
    this.marks = crowded ? [] : all.filter((mark) => mark.exact);
    this.counts = this.count(crowded ? all : all.filter((mark) => !mark.exact), canvas.width);
    paintMarks(canvas, this.marks, this.kind.colour, 5);
    const most = Math.max(...this.counts.map((bin) => bin.count));
    for (const { from, to, count } of this.counts) {
      const tall = Math.max(2, ((canvas.height - 4) * count) / most);
      canvas.band(from, to, canvas.height - 2 - tall, tall, 2);
    }
  }

  count(events, pixels) {
    const spread = events.map((mark) => (mark.exact ? { ...mark, to: mark.from + 1 } : mark));
    const perMicrosecond = (mark) => (mark.exact ? 1 : mark.values[0] / schedule.columnWidth);
    return bins(spread, binWidth(schedule, events, pixels), perMicrosecond).map((bin) => ({
      ...bin,
      count: Math.max(1, Math.round(bin.values[0] * (bin.to - bin.from))),
    }));
  }

  nearest(time) {
    const reach = (6 * (view.to - view.from)) / this.plot.over.clientWidth;
    const distance = (mark) => Math.abs(mark.since - time);
    const near = this.marks.filter((mark) => distance(mark) <= reach);
    return near.length ? this.kind.read(near.sort((a, b) => distance(a) - distance(b))[0]) : null;
  }

  describe(time) {
    const [event, bin] = [this.nearest(time), stepAt(this.counts, time)];
    return event ? this.kind.describe(event) : bin && `${bin.count} in ${length(bin.to - bin.from)}`;
  }

  select(time) {
    const event = this.nearest(time);
    if (event) this.kind.explain(event);
    else if (stepAt(this.counts, time)) why.means(time);
  }
}

const LATE_LOOPS = {
  track: "late",
  title: "late loops",
  colour: "problem",
  read: lateLoopOf,
  describe: (loop) => `${loop.thread.name} ended a loop ${length(loop.lateness)} late`,
  explain: (loop) => why.lateLoop(loop),
};

const THROTTLES = {
  track: "throttle",
  title: "throttled",
  colour: "throttled",
  read: throttleOf,
  describe: (throttle) => `${throttle.thread.name} is held back on CPU ${throttle.cpu}`,
  explain: (throttle) => why.throttle(throttle),
};

function paintMarks({ ctx, x }, events, colourName, top) {
  ctx.fillStyle = colour(colourName);
  for (const { since } of events) {
    ctx.beginPath();
    ctx.moveTo(x(since) - 4, top);
    ctx.lineTo(x(since) + 4, top);
    ctx.lineTo(x(since), top + 9);
    ctx.fill();
  }
}

function incidentRows() {
  const rows = [LATE_LOOPS, THROTTLES].filter((kind) => schedule.has(kind.track)).map((kind) => new MarkRow(kind));
  run.cgroups.forEach((path, i) => {
    rows.push(new SpellRow(`cgroup${i}`, `${path} throttled`, "throttled", `${path} is throttled`));
  });
  if (schedule.has("overutilized")) {
    rows.push(new SpellRow("overutilized", "over-utilized", "warning", "Over-utilized, so that EAS places no tasks,"));
  }
  return rows;
}
