// Lettering keeps its size at any zoom, so what has no room, or would cover something more important, is left out.

import { drawing, pixels, svg, view } from "./canvas.js";

const ROOMY_BAY = 110; // pixels; in less the pens are thinned
const CELL = 60;
let known = null;
let zoom = 0;
let labels = [];

function read(node) {
  const pin = node.getAttribute("transform-origin").split(" ").map(Number);
  return { node, pin, needs: Number(node.dataset.needs), rank: Number(node.dataset.rank), size: null };
}

// All are shown before any is measured, so that the browser lays them out once.
function measure(unmeasured) {
  for (const { node } of unmeasured) node.classList.remove("crowded");
  for (const label of unmeasured) label.size = (label.node.querySelector(":scope > :is(circle, rect)") ?? label.node).getBBox();
}

function onScreen({ pin, size }, pixel) {
  const [left, top] = [size.x, size.y].map((edge, axis) => pin[axis] / pixel + edge - pin[axis]);
  return { left, top: top + 1, right: left + size.width, bottom: top + size.height - 1 };
}

function* cellsUnder({ left, top, right, bottom }) {
  for (let across = Math.floor(left / CELL); across * CELL <= right; across += 1) {
    for (let down = Math.floor(top / CELL); down * CELL <= bottom; down += 1) yield `${across} ${down}`;
  }
}

const collide = (a, b) => a.owner !== b.owner && a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;

function arrange() {
  const [metre, pixel] = [1 / pixels(1), view.pixel];
  if (known === drawing() && Math.abs(metre - zoom) < 1e-6) return;
  if (known !== drawing()) labels = [...drawing().querySelectorAll(".label")].map(read).sort((a, b) => a.rank - b.rank);
  [known, zoom] = [drawing(), metre];
  svg.style.setProperty("--pen", Math.min(1, Math.max(0.35, (metre * known.dataset.bay) / ROOMY_BAY)));
  for (const { node, needs } of labels) if (needs > metre) node.classList.add("crowded");
  const roomy = labels.filter(({ needs }) => needs <= metre);
  measure(roomy.filter(({ size }) => !size?.width));
  const taken = new Map();
  for (const label of roomy) {
    const box = { ...onScreen(label, pixel), owner: label.node.parentNode };
    const cells = [...cellsUnder(box)];
    const first = label.node.previousElementSibling;
    const isSpare = first?.dataset.rank === label.node.dataset.rank && !first.classList.contains("crowded");
    const crowded = isSpare || cells.some((cell) => taken.get(cell)?.some((other) => collide(box, other)));
    label.node.classList.toggle("crowded", crowded);
    if (!crowded) for (const cell of cells) taken.set(cell, [...(taken.get(cell) ?? []), box]);
  }
}

svg.addEventListener("panzoom", arrange);
document.addEventListener("htmx:afterSettle", arrange);
