"""What stands on the ground: the floor that holds each wall's head, and its results and steps."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

import shapely

from calculations.building import Plan
from calculations.common.text import Text, some
from calculations.common.trace import Detail, Section
from calculations.loadpath.loads import OnLine
from calculations.members.explain.floors import walls_detail
from calculations.run.ground import ON_THE_GROUND, Ground, GroundWall
from calculations.run.levels import Level
from calculations.run.state import Run
from calculations.schema.elements import Wall
from calculations.schema.results.ground import GroundLoadRow, GroundPanelRow, GroundWallRow

# No figure of the code: a wall with a height of its own that is further than this from every floor, in m, is a yard's.
_NEAR = 2.0


def survey_ground(run: Run) -> None:
    """Comes after the walls and extra loads are placed."""
    ground = run.ground
    if ground is None:
        return
    _name_what_is_not_counted(run, ground)
    ground.walls = list(_walls(run, ground))
    for name, surface in ground.surfaces.items():
        if surface.dead_partitions or surface.live_partitions:
            top = _floor_over(run, ground.deck.slabs[name].shape.point_on_surface(), 0.0)
            ground.partition_tops |= {name: top} if top else {}
    run.data["ground"] = {
        "plan": ground.floor.plan,
        "elevation": ground.elevation,
        "walls": [_wall_row(wall) for wall in ground.walls],
        "panels": [_panel_row(ground, name) for name in ground.surfaces],
        "loads": _load_rows(ground),
    }
    run.details["ground", "loads"] = partial(_detail, run, ground)


def _name_what_is_not_counted(run: Run, ground: Ground) -> None:
    """On a plan that a floor has too, it is that floor's."""
    key = ground.floor.plan
    if any(floor.plan == key for floor in run.building.floors):
        return
    for collection, elements in run.building.plans.get(key, Plan()):
        if elements and collection not in ON_THE_GROUND:
            text = Text(
                "The ground's plan takes only walls, partitions, panels, openings and loads, so these are not "
                "counted: {names}. Columns, beams, bearing walls and stairs go on the plan of the floor over them.",
                names=some([element.id for element in elements]),
            )
            run.warn(text, ground, collection, elements[0].id)


def _walls(run: Run, ground: Ground) -> Iterator[GroundWall]:
    drawn = {wall.id: wall for wall in ground.plan.walls}
    past_a_floor = {id(placed): run.levels[top] for placed, top in ground.tall_walls}
    for placed in ground.placed:
        source, line = placed.source, placed.load
        if source.collection == "walls" and isinstance(line, OnLine):
            wall, height = drawn[source.element], dict(source.step.inputs)["h"].value
            top = past_a_floor.get(id(placed)) or _head_of(run, ground, wall, line)
            yield GroundWall(wall, line.start, line.end, height, source.step, top)


def _head_of(run: Run, ground: Ground, wall: Wall, line: OnLine) -> Level | None:
    """As on any floor, a wall that is no more than half as high as the storey stays where it stands."""
    lowest = run.levels[0]
    if wall.height is None:
        return lowest
    if wall.kind == "parapet" or wall.height <= lowest.floor.height / 2:
        return None
    top = _floor_over(run, shapely.LineString([line.start, line.end]).centroid, _NEAR)
    return top if top is None or wall.height > (top.elevation - ground.elevation) / 2 else lowest


def _floor_over(run: Run, point: shapely.Point, within: float) -> Level | None:
    return next((level for level in run.levels if shapely.dwithin(level.layout.filled, point, within)), None)


def _wall_row(each: GroundWall) -> GroundWallRow:
    return {
        "id": each.wall.id,
        "assembly": each.wall.assembly,
        "from": list(each.start),
        "to": list(each.end),
        "height": each.height,
        "load": each.load.value,
        "force": each.force,
        "held_by": each.top.name if each.top else None,
    }


def _panel_row(ground: Ground, name: str) -> GroundPanelRow:
    slab, surface, top = ground.deck.slabs[name], ground.surfaces[name], ground.partition_tops.get(name)
    return {
        "id": name,
        "outline": [list(point) for point in slab.outline],
        "area": slab.area,
        "use": surface.live.name.to_json(),
        "loads": {
            "D": surface.dead.value,
            "L0": surface.live.uniform.value,
            "Lp": surface.live_partitions.value if surface.live_partitions else 0.0,
        },
        "dead_partitions": surface.dead_partitions.value if surface.dead_partitions else 0.0,
        "held_by": top.name if top else None,
    }


def _load_rows(ground: Ground) -> list[GroundLoadRow]:
    """Snow that is given by hand is placed in every snow case, and listed once."""
    rows: dict[tuple[str, str], GroundLoadRow] = {
        (source.collection, source.element): {
            "collection": source.collection,
            "id": source.element,
            "title": source.title.to_json(),
            "case": case.partition(":")[0],
            "size": source.step.value,
            "unit": source.step.unit,
            "force": landing.force,
        }
        for source, case, _, landing in ground.placed
        if source.collection != "walls"
    }
    return list(rows.values())


def _detail(run: Run, ground: Ground) -> Detail:
    """Walls that are alike share a section, and so do panels."""
    sections = list(walls_detail(run, ground).sections)
    for number, surface in enumerate(dict.fromkeys(ground.surfaces.values()), 1):
        names = [name for name, each in ground.surfaces.items() if each is surface]
        steps = [surface.dead, surface.live.uniform, *filter(None, [surface.live_partitions])]
        title = Text("Panels on the ground: {names}", names=some(names))
        sections.append(Section(title, steps, surface.notes, f"panels-{number}"))
    return Detail(sections)
