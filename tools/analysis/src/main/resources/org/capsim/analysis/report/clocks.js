// A cluster's frequency.

class ClockRow extends Row {
  constructor(cluster) {
    super(schedule, CPU_COUNT <= 16 ? 50 : 36, "frequency, MHz");
    this.element.classList.add("minor");
    this.cluster = cluster;
  }

  options() {
    const [lowest, top] = [this.cluster.points[0][0], this.cluster.points.at(-1)[0]];
    const ends = [...new Set([lowest, top])];
    const grid = { stroke: () => colour("grid"), width: 1 };
    return {
      range: [lowest - Math.max(1, top - lowest) / 10, top + Math.max(1, top - lowest) / 20],
      padding: [6, 3],
      yAxis: { splits: () => ends, values: () => ends.map(String), space: 1, grid },
      series: [{ paths: STEPPED, stroke: () => colour("clock"), fill: () => colour("capacity"), width: 1.25 }],
    };
  }

  data() {
    this.steps = schedule.steps(`clock${this.cluster.policy}`, this.pieces);
    return tableOf(this.steps);
  }

  describe(time) {
    const step = stepAt(this.steps, time);
    if (!step?.exact) return step && `a mean of ${step.values[0]} MHz`;
    const rule = rules[step.values[1]];
    return `${step.values[0]} MHz${rule ? `, by rule ${rule.name}` : ""}`;
  }

  select(time) {
    if (stepAt(this.steps, time)?.exact) why.frequency(frequencyAt(this.cluster, time));
    else why.means(time);
  }
}
