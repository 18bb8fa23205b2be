// Where in the run the view is: the time axis, the map of the whole run, and how exact the picture is.

class Ruler extends Row {
  constructor() {
    super(schedule, 24);
    for (const gap of schedule.gaps) byId("map").append(placeOnMap(element("div.thinned"), gap));
    this.paintMap();
  }

  /** The map shows how busy the board was, and where loops were late. */
  paintMap() {
    const canvas = byId("map").querySelector("canvas");
    const [ctx, { width, height }] = [canvas.getContext("2d"), canvas];
    const paintTrack = (name, paint) => {
      for (const { from, to, values } of schedule.steps(name, [{ from: 0, to: run.end }])) {
        if (values[0] > 0) paint((width * from) / run.end, (width * to) / run.end, values[0]);
      }
    };
    const busy = new Array(width).fill(0);
    for (const cpu of run.clusters.flatMap((cluster) => cluster.cpus)) {
      paintTrack(`cpu${cpu}`, (left, right, percent) => {
        for (let x = Math.floor(left); x < right; x++) busy[x] += percent * (Math.min(right, x + 1) - Math.max(left, x));
      });
    }
    const most = Math.max(1, ...busy.slice(0, width));
    ctx.clearRect(0, 0, width, height);
    ctx.fillStyle = colour("several");
    busy.forEach((sum, x) => ctx.fillRect(x, height, 1, (-sum / most) * (height - 4)));
    ctx.fillStyle = colour("problem");
    paintTrack("late", (left, right) => ctx.fillRect(left, 0, Math.max(1, right - left), 3));
  }

  options() {
    const values = (plot, ticks) => {
      const decimals = Math.max(0, ...ticks.map((tick) => String(Math.round(tick) / 1e6).split(".")[1]?.length ?? 0));
      const fits = (tick) => plot.valToPos(view.to, "x") - plot.valToPos(tick, "x") > 8 + 3 * decimals;
      return ticks.map((tick) => (fits(tick) ? `${(tick / 1e6).toFixed(decimals)} s` : ""));
    };
    return { range: [0, 1], xAxis: { side: 0, size: 20, values }, yAxis: { values: () => [] } };
  }

  update() {
    super.update();
    placeOnMap(byId("window"), view);
    byId("range").textContent = `${moment(view.from)} to ${moment(view.to)} (${length(view.to - view.from)})`;
    byId("resolution").textContent = this.resolution();
  }

  resolution() {
    const means = `Means over ${length(schedule.columnWidth)}`;
    if (schedule.isTooWide(view.from, view.to)) return `${means}; zoom in for single slices.`;
    return this.pieces.every((piece) => piece.chunk) ? "" : `${means} where hatched.`;
  }
}

function placeOnMap(box, { from, to }) {
  box.style.left = `${(100 * from) / run.end}%`;
  box.style.width = `${(100 * (to - from)) / run.end}%`;
  return box;
}
