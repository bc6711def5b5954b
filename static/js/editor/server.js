// Requests go one at a time and in order, so that quick clicks are all saved and none sees a stale form.

import { editor } from "./canvas.js";

const REFUSALS = [409, 422];
let queue = Promise.resolve();
let waiting = 0;
let failures = 0;

export const isLast = () => waiting <= 1;

// A task that is only a look elsewhere is dropped after a failure, which would otherwise be swept off the screen.
export function inTurn(task, { dropAfterFailure = false } = {}) {
  const failuresBefore = failures;
  waiting += 1;
  editor.setAttribute("aria-busy", "true");
  queue = queue
    .then(() => (dropAfterFailure && failures > failuresBefore ? null : task()))
    .catch(reportError)
    .then(() => {
      waiting -= 1;
      if (waiting) return;
      editor.setAttribute("aria-busy", "false");
      editor.dispatchEvent(new Event("idle"));
    });
}

// The answer replaces the side panel, and brings whatever else has changed out of band.
export async function request(route, values) {
  // A source of its own keeps a failed request on show until that very request is tried again.
  const source = document.getElementById("requests").appendChild(document.createElement("span"));
  let status = 0;
  source.addEventListener("htmx:afterRequest", ({ detail }) => {
    status = detail.xhr.status;
    const answered = status === 200 || REFUSALS.includes(status);
    if (answered) source.remove();
    if (route !== "look") editor.dataset.saved = status === 200;
  });
  await htmx.ajax("post", editor.dataset[route], { source, target: "#side", swap: "innerHTML settle:0ms", values }).catch(() => {});
  if (status !== 200) failures += 1;
}

addEventListener("beforeunload", (event) => {
  if (waiting && editor.dataset.saved === "pending") event.preventDefault();
});
