// One decision in words, as `capsim explain` has them, with its figures and the CPUs that were weighed.

/** The time and the rule are always known; the decision itself is undefined if it was dropped. */
function decisionText({ time, rule, outcome, thread, decision, cause, asOf }) {
  const causes = decision?.causes ?? (cause ? [cause] : []);
  const parts = [
    element("p", `At ${moment(time)}, ${outcome}, by rule `, element("b", rule.name), "."),
    causes.length > 0 && element("p", "It is bound by ", element("strong", causes[0]), furtherCauses(causes)),
    element("p", `${rule.reason} `, rule.place && element("code.faint", rule.place)),
  ];
  if (!decision) {
    return [...parts, element("p.faint", "Its numbers were thinned out. ", adviceToExplain(thread, asOf ?? time))];
  }
  const figures = decision.figures.map(([name, value]) => element("span", `${name} `, element("b", String(value))));
  return [...parts, element("p.figures", figures), decision.candidates.length > 0 && candidateTable(decision)];
}

const furtherCauses = (causes) => (causes.length > 1 ? `, and then by ${causes.slice(1).join(" and ")}.` : ".");

function adviceToExplain(thread, time) {
  const flags = `--task ${thread ? shellWord(thread.name) : "NAME"} --at ${(time / 1e6).toFixed(6)}s`;
  return ["Ask capsim explain about the same run, with ", element("code", flags)];
}

const shellWord = (text) => (/^[\w.-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`);

/** The CPU before is -1 for a new thread, and undefined if it was dropped. */
function movement(kind, before, cpu) {
  if (kind === "migration") return before >= 0 ? `is moved from CPU ${before} to` : "is moved to";
  if (before === undefined) return "is placed on";
  if (before < 0) return "starts on";
  return before === cpu ? "stays on" : `goes from CPU ${before} to`;
}

function placementText({ thread, cpu, rule, decidedAt }) {
  const decision = findDecision(decidedAt, rule, (each) => each.thread === thread && each.cpu === cpu && !each.overruled);
  const outcome = `${thread.name} ${movement(rule.kind, decision?.before, cpu)} CPU ${cpu}`;
  return decisionText({ time: decidedAt, rule, outcome, thread, decision });
}

/** Takes a thread that ran at the frequency, if one is known, and when it did. */
function frequencyText({ cluster, mhz, realMhz, rule, cause, decidedAt }, thread, asOf) {
  const source = realMhz < mhz ? "a firmware cap, which cpufreq does not know of" : "the request of an SMT sibling";
  const real = realMhz > 0 && element("p.lead", `The CPUs really run at ${realMhz} MHz, because of ${source}.`);
  if (!rule) {
    const unexplained = `It was set at ${moment(decidedAt)}, and the governor gave no reason.`;
    return [real, element("p", decidedAt === 0 ? "The clock started at this frequency." : unexplained)];
  }
  const decision = findDecision(decidedAt, rule, (each) => cluster.cpus.includes(each.cpu));
  const outcome = `${mhz} MHz is chosen${decision ? ` for CPU ${decision.cpu}` : ""}`;
  return [real, ...decisionText({ time: decidedAt, rule, outcome, thread, decision, cause, asOf })];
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
