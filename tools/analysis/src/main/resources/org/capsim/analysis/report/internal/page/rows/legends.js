// What the colours and the lines mean.

function legendKey(style, colourName, words) {
  return element(`span.key.${style}`, swatch(`var(--${colourName})`), words);
}

function taskLegend() {
  const ran = [...new Set([...threads.values()].map((thread) => thread.task))].filter((task) => task >= 0);
  const named = ran.sort((a, b) => a - b).slice(0, TASK_COLOURS);
  return element(
    "p",
    named.map((task) => legendKey("area", colourNameOf(task), run.tasks[task])),
    ran.length > named.length && element("span.key", `and ${ran.length - named.length} more, in the same colours`),
    schedule.chunks.length > MOST_CHUNKS_IN_VIEW && legendKey("area", "several", "several tasks"),
    run.clusters.some((cluster) => schedule.has(`real${cluster.policy}`)) && legendKey("line", "problem", "real clock"),
    run.idles && legendKey("area", "idle", "idle state, taller if deeper"),
    run.misfits && legendKey("line", "problem", "misfit"),
  );
}

function threadLegend(charted) {
  const box = Object.assign(element("input"), { id: "with-utilization", type: "checkbox" });
  box.checked = charted.length <= MOST_THREADS_WITH_CHARTS;
  box.onchange = () => view.changed();
  const keys = element(
    "span",
    legendKey("area", "task0", "util"),
    legendKey("line", "ink", "util_est"),
    legendKey("area", "rule", "capacity of its CPU"),
    legendKey("dashed", "note", `${run.fitPercent}% of that, the limit of a fit`),
    legendKey("line", "clamp", "uclamp.min and max"),
  );
  const choice = element("label.key", box, "utilization");
  choice.hidden = !charted.some((thread) => thread.tracked);
  view.painters.push(() => (keys.hidden = choice.hidden || !(box.checked || view.selected?.thread.tracked)));
  return element(
    "p",
    element("b", "Threads"),
    RUNNABLE_STATES.map((name) => legendKey("area", name, name)),
    legendKey("line", "blocked", "blocked"),
    legendKey("line", "asleep", "asleep"),
    element("br"),
    choice,
    keys,
  );
}
