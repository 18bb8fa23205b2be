// The run as PageData.java wrote it, and the colours of its tasks.

const run = JSON.parse(byId("run").textContent);

const threads = new Map(
  run.threads.map(([id, name, task, className, tracked]) => [id, { id, name, task, className, tracked }]),
);

/** A record holds a rule's number, which is 0 if no reason was given. */
const rules = [null, ...run.decisions.rules.map(([kind, name, place, reason]) => ({ kind, name, place, reason }))];

/** A record holds a phrase's number, which is 0 for none. */
const phrases = [null, ...run.phrases];

const is = (thread) => (other) => other === thread;

const clusterOf = (cpu) => run.clusters.find((cluster) => cluster.cpus.includes(cpu));

const colours = new Map();

/** Returns a colour of theme.css, for use on a canvas. */
function colour(name) {
  if (!colours.has(name)) colours.set(name, getComputedStyle(document.body).getPropertyValue(`--${name}`).trim());
  return colours.get(name);
}

const TASK_COLOURS = 12;

const colourNameOf = (task) => (task < 0 ? "several" : `task${task % TASK_COLOURS}`);

const taskSwatch = (task) => swatch(`var(--${colourNameOf(task)})`);
