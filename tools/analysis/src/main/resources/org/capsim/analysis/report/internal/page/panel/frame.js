// The panel for a frame: why it was missed, and its critical path.

function showFrame(frame) {
  const { number, from, to, legs, cause, cost } = frame;
  const recorded = recordedFrames.find((other) => other.number === number);
  const margin = Math.max(to - from, 4000);
  view.show(from - margin, to + margin);
  why.fill(
    null,
    element("h3", `Frame ${number}`),
    element(to > frame.due ? "p.lead" : "p", `It ${frameOutcome(frame)}.`, cause && ` The main cause: ${length(cost)} of ${cause}.`),
    recorded && element("p", `In the trace it ${frameOutcome(recorded)}.`),
    element("h4", "Its critical path"),
    legs.length > 0
      ? [element("p.faint", "Each thread woke the next. Select one to see why."), element("table.path", legs.map(legRow))]
      : element("p", "It was not kept. Ask capsim explain with ", element("code", `--frame ${number}`)),
  );
  view.marked = { from, to };
}

function legRow({ thread, from, to, words, causeAt }) {
  const name = element("button", taskSwatch(thread.task), thread.name);
  name.onclick = () => why.moment(from, to, thread, causeAt);
  return element("tr", element("td", length(to - from)), element("td", name, words && ` mostly ${words}`));
}
