"""Grid lines with their bubbles, and the dimensions between them."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import shapely

from calculations.building import Grid
from calculations.loadpath.loads import XY
from projects.common.drawing.canvas import Drawing, text_width
from projects.common.drawing.colours import FAINT, MUTED, WHITE
from projects.common.drawing.symbols import dimension
from projects.wording import name, number

_RADIUS = 8


def draw_grid(drawing: Drawing, grid: Grid, gap: float = 26, least_spacing: float = 0) -> None:
    """The lines that cross the drawing's bounds, with dimensions `gap` pixels over it and to its left.

    A line that lies within `least_spacing` pixels of the one before is left out.
    """
    left, bottom, right, top = drawing.bounds
    xs = {label: x for label, x in grid.x.items() if left - 0.01 <= x <= right + 0.01}
    ys = {label: y for label, y in grid.y.items() if bottom - 0.01 <= y <= top + 0.01}
    xs, ys = (_spaced(lines, least_spacing / drawing.scale) for lines in (xs, ys))
    reach = gap + 22
    for label, x in xs.items():
        _line(drawing, "x", label, drawing.moved((x, bottom), 0, -8), drawing.moved((x, top), 0, reach))
    for label, y in ys.items():
        _line(drawing, "y", label, drawing.moved((right, y), 8, 0), drawing.moved((left, y), -reach, 0))
    for label, foot, head, (east, north) in skew_lines(grid, drawing.bounds):
        _line(drawing, "skew", label, foot, drawing.moved(head, 18 * east, 18 * north))
    for first, second in pairwise(sorted(xs.values())):
        ends = drawing.moved((first, top), 0, gap), drawing.moved((second, top), 0, gap)
        dimension(drawing, *ends, number(second - first))
        drawing.keep_clear(*ends)
    for first, second in pairwise(sorted(ys.values())):
        ends = drawing.moved((left, first), -gap), drawing.moved((left, second), -gap)
        dimension(drawing, *ends, number(second - first))
        drawing.keep_clear(*ends)


def skew_lines(grid: Grid, bounds: Sequence[float]) -> Iterator[tuple[str, XY, XY, XY]]:
    """Each that meets the plan, run on to its edge so that the bubble is clear of it: label, ends and direction."""
    left, bottom, right, top = bounds
    plan = shapely.box(left, bottom, right, top).buffer(0.01, join_style="mitre")
    for line in grid.skew:
        if length := (part := shapely.LineString(line.ends).intersection(plan)).length:
            (x1, y1), (x2, y2) = part.coords[0], part.coords[-1]
            east, north = (x2 - x1) / length, (y2 - y1) / length
            beyond = x1 + east * plan.length, y1 + north * plan.length
            x2, y2 = shapely.LineString([(x1, y1), beyond]).intersection(plan).coords[-1]
            yield line.id, (x1, y1), (x2, y2), (east, north)


def _spaced(lines: dict[str, float], least: float) -> dict[str, float]:
    kept, last = {}, float("-inf")
    for label, at in sorted(lines.items(), key=lambda line: line[1]):
        if at - last >= least:
            kept[label], last = at, at
    return kept


def _line(drawing: Drawing, axis: str, label: str, start: tuple[float, float], bubble: tuple[float, float]) -> None:
    with drawing.group(axis=axis, label=label):
        drawing.line(start, bubble, stroke=FAINT, width=0.5, dash="9 3 2 3")
        drawing.circle(bubble, max(_RADIUS, min(text_width(label, 9) / 2 + 2, 13)), WHITE, MUTED, 0.7)
        drawing.text(bubble, name(label), size=9)
