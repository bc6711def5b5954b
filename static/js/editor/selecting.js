// Selecting by a click, with Shift, or by a box.

import { cornersOf, editor, nodesUnder, rectangle, shapes, showOverlay, trace } from "./canvas.js";
import { typeDimension } from "./dimensions.js";
import { send, show, state } from "./state.js";

const adds = (event) => event.shiftKey || event.ctrlKey || event.metaKey;

export function select(keys) {
  show({ tool: "select", selection: [...new Set(keys)] });
}

export function selectAll(collection = "") {
  select(shapes("[data-corners]").map((shape) => shape.dataset.key).filter((key) => key.startsWith(collection)));
}

// The next of the kind that is selected, or with a step of -1 the one before.
export function selectNext(step) {
  const [current = "columns:"] = state.selection;
  const kind = current.slice(0, current.indexOf(":") + 1);
  const keys = [...new Set(shapes().map((shape) => shape.dataset.key))].filter((key) => key.startsWith(kind));
  const place = state.selection.length === 1 ? keys.indexOf(current) + step : 0;
  if (keys.length) select([keys.at(place % keys.length)]);
}

const plain = (text) => text.trim().toLowerCase().replace(/[۰-۹]/g, (digit) => "۰۱۲۳۴۵۶۷۸۹".indexOf(digit));

editor.addEventListener("submit", ({ target }) => {
  if (target.id !== "finding") return;
  const field = target.elements[0];
  const keys = shapes().map((shape) => shape.dataset.key).filter((key) => plain(key.slice(key.indexOf(":") + 1)) === plain(field.value));
  if (keys.length) {
    document.getElementById("side").focus();
    return select(keys);
  }
  field.setCustomValidity(field.dataset.missing);
  field.reportValidity();
  field.addEventListener("input", () => field.setCustomValidity(""), { once: true });
});

export const selecting = {
  // Clicking again reaches what lies underneath.
  click(point, event) {
    const under = nodesUnder(event);
    const dimension = under[0]?.closest("[data-dimension]");
    if (dimension) return typeDimension(dimension);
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
    if (pressed) showOverlay(trace(rectangle(pressed, point), "box", true));
  },

  drag(from, to, event) {
    const within = (corner) => corner.every((value, axis) => (value - from[axis]) * (value - to[axis]) <= 0);
    const boxed = shapes("[data-corners]").filter((shape) => cornersOf(shape).every(within));
    showOverlay();
    select([...(adds(event) ? state.selection : []), ...boxed.map((shape) => shape.dataset.key)]);
  },
};
