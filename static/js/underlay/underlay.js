// Shows a drawing on a canvas that follows a panned and zoomed <svg>, with a switch for each layer.
// While the view moves, the last painting is only shifted and stretched, so its size costs nothing.

import { showFailure } from "../app.js";
import { Layer, endOrCrossing, segmentsNear } from "./linework.js";

const REST = 120; // ms without a move before it is painted again
const INK = "#1c2830";
const LEGIBLE = 4; // pixels

export class Underlay {
  #canvas = document.createElement("canvas");
  #menu = document.getElementById("underlay-menu");
  #switch = document.getElementById("underlay-shown");
  #drawing = null;
  #painted = null;
  #timer = 0;
  #requests = 0;

  // `scale()` gives the svg's units in one metre.
  constructor(svg, scale) {
    Object.assign(this, { svg, scale });
    this.#canvas.id = "underlay";
    svg.after(this.#canvas);
    svg.addEventListener("panzoom", () => this.follow());
    this.#menu.addEventListener("change", () => {
      const shown = Object.fromEntries(this.#drawing.layers.map((layer) => [layer.name, layer.shown]));
      localStorage.setItem(`layers:${this.#drawing.drawing}`, JSON.stringify(shown));
      this.#paint();
    });
  }

  get #layers() {
    return this.#switch.checked ? (this.#drawing?.layers.filter((layer) => layer.shown) ?? []) : [];
  }

  snap = (point, reach) => endOrCrossing(this.#layers, point, reach);

  layerAt = (point, reach) => segmentsNear(this.#layers, point, reach)[0]?.layer.name;

  async load(address) {
    const request = ++this.#requests;
    delete this.#canvas.dataset.ready;
    const answer = await fetch(address, { headers: { "HX-Request": "true" } }).catch(() => null);
    const drawing = answer?.ok ? await answer.json().catch(() => null) : null;
    if (answer && !answer.ok) showFailure(answer.status);
    if (drawing?.picture) {
      drawing.image = Object.assign(new Image(), { src: drawing.picture.url });
      await drawing.image.decode().catch(() => (drawing.picture = null));
    }
    if (request !== this.#requests) return;
    this.#drawing = drawing && { ...drawing, layers: drawing.layers.map((layer) => new Layer(layer)) };
    this.#listLayers();
    this.#paint();
    this.#canvas.dataset.ready = Boolean(drawing);
  }

  follow() {
    if (!this.#drawing) return;
    if (this.#painted) this.#canvas.style.transform = this.#toPixels().multiply(this.#painted.inverse()).toString();
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#paint(), REST);
  }

  #listLayers() {
    const drawing = this.#drawing;
    this.#menu.hidden = !drawing;
    const layers = drawing && !drawing.picture ? drawing.layers : [];
    const remembered = new Map(Object.entries(JSON.parse(localStorage.getItem(`layers:${drawing?.drawing}`)) ?? {}));
    const rows = layers.toSorted((one, other) => one.name.localeCompare(other.name)).map((layer) => {
      layer.shown = remembered.get(layer.name) ?? layer.shown;
      const [row, box, name] = ["label", "input", "bdi"].map((tag) => document.createElement(tag));
      Object.assign(box, { type: "checkbox", checked: layer.shown, onchange: () => (layer.shown = box.checked) });
      name.textContent = layer.name;
      row.append(box, name);
      return row;
    });
    document.getElementById("underlay-layers").replaceChildren(...rows);
  }

  // From the plan's metres to the canvas's CSS pixels.
  #toPixels() {
    const { a, d, e, f } = this.svg.getScreenCTM();
    const { left, top } = this.svg.getBoundingClientRect();
    return new DOMMatrix([a * this.scale(), 0, 0, -d * this.scale(), e - left, f - top]);
  }

  #paint() {
    const { width, height } = this.svg.getBoundingClientRect();
    const drawing = this.#switch.checked ? this.#drawing : null;
    Object.assign(this.#canvas, { width: width * devicePixelRatio, height: height * devicePixelRatio, hidden: !drawing });
    this.#canvas.style.transform = "";
    this.#painted = this.#toPixels();
    if (!drawing) return;
    const pen = this.#canvas.getContext("2d");
    const matrix = new DOMMatrix().scale(devicePixelRatio).multiply(this.#painted);
    if (drawing.picture) return paintPicture(pen, matrix, drawing);
    const [low, high] = [{ x: 0, y: height }, { x: width, y: 0 }].map((corner) => this.#painted.inverse().transformPoint(corner));
    for (const layer of this.#layers) paintLayer(pen, matrix, layer, [low.x, low.y, high.x, high.y]);
  }
}

function paintPicture(pen, matrix, { image, picture, window }) {
  pen.setTransform(matrix);
  if (window) pen.clip(new Path2D(`M${window.join("L")}Z`));
  const [[x0, y0], , [x1, y1], [x, y]] = picture.corners;
  pen.transform((x1 - x) / image.width, (y1 - y) / image.width, (x0 - x) / image.height, (y0 - y) / image.height, x, y);
  pen.imageSmoothingQuality = "high";
  pen.drawImage(image, 0, 0);
}

function paintLayer(pen, { a, d, e, f }, layer, box) {
  Object.assign(pen, { strokeStyle: INK, fillStyle: INK, lineWidth: 1, textAlign: "center", textBaseline: "middle" });
  pen.resetTransform();
  pen.beginPath();
  layer.within(box, (x1, y1, x2, y2) => {
    pen.moveTo(a * x1 + e, d * y1 + f);
    pen.lineTo(a * x2 + e, d * y2 + f);
  });
  pen.stroke();
  for (const [x, y, height, angle, words] of layer.labels) {
    if (height * a < LEGIBLE || x < box[0] || y < box[1] || x > box[2] || y > box[3]) continue;
    pen.setTransform(new DOMMatrix().translate(a * x + e, d * y + f).rotate(-angle));
    pen.font = `${Math.round(1.2 * height * a)}px Vazirmatn, sans-serif`;
    pen.fillText(words, 0, 0);
  }
}
