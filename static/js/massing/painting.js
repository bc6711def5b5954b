// Paints the layers of a building from the bottom up, each from far to near, as the report's still is drawn.

const [INK, MUTED] = ["#1c2830", "#56646e"];
const FILLS = ["use", "load"];
const LABEL_HEIGHT = 15;

function outline(path, points, closed) {
  points.forEach(([x, y], index) => (index ? path.lineTo(x, y) : path.moveTo(x, y)));
  if (closed) path.closePath();
  return path;
}

// What lies flat is the same from every side, so its paths are made once, in metres.
export function prepare([name, level, rims, flats, beams, roofs, standing]) {
  const floors = FILLS.map((_, which) => {
    const byColour = new Map();
    for (const [ring, fill] of flats) byColour.set(fill[which], outline(byColour.get(fill[which]) ?? new Path2D(), ring, true));
    return byColour;
  });
  const frame = beams.reduce((path, beam) => outline(path, beam, false), new Path2D());
  const points = [...rims, ...roofs, ...standing].flatMap(([corners]) => corners);
  return { name, level, rims, floors, frame, roofs, standing, points };
}

function shaded(colour, light) {
  return `rgb(${[1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16) * light).join(" ")})`;
}

function paintFaces(pen, camera, faces, lift, { which, alpha }) {
  const depth = (points) => points.reduce((sum, point) => sum + camera.depth(point), 0) / points.length;
  const ordered = faces.map(([points, fill]) => ({ points, fill, depth: depth(points) })).sort((a, b) => b.depth - a.depth);
  let columns = null; // those that follow one another are stroked together, which a tower needs
  const strokeColumns = () => {
    if (!columns) return;
    Object.assign(pen, { strokeStyle: INK, lineWidth: Math.min(Math.max(camera.scale * 0.2, 0.4), 4), globalAlpha: 1 });
    pen.stroke(columns);
    columns = null;
  };
  for (const { points, fill } of ordered) {
    const seen = points.map((point) => camera.project(point, lift));
    if (seen.length === 2) {
      columns = outline(columns ?? new Path2D(), seen, false);
      continue;
    }
    strokeColumns();
    const [first, second, last] = [points[0], points[1], points.at(-1)];
    const isUpright = first[0] === last[0] && first[1] === last[1];
    const squareness = Math.abs(seen[1][0] - seen[0][0]) / camera.scale / (Math.hypot(second[0] - first[0], second[1] - first[1]) || 1);
    const path = outline(new Path2D(), seen, true);
    const fillStyle = shaded(fill[which], isUpright ? 0.74 + 0.24 * squareness : 1);
    Object.assign(pen, { fillStyle, strokeStyle: MUTED, lineWidth: 0.35, globalAlpha: isUpright ? alpha : 1 });
    pen.fill(path);
    pen.stroke(path);
  }
  strokeColumns();
  pen.globalAlpha = 1;
}

function paintFloor(pen, camera, layer, lift, { which, quick }) {
  const placed = (path) => {
    const onScreen = new Path2D();
    onScreen.addPath(path, camera.plane(layer.level + lift));
    return onScreen;
  };
  for (const [colour, path] of layer.floors[which]) {
    pen.fillStyle = colour;
    pen.fill(placed(path));
  }
  Object.assign(pen, { strokeStyle: MUTED, lineWidth: Math.min(camera.scale * 0.07, 1.2) });
  if (!quick) pen.stroke(placed(layer.frame));
}

function writeNames(pen, camera, layers, liftOf) {
  const named = layers.map((layer, index) => {
    const feet = layer.points.filter((point) => Math.abs(point[2] - layer.level) < 0.01).map((point) => camera.project(point, liftOf(index)));
    return { name: layer.name, at: feet.reduce((a, b) => (b[0] < a[0] ? b : a), [Infinity, 0]) };
  });
  const left = Math.min(...named.map(({ at }) => at[0])) - 14;
  Object.assign(pen, { fillStyle: INK, strokeStyle: MUTED, lineWidth: 0.5, textAlign: "right" });
  let last = -Infinity;
  for (const { name, at } of named.reverse()) {
    if (at[0] === Infinity || Math.abs(at[1] - last) < LABEL_HEIGHT) continue;
    pen.fillText(name, left - 4, (last = at[1]));
    pen.stroke(outline(new Path2D(), [[left, at[1]], at], false));
  }
}

function drawAxes(pen, camera, corner) {
  const origin = camera.project([0, 0, 0], 0);
  Object.assign(pen, { strokeStyle: MUTED, fillStyle: MUTED, lineWidth: 1.2, textAlign: "center" });
  for (const [name, way] of Object.entries({ x: [1, 0, 0], y: [0, 1, 0] })) {
    const at = (reach) => camera.project(way, 0).map((value, axis) => corner[axis] + ((value - origin[axis]) * reach) / camera.scale);
    pen.stroke(outline(new Path2D(), [corner, at(26)], false));
    pen.fillText(name, ...at(35));
  }
}

// `looks`: the colouring, how far the floors are parted, whether walls are clear, and whether to hurry.
export function paint(pen, camera, layers, { colour, apart, clear, quick }, height) {
  const [which, liftOf] = [FILLS.indexOf(colour), (index) => index * apart];
  Object.assign(pen, { font: "12px Vazirmatn", textBaseline: "middle", lineJoin: "round" });
  layers.forEach((layer, index) => {
    paintFaces(pen, camera, layer.rims, liftOf(index), { which, alpha: 1 });
    paintFloor(pen, camera, layer, liftOf(index), { which, quick });
    paintFaces(pen, camera, layer.roofs, liftOf(index), { which, alpha: 1 });
    const standing = quick ? layer.standing.filter(([points]) => points.length > 2) : layer.standing;
    paintFaces(pen, camera, standing, liftOf(index), { which, alpha: clear ? 0.25 : 1 });
  });
  writeNames(pen, camera, layers, liftOf);
  drawAxes(pen, camera, [45, height - 45]);
}
