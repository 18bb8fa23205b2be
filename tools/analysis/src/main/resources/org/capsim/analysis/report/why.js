// The panel that explains what is selected.

const why = {
  help: [...byId("why").childNodes],

  fill(slice, ...parts) {
    view.slice = slice;
    view.changed();
    byId("why").replaceChildren(...parts.flat(2).filter(Boolean));
  },

  clear() {
    view.marked = null;
    this.fill(null, this.help);
  },

  /** Explains a slice, and the frequency at a time within it. */
  slice(slice, time = slice.from) {
    const { thread, cpu } = slice;
    const frequency = frequencyAt(clusterOf(cpu), Math.max(slice.from, Math.min(slice.to - 1, time)));
    const throttle = marks("throttle", schedule.pieces(slice.to, slice.to + 1))
      .filter((mark) => mark.exact)
      .map(throttleOf)
      .find((each) => each.thread === thread);
    this.fill(
      slice,
      element("nav", stepButton(slice, -1, "\u2039", "previous"), stepButton(slice, 1, "\u203a", "next")),
      element("h3", taskSwatch(thread.task), `${thread.name} on CPU ${cpu}`),
      element("p", sliceStory(slice, throttle)),
      element("h4", "Why this CPU"),
      slice.rule ? [olderChoice(slice), placementText(slice)] : element("p", noChoice(thread)),
      throttle && [element("h4", "Why it stopped"), throttleText(throttle)],
      frequency && [element("h4", `Why ${frequency.mhz} MHz`), frequencyText(frequency)],
    );
  },

  frequency(frequency) {
    this.fill(null, element("h3", `${frequency.cluster.name} at ${frequency.mhz} MHz`), frequencyText(frequency));
  },

  throttle(throttle) {
    this.fill(null, element("h3", taskSwatch(throttle.thread.task), throttle.thread.name), throttleText(throttle));
  },

  /** Goes from a mean to the slices behind it, if they were kept. */
  means(time) {
    const kept = schedule.chunks.some((chunk) => chunk.from <= time && time < chunk.to);
    if (kept) return view.show(time - 4 * schedule.columnWidth, time + 4 * schedule.columnWidth);
    const flags = element("code", `--task NAME --at ${(time / 1e6).toFixed(6)}s`);
    const advice = element("p", "Only means were kept here. Ask capsim explain with ", flags, ".");
    return this.fill(null, element("h3", "Thinned out"), advice);
  },

  /** Marks a stretch, zooms to it, and selects what the thread, if there is one, did in it. */
  moment(from, to, thread) {
    const margin = Math.max(to - from, 4000) * (to - from > 200000 ? 0.1 : 1);
    view.show(from - margin, to + margin);
    const before = thread && neighbouringSlice(thread, from + 1, -1);
    const slice = before && before.to >= from + Number(before.ending !== ENDINGS[0]) ? before : null;
    const shown = slice ?? (thread && neighbouringSlice(thread, from, 1));
    if (shown && shown.from <= to) this.slice(shown, from);
    else this.clear();
    view.marked = { from, to };
  },
};

function sliceStory({ cpu, from, to, woken, waited, ending, successor }, throttle) {
  const start = woken ? "on waking" : "on resuming";
  const wait = waited > 0 ? `after waiting ${length(waited)}` : `at once ${start}`;
  const preempted = successor ? `gave way to ${successor.name}` : "was taken off the CPU";
  const end = throttle ? "was throttled" : ending === ENDINGS[0] ? preempted : ending;
  const ran = `Ran for ${ending ? "" : "at least "}${length(to - from)} from ${moment(from)}, ${wait}`;
  return `${ran}${end ? `, and then ${end}` : ""}. CPU ${cpu} has a capacity of ${clusterOf(cpu).capacity}.`;
}

/** Says so if no CPU was chosen when the thread became runnable. */
function olderChoice({ from, waited, woken, decidedAt }) {
  const since = woken ? "It woke while still on this CPU's queue" : "It had stayed on this CPU's queue";
  return decidedAt < from - waited && element("p.faint", `${since}, so an earlier choice holds.`);
}

const noChoice = (thread) =>
  thread.task < 0 ? "It starts the workload, on a CPU that the seed picks." : "No reason was given.";

function stepButton(slice, direction, sign, which) {
  const button = element("button", sign);
  button.title = button.ariaLabel = `The thread's ${which} slice`;
  button.onclick = () => {
    const found = neighbouringSlice(slice.thread, slice.from, direction);
    if (!found) return;
    if (found.to < view.from || found.from > view.to) view.centre(found.from);
    why.slice(found);
    byId("why").querySelectorAll("nav button")[Math.max(0, direction)].focus({ preventScroll: true });
  };
  return button;
}
