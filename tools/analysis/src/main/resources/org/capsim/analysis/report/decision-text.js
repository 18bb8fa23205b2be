// One decision in words, as `capsim explain` has them, with its figures and the CPUs that were weighed.

/** Takes what is always kept (time, rule and a subject), and the decision itself unless it was dropped. */
function decisionText({ time, rule, outcome, thread, decision }) {
  const parts = [
    element("p", `At ${moment(time)}, ${outcome}, by rule `, element("b", rule.name), "."),
    element("p", rule.reason, rule.place && element("code.faint", ` ${rule.place}`)),
  ];
  if (!decision) {
    const task = thread ? shellWord(thread.name) : "NAME";
    const flags = element("code", `--task ${task} --at ${(time / 1e6).toFixed(6)}s`);
    return [...parts, element("p.faint", "Its numbers were thinned out. Ask capsim explain with ", flags, ".")];
  }
  const figures = decision.figures.map(([name, value]) => element("span", `${name} `, element("b", String(value))));
  return [...parts, element("p.figures", figures), decision.candidates.length > 0 && candidateTable(decision)];
}

const shellWord = (text) => (/^[\w.-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`);

function placementText({ thread, cpu, rule, decidedAt }) {
  const decision = findDecision(decidedAt, rule, (each) => each.thread === thread && each.cpu === cpu);
  const from = decision ? ` from CPU ${decision.before}` : "";
  const placed = decision?.before === cpu ? "stays on" : decision ? `goes${from} to` : "is placed on";
  const outcome = `${thread.name} ${rule.kind === "migration" ? `is moved${from} to` : placed} CPU ${cpu}`;
  return decisionText({ time: decidedAt, rule, outcome, thread, decision });
}

function frequencyText({ cluster, mhz, rule, decidedAt }) {
  if (!rule) return [element("p", `The clock has been at ${mhz} MHz since ${moment(decidedAt)}; no reason was given.`)];
  const decision = findDecision(decidedAt, rule, (each) => cluster.cpus.includes(each.cpu));
  const asker = decision ? ` for ${decision.thread?.name ?? `CPU ${decision.cpu}`}` : "";
  return decisionText({ time: decidedAt, rule, outcome: `the clock goes to ${mhz} MHz${asker}`, decision });
}

function throttleText({ thread, cpu, rule, time }) {
  const decision = findDecision(time, rule, (each) => each.thread === thread);
  const outcome = `${thread.name} is held back on CPU ${cpu}`;
  return rule ? decisionText({ time, rule, outcome, thread, decision }) : [element("p", outcome)];
}

/** CPUs with the same numbers and verdict share a row, which keeps the table short on a server. */
function candidateTable({ cpu: chosen, candidates }) {
  const names = [...new Set(candidates.flatMap((candidate) => candidate.figures.map(([name]) => name)))];
  const rows = new Map();
  for (const { cpu, verdict, figures } of candidates) {
    const cells = [...names.map((name) => String(new Map(figures).get(name) ?? "-")), verdict];
    const key = JSON.stringify([cpu === chosen, cells]);
    rows.set(key, { cells, cpus: [...(rows.get(key)?.cpus ?? []), cpu] });
  }
  const head = element("tr", ["CPU", ...names, "verdict"].map((name) => element("th", name.replaceAll("_", " "))));
  const body = [...rows.values()].map(({ cpus, cells }) =>
    element(cpus[0] === chosen ? "tr.chosen" : "tr", element("th", cpuList(cpus)), cells.map((c) => element("td", c))),
  );
  return element("div.scrolls", element("table", element("thead", head), element("tbody", body)));
}
