// The drawing that the server made, read in metres, and the overlay on which the pointer's work is shown.

import { viewOf } from "../panzoom.js";

export const editor = document.getElementById("editor");
export const svg = document.getElementById("plan");
export const view = viewOf(svg);
const overlay = document.getElementById("overlay");
const SCALE = Number(svg.dataset.scale);
const figures = new Intl.NumberFormat(document.documentElement.lang, { maximumFractionDigits: 3, useGrouping: false });

export const figure = (value) => figures.format(Math.round(value * 1000) / 1000 + 0);
export const drawing = () => document.getElementById("drawing");
export const shapes = (selector = "") => [...svg.querySelectorAll(`[data-key]${selector}`)];
export const cornersOf = (shape) => JSON.parse(shape.dataset.corners);
export const pixels = (count) => (count * view.pixel) / SCALE;

export function pointOf(event) {
  const { x, y } = view.locate(event);
  return [x / SCALE, -y / SCALE];
}

export function snapTargets() {
  const placed = [...svg.querySelectorAll("[data-corners]")];
  return {
    corners: placed.flatMap(cornersOf),
    lines: placed.filter((shape) => shape.matches(".linear")).map(cornersOf),
    grid: JSON.parse(drawing().dataset.grid),
  };
}

export function rectangle([x1, y1], [x2, y2]) {
  return [[x1, y1], [x2, y1], [x2, y2], [x1, y2]];
}

function mark(name, attributes) {
  const node = document.createElementNS(svg.namespaceURI, name);
  for (const [key, value] of Object.entries(attributes)) node.setAttribute(key, value);
  return node;
}

export function trace(points, kind, closed = false) {
  const written = points.map(([x, y]) => `${x * SCALE},${-y * SCALE}`).join(" ");
  return mark(closed ? "polygon" : "polyline", { class: kind, points: written });
}

export function dot([x, y], kind) {
  return mark("circle", { class: `snap ${kind}`, cx: x * SCALE, cy: -y * SCALE, r: 6 * view.pixel });
}

export function caption([x, y], words) {
  const text = mark("text", { x: x * SCALE + 12 * view.pixel, y: -y * SCALE - 12 * view.pixel });
  text.textContent = words;
  return text;
}

export function showOverlay(...nodes) {
  overlay.replaceChildren(...nodes);
}
