// The mouse, fingers and the keys.

/** Where the mouse is across the charts, from 0 to 1, or null while it is elsewhere. */
let mouseShare = null;

function zoomToSelection(plot) {
  const { left, width } = plot.select;
  if (width > 0) {
    view.show(plot.posToVal(left, "x"), plot.posToVal(left + width, "x"));
    plot.setSelect({ width: 0, height: 0 }, false);
  }
}

function listenToPointer(row, plot) {
  const pointed = (event) => {
    const { left, top } = plot.over.getBoundingClientRect();
    return [plot.posToVal(event.clientX - left, "x"), plot.posToVal(event.clientY - top, "y")];
  };
  plot.over.addEventListener("pointermove", (event) => {
    if (event.pointerType === "touch") return;
    mouseShare = (pointed(event)[0] - view.from) / (view.to - view.from);
    showTooltip(event, row.describe(...pointed(event)));
  });
  plot.over.addEventListener("pointerleave", () => {
    mouseShare = null;
    hideTooltip();
  });
  plot.over.addEventListener("click", (event) => {
    why.anchor = row.element.closest(".thread, .group");
    row.select(...pointed(event));
  });
  listenToFingers(plot.over);
  plot.over.addEventListener("dblclick", () => view.show(0, run.end));
  plot.over.addEventListener("wheel", (event) => turnWheel(event, pointed(event)[0]), { passive: false });
}

/** One finger moves the view and two zoom it. Up and down, the page scrolls as usual. */
function listenToFingers(area) {
  const fingers = new Map();
  area.addEventListener("pointerdown", (event) => {
    if (event.pointerType === "touch") fingers.set(event.pointerId, event.clientX);
  });
  area.addEventListener("pointermove", ({ pointerId, clientX }) => {
    if (!fingers.has(pointerId)) return;
    const { left, width } = area.getBoundingClientRect();
    const before = fingers.get(pointerId);
    const other = [...fingers].find(([id]) => id !== pointerId)?.[1];
    fingers.set(pointerId, clientX);
    if (other === undefined) view.move((before - clientX) / width);
    else view.zoom(Math.max(10, Math.abs(before - other)) / Math.max(10, Math.abs(clientX - other)), timeAt((other - left) / width));
  });
  for (const end of ["pointerup", "pointercancel"]) area.addEventListener(end, (event) => fingers.delete(event.pointerId));
}

const timeAt = (share) => view.from + (view.to - view.from) * share;

/** The wheel alone scrolls the page, as everywhere. A pinch on a touchpad comes with Ctrl. */
function turnWheel(event, time) {
  const sideways = event.shiftKey ? event.deltaX || event.deltaY : event.deltaX;
  if (event.ctrlKey || event.metaKey) {
    view.zoom(Math.exp(Math.max(-0.4, Math.min(0.4, event.deltaY / 50))), time);
  } else if (event.shiftKey || Math.abs(event.deltaX) > Math.abs(event.deltaY)) {
    view.move(sideways / 800);
  } else {
    return;
  }
  event.preventDefault();
  hideTooltip();
}

function showTooltip({ clientX, clientY }, text) {
  const [tooltip, hairline] = [byId("tooltip"), byId("hairline")];
  hairline.hidden = false;
  hairline.style.left = `${clientX - byId("charts").getBoundingClientRect().left}px`;
  tooltip.hidden = !text;
  tooltip.textContent = text;
  tooltip.style.left = `${Math.min(clientX + 12, innerWidth - tooltip.offsetWidth - 20)}px`;
  tooltip.style.top = `${Math.min(clientY + 16, innerHeight - tooltip.offsetHeight)}px`;
}

function hideTooltip() {
  byId("tooltip").hidden = byId("hairline").hidden = true;
}

/** W, A, S and D work as in Perfetto, where the time under the mouse stays in place. */
const KEYS = {
  w: () => view.zoom(0.8, timeAt(mouseShare ?? 0.5)),
  s: () => view.zoom(1.25, timeAt(mouseShare ?? 0.5)),
  a: () => view.move(-0.1),
  d: () => view.move(0.1),
  "/": () => byId("search").focus(),
  "+": () => view.zoom(0.5),
  "=": () => view.zoom(0.5),
  "-": () => view.zoom(2),
  0: () => view.show(0, run.end),
  ArrowLeft: () => view.move(-0.25),
  ArrowRight: () => view.move(0.25),
  Escape: () => why.clear(),
};

document.addEventListener("keydown", (event) => {
  const action = KEYS[event.key] ?? KEYS[event.key.toLowerCase()];
  if (action && !event.ctrlKey && !event.metaKey && !event.altKey) {
    event.preventDefault();
    byId("tooltip").hidden = true;
    action();
  }
});
byId("zoom-in").onclick = KEYS["+"];
byId("zoom-out").onclick = KEYS["-"];
byId("zoom-all").onclick = KEYS[0];

byId("map").onpointerdown = byId("map").onpointermove = (event) => {
  if (event.buttons === 1) {
    const { left, width } = byId("map").getBoundingClientRect();
    byId("map").setPointerCapture(event.pointerId);
    view.centre(((event.clientX - left) / width) * run.end);
  }
};
