"""Load that a building leaves out, and warnings where that looks like a slip."""

from __future__ import annotations

import math
from contextlib import suppress
from weakref import WeakKeyDictionary

import numpy as np
import shapely

from calculations.building import Building
from calculations.common.text import InputError, Text, some
from calculations.run.ground import GroundLayout
from calculations.run.layout import Layout
from calculations.run.levels import Level
from calculations.run.open_items import Topic
from calculations.run.state import Run
from calculations.run.twins import Twins, shared_by_twins
from calculations.schema.base import Linear
from calculations.schema.catalogue import Section
from calculations.schema.elements import Beam, Column

# No figures of the code: the share of a floor's edge, and how far behind it, in m, a wall counts as an outer one.
_LEAST_WALLED, _NEAR_EDGE = 0.4, 2.0
_WIDEST_GAP = 3.0  # m of edge in all that may have no wall near it
_LOW_WALL = 1.5  # m; one no higher than this fills no storey
_WEIGHTLESS = {
    "columns": Topic(
        "column_weight",
        "weight",
        Text("Own weight of columns"),
        Text("These columns have no section, so they weigh nothing. Give each a section or a self-weight."),
        "columns",
    ),
    "beams": Topic(
        "beam_weight",
        "weight",
        Text("Own weight of beams"),
        Text("These beams have no section, so they weigh nothing. Give each a section or a self-weight."),
        "beams",
    ),
}
_OUTER_WALLS = Topic(
    "outer_walls",
    "weight",
    Text("Outer walls"),
    Text("Part of this floor's edge has no wall standing on it. Draw its outer walls."),
    "walls",
)
_OTHER_MATERIAL = {
    "steel": Text(
        "The structure is set to steel, but the sections of its beams and columns are concrete. Change the sections, "
        "which give their weight, or the structure, which picks the combinations."
    ),
    "concrete": Text(
        "The structure is set to concrete, but the sections of its beams and columns are steel. Change the sections, "
        "which give their weight, or the structure, which picks the combinations."
    ),
}


def _weights(building: Building) -> set[tuple[str | None, float | None]]:
    """The sections and stated weights that beams and columns have."""
    plans = [building.plans[key] for key in {floor.plan for floor in building.floors} & building.plans.keys()]
    members: list[Column | Beam] = [member for plan in plans for each in (plan.columns, plan.beams) for member in each]
    return {(member.section, member.self_weight) for member in members}


def check_omissions(run: Run) -> list[str]:
    """Gives the loads that the building does not consider."""
    weights = _weights(run.building)
    sections = [run.building.sections.get(section or "") for section, stated in weights if stated is None]
    materials = {_material(section) for section in sections if section}
    if materials == _OTHER_MATERIAL.keys() - {run.building.structure}:
        run.warn(_OTHER_MATERIAL[run.building.structure], None, "sections")
    # A building in which no member has a weight is the file's default, and is listed as not considering it.
    is_mixed = any(section or stated for section, stated in weights)
    if run.ground and run.ground.has_walls:
        _check_walls(run, run.ground)
    for level in run.levels:
        _check_walls(run, level)
        if (None, None) in weights:
            _check_members(run, level, is_mixed)
    left_out = [load for load in ("snow", "wind", "seismic") if getattr(run.building.site, load) is None]
    weighs = any(section if stated is None else stated for section, stated in weights)
    return [*left_out, "self_weight"] if weights and not weighs else left_out


def _material(section: Section) -> str:
    """A section that is just a weight has concrete for its material only by default."""
    if section.material.startswith("concrete"):
        return "concrete" if section.weight is None and section.density is None else ""
    return section.material


def _check_members(run: Run, level: Level, is_mixed: bool) -> None:
    for collection, members in (("columns", level.plan.columns), ("beams", level.plan.beams)):
        bare = [member.id for member in members if member.section is None and member.self_weight is None]
        if bare and run.open_items.add(_WEIGHTLESS[collection], level, *bare) and is_mixed:
            text = Text(
                "Other members have a weight of their own, and these have none: {members}. Give them a section, or a "
                "self-weight of zero.",
                members=some(bare),
            )
            run.warn(text, level, collection, bare[0])


def _check_walls(run: Run, level: Level) -> None:
    above = level.above
    if above is None or above.floor.basement or not (above.deck.slabs and (level.deck.slabs or level is run.ground)):
        return
    known, over = _walls_under(level.layout), above.layout.twins
    if over not in known:
        known[over] = _measure_walls(level.layout, above.layout)
    share, bare = known[over]
    has_rooms = any(surface.live.row and surface.live.row.kind == "rooms" for surface in level.surfaces.values())
    is_open = bare > _WIDEST_GAP and run.open_items.add(_OUTER_WALLS, level)
    if is_open and has_rooms and level is not run.ground and share < _LEAST_WALLED and not above.plan.bearing_walls:
        text = Text(
            "This floor has rooms, but most of its edge has no wall. Draw its outer walls, or give them as line loads."
        )
        run.warn(text, level, "walls")


@shared_by_twins
def _walls_under(layout: Layout) -> WeakKeyDictionary[Twins, tuple[float, float]]:
    """By the layout above, or a twin of it."""
    return WeakKeyDictionary()


def _measure_walls(layout: Layout, above: Layout) -> tuple[float, float]:
    """The share of the edge that is walled, and the length that is not.

    Walls, dead line loads and the bearing walls above count if they run near the edge of either floor. On the
    ground a line load does not, since it gives the floor above no seismic weight.
    """
    plan, lines = layout.plan, []
    drawn: list[Linear] = [wall for wall in plan.walls if wall.kind == "wall" and (wall.height or math.inf) > _LOW_WALL]
    if not isinstance(layout, GroundLayout):
        drawn += [load for load in plan.line_loads if load.case == "D"]
    for each in drawn:
        with suppress(InputError):  # the wall or load reports that itself
            lines.append(layout.line(each.start, each.end))
    lines += [(span.start, span.end) for span in above.frame.spans.all if span.wall]
    if not lines:
        return 0.0, math.inf
    ends = np.array(lines)
    middles = shapely.points(ends.mean(axis=1))
    own, over = (layout if layout.panels else above).filled.boundary, above.filled.boundary
    near = shapely.dwithin(own, middles, _NEAR_EDGE) | shapely.dwithin(over, middles, _NEAR_EDGE)
    share = np.hypot(*(ends[:, 1] - ends[:, 0]).T)[near].sum() / min(own.length, over.length)
    reach = shapely.union_all(shapely.buffer(shapely.linestrings(ends[near]), _NEAR_EDGE, cap_style="square"))
    return float(share), min(edge.difference(reach).length for edge in (own, over))
