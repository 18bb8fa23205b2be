// A thread's utilization against the capacity of its CPU and its clamps.

const utilization = new Layer(run.utilization);

const FULL_CAPACITY = 1024;

/** The share of a CPU's capacity beyond which Linux finds that a task does not fit it. */
const FIT_MARGIN = run.fitPercent / 100;

/** With more changes of capacity in view, the dashed line would hide the rest. */
const MOST_MOVES_WITH_MARGIN = 60;

const SIGNALS = { capacity: "capacity", util: "util", estimate: "util_est", min: "uclamp.min", max: "uclamp.max" };

class UtilizationRow extends Row {
  constructor(thread) {
    super(utilization, 60, "utilization");
    this.element.classList.add("minor");
    this.thread = thread;
  }

  options() {
    const own = () => colour(colourNameOf(this.thread.task));
    const line = (stroke, more) => ({ paths: STEPPED, stroke, width: 1, ...more });
    const ends = (plot, axis, bottom, top) => [bottom, top];
    return {
      range: (plot, lowest, highest) => [0, Math.max(highest, ...this.clamps.map((step) => step.values[0])) || 1],
      padding: [7, 7],
      yAxis: { splits: ends, values: (plot, ticks) => ticks.map(String), space: 1 },
      series: [
        line("transparent", { fill: () => colour("capacity") }),
        line(() => colour("note"), { dash: [3, 3] }),
        line(() => colour("ink"), { width: 0.6 }),
        line(own, { fill: () => `${own()}40`, width: 1.5 }),
      ],
    };
  }

  data() {
    const stepsOf = (signal) => [signal, utilization.steps(signal + this.thread.id, this.pieces)];
    this.steps = Object.fromEntries(Object.keys(SIGNALS).map(stepsOf));
    // uclamp.max is recorded as its distance from the top.
    this.steps.max = this.steps.max.map((step) => ({ ...step, values: [FULL_CAPACITY - step.values[0]] }));
    const inForce = (signal, idle) =>
      this.steps[signal].filter((step) => step.values[0] !== idle).map((step) => ({ ...step, name: SIGNALS[signal] }));
    this.clamps = [...inForce("min", 0), ...inForce("max", FULL_CAPACITY)];
    const table = (signal, shown = (value) => value) => {
      const [times, values] = tableOf(legible(utilization, this.steps[signal], this.pixels));
      return [times, values.map(shown)];
    };
    const calm = this.steps.capacity.length <= MOST_MOVES_WITH_MARGIN;
    return uPlot.join([
      table("capacity"),
      table("capacity", (value) => (calm && value * FIT_MARGIN) || null),
      table("estimate"),
      table("util"),
    ]);
  }

  paint(canvas) {
    this.clamps.forEach((clamp) => paintClamp(canvas, clamp, this.plot.scales.y.max));
  }

  describe(time) {
    const lines = Object.keys(SIGNALS).flatMap((signal) => {
      const step = stepAt(this.steps[signal], time);
      return step ? [`${step.exact ? "" : "mean "}${SIGNALS[signal]} ${step.values[0]}`] : [];
    });
    return lines.join("\n");
  }

  select(time) {
    why.thread(this.thread, time);
  }
}

function paintClamp({ ctx, height, x, band }, { name, from, to, values: [value] }, top) {
  const y = Math.max(1, Math.min(height - 1, height * (1 - value / top)));
  const label = `${name} ${value}`;
  Object.assign(ctx, { fillStyle: colour("ink"), font: FONT, textAlign: "left", textBaseline: "middle" });
  if (x(to) - x(from) > ctx.measureText(label).width + 8) ctx.fillText(label, x(from) + 4, y < 16 ? y + 9 : y - 7);
  ctx.fillStyle = colour("clamp");
  band(from, to, y - 1, 2);
}
