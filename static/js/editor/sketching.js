// Gathering the points of a new element, by pointer or typed. The server makes the element.

import { showFailure } from "../app.js";
import { arc, backdropSnaps, caption, dot, editor, figure, pixels, rectangle, showOverlay, snapTargets, trace } from "./canvas.js";
import { copies } from "./copying.js";
import { inTurn } from "./server.js";
import { distance, snap } from "./snapping.js";
import { isDrawing, send, sideForm, toolButton } from "./state.js";

const REACH = 11;
const SAME_POINT = 0.01;
const POINTS = { inside: 1, point: 1, line: 2, rectangle: 2, arc: 3 }; // a polygon takes as many as it has corners
const typed = document.getElementById("typed-point");
const refusal = document.getElementById("typed-refusal");
let points = [];
let cursor = null;
let targets = null;

function shape() {
  const drawn = toolButton().dataset.shape;
  return drawn === "outline" ? (sideForm()?.elements.outline_shape?.value ?? "rectangle") : drawn;
}

function snapped(point, last = points.at(-1)) {
  if (shape() === "inside") return { point, on: "none" };
  targets ??= snapTargets();
  const found = snap(point, { ...targets, corners: [...targets.corners, ...points] }, last, pixels(REACH));
  // The model comes first, or a new beam would end on the drawn corner of a column and miss the column.
  const behind = found.on === "free" && backdropSnaps.map((offer) => offer(point, pixels(REACH))).find(Boolean);
  return behind ? { point: behind, on: "middle" } : found;
}

function preview(fixed = points) {
  const marks = fixed.map((point) => dot(point, "corner"));
  if (!cursor) return showOverlay(trace(fixed, "sketch"), ...marks);
  const { point, on } = cursor;
  const last = fixed.at(-1);
  const boxed = last && shape() === "rectangle";
  const curved = fixed.length === 2 && shape() === "arc";
  const size = boxed ? point.map((value, axis) => figure(Math.abs(value - last[axis]))).join(" × ") : last && figure(distance(last, point));
  const words = size && !curved ? `${size} m` : `x ${figure(point[0])}   y ${figure(point[1])}`;
  const outline = boxed ? trace(rectangle(last, point), "sketch", true) : trace(curved ? arc(...fixed, point) : [...fixed, point], "sketch");
  showOverlay(...copies(last, point), outline, ...marks, ...(on === "none" ? [] : [dot(point, on), caption(point, words)]));
}

function submit(corners) {
  points = [];
  send("draw", { points: JSON.stringify(corners) }, sideForm);
}

function add(point) {
  const repeats = (other) => other && distance(other, point) <= SAME_POINT;
  if (repeats(points.at(-1)) || repeats(points[0])) return finish();
  points.push(point);
  if (points.length === POINTS[shape()]) submit(points);
  preview();
}

export function finish() {
  if (points.length > 2) submit(points);
  preview();
}

// Whether there was a sketch to drop.
export function cancel() {
  const sketched = points.length > 0;
  [points, cursor, refusal.textContent] = [[], null, ""];
  showOverlay();
  return sketched;
}

export function stepBack() {
  const dropped = points.pop();
  preview();
  return Boolean(dropped);
}

export const sketching = {
  click: (point) => add(snapped(point).point),

  hover(point, pressed) {
    const fixed = pressed && !points.length ? [snapped(pressed).point] : points;
    cursor = snapped(point, fixed.at(-1));
    preview(fixed);
  },

  drag(from, to) {
    if (!points.length && !["inside", "point"].includes(shape())) this.click(from);
    this.click(to);
  },
};

async function readTyped(text) {
  const query = new URLSearchParams({ text, points: JSON.stringify(points.length ? [points.at(-1), cursor?.point ?? points.at(-1)] : []) });
  const answer = await fetch(`${editor.dataset.locate}?${query}`, { headers: { "HX-Request": "true" } }).catch(() => null);
  const read = [200, 422].includes(answer?.status) ? await answer.json() : showFailure(answer?.status ?? 0);
  refusal.textContent = read?.refusal ?? "";
  if (!read?.point) typed.value ||= text;
  else if (isDrawing()) add(read.point);
}

typed.form.addEventListener("submit", (event) => {
  event.preventDefault();
  const text = typed.value.trim();
  typed.value = "";
  inTurn(() => (text ? readTyped(text) : finish()));
});
editor.addEventListener("shown", cancel);
document.addEventListener("htmx:afterSettle", () => (targets = null));
