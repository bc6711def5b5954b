"""A regular frame with floors, walls, partitions and a roof: it computes, and is then edited into the real one."""

from collections.abc import Mapping, Sequence
from copy import deepcopy
from dataclasses import dataclass, field
from itertools import product

from django.utils.translation import gettext as _

from calculations.building import Building
from calculations.part6.live.uses import uses
from calculations.schema.catalogue import Assembly
from projects.building.buildups import usual
from projects.building.geometry.plane import XY, Segment, rectangle
from projects.building.geometry.sheet import Sheet, sheets_of
from projects.building.kinds import Document, Values
from projects.editor import panels
from projects.editor.consoles import add_console
from projects.editor.edges import mark_outer_walls
from projects.editor.outer_walls import follow_the_edge
from projects.editor.partitions import follow_the_rooms
from projects.editor.start import skeleton
from projects.editor.start.core import add_core
from projects.editor.start.skeleton import PARKING, Basis, lines_of, rounded_up
from projects.wording import digits

ROOF = "roof_ordinary"
PARAPET = {"assembly": "parapet", "kind": "parapet", "height": 1.1}
_WINDOWS = {"openings": 0.3, "opening_weight": 0.4}  # their share of the face, and kN/m²
_WALLS: dict[str, Values] = {
    "street": {"assembly": "facade", **_WINDOWS},
    "yard": {"assembly": "side_wall", **_WINDOWS},
    "neighbour": {"assembly": "side_wall"},
    "blank": {"assembly": "side_wall"},
}
_PLAIN_SIDES = {"-y": "street", "+y": "street", "-x": "blank", "+x": "blank"}
_PARTITIONS = 0.3  # metres of partition in each m² of floor
_USUAL_RAMP = 0.2  # its slope, if the plan is deep enough


@dataclass(frozen=True)
class Brief(Basis):
    structure: str
    x_bays: Sequence[float]
    y_bays: Sequence[float]
    storeys: int
    storey_height: float
    ground_height: float
    basements: int
    floor_system: str
    stair_bay: tuple[int, int] | None = None  # counted from 0 along x and y
    stair_kind: str = "two_flight"
    lift: int | None = None  # in persons
    sides: Mapping[str, str] = field(default_factory=_PLAIN_SIDES.copy)  # what each faces
    console: float | None = None  # over each street
    ground_use: str | None = None
    basement_use: str = PARKING
    ramp: int | None = None  # the bay along x that it takes, down from the first line


def generate(brief: Brief, library: Mapping[str, Assembly]) -> Building:
    """The office's version of a usual floor, wall or partition is taken where it has one."""
    system = usual.floor_systems()[brief.floor_system]
    document: Document = skeleton.new_document(brief, brief.structure, brief.x_bays, brief.y_bays) | {
        "assemblies": _assemblies(brief, system, usual.usual_details() | dict(library)),
        "sections": _sections(brief, system),
        "floors": _floors(brief),
        "ground": _("On the ground"),
    }
    for key in dict.fromkeys(floor["plan"] for floor in document["floors"]):
        _draw(skeleton.new_sheet(document, key), brief, system)
    _draw_ground(skeleton.new_sheet(document, document["ground"]), brief, system)
    if brief.stair_bay:
        add_core(document, brief.stair_bay, brief.stair_kind, brief.lift)
    if _("Basement") in document["plans"]:
        _leave_the_edge_to_retaining_walls(Sheet(document, _("Basement")))
    mark_outer_walls(sheets_of(document))
    if brief.console:
        _add_consoles(document, brief, brief.console)
    neighbours = [side for side, faces in brief.sides.items() if faces == "neighbour"]
    if neighbours and "wind" in document["site"]:
        document["site"]["wind"]["party_walls"] = neighbours
    return skeleton.finished(document)


def ramp_bays(y_bays: Sequence[float], height: float) -> int:
    """How many bays a ramp takes to go down a storey."""
    counts = range(1, len(y_bays) + 1)
    return next((count for count in counts if sum(y_bays[:count]) * _USUAL_RAMP >= height - 1e-9), len(y_bays))


