// A drag is drawn at once, with its dimensions. The server then settles it, or refuses and leaves all as it was.

import { caption, cornersOf, dot, editor, figure, gridLines, likeness, pixels, placed, rectangle, shapes, showOverlay, trace } from "./canvas.js";
import { dimensionsOf, drawDimension, gaps } from "./dimensions.js";
import { gripAt } from "./grips.js";
import { distance, nearest, roundFigure, same, snap } from "./snapping.js";
import { sendMove, state } from "./state.js";

const REACH = 8;
const NUDGE = 0.1;
let hold = null;

export const isHolding = () => hold !== null;

// Not while a change is on its way, since the plan on show is then out of date.
export function takeHold(event, point) {
  const isSaving = editor.dataset.saved === "pending" && editor.ariaBusy === "true";
  hold = isSaving || event.shiftKey ? null : gripAt(event, point);
}

// Whether there was a drag to drop.
export function letGo() {
  const wasDragging = Boolean(hold?.moving);
  hold = null;
  if (wasDragging) showOverlay();
  return wasDragging;
}

// What moves, and what is left to snap to.
function survey() {
  const all = placed().map((shape) => ({ shape, corners: cornersOf(shape) }));
  const moves = ({ shape, corners }) => corners.some((corner) => hold.carries(shape, corner));
  const corners = all.flatMap(({ shape, corners }) => corners.filter((corner) => !hold.carries(shape, corner)));
  const lines = all.filter((each) => each.corners.length === 2 && !moves(each)).map((each) => each.corners);
  Object.assign(hold, { moving: all.filter(moves), targets: { corners, lines, grid: gridLines() } });
}

function destination(pressed, point) {
  if (!hold.moving) survey();
  const { from, way, targets, gridAxis } = hold;
  const wanted = from.map((value, axis) => value + point[axis] - pressed[axis]);
  if (!way) return snap(wanted, targets, from, pixels(REACH), from).point;
  const along = (at) => (at[0] - from[0]) * way[0] + (at[1] - from[1]) * way[1];
  const axis = way.findIndex((part) => Math.abs(part) > 0.9999);
  const stops = axis < 0 || gridAxis === axis ? [] : [...targets.grid[axis], ...targets.corners.map((corner) => corner[axis])];
  const stop = nearest(stops, (at) => Math.abs(at - wanted[axis]), pixels(REACH / 2));
  const reach = stop === null ? roundFigure(along(wanted), pixels(REACH)) : along(from.with(axis, stop));
  return from.map((value, each) => value + way[each] * reach);
}

// As the server does it: a rectangle that is pulled by a corner stays one.
function reshaped(corners, from, to) {
  const isRectangle = corners.length === 4 && rectangle(corners[0], corners[2]).every((at) => corners.some((corner) => same(at, corner)));
  return corners.map((corner) => (isRectangle || same(corner, from) ? corner.map((value, axis) => (value === from[axis] ? to[axis] : value)) : corner));
}

function preview(to) {
  const { grip, from, held, moving, carries, gridAxis } = hold;
  const moved = (shape) => (corner) => (carries(shape, corner) ? corner.map((value, axis) => value + to[axis] - from[axis]) : corner);
  const outline = held && (grip === "corner" ? reshaped(cornersOf(held), from, to) : cornersOf(held).map(moved(held)));
  const dimensions = gridAxis === undefined ? dimensionsOf(outline ?? [to]) : gaps(to, gridAxis, from[gridAxis]);
  const outlines = grip === "corner" ? [likeness(outline, (corner) => corner)] : moving.map(({ shape, corners }) => likeness(corners, moved(shape)));
  const travel = outline?.length > 1 && grip === "whole" ? [caption(to, `${figure(distance(from, to))} m`)] : [];
  showOverlay(...outlines, trace([from, to], "box moving"), ...dimensions.map(drawDimension), dot(to, "corner"), ...travel);
}

export const dragging = {
  hover(point, pressed) {
    if (pressed) preview(destination(pressed, point));
  },

  drag(pressed, point, event) {
    const to = destination(pressed, point);
    const { keys, grip, from } = hold;
    if (same(from, to)) return;
    preview(to);
    hold = null;
    editor.addEventListener("idle", () => hold || showOverlay(), { once: true });
    sendMove(keys, grip, [from, to], event.altKey ? { this_floor: "on" } : {});
  },
};

// The keyboard's drag.
export function nudge(way) {
  const [line] = state.selection.length === 1 ? shapes("[data-axis].selected") : [];
  const keys = line ? state.selection : placed(state.selection).map((shape) => shape.dataset.key);
  if (keys.length) sendMove(keys, "whole", [[0, 0], way.map((part) => part * NUDGE)]);
}
