// A replay's recording, drawn under each of the run's clusters in the same way. RecordedSlices.java wrote the tracks.

const recording = run.recorded && new Layer(run.recorded);

/** A trace gives no reasons, so there is nothing to select. */
class RecordedCpuRow extends CpuRow {
  constructor(cluster, cpus) {
    super(cluster, cpus, recording, "as recorded");
  }

  sliceNear(time, y) {
    const step = stepAt(this.lane(this.cpuAt(y)).slices, time);
    return step && { ...step, thread: threadOfSlice(step.values) };
  }

  paintMarks() {}

  select() {}
}

class RecordedClockRow extends ClockRow {
  constructor(cluster) {
    super(cluster, recording, "recorded MHz");
  }

  describe(time) {
    const step = stepAt(this.steps, time);
    return step && `${step.values[0]} MHz, as recorded`;
  }

  select() {}
}

function recordedRows(cluster) {
  return recording ? [...cpuRows(cluster, RecordedCpuRow), ...(cluster.points ? [new RecordedClockRow(cluster)] : [])] : [];
}