def _assemblies(brief: Brief, system: usual.FloorSystem, details: Mapping[str, Assembly]) -> Values:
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
        assemblies["retaining_wall"] = details["retaining_wall"]
    if uses(brief.edition)[brief.use].kind == "rooms":
        assemblies["bathroom"] = usual.bathroom_of(system)
    return assemblies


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
    xs, ys = lines_of(sheet)
    is_roof, is_over_a_basement = sheet.key == _("Roof"), sheet.key in (_("Basement"), _("Ground"))
    lower_uses = {_("Basement"): brief.basement_use, _("Ground"): _ground_use(brief)}
    use = ROOF if is_roof else lower_uses.get(sheet.key, brief.use)
    for y, x in product(ys, xs):
        sheet.add("columns", {"section": _("Column")}, [(x, y)])
    stair_corners = _stair_corners(brief, xs, ys)
    for ends in skeleton.grid_spans(sheet):
        # Even in a flat slab, the beams round a stair need beams to rest on.
        if system.has_beams or stair_corners.issuperset(ends):
            sheet.add("beams", {"section": _("Beam")}, ends)
    assembly = "roof" if is_roof else "parking" if use == PARKING and is_over_a_basement else "floor"
    skeleton.floor_the_bays(sheet, assembly, use, two_way=system.two_way)
    if sheet.key != _("Basement"):  # retaining walls stand on the ground
        _add_outer_walls(sheet, brief, is_roof=is_roof)
    if is_over_a_basement and brief.ramp is not None:
        _add_ramp(sheet, brief, brief.ramp)
    storey = brief.ground_height if sheet.key == _("Ground") else brief.storey_height
    add_partitions(sheet, use, storey - system.depth, _PARTITIONS)


def _draw_ground(sheet: Sheet, brief: Brief, system: usual.FloorSystem) -> None:
    use = brief.basement_use if brief.basements else _ground_use(brief)
    skeleton.floor_the_bays(sheet, "ground_slab", use, two_way=True)
    if brief.basements:
        height = round(brief.basements * brief.storey_height, 3) if brief.basements > 1 else None
        for line in _sides(sheet).values():
            for piece in line.cut_at(sheet.framed.column_points()):
                sheet.add("walls", {"assembly": "retaining_wall", "height": height}, piece)
    else:
        _add_outer_walls(sheet, brief, is_roof=False)
    add_partitions(sheet, use, brief.ground_height - system.depth, _PARTITIONS)


def _ground_use(brief: Brief) -> str:
    return brief.ground_use or (PARKING if brief.use == "residential" and brief.storeys > 1 else brief.use)


def _add_outer_walls(sheet: Sheet, brief: Brief, *, is_roof: bool) -> None:
    for side, line in _sides(sheet).items():
        for piece in line.cut_at(sheet.framed.column_points()):
            sheet.add("walls", PARAPET if is_roof else _WALLS[brief.sides[side]], piece)


def _leave_the_edge_to_retaining_walls(sheet: Sheet) -> None:
    """They pass this floor, so a stair or a lift needs no wall of its own against them."""
    edge = _sides(sheet).values()
    sheet.plan["walls"] = [wall for wall, line in sheet.segments("walls") if line.less(edge)]


def _sides(sheet: Sheet) -> dict[str, Segment]:
    xs, ys = lines_of(sheet)
    a, b, c, d = rectangle((xs[0], ys[0]), (xs[-1], ys[-1]))
    return {"-y": Segment(a, b), "+y": Segment(d, c), "-x": Segment(a, d), "+x": Segment(b, c)}


def _add_ramp(sheet: Sheet, brief: Brief, bay: int) -> None:
    """It spans between the beams at its two sides, and no beam crosses over it."""
    xs, ys = lines_of(sheet)
    (left, right), crossed = xs[bay : bay + 2], ys[: ramp_bays(brief.y_bays, brief.storey_height) + 1]
    across = [Segment((left, y), (right, y)) for y in crossed[1:-1]]
    sheet.plan["beams"] = [beam for beam, line in sheet.segments("beams") if line not in across]
    corners = rectangle((left, crossed[0]), (right, crossed[-1]))
    panels.cut_out(sheet, corners)
    sheet.add("panels", {"span": "x", "assembly": "parking", "occupancy": PARKING, "climbs": "-y"}, corners)


def _add_consoles(document: Document, brief: Brief, reach: float) -> None:
    first = Sheet(document, document["floors"][brief.basements]["plan"])
    for side, line in _sides(first).items():
        if brief.sides[side] == "street":
            before = deepcopy(document)
            add_console(first, line.cut_at(first.column_points())[0].middle, reach, whole_side=True)
            follow_the_rooms(before, document)
            follow_the_edge(before, document)


def add_partitions(sheet: Sheet, use: str, height: float, density: float) -> None:
    """`density` is in metres on each m² within the grid."""
    if uses(sheet.document["edition"])[use].kind == "rooms":
        rooms = [(panel["id"], shape.area) for panel, shape in sheet.areas("panels") if panel["occupancy"] == use]
        length, names = round(density * sum(area for _name, area in rooms), 1), [name for name, _area in rooms]
        guess = {"assembly": "partition", "length": length, "height": round(height, 2), "guessed": True}
        sheet.plan["partitions"] = [{"id": "PT1", **guess, "panels": names}]


def _stair_corners(brief: Brief, xs: Sequence[float], ys: Sequence[float]) -> set[XY]:
    if not brief.stair_bay:
        return set()
    across, up = brief.stair_bay
    return set(product(xs[across : across + 2], ys[up : up + 2]))
