"""A beam's load, shear and moment diagrams, one under another; for a bearing wall, the load alone."""

from collections.abc import Mapping, Sequence
from itertools import accumulate, pairwise
from typing import TypeAlias

from django.utils.translation import gettext as _

from calculations.common.display import Display
from calculations.common.text import Text
from calculations.common.trace import Detail
from calculations.members.beam_shape import Shape
from calculations.schema.results.member_details import SpanData
from calculations.schema.results.members import CombinationKey
from projects import wording
from projects.common.drawing import colours
from projects.common.drawing.canvas import Drawing, text_width
from projects.common.drawing.symbols import arrow, dimension, ground, load_block, support
from projects.results.framing import support_name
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
    beam = member.beam
    low = 48 if beam and "supports" in beam else 30  # the dimensions lie under what is written of the supports
    joints = list(accumulate(span.length or 0 for span in member.spans[:-1]))
    for start, end in pairwise([0, *joints, length]):
        dimension(drawing, (start, -low), (end, -low), quantity(end - start, "m"))
    if beam is None or "on_wall" in beam:
        drawing.rectangle((0, 0), (length, -8), colours.SHADE)
        ground(drawing, (0, -8), (length, -8))
        if beam:
            drawing.line((0, 0), (length, 0), width=2.6)
        return drawing

    drawing.line((0, 0), (length, 0), width=2.6)
    curves = shape.curves(48 * max(len(member.spans), 1))
    if "supports" in beam:
        _draw_supports(drawing, member, shape, display)
    else:
        _draw_ends(drawing, shape, detail.data_as(SpanData)["cantilever"], display)

    _caption(drawing, -low - 22 - depth / 2, "V", display.label("kN"))
    shears = [(x, shear) for x, shear, _moment in curves]
    _draw_curve(drawing, shears, shape.greatest_shear()[:2], (-low - 22, depth, 1), "kN", display, joints)
    _caption(drawing, -low - 52 - depth * 1.5, "M", display.label("kN.m"))
    moments = [(x, moment) for x, _shear, moment in curves]
    _draw_curve(drawing, moments, shape.greatest_moment()[:2], (-low - 52 - depth, depth, -1), "kN.m", display, joints)
    return drawing


def shape_under(member: Member, detail: Detail, load: DrawnLoad) -> Shape:
    """`load` is factors by case, or names a set of combinations: then it is the worst one, in its worst pattern."""
    data = detail.data_as(SpanData)
    if "on_wall" in member.row and member.length:  # it has no diagrams of its own, and carries only its weight
        factors = member.carrier[load]["factors"] if isinstance(load, str) else load
        weight = sum(factor * member.figure(case) for case, factor in factors.items())
        return Shape.uniform(member.length, weight / member.length)
    if not isinstance(load, str):
        return Shape.of(data, load)
    if "patterned" in data and load in data["patterned"]["shapes"]:
        return Shape.of(data["patterned"], {load: 1})
    return Shape.of(data, member.carrier[load]["factors"])


def drawn_combination(member: Member, which: CombinationKey) -> Text:
    """Only a span is drawn in its worst pattern, since each span of a beam has its own."""
    if not member.spans:
        return member.combination(which)
    return Text("{combination}, every span loaded", combination=Text.literal(member.carrier[which]["combination"]))


def _draw_ends(drawing: Drawing, shape: Shape, cantilever: bool, display: Display) -> None:
    length = float(shape.x[-1])
    for end in (0,) if cantilever else (0, 1):
        support(drawing, (end * length, 0), "fixed" if cantilever else "pin")
        words = f"R{'ab'[end]} = {quantity(shape.reaction_at(end * length), 'kN', display)}"
        drawing.text((end * length, -16), words, 10 - 20 * end, size=9, anchor="end" if end else "start")


def _draw_supports(drawing: Drawing, member: Member, shape: Shape, display: Display) -> None:
    """Each with its name. In a grillage, the beam is shown running on past an end that has none."""
    assert member.beam
    supports = member.beam["supports"]
    for each in supports:
        support(drawing, (each["position"], 0))
        _write(drawing, each["position"], -17, wording.name(support_name(each)), colours.MUTED)
        _write(drawing, each["position"], -27, quantity(shape.reaction_at(each["position"]), "kN", display))
    first, *_between, last = shape.curves()
    for (end, shear, moment), way in ((first, -1), (last, 1)) if "grillage" in member.beam else ():
        is_held = any(abs(each["position"] - end) < 1e-4 for each in supports)
        if not is_held and max(abs(shear), abs(moment)) > NOTHING:
            drawing.line((end, 0), drawing.moved((end, 0), 14 * way), stroke=colours.MUTED, width=2.6, dash="3 2")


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
    joints: Sequence[float],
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
    at_joints = [point for point in points if any(abs(point[0] - joint) < NOTHING for joint in joints)]
    for place, (x, value) in enumerate([peak, points[0], points[-1], *at_joints]):
        if abs(value) > NOTHING:
            height = axis + way * value * scale
            _write(drawing, x, height + (8 if way * value > 0 else -8), number(value, unit, display), bold=not place)
