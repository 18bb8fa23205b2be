// The mouse and the keys.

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
  plot.over.addEventListener("mousemove", (event) => showTooltip(event, row.describe(...pointed(event))));
  plot.over.addEventListener("mouseleave", hideTooltip);
  plot.over.addEventListener("click", (event) => row.select(...pointed(event)));
  plot.over.addEventListener("dblclick", () => view.show(0, run.end));
  plot.over.addEventListener("wheel", (event) => turnWheel(event, pointed(event)[0]), { passive: false });
}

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

const KEYS = {
  "+": () => view.zoom(0.5),
  "=": () => view.zoom(0.5),
  "-": () => view.zoom(2),
  0: () => view.show(0, run.end),
  ArrowLeft: () => view.move(-0.25),
  ArrowRight: () => view.move(0.25),
  Escape: () => why.clear(),
};

document.addEventListener("keydown", (event) => {
  if (!event.ctrlKey && !event.metaKey && !event.altKey) KEYS[event.key]?.();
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
