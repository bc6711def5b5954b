// A drawing's layers in the plan's metres, and what lies near a point of it.

const MOST_NEAR = 40;
const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

function distanceTo([x, y], x1, y1, x2, y2) {
  const [dx, dy] = [x2 - x1, y2 - y1];
  const share = Math.max(0, Math.min(1, ((x - x1) * dx + (y - y1) * dy) / (dx * dx + dy * dy || 1)));
  return Math.hypot(x1 + share * dx - x, y1 + share * dy - y);
}

function crossing([a, b], [c, d]) {
  const [rx, ry, sx, sy] = [b[0] - a[0], b[1] - a[1], d[0] - c[0], d[1] - c[1]];
  const turn = rx * sy - ry * sx;
  const along = ((c[0] - a[0]) * sy - (c[1] - a[1]) * sx) / turn;
  const alongOther = ((c[0] - a[0]) * ry - (c[1] - a[1]) * rx) / turn;
  return [along, alongOther].every((share) => share >= 0 && share <= 1) ? [a[0] + along * rx, a[1] + along * ry] : null;
}

const sine = ([a, b], [c, d]) => Math.abs((b[0] - a[0]) * (d[1] - c[1]) - (b[1] - a[1]) * (d[0] - c[0])) / distance(a, b) / distance(c, d);
const runsOn = (line, other) => sine(line, other) < 0.45;
const isBend = (line, other, end) => sine(line, other) > 0.02 && other.some((each) => distance(each, end) === 0);

export class Layer {
  constructor({ name, off, strokes, labels }) {
    Object.assign(this, { name, shown: !off, labels });
    const ends = [];
    for (const stroke of strokes) {
      for (let at = 2; at < stroke.length; at += 2) ends.push(stroke[at - 2], stroke[at - 1], stroke[at], stroke[at + 1]);
    }
    this.ends = Float64Array.from(ends);
  }

  // Calls `visit` with the two ends of each segment that may reach into the box.
  within([left, bottom, right, top], visit) {
    const { ends } = this;
    for (let at = 0; at < ends.length; at += 4) {
      const x1 = ends[at], y1 = ends[at + 1], x2 = ends[at + 2], y2 = ends[at + 3];
      const outside = (x1 < left && x2 < left) || (x1 > right && x2 > right) || (y1 < bottom && y2 < bottom) || (y1 > top && y2 > top);
      if (!outside) visit(x1, y1, x2, y2);
    }
  }
}

// The nearest first.
export function segmentsNear(layers, point, reach) {
  const found = [];
  for (const layer of layers) {
    layer.within([point[0] - reach, point[1] - reach, point[0] + reach, point[1] + reach], (x1, y1, x2, y2) => {
      const away = distanceTo(point, x1, y1, x2, y2);
      if (away <= reach) found.push({ layer, away, ends: [[x1, y1], [x2, y2]] });
    });
  }
  return found.sort((one, other) => one.away - other.away).slice(0, MOST_NEAR);
}

export function endOrCrossing(layers, point, reach) {
  const lines = segmentsNear(layers, point, reach).map(({ ends }) => ends);
  const crossings = lines.flatMap((line, index) => lines.slice(0, index).map((other) => !runsOn(line, other) && crossing(line, other)));
  // Where a curve's chords meet there is nothing to see.
  const isJoint = (line, end) => lines.some((other) => other !== line && runsOn(line, other) && isBend(line, other, end));
  const ends = lines.flatMap((line) => line.filter((end) => !isJoint(line, end)));
  const near = [...ends, ...crossings].filter((each) => each && distance(each, point) <= reach);
  return near.sort((one, other) => distance(one, point) - distance(other, point))[0] ?? null;
}
