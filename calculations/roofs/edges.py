"""Where a roof meets something taller: a step, a penthouse, a parapet, a projection or a neighbour."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple

import shapely
from shapely.geometry.base import BaseGeometry

from calculations.common.text import Text
from calculations.loadpath.geometry import TOLERANCE, between, polygons_of
from calculations.loadpath.loads import XY
from calculations.part6.snow.method import Obstacle
from calculations.roofs.finding import Parapet
from calculations.roofs.fronts import TOUCHING, Front, fronts_round
from calculations.roofs.geometry import FACING, RoofGeometry, dot
from calculations.roofs.overlay import blocks_of, common
from calculations.roofs.skyline import Tier, Top, merged, without
from calculations.schema.roofs import Neighbour

DIRECTIONS = {"+x": (1.0, 0.0), "-x": (-1.0, 0.0), "+y": (0.0, 1.0), "-y": (0.0, -1.0)}
_WIDEST_GAP = 6.0  # beyond which no method finds any drift or sliding
_NARROWEST_ROOF = 6.0  # that alone feeds the drift below it
_PENTHOUSE_SHARE = 0.25
_DEEPEST_RECESS = 3.0  # under an upper roof's overhang, back to the wall
_ON_THE_EDGE = 0.5
_STATIONS = 16


class Cause(NamedTuple):
    collection: str
    element: str
    title: Text


@dataclass(frozen=True, eq=False)
class Edge:
    cause: Cause
    tier: Tier
    roof: RoofGeometry  # the lower one
    front: Front  # on the lower roof, facing into it
    ahead: BaseGeometry  # the open ground in front
    obstacle: Obstacle
    top: float  # above ground
    upper: RoofGeometry | Neighbour | None = None
    recess: float = 0.0  # how far the lower roof runs back under the upper one


def find_edges(tiers: Sequence[Tier], neighbours: Sequence[Neighbour] = ()) -> list[Edge]:
    """`tiers` go from the top down."""
    edges: list[Edge] = []
    seen = [tier for tier in tiers if tier.tops]
    for index, tier in enumerate(seen):
        if tier.open_ground.is_empty:
            continue
        for upper in seen[: index + 1]:
            edges += _steps(tier, upper)
        edges += _parapets(tier)
        edges += _projections(tier)
        for neighbour in neighbours:
            edges += _neighbour(tier, neighbour, tiers[-1].solid.convex_hull)
    return [replace(edge, obstacle=_to_the_millimetre(edge.obstacle)) for edge in edges]


def _to_the_millimetre(obstacle: Obstacle) -> Obstacle:
    """So that a length at a limit of the code stays on it when the plan is turned."""
    lengths = ("width", "lower", "upper", "behind", "gap")
    return replace(obstacle, **{name: round(getattr(obstacle, name), 3) for name in lengths})


def _meetings(tier: Tier, face: Front) -> Iterator[tuple[RoofGeometry, Front, BaseGeometry, float]]:
    """Each roof at the foot of a face, the part of the face that it meets, and the ground ahead with its length."""
    for top in tier.tops:
        for stretch in face.touching(top.ground) if top.is_open else ():
            front = face.part(*stretch)
            ahead = front.ahead(tier.open_ground)
            if not ahead.is_empty:
                yield top.roof, front, ahead, front.across(ahead)[1]


def _stations(front: Front, *roofs: RoofGeometry) -> list[XY]:
    """Where along a face the step between roofs may be greatest."""
    shares = {0.0, 1.0}
    for roof in roofs:
        if roof.form.shape != "flat":
            shares |= {station / _STATIONS for station in range(_STATIONS)}
            first, last = roof.local(front.start)[0], roof.local(front.end)[0]
            if abs(last - first) > TOLERANCE:
                shares |= {(end - first) / (last - first) for side in roof.form.sides for end in side[:2]}
    return [between(front.start, front.end, share) for share in shares if 0 <= share <= 1]


def _lowest(roof: RoofGeometry, front: Front) -> float:
    return min(roof.height(point) for point in _stations(front, roof))


def _steps(tier: Tier, upper: Tier) -> Iterator[Edge]:
    if upper is tier:
        blocks = [top.ground for top in tier.tops if top.roof.top > tier.elevation and len(tier.tops) > 1]
    else:
        blocks = [merged(top.ground for top in upper.tops)]
    for block in (block for ground in blocks for block in blocks_of(ground)):
        if not shapely.dwithin(block, tier.open_ground, _WIDEST_GAP + TOLERANCE):
            continue
        faces = list(fronts_round(block))
        edges = [edge for face in faces for edge in _under(tier, upper, block, face)]
        if upper is not tier and _is_a_penthouse(tier, block, edges):
            edges = [_as_a_projection(edge) if edge.obstacle.kind == "step" else edge for edge in edges]
        yield from edges


def _under(tier: Tier, upper: Tier, block: shapely.Polygon, face: Front) -> Iterator[Edge]:
    """The edges along one face of a higher block, whether the lower roof meets it or stands a little way off."""
    found = [(0.0, *meeting) for meeting in _meetings(tier, face)]
    met = [0.0, *(end for stretch in face.touching(tier.solid) for end in stretch), face.length]
    for first, last in zip(met[::2], met[1::2], strict=True):
        if last - first > 2 * TOUCHING:
            found += _across_a_gap(tier, face.part(first, last))
    for gap, roof, front, ahead, length in found:
        wall = front.part(0, front.length, -gap)
        for top, part in _behind(upper.tops, wall):
            piece = front.part(*part)
            height, crest = _step_height(upper, top.roof, roof, piece, gap)
            if height > TOLERANCE or (height > -TOLERANCE and top.roof.side_towards(face.normal)):
                back = wall.part(*part).turned
                obstacle = Obstacle(
                    "neighbour" if gap else "step", height, face.length, length, back.reach(block), gap=gap
                )
                if upper is not tier:
                    obstacle = _past_a_ledge(obstacle, back, tier)
                cause = Cause("floors", upper.name, Text("Step up to floor {floor}", floor=upper.name))
                if upper is tier:
                    cause = Cause("roofs", top.roof.entry.id, Text("Step up to roof {id}", id=top.roof.entry.id))
                ground = ahead if piece.length > front.length - TOUCHING else piece.ahead(ahead)
                recess = 0.0 if gap or upper is tier else _recess(roof, piece)
                yield Edge(cause, tier, roof, piece, ground, obstacle, crest, top.roof, recess)


def _past_a_ledge(obstacle: Obstacle, back: Front, tier: Tier) -> Obstacle:
    """A balcony, a narrow terrace or a penthouse at the edge does not stop the snow from the roof behind it."""
    if obstacle.upper < _NARROWEST_ROOF - TOLERANCE and (whole := back.reach(tier.covered)) > obstacle.upper + TOUCHING:
        return replace(obstacle, upper=whole, past_a_ledge=True)
    return obstacle


def _behind(tops: Sequence[Top], wall: Front) -> Iterator[tuple[Top, XY]]:
    for top in tops:
        for first, last in wall.turned.touching(top.ground):
            yield top, (wall.length - last, wall.length - first)


def _across_a_gap(tier: Tier, face: Front) -> Iterator[tuple[float, RoofGeometry, Front, BaseGeometry, float]]:
    for part in face.all_ahead(tier.open_ground):
        gap = face.across(part)[0]
        near = face.part(*face.beside(part))
        if TOUCHING < gap <= _WIDEST_GAP + TOLERANCE:
            between_them = near.strip(0, gap)
            if common(between_them, tier.solid).area < between_them.area / 2:
                front = near.part(0, near.length, gap)
                roof = min(
                    (top for top in tier.tops if top.is_open), key=lambda top: -common(top.ground, part).area
                ).roof
                yield round(gap, 9), roof, front, part, front.across(part)[1]


def _step_height(upper: Tier, high: RoofGeometry, low: RoofGeometry, front: Front, gap: float) -> XY:
    """The greatest step along a face, and the top of the face above ground. A parapet on it counts."""
    wall, (x, y) = front.part(0, front.length, -gap), front.normal
    middle = shapely.points(between(wall.start, wall.end, 0.5))
    parapets = [
        upper.elevation + parapet.height
        for parapet in upper.parapets
        if abs(dot(Front(parapet.start, parapet.end).along, (x, y))) < 0.1
        and shapely.dwithin(shapely.LineString([parapet.start, parapet.end]), middle, _ON_THE_EDGE)
    ]
    tops = [
        (max([high.height((px - gap * x, py - gap * y)), *parapets]), low.height((px, py)))
        for px, py in _stations(front, high, low)
    ]
    return round(max(top - foot for top, foot in tops), 9), max(top for top, _ in tops)


def _recess(roof: RoofGeometry, front: Front) -> float:
    depth = front.turned.reach(roof.ground)
    return depth if depth <= _DEEPEST_RECESS else 0.0


def _is_a_penthouse(tier: Tier, block: shapely.Polygon, edges: Sequence[Edge]) -> bool:
    whole = max(blocks_of(tier.covered), key=lambda part: common(part, block).area)
    facings = {(round(x, 1), round(y, 1)) for x, y in (edge.front.normal for edge in edges if not edge.obstacle.gap)}
    share = block.area / (block.area + tier.open_ground.area)
    alone = block.area > 0.99 * whole.area
    return alone and len(facings) >= 2 and round(share, 4) <= _PENTHOUSE_SHARE


def _as_a_projection(edge: Edge) -> Edge:
    behind = _far_side(edge.tier, edge.front, edge.obstacle.upper)
    title = Text("Penthouse {floor}", floor=edge.cause.element)
    obstacle = replace(edge.obstacle, kind="projection", behind=behind)
    return replace(edge, cause=edge.cause._replace(title=title), obstacle=obstacle, recess=0.0)


def _far_side(tier: Tier, front: Front, depth: float) -> float:
    back = front.turned
    return max([0.0, *(back.across(part)[1] - depth for part in back.all_ahead(tier.open_ground))])


def _parapets(tier: Tier) -> Iterator[Edge]:
    by_height: defaultdict[float, list[Parapet]] = defaultdict(list)
    for parapet in tier.parapets:
        by_height[parapet.height].append(parapet)
    for height, parapets in by_height.items():
        # Walls that run on in one line are one parapet.
        lines = [shapely.LineString([parapet.start, parapet.end]) for parapet in parapets]
        for chain in shapely.get_parts(shapely.line_merge(shapely.MultiLineString(lines)).simplify(TOLERANCE / 2)):
            for start, end in pairwise((x, y) for x, y in chain.coords):
                middle = shapely.Point(between(start, end, 0.5))
                name = parapets[int(shapely.distance(lines, middle).argmin())].element
                cause = Cause("walls", name, Text("Parapet {id}", id=name))
                for face in (Front(start, end), Front(end, start)):
                    for roof, front, ahead, length in _meetings(tier, face):
                        top = tier.elevation + height
                        obstacle = Obstacle("parapet", round(top - _lowest(roof, front), 9), face.length, length)
                        yield Edge(cause, tier, roof, front, ahead, obstacle, top)


def _projections(tier: Tier) -> Iterator[Edge]:
    for projection, ring in tier.projections:
        title = Text.literal(projection.name) if projection.name else Text("Projection {id}", id=projection.id)
        shape = shapely.Polygon(ring)
        for face in fronts_round(shape):
            for roof, front, ahead, length in _meetings(tier, face):
                depth = -front.across(shape)[0]
                behind = _far_side(tier, front, depth)
                obstacle = Obstacle("projection", projection.height, face.length, length, depth, behind)
                top = _lowest(roof, front) + projection.height
                yield Edge(Cause("projections", projection.id, title), tier, roof, front, ahead, obstacle, top)


def _neighbour(tier: Tier, neighbour: Neighbour, hull: BaseGeometry) -> Iterator[Edge]:
    towards = DIRECTIONS[neighbour.side]
    cause = Cause("site.neighbours", neighbour.id, Text("Neighbour {id}", id=neighbour.id))
    # Only the outside of the building faces a neighbour: not a light well, nor a wall of the floors above.
    outside = merged(shapely.Polygon(part.exterior) for part in polygons_of(merged([tier.open_ground, tier.covered])))
    for side in fronts_round(outside):
        face = _faced_by(neighbour, side) if dot(side.normal, towards) >= FACING else None
        for roof, front, ahead, length in _meetings(tier, face.turned) if face else ():
            middle = front.turned.part(front.length / 2 - TOUCHING, front.length / 2 + TOUCHING)
            if not middle.all_ahead(tier.covered):
                setback = middle.reach(without(hull, outside)) if middle.touching(hull) else 0.0
                height = round(neighbour.height - _lowest(roof, front), 9)
                gap = round(neighbour.gap + setback, 9)
                obstacle = Obstacle("neighbour", height, side.length, length, neighbour.length, gap=gap)
                yield Edge(cause, tier, roof, front, ahead, obstacle, neighbour.height, neighbour)


def _faced_by(neighbour: Neighbour, side: Front) -> Front | None:
    axis = 1 if neighbour.side[1] == "x" else 0
    low, high = sorted((side.start[axis], side.end[axis]))
    limits = (neighbour.covers_from, neighbour.covers_to)
    low, high = low if limits[0] is None else max(low, limits[0]), high if limits[1] is None else min(high, limits[1])
    if high - low <= 2 * TOUCHING:
        return None
    first, last = sorted((end - side.start[axis]) / side.along[axis] for end in (low, high))
    return side.part(first, last)
