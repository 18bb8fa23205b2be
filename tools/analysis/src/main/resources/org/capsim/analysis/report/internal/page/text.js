// Words and elements. Text reaches the page only as text nodes, never as markup. All times are microseconds.

const byId = (id) => document.getElementById(id);

/** Makes an element from "tag" or "tag.class.class"; children that are false or null are left out. */
function element(selector, ...children) {
  const [tag, ...classes] = selector.split(".");
  const made = document.createElement(tag);
  made.classList.add(...classes);
  made.append(...children.flat().filter(Boolean));
  return made;
}

function swatch(cssColour) {
  const made = element("i");
  made.style.color = cssColour;
  return made;
}

const figure = (value) => String(Math.abs(value) >= 100 ? Math.round(value) : Number(value.toPrecision(3)));

const moment = (time) => `${(time / 1e6).toFixed(6)} s`;

function length(time) {
  if (time < 999.5) return `${figure(time)} us`;
  return time < 999500 ? `${figure(time / 1e3)} ms` : `${figure(time / 1e6)} s`;
}

const energy = (millijoules) => (millijoules < 9999.5 ? `${figure(millijoules)} mJ` : `${figure(millijoules / 1e3)} J`);

/** Writes ascending CPU numbers as Linux does: 0-3,6. */
function cpuList(cpus) {
  const runs = [];
  for (const cpu of cpus) {
    if (runs.at(-1)?.[1] === cpu - 1) runs.at(-1)[1] = cpu;
    else runs.push([cpu, cpu]);
  }
  return runs.map(([first, last]) => (first === last ? first : `${first}-${last}`)).join(",");
}
