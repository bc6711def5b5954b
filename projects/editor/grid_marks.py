"""The editor's grid: bubbles that can be dragged, and dimensions that can be typed."""

import json
from itertools import pairwise

from calculations.building import Grid
from projects import wording
from projects.building.geometry.plane import XY
from projects.common.drawing import colours
from projects.common.drawing.canvas import text_width
from projects.common.drawing.grid import skew_lines
from projects.editor.zooming import LETTERING, Rank, ZoomingDrawing

# Pixels from the plan. The page's styles move the dimension lines out as far.
_DIMENSIONS = {"x": 36, "y": 46}
_BUBBLES = {"x": 58, "y": 80}


def draw_grid(drawing: ZoomingDrawing, grid: Grid) -> None:
    for axis, lines in (("x", grid.x), ("y", grid.y)):
        ordered = sorted(lines.items(), key=lambda line: line[1])
        if len(ordered) > 1:
            drawing.styled(f"dimensions {axis}", [_ends(drawing, axis, at)[0] for _, at in (ordered[0], ordered[-1])])
        for label, at in ordered:
            _line(drawing, axis, label, at)
        for (_, before), (label, at) in pairwise(ordered):
            _dimension(drawing, axis, label, before, at)
    for label, foot, head, (east, north) in skew_lines(grid, drawing.bounds):
        drawing.styled("grid-line", (foot, head))
        with drawing.label(head, Rank.GRID):
            _bubble(drawing, head, drawing.moved(head, 24 * east, 24 * north), label)


def _ends(drawing: ZoomingDrawing, axis: str, at: float) -> tuple[XY, XY]:
    """The bubble's end first."""
    left, bottom, right, top = drawing.bounds
    return ((at, top), (at, bottom)) if axis == "x" else ((left, at), (right, at))


def _outwards(axis: str, pixels: float) -> XY:
    return (0, pixels) if axis == "x" else (-pixels, 0)


def _line(drawing: ZoomingDrawing, axis: str, label: str, at: float) -> None:
    head, foot = _ends(drawing, axis, at)
    bubble, tick = (drawing.moved(head, *_outwards(axis, reach[axis])) for reach in (_BUBBLES, _DIMENSIONS))
    with drawing.group(key=f"grid.{axis}:{label}", axis=axis, label=label, at=repr(at)):
        drawing.styled("grid-line", (head, foot))
        with drawing.label(head, Rank.GRID):
            _bubble(drawing, head, bubble, label)
            drawing.line(drawing.moved(tick, -3, -3), drawing.moved(tick, 3, 3), stroke=colours.MUTED)


def _bubble(drawing: ZoomingDrawing, head: XY, at: XY, label: str) -> None:
    drawing.styled("grid-line", (head, at))
    drawing.circle(at, max(11, min(text_width(label, LETTERING) / 2 + 2, 15)), colours.WHITE, colours.MUTED)
    drawing.write(at, wording.name(label))


def _dimension(drawing: ZoomingDrawing, axis: str, label: str, before: float, at: float) -> None:
    held, fixed, middle = (_ends(drawing, axis, place)[0] for place in (at, before, (at + before) / 2))
    words = wording.number(at - before)
    needs = (text_width(words, LETTERING) + 4 if axis == "x" else 16) / max(at - before, 0.01)
    dimension = json.dumps({"grip": "bay", "keys": [f"grid.{axis}:{label}"], "points": [held, fixed]})
    with drawing.group(dimension=dimension), drawing.label(middle, Rank.DIMENSION, needs):
        drawing.tag(middle, words, *_outwards(axis, _DIMENSIONS[axis]))
