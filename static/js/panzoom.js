// Pan and zoom for an <svg data-panzoom viewBox="…">: wheel, drag, pinch, the keyboard and [data-zoom] buttons.
// With data-panzoom="page" the drawing sits in a scrolling page, so the wheel zooms only with Ctrl.
// The svg gets the CSS variable --px, one screen pixel in its own units, and a "panzoom" event at each change.

const views = new WeakMap();
const DRAG_THRESHOLD = 4;
const STEP = 1.4;
const ARROWS = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

class View {
  // Replace to keep some drags for another use, such as selecting. Two fingers always pan.
  mayPan = () => true;
  // Pixels kept clear round the whole drawing, for lettering that does not zoom: left, top, right, bottom.
  margins = [0, 0, 0, 0];
  #pointers = new Map();
  #dragged = false;
  #moved = false;

  constructor(svg) {
    this.svg = svg;
    this.home = svg.getAttribute("viewBox").split(/[ ,]+/).map(Number);
    this.box = this.home;
    svg.addEventListener("wheel", (event) => this.#wheel(event), { passive: false });
    svg.addEventListener("pointerdown", (event) => this.#press(event));
    svg.addEventListener("pointermove", (event) => this.#drag(event));
    for (const name of ["pointerup", "pointercancel", "pointerleave"]) {
      svg.addEventListener(name, ({ pointerId }) => this.#pointers.delete(pointerId));
    }
    svg.addEventListener("click", (event) => this.#swallowAfterDrag(event), true);
    svg.addEventListener("keydown", (event) => this.#key(event));
    new ResizeObserver(() => (this.#moved ? this.#show(this.box) : this.fit())).observe(svg);
  }

  get pixel() {
    return 1 / (this.svg.getScreenCTM()?.a || 1);
  }

  get panning() {
    return this.#dragged;
  }

  locate({ clientX, clientY }) {
    return new DOMPoint(clientX, clientY).matrixTransform(this.svg.getScreenCTM().inverse());
  }

  // The drawing's extent has changed; a view that the user chose is kept.
  setHome(box) {
    this.home = box;
    if (!this.#moved) this.fit();
  }

  fit() {
    this.#moved = false;
    const [[x, y, width, height], [left, top, right, bottom]] = [this.home, this.margins];
    const room = this.svg.getBoundingClientRect();
    const pixel = Math.max(width / Math.max(room.width - left - right, 50), height / Math.max(room.height - top - bottom, 50));
    this.#show([x - left * pixel, y - top * pixel, width + (left + right) * pixel, height + (top + bottom) * pixel]);
  }

  zoom(factor, about = null) {
    const [left, top, width, height] = this.box;
    const { x, y } = about ?? { x: left + width / 2, y: top + height / 2 };
    const k = Math.min(Math.max(width / factor, this.home[2] / 200), this.home[2] * 5) / width;
    this.#moved = true;
    this.#show([x - (x - left) * k, y - (y - top) * k, width * k, height * k]);
  }

  pan(rightPixels, downPixels) {
    const [left, top, width, height] = this.box;
    this.#moved = true;
    this.#show([left - rightPixels * this.pixel, top - downPixels * this.pixel, width, height]);
  }

  #show(box) {
    this.box = box;
    this.svg.setAttribute("viewBox", box.join(" "));
    this.svg.style.setProperty("--px", this.pixel);
    this.svg.style.touchAction = this.svg.dataset.panzoom === "page" && !this.#moved ? "pan-y" : "none";
    this.svg.dispatchEvent(new Event("panzoom"));
  }

  #wheel(event) {
    if (this.svg.dataset.panzoom === "page" && !event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode ? 30 : 1);
    this.zoom(Math.exp(-Math.max(-100, Math.min(100, pixels * (event.ctrlKey ? 4 : 1))) / 450), this.locate(event));
  }

  #press(event) {
    if (!this.#pointers.size) this.#dragged = false;
    this.#pointers.set(event.pointerId, { x: event.clientX, y: event.clientY, pans: this.mayPan(event) });
  }

  #drag(event) {
    const last = this.#pointers.get(event.pointerId);
    const other = [...this.#pointers.values()].find((pointer) => pointer !== last);
    if (!last || !(last.pans || other)) return;
    const [right, down] = [event.clientX - last.x, event.clientY - last.y];
    if (!this.#dragged && Math.hypot(right, down) < DRAG_THRESHOLD) return;
    this.#dragged = true;
    this.svg.setPointerCapture(event.pointerId);
    if (other) {
      const spread = (x, y) => Math.hypot(x - other.x, y - other.y) || 1;
      const middle = { clientX: (event.clientX + other.x) / 2, clientY: (event.clientY + other.y) / 2 };
      this.pan(right / 2, down / 2);
      this.zoom(spread(event.clientX, event.clientY) / spread(last.x, last.y), this.locate(middle));
    } else {
      this.pan(right, down);
    }
    Object.assign(last, { x: event.clientX, y: event.clientY });
  }

  #swallowAfterDrag(event) {
    if (!this.#dragged || !event.detail) return;
    event.preventDefault();
    event.stopImmediatePropagation();
  }

  #key(event) {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const command = { "+": "in", "=": "in", "-": "out", 0: "fit" }[event.key];
    if (command) this.run(command);
    else if (ARROWS[event.key]) this.pan(...ARROWS[event.key].map((sense) => sense * 50));
    else return;
    event.preventDefault();
  }

  run(command) {
    if (command === "fit") this.fit();
    else this.zoom(command === "in" ? STEP : 1 / STEP);
  }
}

export function viewOf(svg) {
  if (!views.has(svg)) views.set(svg, new View(svg));
  return views.get(svg);
}

function attach() {
  document.querySelectorAll("svg[data-panzoom]").forEach(viewOf);
}

document.addEventListener("click", ({ target }) => {
  const button = target.closest("[data-zoom]");
  const svg = button?.closest(":has(svg[data-panzoom])")?.querySelector("svg[data-panzoom]");
  if (svg) viewOf(svg).run(button.dataset.zoom);
});
document.addEventListener("htmx:afterSettle", attach);
attach();
