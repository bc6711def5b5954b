"""A house of one or two storeys on bearing walls, with a ring beam along each."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from django.utils.translation import gettext as _

from calculations.building import Building
from calculations.schema.catalogue import Assembly
from projects.building.buildups import usual
from projects.building.geometry.sheet import Sheet, sheets_of
from projects.building.kinds import Document
from projects.editor import cores
from projects.editor.edges import mark_outer_walls
from projects.editor.start import skeleton
from projects.editor.start.core import lay_out_core
from projects.editor.start.generator import PARAPET, ROOF, add_partitions
from projects.editor.start.skeleton import Basis, lines_of

_PARTITIONS = 0.1  # metres in each m²: the bearing walls part most of the rooms
_PARAPET_HEIGHT = 0.5


@dataclass(frozen=True)
class House(Basis):
    x_bays: Sequence[float]
    y_bays: Sequence[float]
    storeys: int
    storey_height: float
    floor_system: str
    stair_bay: tuple[int, int] | None = None


def generate_house(house: House, library: Mapping[str, Assembly]) -> Building:
    system, details = usual.floor_systems()[house.floor_system], usual.usual_details() | dict(library)
    floors = [("1", _("Typical"))] if house.storeys > 1 else []
    document: Document = skeleton.new_document(house, "concrete", house.x_bays, house.y_bays) | {
        "assemblies": {
            "floor": details[house.floor_system],
            "roof": usual.roof_of(system),
            "outer_wall": details["brick_35"],
            "inner_wall": details["brick_22"],
            "parapet": details["parapet"],
            "partition": details["partition_clay"],
            "ground_slab": usual.slab_on_the_ground(),
        },
        "sections": {_("Ring beam"): {"width": 0.25, "depth": 0.25}},
        "floors": [
            {"name": name, "height": house.storey_height, "plan": plan}
            for name, plan in (*floors, (_("Roof"), _("Roof")))
        ],
        "ground": _("On the ground"),
    }
    for key in (*(floor["plan"] for floor in document["floors"]), document["ground"]):
        _draw(skeleton.new_sheet(document, key), house, system)
    if floors and house.stair_bay:
        upstairs = Sheet(document, _("Typical"))
        core = lay_out_core(upstairs, house.stair_bay, "two_flight")
        cores.add_well(upstairs, "stairs", core.outline, core.stair, every_plan=False, walled=False)
    mark_outer_walls(sheets_of(document))
    return skeleton.finished(document)


def _draw(sheet: Sheet, house: House, system: usual.FloorSystem) -> None:
    is_ground, is_roof = sheet.key == sheet.document["ground"], sheet.key == _("Roof")
    xs, ys = lines_of(sheet)
    for start, end in [] if is_ground else skeleton.grid_spans(sheet):
        is_outer = start[0] in (xs[0], xs[-1]) if start[0] == end[0] else start[1] in (ys[0], ys[-1])
        sheet.add("bearing_walls", {"assembly": "outer_wall" if is_outer else "inner_wall"}, (start, end))
        sheet.add("beams", {"section": _("Ring beam")}, (start, end))
        if is_outer and is_roof:
            sheet.add("walls", PARAPET | {"height": _PARAPET_HEIGHT}, (start, end))
    assembly, use = ("roof", ROOF) if is_roof else ("ground_slab" if is_ground else "floor", house.use)
    skeleton.floor_the_bays(sheet, assembly, use, two_way=is_ground or system.two_way)
    add_partitions(sheet, use, house.storey_height - system.depth, _PARTITIONS)
