// Names the fields of the records that StateRecorder.java wrote.

const states = new Layer(run.states);

const STATES = ["gone", "running", "waiting", "throttled", "blocked", "asleep"];

/** The states that have means, which are in tenths of a percent. */
const RUNNABLE_STATES = ["running", "waiting", "throttled"];

const stateNameOf = (values) => STATES[values[0] % STATES.length];
const cpuOfState = (values) => Math.floor(values[0] / STATES.length);

/** Returns what a thread was doing at a time; null if it did not exist, or the record was dropped. */
function stateAt(thread, time) {
  const { record, next, known } = states.around(`state${thread.id}`, time) ?? {};
  const name = record && stateNameOf(record.values);
  if (!name || name === "gone") return null;
  // A block ends with a record that names the waker.
  const ending = name === "blocked" && next && stateNameOf(next.values) === name ? next : record;
  const cpu = cpuOfState(record.values);
  const words = phrases[ending.values[1]] ?? (name === "running" ? `running on CPU ${cpu}` : name);
  return { thread, name, cpu, words, from: record.time, to: next?.time ?? known };
}
