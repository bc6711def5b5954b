// What a press on the plan takes hold of. A grip has its name for the server, the keys that it selects, the point
// `from` which it moves, the one direction that it may be held to, and which corners of which shapes go with it.

import { cornersOf, gridLines, nodesUnder, pixels, placed } from "./canvas.js";
import { distance, nearest, same } from "./snapping.js";
import { state } from "./state.js";

const REACH = 9;
const isOf = (...kinds) => (shape) => kinds.includes(shape.dataset.key.split(":")[0]);
const isFrame = isOf("columns", "beams", "bearing_walls");
const isFloor = (shape) => isFrame(shape) || isOf("panels")(shape);
const closest = (points, to, reach) => nearest(points, (point) => distance(point, to), reach);

function gridGrip(line, point) {
  const [axis, at] = ["xy".indexOf(line.dataset.axis), Number(line.dataset.at)];
  const lines = gridLines()[axis];
  const [low, high] = [at > Math.min(...lines) ? at : -Infinity, at < Math.max(...lines) ? at : Infinity];
  const carries = (shape, corner) => corner[axis] > low - 0.01 && corner[axis] < high + 0.01;
  return { grip: "whole", keys: [line.dataset.key], from: point.with(axis, at), way: [0, 0].with(axis, 1), gridAxis: axis, carries };
}

function wholeGrip(chosen, held, point) {
  const front = chosen.length === 1 && held.dataset.front; // a console's edge beams are pulled out together
  const members = front ? placed().filter((shape) => shape.dataset.front === front) : chosen.filter(isFrame);
  const [corners, joints] = [cornersOf(held), members.flatMap(cornersOf)];
  const carries = (shape, corner) => chosen.includes(shape) || joints.some((joint) => same(joint, corner));
  const grip = { grip: "whole", keys: chosen.map((shape) => shape.dataset.key), from: closest(corners, point, Infinity), held, carries };
  if (chosen.length > 1 || corners.length !== 2 || !isFrame(held)) return grip;
  const [[x1, y1], [x2, y2]] = corners;
  return { ...grip, way: [y1 - y2, x2 - x1].map((part) => part / distance(...corners)) };
}

function cornerGrip(held, from) {
  const keys = held ? [held.dataset.key] : [];
  if (!held || isFloor(held)) return { grip: "joint", keys, from, carries: (shape, corner) => same(corner, from) };
  return { grip: "corner", keys, from, held, carries: (shape, corner) => shape === held && same(corner, from) };
}

export function gripAt(event, point) {
  const [node] = nodesUnder(event);
  if (!node || node.closest("[data-dimension], [data-turn]")) return null;
  const key = node.closest("[data-key]")?.dataset.key;
  if (node.closest("[data-axis]")) return gridGrip(node.closest("[data-axis]"), point);
  const [[top], chosen] = [placed([key]), placed(state.selection)];
  const handle = chosen.length === 1 && chosen[0].dataset.form !== "point" && closest(cornersOf(chosen[0]), point, pixels(REACH));
  if (handle) return cornerGrip(chosen[0], handle);
  if (chosen.length > 1 && chosen.includes(top)) return wholeGrip(chosen, top, point);
  if (top?.dataset.form === "point") return wholeGrip([top], top, point);
  const joint = closest(placed().filter(isFloor).flatMap(cornersOf), point, pixels(REACH));
  if (joint) return cornerGrip(null, joint);
  // A drag inside a panel draws a box, and so does one inside a well that is not selected.
  if (!top || isOf("panels")(top) || (isOf("openings", "stairs")(top) && !chosen.includes(top))) return null;
  return wholeGrip([top], top, point);
}
