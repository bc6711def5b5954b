"""The building that a start form would make: a plan of its commonest floor, and a section."""

from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from calculations.building import Building, Grid, Plan
from calculations.schema.roofs import Roof
from projects import wording
from projects.building.storeys import Storey, storeys_of
from projects.common.drawing import colours, symbols
from projects.common.drawing.canvas import Drawing, Point, bounds_of
from projects.common.drawing.grid import draw_grid
from projects.common.drawing.stairs import draw_stair
from projects.editor.start.skeleton import new_grid

_WIDTH = 190
_WALL = "#d9a066"
_CLOSEST_LABELS, _CLOSEST_BUBBLES = 11, 17  # pixels


def plan_of(building: Building, faces: Mapping[str, Any]) -> Drawing:
    """`faces` are written beside the sides."""
    sharing = Counter(floor.plan for floor in building.floors if not floor.basement)
    key = building.floors[-1].plan if building.plans[building.floors[-1].plan].roofs else sharing.most_common()[0][0]
    plan, at = building.plans[key], building.grid.locate
    lower = [building.plans[floor.plan] for floor in building.floors[:1]]
    bounds = bounds_of(at(corner) for each in (plan, *lower) for panel in each.panels for corner in panel.outline)
    drawing = Drawing(_("Plan"), bounds, _WIDTH, 175)
    for panel in (panel for each in (*lower, plan) for panel in each.panels):
        fill = colours.WARM_SOFT if panel.part_of else colours.category(0)
        drawing.polygon(map(at, panel.outline), fill=fill, stroke="none")
        if panel.part_of:
            drawing.legend(_("Console over the street"), fill)
    draw_grid(drawing, building.grid, 14, _CLOSEST_BUBBLES)
    _draw_walls(drawing, building, plan if plan.walls else building.plans[building.ground or key])
    for stair in plan.stairs:
        draw_stair(drawing, stair, [at(corner) for corner in stair.outline])
    for opening in plan.openings:
        ring = [at(corner) for corner in opening.outline]
        drawing.polygon(ring, fill=colours.WHITE, stroke=colours.MUTED, width=0.6)
        drawing.lines([ring[::2], ring[1::2]], colours.MUTED, 0.6)
    for each in (*(other for other in lower if other.roofs), plan):
        drawing.lines([(at(wall.start), at(wall.end)) for wall in each.bearing_walls], width=4)
        drawing.lines([(at(beam.start), at(beam.end)) for beam in each.beams], colours.MUTED, 0.6)
        for column in each.columns:
            drawing.square(at(column.at), 4.5)
    left, bottom, right, top = bounds
    places = {
        "-y": ((left + right) / 2, bottom, 0, -14, 0),
        "+y": ((left + right) / 2, top, 0, 54, 0),
        "-x": (left, (bottom + top) / 2, -54, 0, 90),
        "+x": (right, (bottom + top) / 2, 14, 0, 90),
    }
    for side, words in faces.items():
        x, y, across, up, angle = places[side]
        drawing.text((x, y), words, across, up, size=9, colour=colours.ACCENT, bold=True, angle=angle)
    return drawing


def grid_of(x_bays: Sequence[float], y_bays: Sequence[float]) -> Drawing:
    drawing = Drawing(_("Grid"), (0, 0, sum(x_bays), sum(y_bays)), _WIDTH, 175)
    draw_grid(drawing, Grid(**new_grid(x_bays, y_bays)), 14, _CLOSEST_BUBBLES)
    return drawing


def section_of(building: Building, along: str) -> Drawing:
    axis, storeys = "xy".index(along), storeys_of(building)

    def reach(plan: Plan) -> list[float]:
        outlines = [each.outline for each in plan.panels] + [each.outline for each in plan.stairs]
        return sorted(building.grid.locate(corner)[axis] for outline in outlines for corner in outline)

    ends = [at for floor in building.floors for at in reach(building.plans[floor.plan])]
    first, last = min(ends), max(ends)
    drawing = Drawing(pgettext("drawing", "Section"), (first, storeys[0].level, last, storeys[-1].level), _WIDTH, 125)
    symbols.ground(drawing, drawing.moved((first, 0), -16), (first, 0))
    symbols.ground(drawing, (last, 0), drawing.moved((last, 0), 16))
    symbols.ground(drawing, (first, storeys[0].level), (last, storeys[0].level))
    labelled = storeys[-1].level
    for below, storey in pairwise(storeys):
        assert storey.floor
        plan = building.plans[storey.floor.plan]
        edges = reach(plan)
        _draw_storey(drawing, building, plan, axis, below.level, storey)
        top = _profile(plan.roofs[0], edges[0], edges[-1]) if plan.roofs else [(edges[0], 0.0), (edges[-1], 0.0)]
        drawing.line(*((at, storey.level + rise) for at, rise in top), width=1.8)
    for storey in reversed(storeys):
        if storey is storeys[-1] or (labelled - storey.level) * drawing.scale >= _CLOSEST_LABELS:
            labelled = storey.level
            words = f"\u202d{wording.number(storey.level)}\u202c"
            drawing.text((last, storey.level), words, 20, size=8, anchor="start", colour=colours.MUTED)
    return drawing


def _draw_walls(drawing: Drawing, building: Building, plan: Plan) -> None:
    at = building.grid.locate
    for wall in (wall for wall in plan.walls if wall.kind == "wall"):
        dash = "5 3" if wall.openings else ""
        drawing.line(at(wall.start), at(wall.end), stroke=_WALL, width=4.5, dash=dash)
        drawing.legend(_("Wall with windows") if wall.openings else _("Blank wall"), stroke=_WALL, dash=dash)


def _draw_storey(drawing: Drawing, building: Building, plan: Plan, axis: int, bottom: float, storey: Storey) -> None:
    top = storey.level

    def across(*points: Any) -> list[float]:
        return [building.grid.locate(point)[axis] for point in points]

    columns = [column.at for column in plan.columns if not plan.roofs or isinstance(column.at, str)]
    # Under a lean-to's level, the shed's other columns pass on down to the ground.
    foot = 0.0 if plan.roofs else bottom
    drawing.lines([((at, foot), (at, top)) for at in set(across(*columns))], colours.INK, 1.2)
    walls = {first for wall in plan.bearing_walls for first, last in [across(wall.start, wall.end)] if first == last}
    drawing.lines([((at, bottom), (at, top)) for at in walls], colours.INK, 3.5)
    for wall in (wall for wall in plan.walls if wall.edge in ("-x", "+x", "-y", "+y")[2 * axis : 2 * axis + 2]):
        first, last = across(wall.start, wall.end)
        if first == last:
            drawing.line((first, top), (first, top + (wall.height or storey.height or 0)), stroke=_WALL, width=2.5)
    for ramp in (panel for panel in plan.panels if panel.climbs):
        drawing.line((min(across(*ramp.outline)), top), (max(across(*ramp.outline)), bottom), stroke=colours.ACCENT)
    for crane in plan.cranes:
        level = top - min(1.2, top / 4)
        drawing.line(
            (crane.eccentricity, level), ((crane.span or 0) - crane.eccentricity, level), stroke=colours.WARM, width=2.5
        )


def _profile(roof: Roof, first: float, last: float) -> list[Point]:
    slope, width = (roof.slope or 0) / 100, (last - first) / roof.bays
    if roof.shape == "monopitch":
        return [(first, slope * width), (last, 0)]
    return [(first + half * width / 2, slope * width / 2 * (half % 2)) for half in range(2 * roof.bays + 1)]
