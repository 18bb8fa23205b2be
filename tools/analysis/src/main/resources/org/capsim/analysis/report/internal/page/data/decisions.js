// Reads the decisions that DecisionLog.java wrote.

function readFigures(input) {
  const [verdict = "", ...names] = run.decisions.layouts[input.next() - 1] ?? [];
  return { verdict, figures: names.map((name) => [name, input.nextSigned()]) };
}

function* decisionsIn(chunk) {
  const input = Varints.fromBase64(chunk.bytes);
  for (let time = chunk.from; input.hasMore(); ) {
    time += input.next();
    const decision = { time, rule: rules[input.next()], cpu: input.next() };
    decision.thread = threads.get(input.next() - 1);
    decision.before = input.next() - 1;
    const causes = input.next();
    decision.overruled = causes % 2 === 1;
    decision.causes = Array.from({ length: Math.floor(causes / 2) }, () => phrases[input.next()]).filter(Boolean);
    decision.figures = readFigures(input).figures;
    decision.candidates = Array.from({ length: input.next() }, () => ({ cpu: input.next(), ...readFigures(input) }));
    yield decision;
  }
}

/** Returns the last decision of a rule at a time that passes a test; undefined if it was dropped. */
function findDecision(time, rule, test) {
  const chunk = run.decisions.chunks.find((each) => each.from <= time && time < each.to);
  return [...(chunk ? decisionsIn(chunk) : [])].findLast(
    (decision) => decision.time === time && decision.rule === rule && test(decision),
  );
}
