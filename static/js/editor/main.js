// The plan editor: hands the pointer to the current tool, and the buttons to the server.

import { editor, pixels, pointOf, showOverlay, svg, view } from "./canvas.js";
import { dragging, isHolding, letGo, takeHold } from "./dragging.js";
import "./labels.js";
import { selectAll, selecting } from "./selecting.js";
import "./shortcuts.js";
import "./side.js";
import { sketching } from "./sketching.js";
import { distance } from "./snapping.js";
import { isDrawing, send, show, start, state } from "./state.js";

const LEAST_DRAG = 6;
const tool = () => (isDrawing() ? sketching : isHolding() ? dragging : selecting);
let pressed = null;
let spaceHeld = false;

const isDrag = (event) => pressed && distance(pressed, pointOf(event)) > pixels(LEAST_DRAG);

view.mayPan = (event) => event.button !== 0 || spaceHeld || !editor.dataset.draw;
for (const name of ["keydown", "keyup"]) {
  document.addEventListener(name, ({ code }) => code === "Space" && (spaceHeld = name === "keydown"));
}
document.addEventListener("keydown", ({ key }) => key === "Escape" && (pressed = null));
svg.addEventListener("contextmenu", (event) => event.preventDefault());

svg.addEventListener("pointerdown", (event) => {
  pressed = event.isPrimary && event.button === 0 ? pointOf(event) : null;
  if (pressed) svg.setPointerCapture(event.pointerId);
  if (pressed && !isDrawing() && !view.mayPan(event)) takeHold(event, pressed);
  else letGo();
});

svg.addEventListener("pointermove", (event) => {
  if (event.buttons && view.panning) pressed = null;
  tool().hover(pointOf(event), isDrag(event) ? pressed : null);
});

svg.addEventListener("pointerup", (event) => {
  if (isDrag(event)) tool().drag(pressed, pointOf(event), event);
  else if (pressed) (isDrawing() ? sketching : selecting).click(pressed, event);
  pressed = null;
  letGo();
});

svg.addEventListener("pointercancel", () => {
  pressed = null;
  letGo();
  showOverlay();
});

editor.addEventListener("click", ({ target }) => {
  const button = target.closest("button[type=button]");
  const { tool, action, subject, floor, select: keys, selectAll: collection } = button?.dataset ?? {};
  if (action) send("act", subject === undefined ? { action } : { action, subject });
  else if (keys) show({ ...(floor ? { floor } : {}), tool: "select", selection: JSON.parse(keys) });
  else if (floor) show({ floor, selection: [] });
  else if (collection) selectAll(`${collection}:`);
  else if (tool) show({ tool, selection: "keepsSelection" in button.dataset ? state.selection : [] });
});

// A notice that came with the page has been seen by the time work starts, and would cover the side panel.
for (const name of ["shown", "idle"]) {
  editor.addEventListener(name, () => document.getElementById("messages").replaceChildren(), { once: true });
}

start();
