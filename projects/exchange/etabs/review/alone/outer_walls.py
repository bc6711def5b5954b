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
_LIGHTEST_WALL = 0.25  # kN/m; no figure of the code
_PARALLEL = 0.3  # a sine


def check_outer_walls(subject: Subject, findings: Findings) -> None:
    floors, dead = [each for each in subject.floors if each.slabs], subject.patterns("dead")
    if not floors:
        findings.not_made("outer_walls", Text("The model has no slabs."))
    walled = {
        floor: _walls_on(subject, floor, above) for floor, above in zip(floors, [*floors[1:], None], strict=False)
    }
    indoors = {floor: _walled_wells(floor, walls) for floor, walls in walled.items()}
    for floor, above in pairwise([*floors, None]):
        assert floor is not None
        weights = pressures(floor, dead)
        if not any(each.is_on_the_slab for each in weights.values()):
            findings.partly(
                "outer_walls", Text("Where floor loads are on beams or joints, walls cannot be told from them.")
            )
            continue
        if subject.is_a_basement(floor):
            findings.partly("outer_walls", Text("Floors below level zero are taken as basements, and left out."))
            continue
        walls, outline, upper = walled[floor], floor.joined_with(indoors[floor]), None
        if above:
            rising = [well for well in indoors[floor] if well.dwithin(above.footprint, OFFSET)]
            upper = above.joined_with(indoors[above] + rising)
        enclosed = outline.intersection(upper) if upper else shapely.Polygon()
        is_parking = floor.force(subject.patterns("parking")) > floor.force(subject.patterns("reducible", "live"))
        if upper and (walls or not is_parking):
            text = Text("A storey stands on these edges, and no wall load is on them or just behind them.")
            for stretch in _bare(enclosed, walls, upper.boundary):
                _add(subject, findings, floor, stretch, text)
        roof = [slab for slab in floor.slabs if not slab.is_covered]
        if roof and all(weights[slab].value + (slab.own_weight or 0) > LIGHT_ROOF for slab in roof):
            text = Text("Most of this roof's edge has a parapet, and these parts have none.")
            stretches = [each for each in _bare(outline, walls, None) if not enclosed.dwithin(each.centroid, _BEHIND)]
            for stretch in stretches if sum(each.length for each in stretches) < outline.length / 4 else ():
                _add(subject, findings, floor, stretch, text)


def _walls_on(subject: Subject, floor: Floor, above: Floor | None) -> list[Span]:
    """As dead line loads, or drawn."""
    dead = subject.patterns("dead")
    loads = (load for load in floor.placed if load.pattern in dead)
    lines = [load.shape for load in loads if load.force > _LIGHTEST_WALL * load.shape.length]
    over = subject.floors[floor.story : above.story if above else floor.story + 1]
    lines += [shapely.LineString([run.start, run.end]) for each in over for run in each.level.walls]
    return [Span.joining("", *line.coords) for line in lines if line.length > NOTHING]


def _walled_wells(floor: Floor, walls: Sequence[Span]) -> list[BaseGeometry]:
    """A well with a wall on its outer side is indoors, so its other sides need none."""
    bare = shapely.GeometryCollection(list(_bare(floor.joined_with(floor.wells), walls, None)) if floor.wells else [])
    return [well for well in floor.wells if bare.intersection(well.buffer(OFFSET)).length <= _BEHIND]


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


def _add(subject: Subject, findings: Findings, floor: Floor, stretch: BaseGeometry, text: Text) -> None:
    """An edge with no beam may have its wall as loads on the columns along it."""
    objects, dead = _objects_along(subject, floor, stretch), subject.patterns("dead")
    points = [each for each in floor.placed if each.pattern in dead and not each.shape.length and each.force > 0]
    if (
        objects[0]["type"] == "slab"
        and len({each.shape for each in points if each.shape.dwithin(stretch, _BEHIND)}) > 1
    ):
        findings.partly(
            "outer_walls", Text("Where floor loads are on beams or joints, walls cannot be told from them.")
        )
    else:
        findings.add("edge_without_wall", text, subject.code.rule("dead.layers"), *objects)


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
