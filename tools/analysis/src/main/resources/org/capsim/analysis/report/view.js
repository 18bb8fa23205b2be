// What is on show: a stretch of the run, a marked moment and a selected slice. Changes are drawn once a frame.

const SHORTEST_VIEW = 20;

const view = {
  from: 0,
  to: Math.max(1, run.end),
  marked: null,
  slice: null,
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

  changed() {
    this.frame ||= requestAnimationFrame(() => {
      this.frame = 0;
      this.painters.forEach((paint) => paint());
    });
  },
};
