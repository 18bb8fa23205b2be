// A cluster's frequency, its limits, and the real frequency where that is another.

class ClockRow extends Row {
  constructor(cluster, layer = schedule, title = "frequency, MHz") {
    super(layer, CPU_COUNT <= 16 ? 50 : 36, title);
    this.element.classList.add("minor");
    this.cluster = cluster;
    this.differs = this.layer.has(`real${cluster.policy}`);
  }

  options() {
    const [lowest, top] = [this.cluster.points[0][0], this.cluster.points.at(-1)[0]];
    const ends = [...new Set([lowest, top])];
    const grid = { stroke: () => colour("grid"), width: 1 };
    const reals = this.layer.means.records(`real${this.cluster.policy}`).map((record) => record.values[0]);
    return {
      range: [Math.min(lowest, ...reals) - Math.max(1, top - lowest) / 10, top + Math.max(1, top - lowest) / 20],
      padding: [6, 3],
      yAxis: { splits: () => ends, values: () => ends.map(String), space: 1, grid },
      series: [
        { paths: STEPPED, stroke: () => colour("clock"), fill: () => colour("capacity"), width: 1.25 },
        { paths: STEPPED, stroke: () => colour("problem"), width: 1.5 },
      ],
    };
  }

  data() {
    this.steps = this.layer.steps(`clock${this.cluster.policy}`, this.pieces);
    const real = this.differs ? this.layer.steps(`real${this.cluster.policy}`, this.pieces) : [];
    // An exact record of 0 says that the two agree.
    const [times, values] = tableOf(real.some((step) => step.exact) ? real : legible(this.layer, real, this.pixels));
    return uPlot.join([tableOf(legible(this.layer, this.steps, this.pixels)), [times, values.map((mhz) => mhz || null)]]);
  }

  paint({ ctx, width, height, x }) {
    const { min, max } = this.plot.scales.y;
    const [lowest, top] = [this.cluster.points[0][0], this.cluster.points.at(-1)[0]];
    Object.assign(ctx, { font: FONT, textAlign: "right", textBaseline: "middle", lineWidth: 1 });
    ctx.strokeStyle = ctx.fillStyle = colour("clamp");
    ctx.setLineDash([4, 3]);
    for (const [name, changes] of Object.entries(this.cluster.limits)) {
      changes.forEach(([from, mhz], i) => {
        const [left, right] = [Math.max(0, x(from)), Math.min(width, x(changes[i + 1]?.[0] ?? run.end))];
        if (left >= right || (name === "floor" ? mhz <= lowest : mhz >= top)) return;
        const y = (height * (max - mhz)) / (max - min);
        ctx.strokeRect(left, y, right - left, 0);
        if (right - left > 110) ctx.fillText(`${name} ${mhz}`, right - 3, y < 13 ? y + 8 : y - 6);
      });
    }
  }

  describe(time) {
    const step = stepAt(this.steps, time);
    if (!step?.exact) return step && `a mean of ${step.values[0]} MHz`;
    const { mhz, realMhz, rule, cause } = frequencyAt(this.cluster, time);
    const real = realMhz > 0 ? `\nreally ${realMhz} MHz` : "";
    return `${mhz} MHz${rule ? `, by rule ${rule.name}` : ""}${cause ? `, for ${cause}` : ""}${real}`;
  }

  select(time) {
    if (stepAt(this.steps, time)?.exact) why.frequency(frequencyAt(this.cluster, time));
    else why.means(time);
  }
}
