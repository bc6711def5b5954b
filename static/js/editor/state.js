// The floor, tool and selection, and the requests that carry them to the server.

import { adoptDrawing, drawing, editor, shapes } from "./canvas.js";
import { inTurn, isLast, request } from "./server.js";

export const state = { floor: "", tool: "select", selection: [] };
export const clipboard = { plan: "", keys: [], outlines: [] };
export const sideForm = () => document.getElementById("side-form");
export const isDrawing = () => editor.dataset.mode === "drawing";
export const toolButton = () => editor.querySelector(`#tools [data-tool="${state.tool}"]`);

function valuesOf({ floor, tool, selection }, extra, form = null) {
  const values = new FormData(form ?? undefined);
  const { stamp, fingerprints } = drawing().dataset;
  const seen = JSON.parse(fingerprints);
  const subject = "subject" in extra ? [extra.subject].filter(Boolean) : selection;
  const fields = {
    floor,
    tool,
    stamp,
    selection: JSON.stringify(selection),
    fingerprints: JSON.stringify(Object.fromEntries(subject.map((key) => [key, seen[key]]))),
  };
  if (tool === "paste") Object.assign(fields, { copied: JSON.stringify(clipboard.keys), copied_from: clipboard.plan });
  for (const [name, value] of Object.entries({ ...fields, ...extra })) values.set(name, value);
  return values;
}

function paint() {
  const chosen = new Set(state.selection);
  for (const shape of shapes()) shape.classList.toggle("selected", chosen.has(shape.dataset.key));
  for (const button of editor.querySelectorAll("#tools [data-tool]")) {
    button.setAttribute("aria-pressed", button.dataset.tool === state.tool);
  }
  editor.dataset.mode = toolButton().dataset.shape ? "drawing" : "selecting";
  document.getElementById("hint").textContent = toolButton().dataset.hint;
  editor.dispatchEvent(new Event("painted"));
}

// Look at another floor, tool or selection. Nothing is saved.
export function show(changes) {
  const asked = { ...Object.assign(state, changes) };
  paint();
  editor.dispatchEvent(new Event("shown"));
  inTurn(() => request("look", valuesOf(asked, {})), { dropAfterFailure: true });
}

// `form` is looked up when the request's turn comes, since the side panel may be on its way.
export function send(route, extra = {}, form = () => null) {
  const asked = { ...state };
  editor.dataset.saved = "pending";
  inTurn(() => request(route, valuesOf(asked, extra, form())));
}

// Changes the selection and moves it, in one request.
export function sendMove(keys, grip, points, extra = {}) {
  Object.assign(state, { tool: "select", selection: keys });
  paint();
  send("drag", { grip, points: JSON.stringify(points), ...extra });
}

function adoptAnswer() {
  const { floor, tool, selection } = document.getElementById("side-state").dataset;
  Object.assign(state, { floor, tool, selection: JSON.parse(selection) });
  const address = new URLSearchParams([["floor", floor], ...state.selection.slice(0, 20).map((key) => ["select", key])]);
  history.replaceState(null, "", `?${address}`);
  paint();
}

export function start() {
  editor.addEventListener("idle", adoptAnswer);
  document.addEventListener("htmx:afterSettle", ({ target }) => {
    if (target.id !== "side") return;
    adoptDrawing();
    if (isLast()) adoptAnswer();
    else paint();
  });
  adoptDrawing();
  adoptAnswer();
}
