// The floor's drawing under the plan editor.

import { backdropSnaps, scale, svg } from "../editor/canvas.js";
import { Underlay } from "./underlay.js";

const underlay = new Underlay(svg, scale);
let floor = null;

function keepUp() {
  const shown = document.getElementById("side-state").dataset.floor;
  if (shown === floor) return underlay.follow();
  floor = shown;
  underlay.load(`${document.getElementById("backdrop").dataset.linework}?${new URLSearchParams({ floor })}`);
}

backdropSnaps.push(underlay.snap);
document.addEventListener("htmx:afterSettle", keepUp);
keepUp();
