"""A steel shed: gable frames across x, with purlins between them, and perhaps a crane and a lean-to."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise, product

from django.utils.translation import gettext as _

from calculations.building import Building
from calculations.part6.code import Code
from calculations.part6.materials import materials
from calculations.schema.catalogue import Assembly
from projects.building.buildups import ready_loads, usual
from projects.building.geometry.plane import Segment, rectangle
from projects.building.geometry.sheet import Sheet
from projects.building.kinds import Document, Values
from projects.editor.edges import mark_outer_walls
from projects.editor.start import skeleton
from projects.editor.start.skeleton import Basis, lines_of, rounded_up

_LIGHT_ROOF = "roof_light"
_WIDEST_BETWEEN_POSTS = 7.0
_LEAN_TO_SLOPE = 10  # in percent
_STEP = 1.0  # m from the top of a lean-to up to the shed's eaves


@dataclass(frozen=True)
class Shed(Basis):
    span: float
    spans: int
    y_bays: Sequence[float]
    eaves: float
    slope: float  # in percent
    covering: str
    purlin_spacing: float
    walls: str  # "clad", "block" or "none"
    footing_side: float
    footing_depth: float
    doors: str = ""  # "ordinary", "large", or not yet said
    crane: float | None = None  # its rated load, in kN
    lean_to: float | None = None  # its width


def generate_shed(shed: Shed, library: Mapping[str, Assembly]) -> Building:
    details, covering = usual.usual_details() | dict(library), usual.coverings()[shed.covering]
    x_bays = [shed.span] * shed.spans + ([shed.lean_to] if shed.lean_to else [])
    document: Document = skeleton.new_document(shed, "steel", x_bays, shed.y_bays) | {
        "assemblies": {
            "roof": usual.light_roof_of(covering, with_purlins=False),
            "wall": details["wall_plain" if shed.walls == "block" else f"wall_{shed.covering}"],
            "ground_slab": usual.slab_of_a_hall(),
        },
        "sections": _sections(shed),
        "floors": _floors(shed),
        "ground": _("On the ground"),
    }
    if shed.lean_to:
        _draw_lean_to(skeleton.new_sheet(document, _("Lean-to")), shed)
    _draw_roof(skeleton.new_sheet(document, _("Roof")), shed)
    _draw_ground(skeleton.new_sheet(document, document["ground"]), shed)
    _settle_what_was_asked(document, shed)
    return skeleton.finished(document)


def lean_to_eaves(eaves: float, width: float) -> float:
    return round(eaves - _STEP - width * _LEAN_TO_SLOPE / 100, 3)


def purlin_gaps(run: float, slope: float, spacing: float) -> int:
    """On one slope that covers `run` on plan. `spacing` is the most, measured along the slope."""
    return math.ceil(round(run * math.hypot(1, slope / 100) / spacing, 6))


def _floors(shed: Shed) -> list[Values]:
    low = lean_to_eaves(shed.eaves, shed.lean_to) if shed.lean_to else 0
    heights = ((_("Lean-to"), low), (_("Roof"), round(shed.eaves - low, 3)))
    return [{"name": name, "height": height, "plan": name} for name, height in heights if height]


def _sections(shed: Shed) -> dict[str, Values]:
    """First guesses by rule of thumb, for their weight alone."""
    frame = rounded_up(max(shed.span / 30, 0.25)), round(0.25 + 0.04 * shed.span, 2)
    sizes = {
        _("Rafter"): frame,
        _("Column"): frame,
        _("Gable rafter"): (0.3, 0.42),
        _("Gable post"): (0.24, 0.3),
        _("Eaves strut"): (0.12, 0.27),
        _("Purlin"): (0.2, round(0.01 + 0.01 * max(shed.y_bays), 2)),
    }
    if shed.lean_to:
        sizes[_("Frame of the lean-to")] = 0.25, round(0.1 + 0.05 * shed.lean_to, 2)
    return {name: {"material": "steel", "depth": depth, "weight": weight} for name, (depth, weight) in sizes.items()}


def _draw_roof(sheet: Sheet, shed: Shed) -> None:
    xs, ys = _hall(sheet, shed)
    _add_hall_columns(sheet, shed)
    rafters = _add_rafters(sheet, sorted([*xs, *_posts(shed)]), (ys[0], ys[-1]), _("Gable rafter"))
    rafters += _add_rafters(sheet, xs, ys[1:-1], _("Rafter"))
    _add_along(sheet, xs, ys, _("Eaves strut"))
    gaps = 2 * purlin_gaps(shed.span / 2, shed.slope, shed.purlin_spacing)
    _add_along(sheet, [x for pair in pairwise(xs) for x in _between(*pair, gaps)], ys, _("Purlin"))
    _add_covering(sheet, xs, ys)
    shape = {"shape": "gable", "ridge": "y", "slope": shed.slope, "bays": shed.spans}
    sheet.add("roofs", shape | {"open_below": shed.walls == "none"})
    if Code(shed.edition, usual.GRAVITY, {}).has("concentrated.hall_roof"):
        sheet.add("fittings", {"kind": "hall_roof", "beams": rafters})
    if shed.crane:
        sheet.add("cranes", ready_loads.crane(shed.crane, shed.span) | {"side": "right"}, [(0, ys[0]), (0, ys[-1])])


def _draw_lean_to(sheet: Sheet, shed: Shed) -> None:
    """It leans on the last line of the shed's columns. All of those are on its plan too, to pass its level."""
    all_xs, ys = lines_of(sheet)
    xs, frame = all_xs[-2:], _("Frame of the lean-to")
    _add_hall_columns(sheet, shed)
    _add_columns(sheet, xs[1:], ys, frame)
    _add_rafters(sheet, xs, ys, frame)
    _add_along(sheet, xs, ys, _("Eaves strut"))
    gaps = purlin_gaps(xs[1] - xs[0], _LEAN_TO_SLOPE, shed.purlin_spacing)
    _add_along(sheet, _between(xs[0], xs[1], gaps), ys, _("Purlin"))
    _add_covering(sheet, xs, ys)
    shape = {"shape": "monopitch", "ridge": "y", "slope": _LEAN_TO_SLOPE, "high_side": "min", "open_below": True}
    sheet.add("roofs", shape)


