// Keys are matched by their place on the keyboard, so that they also work while it types Persian.

import { editor, svg } from "./canvas.js";
import { select, selectAll } from "./selecting.js";
import { cancel, finish, stepBack } from "./sketching.js";
import { isDrawing } from "./state.js";

const STARTS_A_POINT = /^[-@.\d۰-۹٠-٩]$/;
const typedPoint = document.getElementById("typed-point");

function commandFor({ code, target }) {
  const remove = () => editor.querySelector("#side [data-action=delete]")?.click();
  const lettered = editor.dataset.draw && editor.querySelector(`[data-letter="${code.replace("Key", "")}"]`);
  if (lettered) return () => lettered.click();
  return {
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
    if (!cancel()) select([]);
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
    const command = controlled ? code === "KeyA" && (() => selectAll()) : commandFor(event);
    if (!command) return;
    event.preventDefault();
    command();
  }
}, true);
