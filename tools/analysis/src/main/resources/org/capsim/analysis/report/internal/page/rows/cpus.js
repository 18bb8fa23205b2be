// A lane for each CPU: single slices or, from afar, bars as tall as the CPU was busy.

const CPU_COUNT = run.clusters.reduce((sum, cluster) => sum + cluster.cpus.length, 0);
const LANE_HEIGHT = CPU_COUNT <= 16 ? 20 : 13;
const MOST_LANES_A_ROW = 32;

const idleStatesOf = (cpu) => clusterOf(cpu).idleStates[clusterOf(cpu).cpus.indexOf(cpu)];

class CpuRow extends Row {
  constructor(cluster, cpus, layer = schedule, about = `capacity ${cluster.capacity}`) {
    super(layer, Math.max(cpus.length * LANE_HEIGHT, 38), cluster.name, about);
    this.cpus = cpus;
  }

  options() {
    const lanes = this.cpus.length;
    const splits = () => this.cpus.map((cpu, lane) => lane + 0.5);
    const values = () => this.cpus.map((cpu) => `CPU ${cpu}`).reverse();
    return { range: [0, lanes], yAxis: { splits, values, space: 1 } };
  }

  cpuAt(y) {
    return this.cpus[Math.max(0, this.cpus.length - 1 - Math.max(0, Math.floor(y)))];
  }

  paint(canvas) {
    const pitch = canvas.height / this.cpus.length;
    Object.assign(canvas.ctx, { font: FONT, textAlign: "left", textBaseline: "middle" });
    this.cpus.forEach((cpu, lane) => this.paintLane(canvas, cpu, lane * pitch + 1, pitch - 3));
  }

  /** Returns what a lane shows: slices where they can be told apart, and elsewhere how busy the CPU was. */
  lane(cpu) {
    const steps = this.layer.steps(`cpu${cpu}`, this.pieces).filter((step) => step.values[0] > 0);
    const crowded = needBins(steps, this.pixels);
    const summed = crowded ? steps : steps.filter((step) => !step.exact);
    const percent = (step) => (step.exact ? 100 : step.values[0]);
    const task = (step) => (step.exact ? threadOfSlice(step.values).task : step.values[1] - 1);
    const means = bins(summed, binWidth(this.layer, summed, this.pixels), percent, task);
    return { slices: crowded ? [] : steps.filter((step) => step.exact), means };
  }

  paintLane(canvas, cpu, top, tall) {
    const { ctx, width, band } = canvas;
    ctx.fillStyle = colour("grid");
    ctx.fillRect(0, top + tall, width, 1);
    const { slices, means } = this.lane(cpu);
    if (slices.length > 0 || means.length === 0) this.paintIdleStates(canvas, cpu, top, tall);
    slices.forEach((slice) => paintSlice(canvas, slice, top, tall));
    for (const bin of means) {
      const busy = Math.max(1, (tall * bin.values[0]) / 100);
      ctx.fillStyle = colour(colourNameOf(mainTaskOf(bin)));
      band(bin.from, bin.to, top + tall - busy, busy);
    }
    this.paintMarks(canvas, cpu, top, tall);
  }

  paintMarks(canvas, cpu, top, tall) {
    const { ctx, band } = canvas;
    if (view.selected?.cpu === cpu && !view.selected.name) paintSelection(canvas, view.selected, top, tall);
    ctx.fillStyle = colour("problem");
    for (const { from, to, values } of schedule.steps(`misfit${cpu}`, this.pieces)) {
      if (values[0] && to > from) band(from, to, top + tall - 3, 5);
    }
  }

  /** The deeper the state, the taller its bar. */
  paintIdleStates({ ctx, band }, cpu, top, tall) {
    const depths = idleStatesOf(cpu).length;
    ctx.fillStyle = colour("idle");
    for (const { from, to, exact, values: [depth] } of this.layer.steps(`idle${cpu}`, this.pieces)) {
      const deep = (0.6 * tall * depth) / depths;
      if (exact && depth > 0 && to > from) band(from, to, top + tall - deep, deep, 0);
    }
  }

  /** Finds a slice under the pointer or, as many are thinner than a pixel, just beside it. */
  sliceNear(time, y) {
    const reach = (3 * (view.to - view.from)) / this.plot.over.clientWidth;
    const distance = (step) => Math.max(0, step.from - time, time - step.to);
    const [nearest] = this.lane(this.cpuAt(y))
      .slices.filter((step) => step.to > step.from && distance(step) <= reach)
      .sort((a, b) => distance(a) - distance(b));
    return nearest && sliceAt(this.cpuAt(y), nearest.from);
  }

  meanAt(time, y) {
    return stepAt(this.lane(this.cpuAt(y)).means, time);
  }

  describe(time, y) {
    const slice = this.sliceNear(time, y);
    if (slice) return `${slice.thread.name}, ${length(slice.to - slice.from)}`;
    const bin = this.meanAt(time, y);
    const depth = !bin && this.layer.around(`idle${this.cpuAt(y)}`, time)?.record.values[0];
    if (depth) return `idle in ${idleStatesOf(this.cpuAt(y))[depth - 1]}`;
    const task = bin && run.tasks[mainTaskOf(bin)];
    return bin && `${figure(bin.values[0])}% busy, ${task ? `mostly with ${task}` : "with several tasks"}`;
  }

  select(time, y) {
    const slice = this.sliceNear(time, y);
    view.focused = slice?.thread;
    if (slice) why.slice(slice, time);
    else if (this.meanAt(time, y)) why.means(time);
    else why.clear();
  }
}

/** Returns the task that had most of a bin's busy time, or -1. */
const mainTaskOf = ({ values, parts }) => [...parts].find(([, percent]) => 2 * percent > values[0])?.[0] ?? -1;

function paintSlice({ ctx, x, band }, { from, to, values }, top, tall) {
  const thread = threadOfSlice(values);
  const width = x(to) - x(from);
  ctx.globalAlpha = !search.matches(thread) ? 0.15 : view.selected && view.selected.thread !== thread ? 0.6 : 1;
  ctx.fillStyle = colour(colourNameOf(thread.task));
  // A hair of space sets two slices of one colour apart.
  if (width > 4) ctx.fillRect(x(from), top, width - 0.7, tall);
  else band(from, to, top, tall);
  ctx.globalAlpha = 1;
  if (width > 20 && ctx.measureText(thread.name).width + 6 < width) {
    ctx.fillStyle = colour("on-task");
    ctx.fillText(thread.name, x(from) + 3, top + tall / 2 + 0.5);
  }
}

/** Frames the selected slice. A whisker to its left shows for how long the thread had waited. */
function paintSelection(canvas, slice, top, tall) {
  const { ctx, width, x } = canvas;
  const [runnable, left] = [slice.from - slice.waited, slice.from].map((time) => Math.max(-4, Math.min(width + 4, x(time))));
  paintFrame(canvas, slice, top, tall);
  ctx.fillStyle = colour("ink");
  ctx.fillRect(runnable, top + tall - 2, left - runnable, 2);
  ctx.fillRect(runnable - 1, top + tall - 7, 2, 7);
}

function cpuRows(cluster, Kind = CpuRow) {
  const rows = [];
  for (let first = 0; first < cluster.cpus.length; first += MOST_LANES_A_ROW) {
    rows.push(new Kind(cluster, cluster.cpus.slice(first, first + MOST_LANES_A_ROW)));
  }
  return rows;
}
