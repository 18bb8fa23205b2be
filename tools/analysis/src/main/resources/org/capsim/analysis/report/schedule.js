// Names the fields of the records that ScheduleRecorder.java wrote.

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

/** Returns a thread's first slice that begins after a time or, with a direction of -1, its last before it. */
function neighbouringSlice(thread, time, direction) {
  const chunks = schedule.chunks.filter((chunk) => (direction > 0 ? chunk.to > time : chunk.from < time));
  for (const chunk of direction > 0 ? chunks : chunks.reverse()) {
    const starts = run.clusters.flatMap((cluster) =>
      cluster.cpus.flatMap((cpu) =>
        schedule
          .exact(chunk, `cpu${cpu}`)
          .filter((record) => threadOfSlice(record.values) === thread && (record.time - time) * direction > 0)
          .map((record) => ({ cpu, time: record.time })),
      ),
    );
    for (const start of starts.sort((a, b) => (a.time - b.time) * direction)) {
      // A slice that took no time cannot be selected.
      const slice = sliceAt(start.cpu, Math.max(start.time, chunk.from));
      if (slice?.thread === thread) return slice;
    }
  }
  return null;
}

/** Returns the frequency of a cluster at a time; null with a fixed clock, or if it was dropped. */
function frequencyAt(cluster, time) {
  const record = schedule.around(`clock${cluster.policy}`, time)?.record;
  return record ? { cluster, mhz: record.values[0], rule: rules[record.values[1]], decidedAt: record.time } : null;
}

const lateLoopOf = ({ since, values: [thread, lateness, took] }) => ({
  thread: threads.get(thread),
  time: since,
  lateness,
  took,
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

/** Returns the throttling that ended a slice, if any did. */
const throttleAfter = ({ thread, to }) =>
  marks("throttle", schedule.pieces(to, to + 1))
    .filter((mark) => mark.exact)
    .map(throttleOf)
    .find((throttle) => throttle.thread === thread);
