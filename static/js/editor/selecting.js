// Selecting by a click, with Shift, or by a box.

import { cornersOf, rectangle, shapes, showOverlay, trace } from "./canvas.js";
import { send, show, state } from "./state.js";

const adds = (event) => event.shiftKey || event.ctrlKey || event.metaKey;

export function select(keys) {
  show({ tool: "select", selection: [...new Set(keys)] });
}

export function selectAll(collection = "") {
  select(shapes("[data-corners]").map((shape) => shape.dataset.key).filter((key) => key.startsWith(collection)));
}

export const selecting = {
  // Clicking again reaches what lies underneath, such as the wall on a beam.
  click(point, event) {
    const under = document.elementsFromPoint(event.clientX, event.clientY);
    const turned = under[0]?.closest("[data-turn]");
    if (turned) return send("act", { action: "turn", subject: turned.dataset.turn });
    const keys = [...new Set(under.map((node) => node.closest("[data-key]")?.dataset.key).filter(Boolean))];
    if (!adds(event)) {
      const next = state.selection.length === 1 ? keys.indexOf(state.selection[0]) + 1 : 0;
      return select(keys.length ? [keys[next % keys.length]] : []);
    }
    const others = state.selection.filter((key) => key !== keys[0]);
    if (keys.length) select(others.length < state.selection.length ? others : [...others, keys[0]]);
  },

  hover(point, pressed) {
    showOverlay(...(pressed ? [trace(rectangle(pressed, point), "box", true)] : []));
  },

  drag(from, to, event) {
    const within = (corner) => corner.every((value, axis) => (value - from[axis]) * (value - to[axis]) <= 0);
    const boxed = shapes("[data-corners]").filter((shape) => cornersOf(shape).every(within));
    showOverlay();
    select([...(adds(event) ? state.selection : []), ...boxed.map((shape) => shape.dataset.key)]);
  },
};
