// The chip's temperature.

class HeatRow extends Row {
  constructor() {
    super(schedule, 70, "Temperature", "°C");
    this.table = [0, 1].map((column) => run.temperatures.map((sample) => sample[column]));
  }

  options() {
    const ends = [Math.floor(Math.min(...this.table[1])), Math.floor(Math.max(...this.table[1])) + 1];
    const grid = { stroke: () => colour("grid"), width: 1 };
    return {
      range: ends,
      padding: [6, 6],
      yAxis: { splits: () => ends, values: () => ends.map(String), space: 1, grid },
      series: [{ stroke: () => colour("problem"), width: 1.5 }],
    };
  }

  data() {
    return this.table;
  }

  describe(time) {
    const [, degrees] = run.temperatures.findLast(([at]) => at <= time) ?? run.temperatures[0];
    return `about ${degrees.toFixed(1)} °C`;
  }
}
