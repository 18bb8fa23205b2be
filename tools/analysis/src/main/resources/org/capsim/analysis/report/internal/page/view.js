// What is on show: a stretch of the run, a marked moment and a selection. Changes are drawn once a frame.

const SHORTEST_VIEW = 20;

const view = {
  from: 0,
  to: Math.max(1, run.end),
  marked: null,

  /** A slice or another state of a thread. */
  selected: null,

  /** The thread whose rows come first. */
  focused: null,

  painters: [],
  frame: 0,

  show(from, to) {
    const end = Math.max(1, run.end);
    const width = Math.min(end, Math.max(SHORTEST_VIEW, to - from));
    this.from = Math.max(0, Math.min(end - width, (from + to - width) / 2));
    this.to = this.from + width;
    this.changed();
  },

  zoom(factor, pivot = (this.from + this.to) / 2) {
    const limited = Math.max(factor, SHORTEST_VIEW / (this.to - this.from));
    this.show(pivot - (pivot - this.from) * limited, pivot + (this.to - pivot) * limited);
  },

  move(widths) {
    const step = (this.to - this.from) * widths;
    this.show(this.from + step, this.to + step);
  },

  centre(time) {
    this.move((time - (this.from + this.to) / 2) / (this.to - this.from));
  },

  /** Brings a stretch into view, and zooms in until it is wide enough to see. */
  reveal({ from, to }) {
    const width = Math.min(this.to - this.from, 100 * Math.max(to - from, SHORTEST_VIEW));
    const middle = (from + to) / 2;
    if (width < this.to - this.from || to < this.from || from > this.to) this.show(middle - width / 2, middle + width / 2);
  },

  changed() {
    this.frame ||= requestAnimationFrame(() => {
      this.frame = 0;
      this.painters.forEach((paint) => paint());
    });
  },
};
