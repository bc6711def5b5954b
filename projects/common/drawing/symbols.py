"""The draughtsman's marks: arrows, dimensions, hatches, supports and blocks of load. Distances are in pixels."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import Literal

import shapely

from projects.common.drawing.canvas import Drawing, Point, text_width
from projects.common.drawing.colours import ACCENT, ACCENT_SOFT, FAINT, INK, MUTED, WHITE

_ARROW_SPACING = 16


def between(start: Point, end: Point, share: float = 0.5) -> tuple[float, float]:
    return start[0] + (end[0] - start[0]) * share, start[1] + (end[1] - start[1]) * share


def arrow(drawing: Drawing, tail: Point, tip: Point, colour: str = INK, width: float = 1, head: float = 6) -> None:
    arrows(drawing, [(tail, tip)], colour, width, head)


def arrows(drawing: Drawing, ends: Sequence[tuple[Point, Point]], colour: str, width: float, head: float) -> None:
    shafts, heads = [], []
    for tail, tip in ends:
        dx, dy, length = drawing.heading(tail, tip)
        size = min(head, length)
        neck = drawing.moved(tip, -dx * size, -dy * size)
        shafts.append((tail, neck))
        heads.append([tip, *(drawing.moved(neck, -dy * side * size, dx * side * size) for side in (0.36, -0.36))])
    drawing.lines(shafts, colour, width)
    drawing.polygon(*heads, fill=colour, stroke="none")


def label_along(
    drawing: Drawing,
    start: Point,
    end: Point,
    words: str,
    off: float = 7,
    size: float = 9,
    colour: str = INK,
    optional: bool = False,
    backed: bool = False,
) -> bool:
    """Text beside the middle of a line, read from below or from the right. A positive `off` is over the line."""
    dx, dy, _ = drawing.heading(start, end)
    if dx < -1e-6 or (abs(dx) <= 1e-6 and dy < 0):
        dx, dy = -dx, -dy
    angle = math.degrees(math.atan2(dy, dx))
    at = between(start, end)
    return drawing.text(
        at, words, -dy * off, dx * off, size=size, colour=colour, angle=angle, optional=optional, backed=backed
    )


def dimension(drawing: Drawing, start: Point, end: Point, words: str, off: float = 0, size: float = 9) -> None:
    """A dimension line `off` pixels to the left of the way from `start` to `end`. Text with no room is left out."""
    dx, dy, length = drawing.heading(start, end)
    ends = [drawing.moved(point, -dy * off, dx * off) for point in (start, end)]
    if off:
        drawing.lines(zip((start, end), ends, strict=True), FAINT, 0.5)
    drawing.lines([ends, *((drawing.moved(at, -2.5, -2.5), drawing.moved(at, 2.5, 2.5)) for at in ends)], MUTED, 0.7)
    if text_width(words, size) < length + 6:
        label_along(drawing, ends[0], ends[1], words, size * 0.7, size, MUTED)


def hatch(drawing: Drawing, ring: Sequence[Point], angle: float = 45, spacing: float = 6, colour: str = FAINT) -> None:
    shape = shapely.make_valid(shapely.Polygon([(x * drawing.scale, y * drawing.y_scale) for x, y in ring]))
    left, bottom, right, top = shape.bounds
    x, y, reach = (left + right) / 2, (bottom + top) / 2, math.hypot(right - left, top - bottom) / 2
    dx, dy, count = math.cos(math.radians(angle)), math.sin(math.radians(angle)), int(reach / spacing)
    rules = [
        [(x - dy * step * spacing + dx * along, y + dx * step * spacing + dy * along) for along in (-reach, reach)]
        for step in range(-count, count + 1)
    ]
    pieces = shapely.get_parts(shape.intersection(shapely.MultiLineString(rules)))
    strokes = [[(x / drawing.scale, y / drawing.y_scale) for x, y in piece.coords] for piece in pieces]
    drawing.lines(strokes, colour, 0.5)


def ground(drawing: Drawing, start: Point, end: Point) -> None:
    """A line of earth or of a fixed end, hatched on the right of the way from `start` to `end`."""
    dx, dy, length = drawing.heading(start, end)
    roots = [drawing.moved(start, dx * along, dy * along) for along in range(5, int(length) + 1, 5)]
    drawing.lines([(root, drawing.moved(root, 5 * (dy - dx), -5 * (dx + dy))) for root in roots], MUTED, 0.6)
    drawing.line(start, end, width=1.2)


def support(drawing: Drawing, at: Point, kind: Literal["pin", "fixed"] = "pin") -> None:
    """A fixed support holds a beam that runs to its right."""
    if kind == "fixed":
        ground(drawing, drawing.moved(at, 0, 14), drawing.moved(at, 0, -14))
    else:
        drawing.polygon([at, drawing.moved(at, -6, -10), drawing.moved(at, 6, -10)], fill=WHITE)


def load_block(
    drawing: Drawing,
    base: Sequence[Point],
    heights: Sequence[float],
    towards: tuple[float, float] = (0, 1),
    colour: str = ACCENT,
    fill: str = ACCENT_SOFT,
) -> list[tuple[float, float]]:
    """A spread load standing on the line `base`, `heights` pixels deep at its points, on the side `towards`.

    Arrows point at the base, and away from it where the height is negative (suction). Gives the outer points.
    """

    def outer(at: Point, height: float) -> tuple[float, float]:
        return drawing.moved(at, towards[0] * abs(height), towards[1] * abs(height))

    edge = [outer(at, height) for at, height in zip(base, heights, strict=True)]
    drawing.polygon([*base, *reversed(edge)], fill=fill, stroke=colour, width=0.8)
    ends: list[tuple[Point, Point]] = []
    to_next = _ARROW_SPACING / 2
    for (start, end), (first, last) in zip(pairwise(base), pairwise(heights), strict=True):
        length = drawing.heading(start, end)[2]
        while to_next < length:
            at, height = between(start, end, to_next / length), first + (last - first) * to_next / length
            if abs(height) > 6:
                ends.append((outer(at, height), at) if height > 0 else (at, outer(at, height)))
            to_next += _ARROW_SPACING
        to_next -= length
    arrows(drawing, ends, colour, 0.6, 4.5)
    return edge


def joist_mark(drawing: Drawing, at: Point, direction: Point | None, reach: float = 12) -> None:
    """The half-headed arrow that shows which way a panel spans; crossed, for one with no direction (two-way)."""
    for dx, dy in [direction] if direction else [(1, 0), (0, 1)]:
        corners = ((5 - reach, -3), (-reach, 0), (reach, 0), (reach - 5, 3))
        points = [drawing.moved(at, dx * along - dy * off, dy * along + dx * off) for along, off in corners]
        drawing.line(*points, stroke=MUTED, width=0.8)


def ramp_arrow(drawing: Drawing, foot: Point, head: Point) -> None:
    """The sign for a ramp: arrows from its foot up to its head, which leave the middle free for words."""
    for start, end in ((0.04, 0.26), (0.74, 0.96)):
        arrow(drawing, between(foot, head, start), between(foot, head, end))
