// What was copied, and the outline of where a pasted or mirrored copy would go.

import { cornersOf, editor, likeness, placed } from "./canvas.js";
import { distance, same } from "./snapping.js";
import { clipboard, send, show, sideForm, state } from "./state.js";

export function copy() {
  const chosen = placed(state.selection);
  if (!chosen.length) return;
  const { plan } = document.getElementById("side-state").dataset;
  Object.assign(clipboard, { plan, keys: chosen.map((shape) => shape.dataset.key), outlines: chosen.map(cornersOf) });
  document.getElementById("paste").hidden = false;
}

export function paste() {
  if (clipboard.keys.length) show({ tool: "paste", selection: [] });
}

function pasted(at) {
  const [first] = clipboard.outlines.flat().toSorted((a, b) => Math.round(a[1] * 100) - Math.round(b[1] * 100) || a[0] - b[0]);
  return clipboard.outlines.map((corners) => likeness(corners, (corner) => corner.map((value, axis) => value + at[axis] - first[axis])));
}

function mirrored(a, b) {
  const normal = [a[1] - b[1], b[0] - a[0]].map((part) => part / distance(a, b));
  const across = ([x, y]) => (x - a[0]) * normal[0] + (y - a[1]) * normal[1];
  const reflected = (corner) => corner.map((value, axis) => value - 2 * across(corner) * normal[axis]);
  return placed(state.selection).map((shape) => likeness(cornersOf(shape), reflected));
}

// `last` is the point that the tool already has, if any.
export function copies(last, point) {
  if (state.tool === "paste") return pasted(point);
  return state.tool === "mirror" && last && !same(last, point) ? mirrored(last, point) : [];
}

editor.addEventListener("click", ({ target }) => {
  if (target.closest("[data-copy]")) copy();
  if (target.closest("[data-paste-in-place]")) send("draw", { points: "[]" }, sideForm);
});
