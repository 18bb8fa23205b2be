// Finds threads by name: their rows stay, their slices stand out, and Enter goes from one slice to the next.

const search = {
  words: [],

  matches(thread) {
    return this.words.length === 0 || this.words.some((word) => thread.name.toLowerCase().includes(word));
  },

  read() {
    this.words = byId("search").value.toLowerCase().split(",").map((word) => word.trim()).filter(Boolean);
    const own = [...threads.values()].filter((thread) => thread.task >= 0);
    const found = own.filter((thread) => this.matches(thread));
    byId("found").textContent = this.words.length > 0 ? `${found.length} of ${own.length} threads` : "";
    view.changed();
  },

  step(direction) {
    const inView = view.selected && view.selected.to >= view.from && view.selected.from <= view.to;
    const start = inView ? view.selected.from : direction > 0 ? view.from - 1 : view.to;
    const slice = neighbouringSlice((thread) => thread.task >= 0 && this.matches(thread), start, direction);
    if (!slice) return;
    view.reveal(slice);
    view.focused = slice.thread;
    why.slice(slice);
  },
};

byId("search").addEventListener("input", () => search.read());
byId("search").addEventListener("keydown", (event) => {
  event.stopPropagation();
  if (event.key === "Enter") search.step(event.shiftKey ? -1 : 1);
  if (event.key === "Escape") {
    event.target.value = "";
    event.target.blur();
    search.read();
  }
});
