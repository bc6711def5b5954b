"""Which roofs cover an open space, and which sides have no wall: as the building says, or as its walls show.

Only a light roof is judged by its walls. Under a heavy one, a bare edge is usually an eave, a balcony or a car park.
"""

from __future__ import annotations

from collections.abc import Collection, Iterator
from contextlib import suppress

import shapely
from shapely.geometry.base import BaseGeometry

from calculations.common.text import InputError, Text
from calculations.loadpath.spans import ALONGSIDE, Span
from calculations.roofs.finding import panels_of
from calculations.run.levels import Level, Surface
from calculations.run.open_items import Topic
from calculations.run.state import Run
from calculations.shapes.body import SENSES, looking, outer_sides

_LIGHT_USES = ("roof_light", "roof_fabric")
_LIGHT_DEAD = 1.0  # kN/m²
_NEAR_EDGE = 2.0  # m; an eave may reach this far past its wall
_MOST_OPEN_SIDES = 2  # with more, the walls are probably not all drawn

_UNSAID = Topic(
    "enclosure",
    "question",
    Text("Enclosed or open"),
    Text(
        "Do walls enclose the space under this light roof? An open one takes a canopy's wind and unheated snow. It is "
        "taken as enclosed: draw the walls, or say so in its roof shape."
    ),
    "roofs",
)


def find_enclosure(run: Run) -> None:
    site = run.building.site
    for level in run.levels:
        roofs = level.open_panels() if level.elevation > 0 else []
        stated = dict(_stated(level, roofs))
        level.open_below = {panel for panel, is_open in stated.items() if is_open}
        if light := [panel for panel in roofs if panel not in stated and is_light(level.surfaces[panel])]:
            _read_the_walls(run, level, light)
        if level.maybe_open_below and (site.wind or site.snow):
            run.open_items.add(_UNSAID, level)


def _stated(level: Level, roofs: list[str]) -> Iterator[tuple[str, bool]]:
    for entry in level.plan.roofs:
        if entry.open_below is not None:
            with suppress(InputError):  # the roofs' stage names the fault
                yield from ((panel, entry.open_below) for panel in panels_of(level, entry, roofs))


def is_light(surface: Surface) -> bool:
    use = surface.live
    return bool(use.row and use.row.key in _LIGHT_USES) or (use.is_roof and surface.dead.value <= _LIGHT_DEAD)


def _read_the_walls(run: Run, level: Level, panels: list[str]) -> None:
    walls, wind, slabs = list(_walls_under(run, level)), run.building.site.wind, level.deck.slabs
    party = wind.party_walls if wind else ()
    plan = shapely.union_all([each.layout.filled for each in run.levels[level.index :]], grid_size=1e-6)
    plan -= shapely.union_all([slabs[panel].shape for panel in level.open_below], grid_size=1e-6)
    inside = plan & shapely.MultiLineString([(wall.start, wall.end) for wall in walls]).convex_hull
    # A room in the corner of a hall says nothing of the hall.
    if 2 * inside.area >= plan.area and len(sides := _unwalled(inside, walls, party)) <= 1:
        level.open_below |= {panel for panel in panels if (slabs[panel].shape & inside).area < slabs[panel].area / 4}
        level.unwalled_sides = sides
    elif walls and len(sides := _unwalled(plan, walls, party)) <= _MOST_OPEN_SIDES:
        level.unwalled_sides = sides
    else:
        level.maybe_open_below = set(panels)


def _walls_under(run: Run, level: Level) -> Iterator[Span]:
    """Down to the floor that lies under most of this one, so past a mezzanine or a lean-to. Dwarf walls are not."""
    roof, over = level.layout.filled, level
    for floor in reversed([each for each in run.ground_and_levels if each.elevation < level.elevation]):
        for wall in floor.plan.walls:
            if wall.kind == "wall" and (wall.height is None or 2 * wall.height >= over.floor.height):
                with suppress(InputError):  # the wall names its own fault
                    yield Span.joining(wall.id, *floor.layout.line(wall.start, wall.end))
        if 2 * (roof & floor.layout.footprint).area > roof.area:
            break
        over = floor
    yield from (span for span in level.frame.spans.all if span.wall)


def _unwalled(plan: BaseGeometry, walls: list[Span], party: Collection[str]) -> list[str]:
    """The sides of which walls close no more than half."""
    balance = {sense.name: 0.0 for sense in SENSES}
    for start, end in outer_sides(plan):
        side = Span.joining("", start, end)
        lines = [(wall.start, wall.end) for wall in walls if wall.sine_to(side) < ALONGSIDE]
        closed = shapely.MultiLineString(lines).buffer(_NEAR_EDGE, cap_style="flat") & shapely.LineString([start, end])
        balance[looking(start, end).name] += 2 * closed.length - side.length
    return [name for name, excess in balance.items() if excess <= 0 and name not in party]
