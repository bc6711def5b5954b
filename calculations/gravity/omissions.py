"""Load that a building leaves out, and warnings where that looks like a slip."""

from __future__ import annotations

from contextlib import suppress

import numpy as np
import shapely

from calculations.building import Building
from calculations.common.text import InputError, Text, some
from calculations.run.layout import Layout
from calculations.run.levels import Level
from calculations.run.state import Run
from calculations.schema.base import Linear
from calculations.schema.catalogue import Section
from calculations.schema.elements import Beam, Column

# No figures of the code: the share of a floor's edge, and how far behind it, in m, a wall counts as an outer one.
_LEAST_WALLED, _NEAR_EDGE = 0.4, 2.0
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
    is_mixed = (None, None) in weights and any(section or stated for section, stated in weights)
    for level in run.levels:
        _check_walls(run, level)
        if is_mixed:
            _check_members(run, level)
    left_out = [load for load in ("snow", "wind", "seismic") if getattr(run.building.site, load) is None]
    weighs = any(section if stated is None else stated for section, stated in weights)
    return [*left_out, "self_weight"] if weights and not weighs else left_out


def _material(section: Section) -> str:
    """A section that is just a weight has concrete for its material only by default."""
    if section.material.startswith("concrete"):
        return "concrete" if section.weight is None and section.density is None else ""
    return section.material


def _check_members(run: Run, level: Level) -> None:
    for collection, members in (("columns", level.plan.columns), ("beams", level.plan.beams)):
        if bare := [member.id for member in members if member.section is None and member.self_weight is None]:
            text = Text(
                "Other members have a weight of their own, and these have none: {members}. Give them a section, or a "
                "self-weight of zero.",
                members=some(bare),
            )
            run.warn(text, level, collection, bare[0])


def _check_walls(run: Run, level: Level) -> None:
    above = level.above
    if above is None or above.floor.basement or above.plan.bearing_walls or not above.deck.slabs:
        return
    if not any(surface.live.row and surface.live.row.kind == "rooms" for surface in level.surfaces.values()):
        return
    if _walled_share(level.layout, above.layout) < _LEAST_WALLED:
        text = Text(
            "This floor has rooms, but most of its edge has no wall. Draw its outer walls, or give them as line loads."
        )
        run.warn(text, level, "walls")


def _walled_share(layout: Layout, above: Layout) -> float:
    """Walls and dead line loads count if they run near the edge of this floor or of the one above."""
    plan, lines = layout.plan, []
    drawn: list[Linear] = [wall for wall in plan.walls if wall.kind == "wall"]
    for each in (*drawn, *(load for load in plan.line_loads if load.case == "D")):
        with suppress(InputError):  # the wall or load reports that itself
            lines.append(layout.line(each.start, each.end))
    if not lines:
        return 0.0
    ends = np.array(lines)
    middles = shapely.points(ends.mean(axis=1))
    own, over = layout.filled.boundary, above.filled.boundary
    near = shapely.dwithin(own, middles, _NEAR_EDGE) | shapely.dwithin(over, middles, _NEAR_EDGE)
    return float(np.hypot(*(ends[:, 1] - ends[:, 0]).T)[near].sum() / min(own.length, over.length))
