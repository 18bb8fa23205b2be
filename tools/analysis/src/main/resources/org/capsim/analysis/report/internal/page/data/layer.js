// Tracks as Layer.java wrote them: exact in chunks, and as means over the whole run. Nothing is decoded until drawn.

/** A view of more chunks than this is drawn from the means: its slices would be far thinner than a pixel. */
const MOST_CHUNKS_IN_VIEW = 6;
const MOST_SHEETS_KEPT = 24;

/** The tracks of one chunk, or all the means. */
class Sheet {
  constructor(names, base64, timeUnit) {
    this.timeUnit = timeUnit;
    this.tracks = new Map();
    const input = Varints.fromBase64(base64);
    for (let i = 0; input.hasMore(); i++) {
      this.tracks.set(names[i], { fields: input.next(), input: input.part(input.next()), records: [] });
    }
  }

  records(name) {
    const { fields, input, records = [] } = this.tracks.get(name) ?? {};
    for (let time = 0; input?.hasMore(); ) {
      time += input.next() * this.timeUnit;
      const values = [];
      while (values.length < fields) values.push(input.next());
      records.push({ time, values });
    }
    return records;
  }
}

class Layer {
  constructor({ columnWidth, meanTracks, means, exactTracks, chunks }) {
    Object.assign(this, { columnWidth, exactTracks, chunks });
    this.means = new Sheet(meanTracks, means, columnWidth);
    this.sheets = new Map();
    const edges = [0, ...chunks.flatMap((chunk) => [chunk.from, chunk.to]), run.end];
    this.gaps = edges.flatMap((from, i) => (i % 2 === 0 && from < edges[i + 1] ? [{ from, to: edges[i + 1] }] : []));
  }

  /** Whether a track is above zero anywhere in the run. */
  has(name) {
    return this.means.records(name).some((record) => record.values[0] > 0);
  }

  isTooWide(from, to) {
    return this.chunks.filter((chunk) => chunk.to > from && chunk.from < to).length > MOST_CHUNKS_IN_VIEW;
  }

  /** Divides a stretch into pieces, each with its chunk if it is to be drawn exactly. */
  pieces(from, to) {
    if (this.isTooWide(from, to)) return [{ from, to }];
    return [...this.chunks.map((chunk) => ({ from: chunk.from, to: chunk.to, chunk })), ...this.gaps]
      .filter((piece) => piece.to > from && piece.from < to)
      .map((piece) => ({ ...piece, from: Math.max(from, piece.from), to: Math.min(to, piece.to) }))
      .sort((a, b) => a.from - b.from);
  }

  exact(chunk, name) {
    if (!this.sheets.has(chunk)) {
      if (this.sheets.size === MOST_SHEETS_KEPT) this.sheets.delete(this.sheets.keys().next().value);
      this.sheets.set(chunk, new Sheet(this.exactTracks, chunk.bytes, 1));
    }
    return this.sheets.get(chunk).records(name);
  }

  /** Returns a track as steps, cut to the pieces. A step's `since` is the time of its record, which may be earlier. */
  steps(name, pieces) {
    const steps = [];
    for (const { from, to, chunk } of pieces) {
      const exact = Boolean(chunk);
      const records = exact ? this.exact(chunk, name) : this.means.records(name);
      for (let i = 0; i < records.length && records[i].time < to; i++) {
        const { time, values } = records[i];
        const end = Math.min(to, records[i + 1]?.time ?? to);
        if (end <= from && time < from) continue;
        if (time < from && exact && steps.at(-1)?.exact) steps.at(-1).to = end;
        else steps.push({ since: time, from: Math.max(from, time), to: end, exact, values });
      }
    }
    return steps;
  }

  /** Returns the exact record in force at a time, with the next one unless that was dropped. */
  around(name, time) {
    let at = this.chunks.findIndex((chunk) => chunk.from <= time && time < chunk.to);
    const record = at < 0 ? undefined : this.exact(this.chunks[at], name).findLast((each) => each.time <= time);
    for (; record; at++) {
      const next = this.exact(this.chunks[at], name).find((each) => each.time > time);
      if (next || this.chunks[at + 1]?.from !== this.chunks[at].to) return { record, next, known: this.chunks[at].to };
    }
    return null;
  }
}

const stepAt = (steps, time) => steps.find((step) => step.from <= time && time < step.to);
