"""Wall load along the edge that a floor shares with the one above, and parapets round a roof."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

import shapely
from shapely.geometry.base import BaseGeometry

from calculations.common.text import Text
from calculations.loadpath.spans import Span
from projects.exchange.etabs.matching.levels import OFFSET
from projects.exchange.etabs.review.alone.patches import pressures
from projects.exchange.etabs.review.alone.slabs import LIGHT_ROOF
from projects.exchange.etabs.review.file import ModelObject
from projects.exchange.etabs.review.findings import Findings, figures, marked
from projects.exchange.etabs.review.floors import NOTHING, Floor
from projects.exchange.etabs.review.subject import Subject

_BEHIND = 2.05  # m; a wall may stand this far behind the edge, as at a balcony, whose sides are as long
_PARALLEL = 0.3  # a sine


def check_outer_walls(subject: Subject, findings: Findings) -> None:
    floors, dead, rule = (
        [each for each in subject.floors if each.slabs],
        subject.patterns("dead"),
        subject.code.rule("dead.layers"),
    )
    if not floors:
        findings.not_made("outer_walls", Text("The model has no slabs."))
    for floor, above in pairwise([*floors, None]):
        assert floor is not None
        weights = pressures(floor, dead)
        loads = [load.shape for load in floor.placed if load.pattern in dead and load.force > NOTHING]
        lines = [shape for shape in loads if shape.length]
        if not any(each.is_on_the_slab for each in weights.values()):
            findings.partly(
                "outer_walls", Text("Where floor loads are on beams or joints, walls cannot be told from them.")
            )
            continue
        if subject.is_a_basement(floor):
            findings.partly("outer_walls", Text("Floors below level zero are taken as basements, and left out."))
            continue
        over = subject.floors[floor.story : above.story if above else floor.story + 1]
        lines += [shapely.LineString([run.start, run.end]) for each in over for run in each.level.walls]
        walls = [Span.joining("", *line.coords) for line in lines if line.length > NOTHING]
        enclosed = floor.footprint.intersection(above.footprint) if above else shapely.Polygon()
        is_parking = floor.force(subject.patterns("parking")) > floor.force(subject.patterns("reducible", "live"))
        if above and (walls or not is_parking):
            text = Text("A storey stands on these edges, and no wall load is on them or just behind them.")
            for stretch in _bare(enclosed, walls, above.footprint.boundary):
                findings.add("edge_without_wall", text, rule, *_objects_along(subject, floor, stretch))
        roof = [slab for slab in floor.slabs if not slab.is_covered]
        if roof and all(weights[slab].value + (slab.own_weight or 0) > LIGHT_ROOF for slab in roof):
            text = Text("Most of this roof's edge has a parapet, and these parts have none.")
            stretches = [
                each for each in _bare(floor.footprint, walls, None) if not enclosed.dwithin(each.centroid, _BEHIND)
            ]
            for stretch in stretches if sum(each.length for each in stretches) < floor.footprint.length / 4 else ():
                findings.add("edge_without_wall", text, rule, *_objects_along(subject, floor, stretch))


def _bare(area: BaseGeometry, walls: Sequence[Span], near: BaseGeometry | None) -> Iterator[BaseGeometry]:
    """The long stretches of its edge that have no wall along them."""
    for polygon in shapely.get_parts(shapely.get_parts(area.simplify(OFFSET / 2))):
        for start, end in pairwise(
            polygon.exterior.coords if isinstance(polygon, shapely.Polygon) and polygon.area else ()
        ):
            if math.dist(start, end) <= _BEHIND:
                continue
            edge = Span.joining("", (start[0], start[1]), (end[0], end[1]))
            along = [shapely.LineString([each.start, each.end]) for each in walls if edge.sine_to(each) < _PARALLEL]
            walled = shapely.union_all(shapely.buffer(along, _BEHIND, cap_style="flat")) if along else shapely.Polygon()
            for part in shapely.get_parts(shapely.LineString([start, end]).difference(walled)):
                if part.length > _BEHIND and (near is None or near.dwithin(part.centroid, _BEHIND)):
                    yield part


def _objects_along(subject: Subject, floor: Floor, stretch: BaseGeometry) -> list[ModelObject]:
    """Its beams; on a flat slab, the slab."""
    strip, nothing = stretch.buffer(OFFSET, cap_style="flat"), figures(0, None, "kN/m")
    beams = [
        marked(subject.model.frames[run.number].label, "beam", floor.name, (run.start, run.end), nothing)
        for run in floor.level.beams
        if shapely.LineString([run.start, run.end]).intersection(strip).length > 2.1 * OFFSET
    ]
    slab = min(floor.slabs, key=lambda each: each.shape.distance(stretch.centroid))
    return beams or [marked(slab.label, "slab", floor.name, stretch.coords, nothing)]
