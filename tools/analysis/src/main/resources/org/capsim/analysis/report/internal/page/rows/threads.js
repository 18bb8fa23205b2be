// For each thread, when it ran, waited and slept, with its utilization below if it has one.

/** With more threads than this, the utilization starts out hidden. */
const MOST_THREADS_WITH_CHARTS = 12;

/** The share of the row's height that each state takes. */
const STATE_HEIGHTS = { running: 1, waiting: 0.7, throttled: 0.7, blocked: 0.2, asleep: 0.06 };

class StateRow extends Row {
  constructor(thread) {
    super(states, 20, [taskSwatch(thread.task), thread.name]);
    this.element.firstChild.title = thread.name;
    this.thread = thread;
  }

  options() {
    return { range: [0, 1], yAxis: { splits: () => [0.5], values: () => [this.thread.className], space: 1 } };
  }

  paint(canvas) {
    const [exact, thinned] = [true, false].map((kept) => this.pieces.filter((piece) => Boolean(piece.chunk) === kept));
    const steps = states.steps(`state${this.thread.id}`, exact).filter((step) => step.to > step.from);
    const means = RUNNABLE_STATES.flatMap((name) =>
      states.steps(name + this.thread.id, thinned).map((step) => ({ ...step, name, share: step.values[0] / 1000 })),
    );
    const crowded = needBins(steps, canvas.width);
    const asShare = (step) => ({ ...step, name: stateNameOf(step.values), share: 1 });
    const shares = crowded ? [...steps.map(asShare), ...means] : means;
    this.bins = bins(shares, binWidth(states, shares, canvas.width), (step) => step.share, (step) => step.name);
    this.bins.forEach((bin) => paintShares(canvas, bin));
    if (!crowded) steps.forEach((step) => paintState(canvas, step));
    if (view.selected?.thread === this.thread) paintFrame(canvas, view.selected, 2, canvas.height - 4);
    const late = marks("late", schedule.pieces(view.from, view.to)).filter((mark) => mark.exact);
    const own = late.filter((mark) => lateLoopOf(mark).thread === this.thread);
    if (own.length < canvas.width / 12) paintMarks(canvas, own, "problem", 0);
  }

  describe(time) {
    const bin = stepAt(this.bins, time);
    const percent = (name) => bin.parts.get(name) > 0 && `${name} ${figure(100 * bin.parts.get(name))}%`;
    if (bin) return RUNNABLE_STATES.map(percent).filter(Boolean).join("\n") || "asleep";
    const state = stateAt(this.thread, time);
    return state && `${state.words}, ${length(state.to - state.from)}`;
  }

  select(time) {
    if (stepAt(this.bins, time)) why.means(time, states);
    else why.thread(this.thread, time);
  }
}

function paintState({ ctx, height, x, band }, { from, to, values }) {
  const name = stateNameOf(values);
  if (name === "gone") return;
  const tall = Math.max(1, (height - 4) * STATE_HEIGHTS[name]);
  ctx.fillStyle = colour(name);
  band(from, to, (height - tall) / 2, tall);
  const label = name === "running" ? `CPU ${cpuOfState(values)}` : RUNNABLE_STATES.includes(name) && name;
  if (label && x(to) - x(from) > 56) {
    Object.assign(ctx, { fillStyle: colour("on-task"), font: FONT, textAlign: "left", textBaseline: "middle" });
    ctx.fillText(label, x(from) + 3, height / 2 + 0.5);
  }
}

/** Stacks the shares of a bin's time for which the thread ran, waited and was throttled. */
function paintShares({ ctx, height, band }, { from, to, parts }) {
  let bottom = height - 2;
  for (const name of RUNNABLE_STATES) {
    const tall = (height - 4) * (parts.get(name) ?? 0);
    ctx.fillStyle = colour(name);
    if (tall > 0) band(from, to, bottom - tall, Math.max(0.5, tall));
    bottom -= tall;
  }
}

/** Returns the element that holds a thread's rows. */
function threadRows(thread) {
  const chart = thread.tracked && new UtilizationRow(thread).element;
  const rows = element("div.thread", new StateRow(thread).element, chart);
  view.painters.unshift(() => {
    rows.hidden = !search.matches(thread) && view.selected?.thread !== thread;
    rows.classList.toggle("focused", view.focused === thread);
    if (chart) chart.hidden = !byId("with-utilization").checked && view.selected?.thread !== thread;
  });
  thread.element = rows;
  return rows;
}
