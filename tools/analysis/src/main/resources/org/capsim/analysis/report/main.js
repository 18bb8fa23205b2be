// Puts the rows together, and follows links to moments.

function addGroup(rows, heading) {
  byId("charts").append(element("div.group", heading, rows.map((row) => row.element)));
}

/** A link has the form #from=MICROSECONDS&to=MICROSECONDS, and perhaps &thread=ID. */
function follow(link) {
  const parameters = new URLSearchParams(link.slice(1));
  const [from, to, thread] = ["from", "to", "thread"].map((name) => parseInt(parameters.get(name), 10));
  if (from <= to) {
    why.moment(from, to, threads.get(thread));
    byId("timeline-title").scrollIntoView();
  }
}

byId("top").append(new Ruler().element);
addGroup(incidentRows(), taskLegend());
for (const cluster of run.clusters) {
  addGroup([...cpuRows(cluster), ...(cluster.points ? [new ClockRow(cluster)] : [])]);
}
const charted = [...threads.values()].filter((thread) => thread.className);
if (run.energyKnown) addGroup([new EnergyRow()]);
addGroup(charted.map((thread) => new ThreadRow(thread)), threadLegend());

for (const link of document.querySelectorAll("#findings a")) {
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
