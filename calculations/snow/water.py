"""Rain on the roofs that can hold it."""

from __future__ import annotations

from collections.abc import Sequence

from calculations.common.text import Text
from calculations.common.trace import Step
from calculations.loadpath.geometry import clip
from calculations.part6.code import Code
from calculations.part6.snow.rain import WATER, rain_load
from calculations.roofs.facets import Plane, facets
from calculations.roofs.geometry import RoofGeometry
from calculations.roofs.overlay import convex
from calculations.schema.snow import Rain
from calculations.snow.cases import TITLES, RoofCase
from calculations.snow.patches import Patch, round_a_dome, whole, within


def rain_case(code: Code, rain: Rain, roofs: Sequence[RoofGeometry]) -> RoofCase:
    """Raises `InputError`."""
    load = rain_load(code, rain)
    case = RoofCase("R", "water", TITLES["water"], load.clause)
    for roof in roofs:
        flat = roof.form.shape == "flat"
        if not (flat if roof.entry.holds_water is None else roof.entry.holds_water):
            case.leave(roof.name, Text("Water runs off it freely."))
            continue
        case.work(roof.name, [load])
        case.patches += whole(roof, load) if flat else _pools(roof, load)
        note = Text("On a shaped roof the water stands level, so it thins out up the slope.")
        if not flat and note not in case.notes:
            case.notes.append(note)
    return case


def _pools(roof: RoofGeometry, load: Step) -> list[Patch]:
    patches = round_a_dome(roof, load) if roof.form.shape == "dome" else []
    for outline, height in facets(roof, pieces=6):
        x, y = height.gradient
        plane = Plane(load.value - WATER * (height.level - roof.eave), (-WATER * x, -WATER * y))
        ring = clip(outline, WATER * x, WATER * y, plane.level)
        if len(ring) >= 3:
            patches += within([Patch(roof, roof.ground, plane, load)], convex(ring))
    return patches
