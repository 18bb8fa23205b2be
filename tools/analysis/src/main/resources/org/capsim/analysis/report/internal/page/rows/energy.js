// Active energy since the left edge of the view, stacked by cluster.

const ENERGY_SAMPLES = 500;
const MOST_ENERGY_BANDS = 4;

/** A clock below an operating point keeps that point's voltage, so its power falls only with the frequency. */
function powerAt({ points }, mhz) {
  const [pointMhz, microwatts] = points.find((point) => point[0] >= mhz) ?? points.at(-1);
  return (microwatts * mhz) / pointMhz;
}

/** Returns the steps of the frequency at which a cluster really ran in an exact piece. */
function realClock({ policy }, piece) {
  return schedule
    .steps(`real${policy}`, [piece])
    .flatMap((real) => (real.values[0] ? [real] : schedule.steps(`clock${policy}`, [{ ...piece, from: real.from, to: real.to }])));
}

/** Returns the stretches, with their microwatts, that add up to a cluster's power in one piece of the view. */
function powerStretches(cluster, piece) {
  if (!piece.chunk) {
    return schedule.steps(`power${cluster.policy}`, [piece]).map(({ from, to, values }) => [from, to, values[0]]);
  }
  const clock = realClock(cluster, piece);
  const stretches = [];
  for (const cpu of cluster.cpus) {
    let first = 0;
    for (const { from, to, values } of schedule.steps(`cpu${cpu}`, [piece])) {
      if (!(threadOfSlice(values)?.task >= 0)) continue;
      while (clock[first]?.to <= from) first++;
      for (let i = first; clock[i]?.from < to; i++) {
        stretches.push([Math.max(from, clock[i].from), Math.min(to, clock[i].to), powerAt(cluster, clock[i].values[0])]);
      }
    }
  }
  return stretches;
}

/** Returns the millijoules that some clusters have used by each sample of the view. */
function energyCurve(clusters, pieces) {
  const gap = (view.to - view.from) / ENERGY_SAMPLES;
  const curve = new Array(ENERGY_SAMPLES + 1).fill(0);
  for (const [from, to, microwatts] of clusters.flatMap((each) => pieces.flatMap((p) => powerStretches(each, p)))) {
    for (let i = Math.floor((from - view.from) / gap); i < ENERGY_SAMPLES && view.from + i * gap < to; i++) {
      const start = view.from + i * gap;
      curve[i + 1] += ((Math.min(to, start + gap) - Math.max(from, start)) * microwatts) / 1e9;
    }
  }
  for (let i = 1; i < curve.length; i++) curve[i] += curve[i - 1];
  return curve;
}

class EnergyRow extends Row {
  constructor() {
    super(schedule, 84, "Energy");
    const whole = [{ name: "all CPUs", clusters: run.clusters }];
    const each = run.clusters.map((cluster) => ({ name: cluster.name, clusters: [cluster] }));
    this.bands = each.length <= MOST_ENERGY_BANDS ? each : whole;
  }

  /** The bands lie over each other, so that a lower one is darker. */
  options() {
    const band = { stroke: () => colour("clock"), fill: () => colour("capacity"), width: 1 };
    return {
      range: (plot, lowest, highest) => [0, highest || 1],
      padding: [8, 6],
      yAxis: { space: 22, values: (plot, ticks) => ticks.map(energy) },
      series: this.bands.map(() => band),
    };
  }

  data() {
    this.curves = this.bands.map((band) => energyCurve(band.clusters, this.pieces));
    const times = this.curves[0].map((value, i) => view.from + ((view.to - view.from) * i) / ENERGY_SAMPLES);
    this.stack = [];
    for (const curve of this.curves) this.stack.push(curve.map((value, i) => value + (this.stack.at(-1)?.[i] ?? 0)));
    const total = this.stack.at(-1).at(-1);
    this.subtitle.textContent = `${energy(total)} in view\n${figure((1e6 * total) / (view.to - view.from))} mW`;
    return [times, ...this.stack];
  }

  /** Names each band that is tall enough, at the right edge. */
  paint({ ctx, width, height }) {
    const y = (band) => height * (1 - (this.stack[band]?.at(-1) ?? 0) / this.stack.at(-1).at(-1));
    Object.assign(ctx, { font: FONT, textAlign: "right", textBaseline: "middle", fillStyle: colour("ink") });
    this.bands.forEach(({ name }, band) => {
      if (y(band - 1) - y(band) > 13) ctx.fillText(name, width - 4, (y(band - 1) + y(band)) / 2 + 1);
    });
  }

  describe(time) {
    const sample = Math.round((ENERGY_SAMPLES * (time - view.from)) / (view.to - view.from));
    return this.bands.map(({ name }, band) => `${name}: ${energy(this.curves[band][sample] ?? 0)}`).reverse().join("\n");
  }
}
