// One labelled uPlot chart on the shared time axis. It is drawn at once while in sight, and otherwise when there is time.

const AXIS_WIDTH = innerWidth > 600 ? 58 : 44;
const FONT = "11px system-ui, sans-serif";

const rowsInSight = new Set();
const rowOfElement = new Map();

const sight = new IntersectionObserver(
  (entries) => {
    for (const { target, isIntersecting } of entries) {
      rowsInSight[isIntersecting ? "add" : "delete"](rowOfElement.get(target));
    }
    view.changed();
  },
  { rootMargin: "200px" },
);

/** The rows out of sight that do not show the present view yet. A print or a screenshot of the whole page needs them too. */
let staleRows = [];
let catchingUp = 0;

const PAUSE_BEFORE_CATCHING_UP = 300;
const ROWS_AT_A_TIME = 4;

function catchUp() {
  staleRows.splice(0, ROWS_AT_A_TIME).forEach((row) => row.update());
  if (staleRows.length > 0) catchingUp = setTimeout(catchUp);
}

view.painters.push(() => {
  rowsInSight.forEach((row) => row.update());
  staleRows = [...rowOfElement.values()].filter((row) => !rowsInSight.has(row));
  clearTimeout(catchingUp);
  catchingUp = setTimeout(catchUp, PAUSE_BEFORE_CATCHING_UP);
});

addEventListener("beforeprint", () => {
  view.painters.forEach((paint) => paint());
  rowOfElement.forEach((row) => row.update());
  document.querySelectorAll("#findings details").forEach((details) => (details.open = true));
});

/** Subclasses give options(), and any of data(), paint(), describe(time, y) and select(time, y). */
class Row {
  constructor(layer, height, title, subtitle) {
    Object.assign(this, { layer, height });
    this.subtitle = element("span", subtitle);
    this.holder = element("div");
    this.element = element("div.row", element("div.label", element("b", title), this.subtitle), this.holder);
    this.holder.style.height = `${height}px`;
    rowOfElement.set(this.element, this);
    sight.observe(this.element);
  }

  data() {
    return [[view.from, view.to], [null, null]];
  }

  paint() {}

  describe() {}

  select() {}

  update() {
    const size = { width: this.holder.clientWidth, height: this.height };
    if (size.width === 0) return;
    this.pixels = size.width - AXIS_WIDTH;
    this.pieces = this.layer.pieces(view.from, view.to);
    const data = this.data();
    this.plot ??= this.makePlot(size, data);
    if (this.plot.width !== size.width) this.plot.setSize(size);
    this.plot.setData(data);
  }

  makePlot(size, data) {
    const { range, yAxis, xAxis, series = [{}], padding = [0, 0] } = this.options();
    const axis = { font: FONT, stroke: () => colour("faint"), ticks: { show: false }, gap: 4 };
    const grid = { stroke: () => colour("grid"), width: 1 };
    const options = {
      ...size,
      padding: [padding[0], 8, padding[1], 0],
      legend: { show: false },
      cursor: { x: false, y: false, points: { show: false }, drag: { setScale: false, dist: 4 } },
      scales: { x: { time: false, range: () => [view.from, view.to] }, y: { range } },
      axes: [
        { ...axis, grid, space: 90, size: 0, values: () => [], ...xAxis },
        { ...axis, grid: { show: false }, size: AXIS_WIDTH, ...yAxis },
      ],
      series: [{}, ...series.map((each) => ({ points: { show: false }, ...each }))],
      hooks: {
        drawAxes: [(plot) => this.onCanvas(plot, (canvas) => this.paintBackdrop(canvas))],
        draw: [(plot) => this.onCanvas(plot, (canvas) => this.paint(canvas))],
        setSelect: [zoomToSelection],
        ready: [(plot) => listenToPointer(this, plot)],
      },
    };
    return new uPlot(options, data, this.holder);
  }

  /** Lets a painter work in CSS pixels from the corner of the plotting area. */
  onCanvas({ ctx, bbox }, painter) {
    const [width, height] = [bbox.width / uPlot.pxRatio, bbox.height / uPlot.pxRatio];
    const x = (time) => ((time - view.from) / (view.to - view.from)) * width;
    const band = (from, to, top, tall, least = 0.5) => {
      // Edges within a pixel would leave seams between neighbours.
      const snap = x(to) - x(from) > 3 ? Math.round : (edge) => edge;
      ctx.fillRect(snap(x(from)), top, Math.max(least, snap(x(to)) - snap(x(from))), tall);
    };
    ctx.save();
    ctx.setTransform(uPlot.pxRatio, 0, 0, uPlot.pxRatio, bbox.left, bbox.top);
    ctx.beginPath();
    ctx.rect(0, 0, width, height);
    ctx.clip();
    ctx.setLineDash([]);
    painter({ ctx, width, height, x, band });
    ctx.restore();
  }

  paintBackdrop({ ctx, width, height, x, band }) {
    if (view.marked) {
      ctx.fillStyle = colour("moment");
      band(view.marked.from, view.marked.to, 0, height, 2);
    }
    if (this.layer.isTooWide(view.from, view.to)) return;
    ctx.beginPath();
    this.pieces.filter((piece) => !piece.chunk).forEach(({ from, to }) => ctx.rect(x(from), 0, x(to) - x(from), height));
    ctx.clip();
    ctx.beginPath();
    for (let left = -height; left < width; left += 10) {
      ctx.moveTo(left, height);
      ctx.lineTo(left + height, 0);
    }
    ctx.strokeStyle = colour("rule");
    ctx.lineWidth = 1;
    ctx.stroke();
  }
}

function paintFrame({ ctx, width, x }, { from, to }, top, tall) {
  const [left, right] = [from, to].map((time) => Math.max(-4, Math.min(width + 4, x(time))));
  Object.assign(ctx, { strokeStyle: colour("ink"), lineWidth: 2 });
  ctx.strokeRect(left, top, right - left, tall);
}

const STEPPED = uPlot.paths.stepped({ align: 1 });

/** Turns steps into uPlot's table of times and values. Of steps at one time, the last holds. */
function tableOf(steps) {
  const lasting = steps.filter((step) => step.to > step.from);
  const last = lasting.at(-1);
  return [
    [...lasting.map((step) => step.from), view.to],
    [...lasting.map((step) => step.values[0]), last?.values[0] ?? null],
  ];
}
