// The panel that explains what is selected.

/** On a narrow screen the panel goes between the rows, below the one that it speaks of. */
const narrow = matchMedia("(max-width: 1100px)");

const why = {
  help: [...byId("why").childNodes],

  /** The element below which the panel belongs on a narrow screen. */
  anchor: null,

  fill(selected, ...parts) {
    view.selected = selected;
    view.changed();
    const close = element("button", "\u00d7");
    close.title = close.ariaLabel = "Close";
    close.onclick = () => this.clear();
    const steps = selected ? [stepButton(selected, -1, "\u2039", "previous"), stepButton(selected, 1, "\u203a", "next")] : [];
    byId("why").replaceChildren(element("nav", steps, close), ...parts.flat(3).filter(Boolean));
    this.place();
  },

  place() {
    if (narrow.matches && this.anchor) this.anchor.after(byId("why"));
    else byId("timeline").append(byId("why"));
    byId("why").classList.toggle("focused", Boolean(this.anchor) && this.anchor === view.focused?.element);
  },

  clear() {
    Object.assign(view, { marked: null, selected: null });
    view.changed();
    this.anchor = null;
    byId("why").replaceChildren(...this.help);
    this.place();
  },

  /** Explains what a thread was doing at a time. A late loop adds its main cause, whose section then comes first. */
  thread(thread, time, loop) {
    const state = stateAt(thread, time);
    const slice = state ? state.name === "running" && sliceAt(state.cpu, time) : sliceOf(thread, time);
    if (slice) this.slice(slice, time, loop);
    else if (state) this.state(state, loop);
    else if (loop) this.fill(null, element("h3", taskSwatch(thread.task), thread.name), loopStory(loop));
    else this.clear();
  },

  /** Explains a slice, and the frequency at a time within it. */
  slice(slice, time = slice.from, loop) {
    const { thread, cpu } = slice;
    const within = Math.max(slice.from, Math.min(slice.to - 1, time));
    const frequency = frequencyAt(clusterOf(cpu), within);
    const next = slice.ending === ENDINGS[0] && neighbouringSlice(is(thread), slice.from, 1);
    const move = next?.rule?.kind === "migration" && next.decidedAt === slice.to && next;
    const throttle = throttleAt(thread, slice.to);
    const clock = frequency && [element("h4", `Why ${frequency.mhz} MHz`), frequencyText(frequency, thread, within)];
    this.fill(
      slice,
      element("h3", taskSwatch(thread.task), `${thread.name} on CPU ${cpu}`),
      loop && loopStory(loop),
      element("p", sliceStory(slice, throttle, move)),
      loop?.byClock && clock,
      element("h4", "Why this CPU"),
      slice.rule ? [olderChoice(slice), placementText(slice)] : element("p", noChoice(thread)),
      throttle && [element("h4", "Why it stopped"), throttleText(throttle)],
      move && [element("h4", "Why it left"), placementText(move)],
      !loop?.byClock && clock,
    );
  },

  state(state, loop) {
    const { thread, name, cpu, words, from, to } = state;
    const throttle = name === "throttled" && throttleAt(thread, from);
    const next = name === "waiting" && neighbouringSlice(is(thread), from - 1, 1);
    const placed = next?.rule && next.cpu === cpu && next.decidedAt <= from && next;
    const where = RUNNABLE_STATES.includes(name) ? `, on CPU ${cpu}` : "";
    this.fill(
      state,
      element("h3", taskSwatch(thread.task), `${thread.name}, ${name}`),
      loop && loopStory(loop),
      element("p", `For ${length(to - from)} from ${moment(from)}, it was ${words}${where}.`),
      throttle && [element("h4", "Why it stopped"), throttleText(throttle)],
      placed && [element("h4", "Why this CPU"), placementText(placed)],
    );
  },

  frequency(frequency) {
    this.fill(null, element("h3", `${frequency.cluster.name} at ${frequency.mhz} MHz`), frequencyText(frequency));
  },

  throttle(throttle) {
    this.fill(null, element("h3", taskSwatch(throttle.thread.task), throttle.thread.name), throttleText(throttle));
  },

  /** Goes from a mean to the records behind it, if they were kept. */
  means(time, layer = schedule) {
    const kept = layer.chunks.find((chunk) => chunk.from <= time && time < chunk.to);
    const reach = kept && Math.min(kept.to - kept.from, view.to - view.from) / 16;
    const advice = element("p", "Only means were kept here. ", adviceToExplain(null, time));
    if (kept) view.show(time - reach, time + reach);
    else this.fill(null, element("h3", "Thinned out"), advice);
  },

  /** Marks a stretch, zooms to it, and explains what the thread, if there is one, did at one time within it. */
  moment(from, to, thread, at, loop) {
    const margin = Math.max(to - from, 4000) * (to - from > 200000 ? 0.1 : 1);
    view.show(from - margin, to + margin);
    view.focused = thread;
    this.anchor = thread?.element;
    if (thread) this.thread(thread, at, loop);
    else this.clear();
    view.marked = { from, to };
  },

  lateLoop(loop) {
    this.moment(loop.from, loop.time, loop.thread, loop.causeAt, loop);
  },
};

narrow.addEventListener("change", () => why.place());

function loopStory({ lateness, cause, cost }) {
  const main = cause ? ` The main cause: it spent ${length(cost)} ${cause}.` : "";
  return element("p.lead", `This loop ended ${length(lateness)} late.${main}`);
}

function sliceStory({ cpu, from, to, waited, ending, successor }, throttle, move) {
  const wait = waited > 0 ? `, after ${length(waited)} in the queue` : "";
  const cause = (throttle && "was throttled") || (move && `was moved to CPU ${move.cpu}`);
  const end = cause || (ending === ENDINGS[0] && successor ? `gave way to ${successor.name}` : ending);
  const ran = `Ran for ${ending ? "" : "at least "}${length(to - from)} from ${moment(from)}${wait}`;
  return `${ran}${end ? `, and then ${end}` : ""}. CPU ${cpu} has a capacity of ${clusterOf(cpu).capacity}.`;
}

/** Says so if no CPU was chosen when the thread became runnable. */
function olderChoice({ from, waited, woken, decidedAt }) {
  const since = woken ? "It woke while still on this CPU's queue" : "It had not slept or moved";
  return decidedAt < from - waited && element("p.faint", `${since}, so an earlier choice holds.`);
}

const noChoice = (thread) =>
  thread.task < 0 ? "It is not part of the workload, and no rule placed it." : "No reason was given.";

function stepButton({ thread, from }, direction, sign, which) {
  const button = element("button", sign);
  button.title = button.ariaLabel = `The thread's ${which} slice`;
  button.onclick = () => {
    const found = neighbouringSlice(is(thread), from, direction);
    if (!found) return;
    if (found.to < view.from || found.from > view.to) view.centre(found.from);
    why.slice(found);
    byId("why").querySelectorAll("nav button")[Math.max(0, direction)].focus({ preventScroll: true });
  };
  return button;
}
