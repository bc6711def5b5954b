"""A regular frame with floors, walls, partitions and a roof: it computes, and is then edited into the real one."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import accumulate, chain, pairwise, product
from string import ascii_uppercase

from django.utils.translation import gettext as _

from calculations.building import Building
from calculations.part6.live.uses import uses
from calculations.reading import read_building
from calculations.schema.catalogue import Assembly
from projects.building.buildups import usual
from projects.building.geometry.sheet import Sheet
from projects.building.kinds import Document, Values
from projects.editor.start.core import add_core
from projects.wording import digits

PARKING, ROOF = "parking_car", "roof_ordinary"
_PARAPET_HEIGHT = 1.1
_WINDOWS, _WINDOW_WEIGHT = 0.3, 0.4  # their share of the facade, and kN/m²
_PARTITIONS = 0.3  # metres of partition in each m² of floor
_NEARLY_SQUARE = 1.25
_RISK_GROUPS = {"patient_room": 1, "classroom": 2, "mosque": 2, "assembly_no_fixed_seats": 2}


@dataclass(frozen=True)
class Brief:
    name: str
    use: str
    edition: str
    structure: str
    units: str
    x_bays: Sequence[float]
    y_bays: Sequence[float]
    storeys: int
    storey_height: float
    ground_height: float
    basements: int
    floor_system: str
    site: Values = field(default_factory=dict)
    stair_bay: tuple[int, int] | None = None  # counted from 0 along x and y


def generate(brief: Brief, library: Mapping[str, Assembly]) -> Building:
    """The office's version of a usual floor, wall or partition is taken where it has one."""
    system, details = usual.floor_systems()[brief.floor_system], usual.usual_details() | dict(library)
    assemblies: Values = {
        "floor": details[brief.floor_system],
        "roof": usual.roof_of(system),
        "facade": details["wall_stone"],
        "side_wall": details["wall_plain"],
        "parapet": details["parapet"],
        "partition": details["partition_clay"],
        "ground_slab": usual.slab_on_the_ground(),
    }
    if brief.basements:
        assemblies["parking"] = usual.parking_of(system)
    document: Document = {
        "name": brief.name,
        "edition": brief.edition,
        "structure": brief.structure,
        "units": brief.units,
        "gravity": usual.GRAVITY,
        "risk_group": _RISK_GROUPS.get(brief.use, 3),
        "grid": {
            "x": dict(zip(ascii_uppercase, _positions(brief.x_bays), strict=False)),
            "y": {str(number): at for number, at in enumerate(_positions(brief.y_bays), 1)},
        },
        "assemblies": assemblies,
        "sections": _sections(brief, system),
        "plans": {},
        "floors": _floors(brief),
        "ground": _("On the ground"),
        "site": brief.site,
    }
    for key in dict.fromkeys(floor["plan"] for floor in document["floors"]):
        document["plans"][key] = {}
        _draw(Sheet(document, key), brief, system)
    document["plans"][document["ground"]] = {}
    _draw_ground(Sheet(document, document["ground"]), brief, system)
    if brief.stair_bay:
        add_core(document, brief.stair_bay)
    _mark_as_guesses(document)
    return read_building(document)


def _mark_as_guesses(document: Document) -> None:
    """The form asks for none of these, so each stays an open item until it is changed or accepted."""
    document["assemblies"] = {key: dict(assembly) for key, assembly in document["assemblies"].items()}
    drawn = [plan.get(key, ()) for plan in document["plans"].values() for key in ("walls", "partitions", "stairs")]
    for values in chain(document["assemblies"].values(), document["sections"].values(), *drawn):
        values["guessed"] = True


def _positions(bays: Sequence[float]) -> list[float]:
    return [round(position, 6) for position in accumulate(bays, initial=0)]


def _floors(brief: Brief) -> list[Values]:
    below = [
        (_("Basement %(number)s") % {"number": digits(depth)}, _("Basement"))
        for depth in range(brief.basements - 1, 0, -1)
    ]
    below += [(_("Ground"), _("Ground"))] * bool(brief.basements)
    above = [*((str(number), _("Typical")) for number in range(1, brief.storeys)), (_("Roof"), _("Roof"))]
    floors = [{"name": name, "height": brief.storey_height, "plan": plan, "basement": True} for name, plan in below]
    for index, (name, plan) in enumerate(above):
        floors.append({"name": name, "height": brief.storey_height if index else brief.ground_height, "plan": plan})
    return floors


