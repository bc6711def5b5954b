"""A sign, a chimney, a tank, a tower or a canopy, with the wind on it."""

import math
from itertools import pairwise

from django.utils.translation import gettext as _

from calculations.common.display import Display
from calculations.schema.results.wind import CanopyRow, StructureRow, UprightRow
from projects import wording
from projects.common.drawing import colours
from projects.common.drawing.canvas import Drawing, bounds_of
from projects.common.drawing.symbols import arrow, between, dimension, ground, load_block

_MOST_PANELS = 10


def draw_structure(data: StructureRow, display: Display) -> Drawing:
    drawing = _canopy(data, display) if data["kind"] == "canopy" else _upright(data, display)
    left, _bottom, right, _top = drawing.bounds
    ground(drawing, drawing.moved((left, 0), -30), drawing.moved((right, 0), 30))
    dimension(drawing, (right, 0), (right, data["height"]), wording.quantity(data["height"], "m", display), -26)
    return drawing


def _upright(data: UprightRow, display: Display) -> Drawing:
    pieces = data["pieces"]
    left, bottom, right, top = bounds_of(point for piece in pieces for point in piece["outline"])
    drawing = Drawing(_("Wind on the structure"), (left, 0, right, top), 190, 170)
    if bottom > 0:
        drawing.lines([[(x, 0), (x, bottom)] for x in (left / 2, right / 2)], width=2)
    for piece in pieces:
        a, b, c, d = piece["outline"]
        is_lattice = piece["lattice"] and data["kind"] != "sign"
        drawing.polygon(piece["outline"], fill="none" if is_lattice else colours.SHADE)
        panels = max(1, min(_MOST_PANELS, round((d[1] - a[1]) / (b[0] - a[0])))) if is_lattice else 0
        for low, high in pairwise(count / panels for count in range(panels + 1)) if panels else ():
            corners = between(a, d, low), between(b, c, high), between(a, d, high), between(b, c, low)
            drawing.line(*corners, stroke=colours.MUTED, width=0.6)
        _force(drawing, (left, piece["height"]), piece["force"], display)
    return drawing


def _canopy(data: CanopyRow, display: Display) -> Drawing:
    canopy, height = data["canopy"], data["height"]
    half, pitch = canopy["depth"] / 2, math.tan(math.radians(canopy["slope"]))
    ends = [(canopy["offset"] + side * half, height + side * half * pitch) for side in (-1, 1)]
    side, thickness = canopy["footing_width"] or data["least_footing"] or 0, canopy["footing_depth"]
    drawing = Drawing(_("Wind on the structure"), bounds_of([*ends, (-side / 2, -thickness), (side / 2, 0)]), 190, 130)
    load_block(drawing, ends, [-18, -18])
    drawing.line(*ends, width=2.5)
    drawing.line((0, 0), (0, height - canopy["offset"] * pitch), width=2.5)
    uplift = wording.quantity(data["uplift"], "kN", display)
    drawing.text((canopy["offset"], ends[1][1]), uplift, 0, 27, colour=colours.ACCENT, bold=True)
    if side:
        drawing.rectangle((-side / 2, -thickness), (side / 2, 0), colours.SHADE)
        drawing.text((0, -thickness), wording.quantity(side, "m", display), 0, -9, size=9, colour=colours.MUTED)
    if data["force"]:
        _force(drawing, ends[0], data["force"], display)
    return drawing


def _force(drawing: Drawing, at: tuple[float, float], force: float, display: Display) -> None:
    arrow(drawing, drawing.moved(at, -42), drawing.moved(at, -3), colours.WARM, 1.6)
    drawing.text(
        at, wording.quantity(force, "kN", display), -6, 9, size=9, anchor="end", colour=colours.WARM, bold=True
    )
