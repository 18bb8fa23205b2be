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
    const within = Math.max(slice.from, Math.min(slice.to - 1, time));
    const frequency = frequencyAt(clusterOf(cpu), within);
    const next = slice.ending === ENDINGS[0] && neighbouringSlice(thread, slice.from, 1);
    const move = next?.rule?.kind === "migration" && next.decidedAt === slice.to && next;
    const throttle = throttleAfter(slice);
    this.fill(
      slice,
      element("nav", stepButton(slice, -1, "\u2039", "previous"), stepButton(slice, 1, "\u203a", "next")),
      element("h3", taskSwatch(thread.task), `${thread.name} on CPU ${cpu}`),
      element("p", sliceStory(slice, throttle, move)),
      element("h4", "Why this CPU"),
      slice.rule ? [olderChoice(slice), placementText(slice)] : element("p", noChoice(thread)),
      throttle && [element("h4", "Why it stopped"), throttleText(throttle)],
      move && [element("h4", "Why it left"), placementText(move)],
      frequency && [element("h4", `Why ${frequency.mhz} MHz`), frequencyText(frequency, thread, within)],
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
    const kept = schedule.chunks.find((chunk) => chunk.from <= time && time < chunk.to);
    const reach = kept && (kept.to - kept.from) / 8;
    const advice = element("p", "Only means were kept here. ", adviceToExplain(null, time));
    if (kept) view.show(time - reach, time + reach);
    else this.fill(null, element("h3", "Thinned out"), advice);
  },

  /** Marks a stretch, zooms to it, and selects what the thread, if there is one, did in it. */
  moment(from, to, thread) {
    const margin = Math.max(to - from, 4000) * (to - from > 200000 ? 0.1 : 1);
    view.show(from - margin, to + margin);
    const before = thread && neighbouringSlice(thread, from + 1, -1);
    const after = thread && neighbouringSlice(thread, from, 1);
    // A throttle begins where its slice ends, and a wait ends where its slice begins.
    const heldBack = before?.to === from && throttleAfter(before);
    const slice = before?.to > from || heldBack ? before : after?.from <= to && after;
    if (slice) this.slice(slice, from);
    else this.clear();
    view.marked = { from, to };
  },
};

function sliceStory({ cpu, from, to, waited, ending, successor }, throttle, move) {
  const wait = waited > 0 ? `after waiting ${length(waited)}` : "without a wait";
  const cause = (throttle && "was throttled") || (move && `was moved to CPU ${move.cpu}`);
  const end = cause || (ending === ENDINGS[0] && successor ? `gave way to ${successor.name}` : ending);
  const ran = `Ran for ${ending ? "" : "at least "}${length(to - from)} from ${moment(from)}, ${wait}`;
  return `${ran}${end ? `, and then ${end}` : ""}. CPU ${cpu} has a capacity of ${clusterOf(cpu).capacity}.`;
}

/** Says so if no CPU was chosen when the thread became runnable. */
function olderChoice({ from, waited, woken, decidedAt }) {
  const since = woken ? "It woke while still on this CPU's queue" : "It had not slept or moved";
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
