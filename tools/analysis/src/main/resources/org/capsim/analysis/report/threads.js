// A thread's utilization against the capacity of its CPU and its clamps.

const utilization = new Layer(run.utilization);

const FULL_CAPACITY = 1024;

/** The share of a CPU's capacity beyond which Linux finds that a task does not fit it. */
const FIT_MARGIN = 0.8;

const SIGNALS = { capacity: "capacity", util: "util", estimate: "util_est", min: "uclamp.min", max: "uclamp.max" };

class ThreadRow extends Row {
  constructor(thread) {
    const about = thread.tracked ? thread.className : `${thread.className}, no utilization`;
    super(utilization, thread.tracked ? 76 : 52, [taskSwatch(thread.task), thread.name], about);
    this.element.firstChild.title = thread.name;
    this.thread = thread;
    view.painters.push(() => this.element.classList.toggle("focused", view.slice?.thread === thread));
  }

  options() {
    const own = () => colour(colourNameOf(this.thread.task));
    const line = (stroke, more) => ({ paths: STEPPED, stroke, width: 1, ...more });
    const clamp = line(() => colour("warning"), { width: 1.5 });
    const ticks = this.thread.tracked ? [0, 512, FULL_CAPACITY] : [0, FULL_CAPACITY];
    return {
      range: [0, FULL_CAPACITY],
      padding: [7, 7],
      yAxis: { splits: () => ticks, values: () => ticks.map(String), space: 1 },
      series: [
        line(() => colour("capacity"), { fill: () => colour("capacity") }),
        line(() => colour("note"), { dash: [3, 3], show: this.thread.tracked }),
        line(() => colour("ink"), { width: 0.6, show: this.thread.tracked }),
        line(own, { fill: () => `${own()}40`, width: 1.5, show: this.thread.tracked }),
        clamp,
        clamp,
      ],
    };
  }

  data() {
    const stepsOf = (signal) => [signal, utilization.steps(signal + this.thread.id, this.pieces)];
    this.steps = Object.fromEntries(Object.keys(SIGNALS).map(stepsOf));
    const table = (signal, shown = (value) => value) => {
      const [times, values] = tableOf(this.steps[signal]);
      return [times, values.map(shown)];
    };
    return uPlot.join([
      table("capacity"),
      table("capacity", (value) => value * FIT_MARGIN || null),
      table("estimate"),
      table("util"),
      table("min", (value) => value || null),
      table("max", (value) => (value < FULL_CAPACITY ? value : null)),
    ]);
  }

  paint(canvas) {
    const late = marks("late", schedule.pieces(view.from, view.to));
    paintMarks(canvas, late.filter((mark) => mark.exact && lateLoopOf(mark).thread === this.thread), "problem", 0);
  }

  describe(time) {
    const signals = Object.keys(SIGNALS).filter((name) => this.thread.tracked || !["util", "estimate"].includes(name));
    const lines = signals.flatMap((signal) => {
      const step = stepAt(this.steps[signal], time);
      return step ? [`${step.exact ? "" : "mean "}${SIGNALS[signal]} ${step.values[0]}`] : [];
    });
    return lines.join("\n");
  }
}

function threadLegend() {
  const key = (kind, cssColour, words) => {
    const sample = element("i");
    sample.style.color = cssColour;
    return element(`span.key${kind}`, sample, words);
  };
  return element(
    "p",
    element("b", "Utilization"),
    key(".area", "var(--task0)", "util"),
    key("", "var(--ink)", "util_est"),
    key(".area", "var(--rule)", "capacity of its CPU"),
    key(".dashed", "var(--note)", "80% of that, the limit of a fit"),
    key("", "var(--warning)", "uclamp.min and max"),
  );
}
