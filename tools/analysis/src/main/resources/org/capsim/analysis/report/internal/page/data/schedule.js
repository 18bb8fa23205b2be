// Names the fields of the records that SliceRecorder, ClockRecorder and IncidentRecorder wrote.

const schedule = new Layer(run.schedule);

const ENDINGS = ["was preempted", "went to sleep", "exited"];
const WOKEN = 4;

const threadOfSlice = (values) => threads.get(values[0] - 1);

/** Returns the slice on a CPU at a time; null if the CPU was idle or the slice was dropped. */
function sliceAt(cpu, time) {
  const { record, next, known } = schedule.around(`cpu${cpu}`, time) ?? {};
  if (!record || !threadOfSlice(record.values)) return null;
  const [, flags, waited, rule, age] = record.values;
  return {
    cpu,
    thread: threadOfSlice(record.values),
    from: record.time,
    to: next?.time ?? known,
    ending: next && ENDINGS[next.values[1] % WOKEN],
    successor: next && threadOfSlice(next.values),
    woken: flags >= WOKEN,
    waited,
    rule: rules[rule],
    decidedAt: record.time - age,
  };
}

/** Of the threads that pass a test, returns the first slice after a time or, with a direction of -1, the last before. */
function neighbouringSlice(test, time, direction) {
  const chunks = schedule.chunks.filter((chunk) => (direction > 0 ? chunk.to > time : chunk.from < time));
  for (const chunk of direction > 0 ? chunks : chunks.reverse()) {
    const starts = run.clusters.flatMap((cluster) =>
      cluster.cpus.flatMap((cpu) =>
        schedule
          .exact(chunk, `cpu${cpu}`)
          .filter((record) => (record.time - time) * direction > 0 && record.values[0] > 0)
          .filter((record) => test(threadOfSlice(record.values)))
          .map((record) => ({ cpu, time: record.time })),
      ),
    );
    for (const start of starts.sort((a, b) => (a.time - b.time) * direction)) {
      // A slice that took no time cannot be selected.
      const slice = sliceAt(start.cpu, Math.max(start.time, chunk.from));
      if (slice && test(slice.thread)) return slice;
    }
  }
  return null;
}

/** Returns the slice in which a thread runs at a time, if there is one. */
function sliceOf(thread, time) {
  const slice = neighbouringSlice(is(thread), time + 1, -1);
  return slice?.to > time ? slice : null;
}

/** Returns the frequency of a cluster at a time; null with a fixed clock, or if it was dropped. */
function frequencyAt(cluster, time) {
  const record = schedule.around(`clock${cluster.policy}`, time)?.record;
  if (!record) return null;
  const [mhz, rule, cause] = record.values;
  const realMhz = schedule.around(`real${cluster.policy}`, time)?.record.values[0];
  return { cluster, mhz, realMhz, rule: rules[rule], cause: phrases[cause], decidedAt: record.time };
}

const lateLoopOf = ({ since, values: [thread, lateness, took, cause, byClock, cost, causeAge] }) => ({
  thread: threads.get(thread),
  from: since - took,
  time: since,
  lateness,
  cause: phrases[cause],
  byClock: byClock > 0,
  cost,
  causeAt: since - causeAge,
});

const throttleOf = ({ since, values: [thread, rule, cpu] }) => ({
  thread: threads.get(thread),
  time: since,
  rule: rules[rule],
  cpu,
});

/** Returns the marks of a track in some pieces: single events where exact, and elsewhere the columns that had any. */
const marks = (name, pieces) =>
  schedule.steps(name, pieces).filter((step) => (step.exact ? step.since === step.from : step.values[0] > 0));

/** Returns the exact marks of a track from one time to another, however many chunks lie between them. */
const exactMarks = (name, from, to) =>
  marks(name, schedule.chunks.flatMap((chunk) => (chunk.to > from && chunk.from <= to ? [{ ...chunk, chunk }] : []))).filter(
    (mark) => from <= mark.since && mark.since <= to,
  );

/** Returns the throttling that stopped a thread at a time, if any did. */
const throttleAt = (thread, time) =>
  exactMarks("throttle", time, time)
    .map(throttleOf)
    .find((throttle) => throttle.thread === thread);

/** Returns a thread's late loop that was released at one time and had done its work by another, if there is one. */
const lateLoopOver = (thread, from, to) =>
  exactMarks("late", to, 2 * to - from)
    .map(lateLoopOf)
    .find((loop) => loop.thread === thread && loop.from === from);
