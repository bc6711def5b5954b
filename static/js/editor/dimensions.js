// The handles and dimensions of what is selected or being dragged. A dimension can be clicked and typed.

import { cornersOf, editor, figure, gridLines, mark, pixels, placed, scale, svg, trace, view } from "./canvas.js";
import { between, distance } from "./snapping.js";
import { isDrawing, sendMove, state } from "./state.js";

const OFFSET = 24; // pixels from what is measured
const LEAST_LENGTH = 14;
const layer = document.getElementById("measures");
const form = document.getElementById("dimension");
let typing = null;

// From a point to the grid line on each side of it along an axis, other than one at `ignored`.
export function gaps(point, axis, ignored = null) {
  const lines = gridLines()[axis].filter((at) => at !== ignored);
  const before = Math.max(...lines.filter((at) => at < point[axis] - 0.01));
  const after = Math.min(...lines.filter((at) => at > point[axis] + 0.01));
  return [before, after].filter(Number.isFinite).map((at) => ({ grip: "whole", points: [point, point.with(axis, at)] }));
}

// Each has the point that moves when it is typed, and then the one that stays.
export function dimensionsOf(corners) {
  const [first, second] = corners;
  if (corners.length === 1) return [...gaps(first, 0), ...gaps(first, 1)];
  const sides = [{ grip: "corner", points: [second, first] }];
  if (corners.length > 2) return [...sides, { grip: "corner", points: [corners[2], second] }];
  const axis = [0, 1].find((each) => Math.abs(first[each] - second[each]) < 0.01);
  const isOffTheGrid = axis !== undefined && !gridLines()[axis].some((at) => Math.abs(at - first[axis]) < 0.01);
  return isOffTheGrid ? [...sides, ...gaps(between(corners, 0.15), axis).map((gap) => ({ ...gap, offset: 0 }))] : sides;
}

export function drawDimension({ grip, points, offset = OFFSET }) {
  const group = mark("g", { class: "measure", "data-dimension": JSON.stringify({ grip, points }) });
  const length = distance(...points);
  if (length < pixels(LEAST_LENGTH)) return group;
  const [a, b] = points.toSorted((one, other) => one[0] + one[1] - other[0] - other[1]);
  const aside = [(b[1] - a[1]) / length, (a[0] - b[0]) / length].map((part) => part * pixels(offset));
  const ends = [a, b].map((end) => end.map((value, axis) => value + aside[axis]));
  const [x, y] = between(ends, 0.5).map((value, axis) => value * scale() * (axis ? -1 : 1));
  const text = mark("text", { x, y });
  text.textContent = figure(length);
  const [width, height] = [(text.textContent.length * 7 + 10) * view.pixel, 18 * view.pixel];
  const tag = mark("rect", { class: "tag", x: x - width / 2, y: y - height / 2, width, height, rx: 3 * view.pixel });
  group.append(trace([a, ...ends, b], ""), tag, text);
  return group;
}

function handle([x, y]) {
  const side = 9 * view.pixel;
  return mark("rect", { class: "handle", x: x * scale() - side / 2, y: -y * scale() - side / 2, width: side, height: side });
}

function showMeasures() {
  const [shape] = editor.dataset.draw && !isDrawing() && state.selection.length === 1 ? placed(state.selection) : [];
  const corners = shape ? cornersOf(shape) : [];
  const dimensions = shape && !shape.dataset.key.startsWith("panels:") ? dimensionsOf(corners) : [];
  layer.replaceChildren(...dimensions.map(drawDimension), ...(corners.length > 1 ? corners.map(handle) : []));
}

export function typeDimension(node) {
  typing = { keys: state.selection, ...JSON.parse(node.dataset.dimension) };
  const [tag, sheet] = [node.querySelector(".tag"), svg].map((each) => each.getBoundingClientRect());
  Object.assign(form.style, { left: `${tag.x + tag.width / 2 - sheet.x}px`, top: `${tag.y + tag.height / 2 - sheet.y}px` });
  form.hidden = false;
  form.firstElementChild.value = figure(distance(...typing.points));
  form.firstElementChild.focus();
  form.firstElementChild.select();
}

form.addEventListener("submit", (event) => {
  event.preventDefault();
  const length = form.firstElementChild.value.trim();
  if (length) sendMove(typing.keys, typing.grip, typing.points, { length });
  svg.focus();
});
form.addEventListener("focusout", () => (form.hidden = true));
editor.addEventListener("painted", showMeasures);
svg.addEventListener("panzoom", showMeasures);
