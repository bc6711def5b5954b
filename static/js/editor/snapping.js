// Where a pointer means to be: on a corner, a grid crossing, a beam or its midpoint, else on a round figure.
// Points are [x, y] in metres.

export const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
export const between = ([a, b], share) => [a[0] + (b[0] - a[0]) * share, a[1] + (b[1] - a[1]) * share];
export const same = (a, b) => distance(a, b) <= 0.01;

export function roundFigure(value, reach) {
  const step = reach > 0.12 ? 0.1 : 0.05;
  return Math.round(value / step) * step;
}

export function nearest(candidates, gap, reach) {
  let best = null;
  for (const candidate of candidates) {
    const away = gap(candidate);
    if (away <= reach) [best, reach] = [candidate, away];
  }
  return best;
}

function shareAlong([a, b], point) {
  return ((point[0] - a[0]) * (b[0] - a[0]) + (point[1] - a[1]) * (b[1] - a[1])) / distance(a, b) ** 2;
}

function foot(line, point) {
  return between(line, Math.min(1, Math.max(0, shareAlong(line, point))));
}

// The point of the line whose coordinate on the axis (0 or 1) is `value`.
function cut(line, axis, value) {
  const share = (value - line[0][axis]) / (line[1][axis] - line[0][axis]);
  return share >= 0 && share <= 1 ? between(line, share) : null;
}

// `targets` holds corners, lines, and the positions of the grid lines on each axis; `last` is the point before.
// Round figures are counted from `origin`.
export function snap(point, { corners, lines, grid }, last, reach, origin = [0, 0]) {
  const closest = (points) => nearest(points.filter(Boolean), (other) => distance(point, other), reach);
  const rounded = point.map((value, axis) => origin[axis] + roundFigure(value - origin[axis], reach));
  const guides = point.map((value, axis) =>
    nearest(last ? [last[axis], ...grid[axis]] : grid[axis], (guide) => Math.abs(guide - value), reach));

  const corner = closest(corners) ?? (guides.includes(null) ? null : guides);
  if (corner) return { point: corner, on: "corner" };

  const line = nearest(lines, (each) => distance(point, foot(each, point)), reach);
  if (line) {
    const guided = closest(guides.map((guide, axis) => guide !== null && cut(line, axis, guide)));
    if (guided) return { point: guided, on: "line" };
    const middle = closest([between(line, 0.5)]);
    if (middle) return { point: middle, on: "middle" };
    const axis = Math.abs(line[1][0] - line[0][0]) > Math.abs(line[1][1] - line[0][1]) ? 0 : 1;
    const square = last && closest([foot(line, last)]);
    return { point: square ?? cut(line, axis, rounded[axis]) ?? foot(line, point), on: "line" };
  }
  return { point: guides.map((guide, axis) => guide ?? rounded[axis]), on: "free" };
}