def _draw_ground(sheet: Sheet, shed: Shed) -> None:
    """A wall with no height of its own goes up to the roof. The one behind a lean-to would stop at the lean-to."""
    xs, ys = _hall(sheet, shed)
    _add_panels(sheet, xs, ys, {"span": "two-way", "assembly": "ground_slab", "occupancy": shed.use})
    a, b, c, d = rectangle((xs[0], ys[0]), (xs[-1], ys[-1]))
    sides = {(a, b): None, (d, c): None, (a, d): None, (b, c): shed.eaves if shed.lean_to else None}
    for ends, height in sides.items() if shed.walls != "none" else ():
        for piece in Segment(*ends).cut_at(product(xs, ys)):
            sheet.add("walls", {"assembly": "wall", "height": height}, piece)
    mark_outer_walls([sheet])


def _settle_what_was_asked(document: Document, shed: Shed) -> None:
    decisions: list[Values] = []
    if shed.walls == "none":
        reason = _("The shed has no walls.")
        decisions = [
            {"id": "ground_walls", "choice": "left_out", "reason": reason},
            {"id": "large_doors", "choice": "accepted", "reason": reason},
        ]
    elif shed.doors == "ordinary":
        decisions = [{"id": "large_doors", "choice": "accepted", "reason": _("Its doors are shut in a storm.")}]
    if shed.lean_to:
        reason = _("No wall of the shed stands on the lean-to's floor.")
        decisions.append({"id": "outer_walls", "choice": "left_out", "reason": reason, "covers": [f"{_('Lean-to')}/"]})
    document["decisions"] = decisions
    if "wind" in document["site"]:
        has_large_doors = shed.doors == "large" and shed.walls != "none"
        document["site"]["wind"] |= {
            "openings": "large" if has_large_doors else "ordinary",
            "footing": _footings(shed),
        }


def _footings(shed: Shed) -> Values:
    """The concrete under the columns of the main frames. The soil on it, and any other footing, is not counted."""
    volume = (shed.spans + 1) * (len(shed.y_bays) + 1) * shed.footing_side**2 * shed.footing_depth
    weight = volume * materials()["concrete_reinforced"].value * usual.GRAVITY / 1000
    return {"weight": round(weight, 1), "depth": shed.footing_depth, "projection": shed.footing_side / 2}


def _hall(sheet: Sheet, shed: Shed) -> tuple[list[float], list[float]]:
    xs, ys = lines_of(sheet)
    return xs[: shed.spans + 1], ys


def _posts(shed: Shed) -> list[float]:
    gaps = math.ceil(shed.span / _WIDEST_BETWEEN_POSTS)
    return [x for span in range(shed.spans) for x in _between(span * shed.span, (span + 1) * shed.span, gaps)]


def _between(first: float, last: float, gaps: int) -> list[float]:
    return [first + (last - first) * number / gaps for number in range(1, gaps)]


def _add_hall_columns(sheet: Sheet, shed: Shed) -> None:
    xs, ys = _hall(sheet, shed)
    _add_columns(sheet, xs, ys, _("Column"))
    _add_columns(sheet, _posts(shed), (ys[0], ys[-1]), _("Gable post"))


def _add_columns(sheet: Sheet, xs: Sequence[float], ys: Sequence[float], section: str) -> None:
    for y, x in product(ys, xs):
        sheet.add("columns", {"section": section}, [(x, y)])


def _add_rafters(sheet: Sheet, xs: Sequence[float], ys: Sequence[float], section: str) -> list[str]:
    ends = [((left, y), (right, y)) for y in ys for left, right in pairwise(xs)]
    return [sheet.add("beams", {"section": section}, pair)["id"] for pair in ends]


def _add_along(sheet: Sheet, xs: Sequence[float], ys: Sequence[float], section: str) -> None:
    for x, (low, high) in product(xs, pairwise(ys)):
        sheet.add("beams", {"section": section}, [(x, low), (x, high)])


def _add_covering(sheet: Sheet, xs: Sequence[float], ys: Sequence[float]) -> None:
    """It spans from purlin to purlin."""
    _add_panels(sheet, xs, ys, {"span": "x", "assembly": "roof", "occupancy": _LIGHT_ROOF})


def _add_panels(sheet: Sheet, xs: Sequence[float], ys: Sequence[float], properties: Values) -> None:
    for (low, high), (left, right) in product(pairwise(ys), pairwise(xs)):
        sheet.add("panels", properties, rectangle((left, low), (right, high)))