def _sections(brief: Brief, system: usual.FloorSystem) -> dict[str, Values]:
    """First guesses by rule of thumb, for their weight alone."""
    span, storeys = max(*brief.x_bays, *brief.y_bays), brief.storeys + brief.basements

    def rounded_up(metres: float) -> float:
        return math.ceil(round(metres * 20, 6)) / 20

    if brief.structure == "steel":
        beam = {"material": "steel", "depth": rounded_up(max(span / 18, 0.2)), "weight": round(0.1 + 0.08 * span, 2)}
        column: Values = {"material": "steel", "weight": round(0.5 + 0.1 * storeys, 2)}
    else:
        side, depth = rounded_up(min(0.3 + 0.025 * storeys, 1.2)), rounded_up(max(span / 12, 0.4))
        # Only a solid slab weighs as much as the beam over the depth that they share.
        shared = system.depth if brief.floor_system in ("solid_slab", "flat_slab") else 0
        beam, column = {"width": min(side, 0.4), "depth": depth, "slab_depth": shared}, {"width": side, "depth": side}
    return {_("Beam"): beam, _("Column"): column}


def _draw(sheet: Sheet, brief: Brief, system: usual.FloorSystem) -> None:
    xs, ys = list(sheet.lines("x").values()), list(sheet.lines("y").values())
    is_roof = sheet.key == _("Roof")
    is_parking = sheet.key == _("Basement") or (sheet.key == _("Ground") and _parks_on_the_ground_floor(brief))
    assembly, use = ("roof", ROOF) if is_roof else ("parking", PARKING) if is_parking else ("floor", brief.use)
    for y, x in product(ys, xs):
        sheet.add("columns", {"section": _("Column")}, [(x, y)])
    along_x = [((left, y), (right, y)) for y in ys for left, right in pairwise(xs)]
    along_y = [((x, low), (x, high)) for x in xs for low, high in pairwise(ys)]
    stair_corners = _stair_corners(brief, xs, ys)
    for ends in along_x + along_y:
        # Even in a flat slab, the beams round a stair need beams to rest on.
        if system.has_beams or stair_corners.issuperset(ends):
            sheet.add("beams", {"section": _("Beam")}, ends)
    for (row, (low, high)), (place, (left, right)) in product(enumerate(pairwise(ys)), enumerate(pairwise(xs))):
        span = "two-way" if system.two_way else _joists(right - left, high - low, (row + place) % 2)
        corners = [(left, low), (right, low), (right, high), (left, high)]
        sheet.add("panels", {"span": span, "assembly": assembly, "occupancy": use}, corners)
    if sheet.key != _("Basement"):  # retaining walls stand on their own footings
        _add_outer_walls(sheet, is_roof)
    storey = brief.ground_height if sheet.key == _("Ground") else brief.storey_height
    _add_partitions(sheet, brief, use, storey - system.depth)


def _draw_ground(sheet: Sheet, brief: Brief, system: usual.FloorSystem) -> None:
    xs, ys = list(sheet.lines("x").values()), list(sheet.lines("y").values())
    use = PARKING if brief.basements or _parks_on_the_ground_floor(brief) else brief.use
    slab = {"span": "two-way", "assembly": "ground_slab", "occupancy": use}
    for (low, high), (left, right) in product(pairwise(ys), pairwise(xs)):
        sheet.add("panels", slab, [(left, low), (right, low), (right, high), (left, high)])
    if not brief.basements:
        _add_outer_walls(sheet, is_roof=False)
    _add_partitions(sheet, brief, use, brief.ground_height - system.depth)


def _parks_on_the_ground_floor(brief: Brief) -> bool:
    return brief.use == "residential" and brief.storeys > 1


def _add_outer_walls(sheet: Sheet, is_roof: bool) -> None:
    xs, ys = list(sheet.lines("x").values()), list(sheet.lines("y").values())
    parapet = {"assembly": "parapet", "kind": "parapet", "height": _PARAPET_HEIGHT}
    facade = {"assembly": "facade", "openings": _WINDOWS, "opening_weight": _WINDOW_WEIGHT}
    for y, (left, right) in product((ys[0], ys[-1]), pairwise(xs)):
        sheet.add("walls", parapet if is_roof else facade, [(left, y), (right, y)])
    for x, (low, high) in product((xs[0], xs[-1]), pairwise(ys)):
        sheet.add("walls", parapet if is_roof else {"assembly": "side_wall"}, [(x, low), (x, high)])


def _add_partitions(sheet: Sheet, brief: Brief, use: str, height: float) -> None:
    if uses(brief.edition)[use].kind == "rooms":
        length = round(_PARTITIONS * sum(brief.x_bays) * sum(brief.y_bays), 1)
        rooms = [panel["id"] for panel in sheet.elements("panels")]
        sheet.plan["partitions"] = [
            {"id": "PT1", "assembly": "partition", "length": length, "height": round(height, 2), "panels": rooms}
        ]


def _stair_corners(brief: Brief, xs: Sequence[float], ys: Sequence[float]) -> set[tuple[float, float]]:
    if not brief.stair_bay:
        return set()
    across, up = brief.stair_bay
    return set(product(xs[across : across + 2], ys[up : up + 2]))


def _joists(width: float, depth: float, parity: int) -> str:
    """A chequerboard where a bay is nearly square, else the short way."""
    if max(width, depth) <= _NEARLY_SQUARE * min(width, depth):
        return "xy"[parity]
    return "x" if width < depth else "y"
