// Keys are matched by their place on the keyboard, so that they also work while it types Persian.

import { editor, svg } from "./canvas.js";
import { copy, paste } from "./copying.js";
import { letGo, nudge } from "./dragging.js";
import { select, selectAll, selectNext } from "./selecting.js";
import { cancel, finish, stepBack } from "./sketching.js";
import { isDrawing } from "./state.js";

const STARTS_A_POINT = /^[-@.\d۰-۹٠-٩]$/;
const WAYS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
const typedPoint = document.getElementById("typed-point");

function controlCommandFor({ code }) {
  const copies = editor.dataset.draw && getSelection().isCollapsed;
  return { KeyA: () => selectAll(), KeyC: copies && copy, KeyV: editor.dataset.draw && paste }[code];
}

function commandFor({ code, key, shiftKey, target }) {
  if (shiftKey && WAYS[key]) return editor.dataset.draw && !isDrawing() && (() => nudge(WAYS[key]));
  const remove = () => editor.querySelector("#side [data-action=delete]")?.click();
  const lettered = editor.dataset.draw && editor.querySelector(`[data-letter="${code.replace("Key", "")}"]`);
  if (lettered) return () => lettered.click();
  return {
    KeyN: () => selectNext(shiftKey ? -1 : 1),
    Delete: remove,
    Backspace: () => stepBack() || remove(),
    Enter: !target.closest("a, button, summary") && finish,
  }[code];
}

document.addEventListener("keydown", (event) => {
  const { target, key, code } = event;
  const controlled = event.ctrlKey || event.metaKey;
  if (key === "Escape") {
    target.form?.reset(); // or leaving the field would save it
    svg.focus();
    if (!target.closest("#dimension") && !letGo() && !cancel()) select([]);
  } else if (target.matches("input, select, textarea")) {
    // With no text of its own to undo, the field passes the keys on to the plan.
    const idle = target.matches("select, [type=checkbox]") || (target === typedPoint && !target.value);
    if (!(controlled && idle && ["KeyZ", "KeyY"].includes(code))) return;
    event.preventDefault();
    svg.dispatchEvent(new KeyboardEvent("keydown", event));
  } else if (isDrawing() && !controlled && STARTS_A_POINT.test(key)) {
    event.stopPropagation();
    typedPoint.focus();
  } else if (!event.altKey) {
    const command = controlled ? controlCommandFor(event) : commandFor(event);
    if (!command) return;
    event.preventDefault();
    event.stopPropagation();
    command();
  }
}, true);
