// The building in axonometric, turned by pointer or keyboard.

import { paint, prepare } from "./painting.js";

const HOME = { turn: -35, tilt: 25, zoom: 1, right: 0, down: 0 };
const MARGINS = [150, 40];
const CROWDED = 20000; // points; with more, the frame is left out while it is being turned
const KEYS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const canvas = document.getElementById("building");
const form = document.getElementById("looks");
const names = [...form.elements.top.options].map((option) => option.text).reverse();
const layers = JSON.parse(document.getElementById("layers").textContent).map((layer, index) => ({ ...prepare(layer), name: names[index] }));
const isCrowded = layers.reduce((count, layer) => count + layer.points.length, 0) > CROWDED;
const view = { ...HOME };
let [frame, settling] = [0, 0];

function extent(axis) {
  const values = layers.flatMap((layer) => layer.points.map((point) => point[axis]));
  return values.length ? [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))] : [0, 1];
}

const [xs, ys, zs] = [0, 1, 2].map(extent);
const diameter = Math.hypot(xs[1] - xs[0], ys[1] - ys[0]) || 1;

// It is fitted to the cylinder round the building, so that its size does not change as it turns.
function cameraFor(width, height, parting) {
  const [turn, tilt] = [view.turn, view.tilt].map((degrees) => (degrees * Math.PI) / 180);
  const [sin, cos, rise, fall] = [Math.sin(turn), Math.cos(turn), Math.cos(tilt), Math.sin(tilt)];
  const tall = zs[1] - zs[0] + parting;
  const scale = view.zoom * Math.max(Math.min((width - MARGINS[0]) / diameter, (height - MARGINS[1]) / (tall * rise + diameter * fall)), 0.01);
  const [x, y, z] = [(xs[0] + xs[1]) / 2, (ys[0] + ys[1]) / 2, zs[0] + tall / 2];
  const left = width / 2 + view.right - scale * (x * cos - y * sin);
  const top = height / 2 + view.down + scale * (z * rise + (x * sin + y * cos) * fall);
  const depth = (point) => point[0] * sin + point[1] * cos;
  return {
    scale,
    depth,
    project: (point, lift) => [left + scale * (point[0] * cos - point[1] * sin), top - scale * ((point[2] + lift) * rise + depth(point) * fall)],
    plane: (level) => new DOMMatrix([scale * cos, -scale * sin * fall, -scale * sin, -scale * cos * fall, left, top - scale * level * rise]),
  };
}

function draw(quick) {
  const { width, height } = canvas.getBoundingClientRect();
  Object.assign(canvas, { width: width * devicePixelRatio, height: height * devicePixelRatio });
  const pen = canvas.getContext("2d");
  pen.scale(devicePixelRatio, devicePixelRatio);
  const { colour, top, apart, clear } = form.elements;
  const looks = { colour: colour.value, apart: (apart.value * diameter) / 25, clear: clear.checked, quick };
  paint(pen, cameraFor(width, height, looks.apart * (layers.length - 1)), layers.slice(0, top.value), looks, height);
  canvas.ariaBusy = quick;
}

function redraw() {
  canvas.ariaBusy = true;
  cancelAnimationFrame(frame);
  clearTimeout(settling);
  frame = requestAnimationFrame(() => {
    draw(isCrowded);
    if (isCrowded) settling = setTimeout(draw, 250, false);
  });
}

function move(right, down, pans) {
  if (pans) Object.assign(view, { right: view.right + right, down: view.down + down });
  else Object.assign(view, { turn: view.turn + right / 2, tilt: Math.min(Math.max(view.tilt + down / 4, 0), 90) });
  redraw();
}

function zoom(factor) {
  const by = Math.min(Math.max(view.zoom * factor, 0.5), 30) / view.zoom;
  Object.assign(view, { zoom: view.zoom * by, right: view.right * by, down: view.down * by });
  redraw();
}

// Whether the key meant something.
function press(key, pans = false) {
  if (KEYS[key]) move(...KEYS[key].map((sense) => sense * 30), pans);
  else if ("+=-".includes(key)) zoom(key === "-" ? 1 / 1.3 : 1.3);
  else if (key === "0") redraw(Object.assign(view, HOME));
  else return false;
  return true;
}

let held = null;
canvas.addEventListener("pointerdown", (event) => {
  if (!event.isPrimary) return;
  held = event;
  canvas.setPointerCapture(event.pointerId);
});
canvas.addEventListener("pointermove", (event) => {
  if (held?.pointerId !== event.pointerId) return;
  move(event.clientX - held.clientX, event.clientY - held.clientY, event.shiftKey || event.buttons > 1);
  held = event;
});
canvas.addEventListener("lostpointercapture", () => (held = null));
canvas.addEventListener("contextmenu", (event) => event.preventDefault());
canvas.addEventListener("wheel", (event) => {
  event.preventDefault();
  zoom(event.deltaY < 0 ? 1.15 : 1 / 1.15);
}, { passive: false });
canvas.addEventListener("keydown", (event) => {
  if (!(event.ctrlKey || event.metaKey || event.altKey) && press(event.key, event.shiftKey)) event.preventDefault();
});
for (const button of document.querySelectorAll("#massing [data-key]")) button.addEventListener("click", () => press(button.dataset.key));
form.addEventListener("input", redraw);
new ResizeObserver(redraw).observe(canvas);
document.fonts.ready.then(redraw);
