// Steps that are too many to tell apart are drawn as means over bins a few pixels wide.

const PIXELS_A_BIN = 6;

/** Whether steps are means already, or are thinner than a pixel. */
const needBins = (steps, pixels) => steps.length > 2 * pixels || (steps.length > 0 && !steps.some((step) => step.exact));

/** A bin is the layer's columns doubled or halved, so that it keeps its place when the view moves. */
function binWidth(layer, steps, pixels) {
  const doublings = Math.ceil(Math.log2((PIXELS_A_BIN * (view.to - view.from)) / pixels / layer.columnWidth));
  return layer.columnWidth * 2 ** (steps.every((step) => step.exact) ? doublings : Math.max(0, doublings));
}

/**
 * Returns bins as steps. Each has the mean of `weigh(step)` as its value, and in `parts` how much of that mean
 * belongs to each `sort(step)`.
 */
function bins(steps, width, weigh = (step) => step.values[0], sort = () => 0) {
  const made = new Map();
  for (const step of steps) {
    const [weight, key] = [weigh(step), sort(step)];
    for (let index = Math.floor(step.from / width); index * width < step.to; index++) {
      const [from, to] = [Math.max(view.from, index * width), Math.min(view.to, (index + 1) * width)];
      if (!made.has(index)) made.set(index, { from, to, exact: false, values: [0], parts: new Map() });
      const { values, parts } = made.get(index);
      const share = (weight * (Math.min(to, step.to) - Math.max(from, step.from))) / (to - from);
      values[0] += share;
      parts.set(key, (parts.get(key) ?? 0) + share);
    }
  }
  return [...made.values()];
}

/** Returns steps as they are if they can be told apart, and else their bins. */
const legible = (layer, steps, pixels) => (needBins(steps, pixels) ? bins(steps, binWidth(layer, steps, pixels)) : steps);
