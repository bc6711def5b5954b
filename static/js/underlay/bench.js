// The drawing page: picks points and examples for the forms beside it, and strikes out what is clicked.

import { viewOf } from "../panzoom.js";
import { Underlay } from "./underlay.js";

const SCALE = 100;
const REACH = 10; // pixels
const [bench, svg, hint, trace] = ["bench", "sheet", "bench-hint", "picking"].map((id) => document.getElementById(id));
const view = viewOf(svg);
const underlay = new Underlay(svg, () => SCALE);
const figures = new Intl.NumberFormat(document.documentElement.lang, { maximumFractionDigits: 2, useGrouping: false });
const reach = () => (REACH * view.pixel) / SCALE;
let button = null; // the one that is picking
let points = [];
let lying = null;

function pointOf(event) {
  const { x, y } = view.locate(event);
  const point = [x / SCALE, -y / SCALE];
  return ["line", "point"].includes(button.dataset.pick) ? (underlay.snap(point, reach()) ?? point) : point;
}

function pickFor(next) {
  button?.setAttribute("aria-pressed", "false");
  [button, points] = [next, []];
  button?.setAttribute("aria-pressed", "true");
  bench.toggleAttribute("data-picking", Boolean(button));
  hint.textContent = button?.dataset.hint ?? "";
  trace.removeAttribute("d");
}

function finish(name, value) {
  const { form } = button;
  form.elements[name].value = value;
  pickFor("repeats" in button.dataset ? button : null);
  form.requestSubmit();
}

svg.addEventListener("pointermove", (event) => {
  if (!button) return;
  const [x, y] = pointOf(event);
  const [fromX, fromY] = points[0] ?? [x, y];
  const corners = button.dataset.pick === "box" ? [[fromX, fromY], [x, fromY], [x, y], [fromX, y]] : [[fromX, fromY], [x, y]];
  const [ringX, ringY, radius] = [x * SCALE, -y * SCALE, 5 * view.pixel];
  const ring = `M${ringX - radius},${ringY}a${radius},${radius} 0 1 0 0,-${radius / 100}`;
  trace.setAttribute("d", `M${corners.map(([across, up]) => [across * SCALE, -up * SCALE]).join("L")}Z${ring}`);
  const length = points.length && button.dataset.pick === "line" ? ` \u2066${figures.format(Math.hypot(x - fromX, y - fromY))} m\u2069` : "";
  hint.textContent = button.dataset.hint + length;
});

svg.addEventListener("click", (event) => {
  if (!button) {
    const key = event.target.closest("[data-key]")?.dataset.key;
    const form = document.getElementById("strike");
    if (!key || !form) return;
    form.elements.key.value = key;
    form.requestSubmit();
  } else if (button.dataset.pick === "layer") {
    const layer = underlay.layerAt(pointOf(event), reach());
    if (layer !== undefined) finish("layer", layer);
  } else if (points.push(pointOf(event)) === (button.dataset.pick === "point" ? 1 : 2)) {
    finish("points", JSON.stringify(points));
  }
});

bench.addEventListener("click", ({ target }) => {
  const pressed = target.closest("[data-pick]");
  if (pressed) pickFor(pressed === button ? null : pressed);
});

document.addEventListener("keydown", ({ key }) => key === "Escape" && pickFor(null));

function keepUp() {
  if (button && !button.isConnected) {
    const begun = points;
    pickFor(document.getElementById(button.id));
    points = begun;
  }
  bench.querySelector("#bench-side [role=alert]")?.scrollIntoView({ block: "nearest" });
  const now = document.getElementById("bench-forms")?.dataset.lying ?? "";
  if (now === lying) return;
  lying = now;
  view.setHome(document.getElementById("marks").dataset.box.split(" ").map(Number));
  view.fit();
  underlay.load(bench.dataset.linework);
}

document.addEventListener("htmx:afterSettle", keepUp);
keepUp();
