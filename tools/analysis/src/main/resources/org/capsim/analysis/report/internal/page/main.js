// Puts the rows together, and follows links to moments.

function addGroup(rows, heading) {
  byId("charts").append(element("div.group", heading, rows.map((row) => row.element ?? row)));
}

/** A link has the form #from=MICROSECONDS&to=MICROSECONDS, and perhaps &thread=ID&at=MICROSECONDS. */
function follow(link) {
  const parameters = new URLSearchParams(link.slice(1));
  const [from, to, at, id] = ["from", "to", "at", "thread"].map((name) => parseInt(parameters.get(name), 10));
  if (from <= to) {
    const thread = threads.get(id);
    const frame = runFrames.find((each) => each.from === from && each.to === to);
    why.anchor = frame && document.querySelector(".group");
    if (frame) showFrame(frame);
    else why.moment(from, to, thread, at >= 0 ? at : from, lateLoopOver(thread, from, to));
    const target = (narrow.matches && !frame && thread?.element) || byId("timeline-title");
    // The rows find their places in the next frame.
    requestAnimationFrame(() => target.scrollIntoView());
  }
}

byId("top").append(new Ruler().element);
if (runFrames.length > 0) addGroup(frameRows());
addGroup(incidentRows(), taskLegend());
for (const cluster of run.clusters) {
  addGroup([...cpuRows(cluster), ...(cluster.points ? [new ClockRow(cluster)] : []), ...recordedRows(cluster)]);
}
const charted = [...threads.values()].filter((thread) => thread.className);
if (run.energyKnown) addGroup([new EnergyRow()]);
if (run.temperatures.length > 0) addGroup([new HeatRow()]);
addGroup(charted.map(threadRows), threadLegend(charted));

for (const link of document.querySelectorAll(".findings a")) {
  // The address does not change when a link is followed twice.
  link.addEventListener("click", () => {
    if (link.hash === location.hash) follow(link.hash);
  });
}
addEventListener("hashchange", () => follow(location.hash));
new ResizeObserver(() => view.changed()).observe(byId("charts"));
matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => {
  colours.clear();
  view.changed();
});
follow(location.hash);
