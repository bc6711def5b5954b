// The drawing that the server made, read in metres, and the overlay on which the pointer's work is shown.

import { viewOf } from "../panzoom.js";

export const editor = document.getElementById("editor");
export const svg = document.getElementById("plan");
export const view = viewOf(svg);
const overlay = document.getElementById("overlay");
const figures = new Intl.NumberFormat(document.documentElement.lang, { maximumFractionDigits: 3, useGrouping: false });

export const figure = (value) => figures.format(Math.round(value * 1000) / 1000 + 0);
export const drawing = () => document.getElementById("drawing");
export const scale = () => Number(drawing().dataset.scale);
export const shapes = (selector = "") => [...svg.querySelectorAll(`[data-key]${selector}`)];
export const cornersOf = (shape) => JSON.parse(shape.dataset.corners);
export const pixels = (count) => (count * view.pixel) / scale();
export const placed = (keys = null) => shapes("[data-corners]").filter((shape) => !keys || keys.includes(shape.dataset.key));
export const gridLines = () => JSON.parse(drawing().dataset.grid);
export const nodesUnder = (event) => document.elementsFromPoint(event.clientX, event.clientY);

export function adoptDrawing() {
  view.margins = [98, 74, 42, 36];
  view.setHome(drawing().dataset.box.split(" ").map(Number));
}

export function pointOf(event) {
  const { x, y } = view.locate(event);
  return [x / scale(), -y / scale()];
}

export function snapTargets() {
  return {
    corners: placed().flatMap(cornersOf),
    lines: placed().filter((shape) => shape.dataset.form === "line").map(cornersOf),
    grid: gridLines(),
  };
}

// What a backdrop offers the pointer: functions from a point and a reach to a point, or to null.
export const backdropSnaps = [];

export function rectangle([x1, y1], [x2, y2]) {
  return [[x1, y1], [x2, y1], [x2, y2], [x1, y2]];
}

// For show only: the server makes the facets. From each point of an arc, the chord is seen under one angle.
export function arc(start, end, through) {
  const heading = (from, to) => Math.atan2(to[1] - from[1], to[0] - from[0]);
  const bend = heading(through, end) - heading(start, through);
  const half = Math.atan2(Math.sin(bend), Math.cos(bend));
  if (Math.abs(Math.sin(half)) < 0.01) return [start, end];
  const diameter = Math.hypot(end[0] - start[0], end[1] - start[1]) / Math.sin(half);
  return Array.from({ length: 49 }, (_, step) => {
    const turn = (half * step) / 48;
    const [reach, way] = [diameter * Math.sin(turn), heading(start, end) - half + turn];
    return [start[0] + reach * Math.cos(way), start[1] + reach * Math.sin(way)];
  });
}

export function mark(name, attributes) {
  const node = document.createElementNS(svg.namespaceURI, name);
  for (const [key, value] of Object.entries(attributes)) node.setAttribute(key, value);
  return node;
}

export function trace(points, kind, closed = false) {
  const written = points.map(([x, y]) => `${x * scale()},${-y * scale()}`).join(" ");
  return mark(closed ? "polygon" : "polyline", { class: kind, points: written });
}

export function dot([x, y], kind) {
  return mark("circle", { class: `snap ${kind}`, cx: x * scale(), cy: -y * scale(), r: 6 * view.pixel });
}

// An element's outline, with each corner where `move` puts it.
export function likeness(corners, move) {
  const points = corners.map(move);
  return points.length === 1 ? dot(points[0], "corner moving") : trace(points, "sketch moving", points.length > 2);
}

export function caption([x, y], words) {
  const text = mark("text", { x: x * scale() + 12 * view.pixel, y: -y * scale() - 12 * view.pixel });
  text.textContent = words;
  return text;
}

export function showOverlay(...nodes) {
  overlay.replaceChildren(...nodes);
}
