// Keys are matched by their place on the keyboard, so that they also work while it types Persian.

import { editor } from "./canvas.js";
import { select, selectAll } from "./selecting.js";
import { cancel, finish, stepBack } from "./sketching.js";
import { state } from "./state.js";

const STARTS_A_POINT = /^[-@.\d۰-۹٠-٩]$/;
const press = (selector) => editor.querySelector(selector)?.click();

function withControl({ code, shiftKey }) {
  if (code === "KeyZ") return () => press(`[data-action=${shiftKey ? "redo" : "undo"}]`);
  return { KeyY: () => press("[data-action=redo]"), KeyA: () => selectAll() }[code];
}

function alone({ code, target }) {
  const remove = () => press("#side [data-action=delete]");
  const keyed = editor.querySelector(`[data-shortcut="${code.replace("Key", "")}"]`);
  if (keyed) return () => keyed.click();
  return {
    Delete: remove,
    Backspace: () => stepBack() || remove(),
    Enter: !target.closest("a, button, summary") && finish,
  }[code];
}

document.addEventListener("keydown", (event) => {
  const typing = event.target.closest("input, select, textarea");
  if (event.key === "Escape") {
    typing?.blur();
    if (!cancel()) select([]);
    return;
  }
  const emptyPoint = typing?.id === "typed-point" && !typing.value && (event.ctrlKey || event.metaKey);
  if ((typing && !emptyPoint) || event.altKey) return;
  const controlled = event.ctrlKey || event.metaKey;
  if (state.tool !== "select" && !controlled && STARTS_A_POINT.test(event.key)) {
    event.stopPropagation();
    document.getElementById("typed-point").focus();
    return;
  }
  const command = controlled ? withControl(event) : alone(event);
  if (!command) return;
  event.preventDefault();
  command();
}, true);
