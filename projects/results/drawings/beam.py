"""A beam's load, shear and moment diagrams, one under another; for a bearing wall, the load alone."""

from collections.abc import Mapping, Sequence
from typing import TypeAlias

from django.utils.translation import gettext as _

from calculations.common.display import Display
from calculations.common.trace import Detail
from calculations.members.beam_shape import Shape
from calculations.schema.results.member_details import SpanData
from calculations.schema.results.members import CombinationKey
from projects.common.drawing import colours
from projects.common.drawing.canvas import Drawing, text_width
from projects.common.drawing.symbols import arrow, dimension, ground, load_block, support
from projects.results.members import NOTHING, Member
from projects.wording import number, quantity

DrawnLoad: TypeAlias = CombinationKey | Mapping[str, float]
_LOAD_HEIGHT = 42


def beam_drawing(
    member: Member,
    detail: Detail,
    load: DrawnLoad,
    display: Display,
    width: float = 480,
    depth: float = 62,
) -> Drawing:
    """Lengths run across in metres, and heights are in pixels. `depth` is that of each of the two lower diagrams."""
    shape = shape_under(member, detail, load)
    length = float(shape.x[-1])
    drawing = Drawing(_("Load, shear and moment diagrams"), (0, 0, length, 1), width, 1, stretch=True)
    _caption(drawing, 14, "w", display.label("kN/m"))
    _draw_loads(drawing, shape, display)
    dimension(drawing, (0, -30), (length, -30), quantity(length, "m"))
    if member.collection != "beams":
        drawing.rectangle((0, 0), (length, -8), colours.SHADE)
        ground(drawing, (0, -8), (length, -8))
        return drawing

    drawing.line((0, 0), (length, 0), width=2.6)
    curves, at_ends = shape.curves(), dict(shape.point_loads())
    reactions = (curves[0][1] + at_ends.get(0, 0), at_ends.get(length, 0) - curves[-1][1])
    cantilever = detail.data_as(SpanData)["cantilever"]
    held = (0,) if cantilever else (0, 1)
    for end in held:
        support(drawing, (end * length, 0), "fixed" if cantilever else "pin")
        words = f"R{'ab'[end]} = {quantity(reactions[end], 'kN', display)}"
        drawing.text((end * length, -16), words, 10 - 20 * end, size=9, anchor="end" if end else "start")

    _caption(drawing, -52 - depth / 2, "V", display.label("kN"))
    shears = [(x, shear) for x, shear, _moment in curves]
    _draw_curve(drawing, shears, shape.greatest_shear()[:2], (-52, depth, 1), "kN", display)
    _caption(drawing, -78 - depth * 1.5, "M", display.label("kN.m"))
    moments = [(x, moment) for x, _shear, moment in curves]
    _draw_curve(drawing, moments, shape.greatest_moment()[:2], (-78 - depth, depth, -1), "kN.m", display)
    return drawing


def shape_under(member: Member, detail: Detail, load: DrawnLoad) -> Shape:
    """`load` is factors by case, or names a set of combinations: then it is the worst one, in its worst pattern."""
    data = detail.data_as(SpanData)
    if not isinstance(load, str):
        return Shape.of(data, load)
    if "patterned" in data and load in data["patterned"]["shapes"]:
        return Shape.of(data["patterned"], {load: 1})
    return Shape.of(data, member.carrier[load]["factors"])


def _caption(drawing: Drawing, height: float, symbol: str, unit: str) -> None:
    drawing.text((0, height), symbol, -32, 6, size=11, bold=True)
    drawing.text((0, height), unit, -32, -7, size=8.5, colour=colours.MUTED)


def _write(drawing: Drawing, x: float, y: float, words: str, colour: str = colours.INK, bold: bool = False) -> None:
    """A figure, kept within the span, unless another is there."""
    half = text_width(words, 9) / 2 / drawing.scale
    at = (min(max(x, half), drawing.bounds[2] - half), y)
    drawing.text(at, words, size=9, colour=colour, bold=bold, optional=True)


def _draw_loads(drawing: Drawing, shape: Shape, display: Display) -> None:
    stretches = shape.line_loads()
    greatest = max((abs(size) for stretch in stretches for size in stretch[2:]), default=0) or 1
    scale = _LOAD_HEIGHT / greatest
    runs: list[list[tuple[float, float]]] = []
    for x0, x1, w0, w1 in stretches:
        crossing = [(x0 + (x1 - x0) * w0 / (w0 - w1), 0.0)] if w0 * w1 < 0 else []
        if not runs or x0 - runs[-1][-1][0] > NOTHING:
            runs.append([])
        runs[-1] += [(x0, w0), *crossing, (x1, w1)]
    for run in runs:
        load_block(drawing, [(x, 1.3) for x, _size in run], [size * scale for _x, size in run])

    for x, force in sorted(shape.point_loads(), key=lambda load: -abs(load[1])):
        ends = (x, _LOAD_HEIGHT + 22), (x, 1.3)
        tail, tip = ends if force > 0 else ends[::-1]
        arrow(drawing, tail, tip, colours.WARM, 1.6, 8)
        _write(drawing, x, _LOAD_HEIGHT + 29, quantity(force, "kN", display), colours.WARM)
    corners = [
        corner
        for x0, x1, w0, w1 in stretches
        for corner in ([((x0 + x1) / 2, w0)] if abs(w0 - w1) < NOTHING else [(x0, w0), (x1, w1)])
    ]
    for x, size in sorted(corners, key=lambda corner: -abs(corner[1]))[:8]:
        if abs(size) > NOTHING:
            _write(drawing, x, abs(size) * scale + 9, number(size, "kN/m", display), colours.ACCENT)


def _draw_curve(
    drawing: Drawing,
    points: Sequence[tuple[float, float]],
    peak: tuple[float, float],
    room: tuple[float, float, int],
    unit: str,
    display: Display,
) -> None:
    """`room` is the top and the depth of the diagram, and 1 where positive is up or -1 where it is down."""
    top, depth, way = room
    highest, lowest = (extreme(0, way * peak[1], *(way * value for _x, value in points)) for extreme in (max, min))
    scale = depth / (highest - lowest) if highest - lowest > NOTHING else 0
    axis, length = top - (highest * scale if scale else depth / 2), drawing.bounds[2]
    outline = [(0.0, axis), *((x, axis + way * value * scale) for x, value in points), (length, axis)]
    fill, stroke = (colours.ACCENT_SOFT, colours.ACCENT) if way > 0 else (colours.WARM_SOFT, colours.WARM)
    drawing.polygon(outline, fill=fill, stroke=stroke)
    drawing.line((0, axis), (length, axis), width=0.8)
    for place, (x, value) in enumerate([peak, points[0], points[-1]]):
        if abs(value) > NOTHING:
            height = axis + way * value * scale
            _write(drawing, x, height + (8 if way * value > 0 else -8), number(value, unit, display), bold=not place)
