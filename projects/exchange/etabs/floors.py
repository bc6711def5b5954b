"""A storey's slabs as the panels of a takeoff: a mesh joined, a whole floor divided into its bays."""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import combinations
from typing import NamedTuple, TypeAlias

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from calculations.common.text import Text
from calculations.loadpath.geometry import TOLERANCE, polygons_of
from calculations.loadpath.loads import XY
from calculations.loadpath.spans import Span
from calculations.schema.base import MOST_VERTICES
from projects.exchange.etabs.contents import Contents, Hole, Layer, Slab, rounded, tidy
from projects.exchange.etabs.notes import Notes
from projects.exchange.etabs.patterns import REDUCTIONS

Layers: TypeAlias = tuple[Layer, ...]
_HAIR = 0.002


class Panel(NamedTuple):
    label: str
    outline: tuple[XY, ...]
    span: float | None
    dead: Layers
    live: Layer
    climbs: str | None = None


class Patch(NamedTuple):
    outline: tuple[XY, ...]
    layer: Layer


class _Piece(NamedTuple):
    shape: shapely.Polygon
    span: float | None
    layers: Layers


@dataclass
class Floor:
    panels: list[Panel] = field(default_factory=list)
    holes: list[Hole] = field(default_factory=list)
    patches: list[Patch] = field(default_factory=list)


def lay_floor(contents: Contents, members: Sequence[tuple[XY, XY]], notes: Notes) -> Floor:
    """`members` are the beams and walls. What a panel cannot hold as its build-up and use becomes a patch load."""
    floor, shapes = Floor(), [_shape(slab.outline) for slab in contents.slabs]
    shapes, holes = _opened(contents, shapes, notes)
    floor.holes = [Hole(label, _outline(simple)) for label, part in holes for simple in _simple(part)]
    voids = shapely.union_all([part for _, part in holes])
    extras: defaultdict[Layer, list[BaseGeometry]] = defaultdict(list)
    grounds = _grounds(contents.slabs, shapes, floor, voids, notes)
    covered, originals = _cleaned(shapely.union_all(shapes)), shapely.STRtree(shapes)
    frame = shapely.MultiLineString(list(members)).buffer(TOLERANCE)
    uses: Counter[str] = Counter()
    for pieces in _by_bay(grounds, members):
        for group in _joined(pieces, frame):
            dead, live = _common_loads(group, voids, extras, notes)
            for whole in polygons_of(_cleaned(shapely.union_all([piece.shape for piece in group]))):
                inside = sorted(originals.query(whole.buffer(-_HAIR), "intersects"))
                labels = [contents.slabs[at].label for at in inside if whole.intersection(shapes[at]).area > 1e-3]
                uses.update(labels)
                if len(labels) > 1:
                    notes.add("mended", Text("Slabs in pieces within one bay were joined."), labels)
                if (whole := _filled(whole, covered, floor)).interiors:
                    text = Text("A slab that surrounds others was cut in two. No beam is needed along the cut.")
                    notes.add("mended", text, labels)
                for part in _simple(whole):
                    if part.difference(voids).area > TOLERANCE**2:
                        floor.panels.append(Panel(next(iter(labels), "F"), _outline(part), group[0].span, dead, live))
    if divided := [label for label, count in uses.items() if count > 1]:
        notes.add("mended", Text("Slabs that cover several bays were divided along the beams."), divided)
    for ramp in contents.ramps:
        piece = _Piece(shapely.Polygon(ramp.outline), ramp.span, ramp.layers)
        loads = _common_loads([piece], shapely.Polygon(), extras, notes)
        floor.panels.append(Panel(ramp.label, _outline(piece.shape), ramp.span, *loads, ramp.climbs))
    for layer, parts in extras.items():
        floor.patches += _patches(shapely.union_all(parts), voids, layer)
    floor.panels.sort(key=lambda panel: panel.outline[0][::-1])
    return floor


def _opened(
    contents: Contents, shapes: list[BaseGeometry], notes: Notes
) -> tuple[list[BaseGeometry], list[tuple[str, shapely.Polygon]]]:
    """The slabs and the openings. An opening on a plan cuts everything, so where a stair lies under it, it is closed
    and taken out of its own slabs."""
    holes = {hole.label: _shape(hole.outline) for hole in contents.holes}
    under = [
        (slab.label, common)
        for slab, shape in zip(contents.slabs, shapes, strict=True)
        for label, hole in holes.items()
        if label not in slab.holes and hole.intersects(shape) and not (common := _cleaned(hole & shape)).is_empty
    ]
    if under:
        text = Text("Stairs and landings under an opening keep their load, and the opening is closed over them.")
        notes.add("mended", text, [label for label, _ in under])
        closed = shapely.union_all([common for _, common in under])
        shapes = [
            shape - _cleaned(closed & shapely.union_all([holes[label] for label in slab.holes if label in holes]))
            for slab, shape in zip(contents.slabs, shapes, strict=True)
        ]
        holes = {label: _cleaned(hole - closed) for label, hole in holes.items()}
    return shapes, [(label, part) for label, hole in holes.items() for part in polygons_of(hole)]


def _shape(outline: Sequence[XY]) -> BaseGeometry:
    return shapely.make_valid(shapely.Polygon(outline), method="structure", keep_collapsed=False)


def _cleaned(shape: BaseGeometry) -> BaseGeometry:
    """Without the slits and slivers that rounding leaves between pieces."""
    with np.errstate(all="ignore"):  # GEOS divides by zero at a spike, and deals with the result itself
        for distance in (_HAIR, -2 * _HAIR, _HAIR):
            shape = shape.buffer(distance, join_style="mitre", mitre_limit=200)
    return _on_grid(shape.simplify(_HAIR / 2))


def _on_grid(shape: BaseGeometry) -> BaseGeometry:
    """Rounded as it will be written, with parts that only touch at a corner kept apart."""
    return shapely.set_precision(shapely.set_precision(shapely.make_valid(shape), 1e-4), 0)


def _outline(polygon: shapely.Polygon) -> tuple[XY, ...]:
    """Anticlockwise from the lowest corner, so that equal panels are written alike."""
    ring = [rounded(point) for point in shapely.orient_polygons(polygon).exterior.coords[:-1]]
    first = ring.index(min(ring, key=lambda point: point[::-1]))
    return tuple(ring[first:] + ring[:first])


def _simple(polygon: shapely.Polygon) -> Iterator[shapely.Polygon]:
    """Cut until no part has a hole or too many corners."""
    if polygon.buffer(-TOLERANCE / 2).is_empty:
        return
    if not polygon.interiors and len(polygon.exterior.coords) < MOST_VERTICES:
        yield from _parted_at_necks(_without_slits(polygon))
        return
    x0, y0, x1, y1 = polygon.bounds
    left, _, right, _ = polygon.interiors[0].bounds if polygon.interiors else polygon.bounds
    for low, high in ((x0 - 1, (left + right) / 2), ((left + right) / 2, x1 + 1)):
        for part in polygons_of(_on_grid(polygon.intersection(shapely.box(low, y0 - 1, high, y1 + 1)))):
            yield from _simple(part)


def _without_slits(polygon: shapely.Polygon) -> shapely.Polygon:
    """A corner drawn just off its neighbour's edge leaves a slit, whose sides cross once near points are merged."""
    ring: list[XY] = [(x, y) for x, y in polygon.exterior.coords[:-1]]
    while len(ring) > 3 and (tip := next((at for at in range(len(ring)) if _is_a_tip(ring, at)), None)) is not None:
        del ring[tip]
    mended = shapely.Polygon(ring)
    return mended if mended.is_valid else polygon


def _parted_at_necks(polygon: shapely.Polygon) -> list[shapely.Polygon]:
    """A slit that all but reaches the far edge would touch it once near points are merged."""
    neck = shapely.minimum_clearance_line(polygon)
    parts = polygons_of(_on_grid(polygon.difference(neck.buffer(_HAIR)))) if neck.length <= 2 * TOLERANCE else []
    return [simple for part in parts for simple in _simple(part)] if len(parts) > 1 else [polygon]


def _is_a_tip(ring: Sequence[XY], at: int) -> bool:
    """Whether the outline turns back on itself there."""
    near, far = sorted((ring[at - 1], ring[(at + 1) % len(ring)]), key=lambda each: math.dist(each, ring[at]))
    return near == ring[at] or Span.joining("", ring[at], far).distance(near) <= TOLERANCE


def _filled(polygon: shapely.Polygon, covered: BaseGeometry, floor: Floor) -> shapely.Polygon:
    """A gap left in a mesh becomes an opening."""
    kept = []
    for ring in polygon.interiors:
        if shapely.Polygon(ring).intersection(covered).area > 0.01 * shapely.Polygon(ring).area:
            kept.append(ring)
        else:
            floor.holes += [Hole("O", _outline(part)) for part in _simple(shapely.Polygon(ring))]
    return shapely.Polygon(polygon.exterior, kept)


def _patches(ground: BaseGeometry, voids: BaseGeometry, layer: Layer) -> list[Patch]:
    parts = polygons_of(_cleaned(ground.difference(voids)))
    return [Patch(_outline(simple), layer) for part in parts for simple in _simple(part)]


def _grounds(
    slabs: list[Slab], shapes: list[BaseGeometry], floor: Floor, voids: BaseGeometry, notes: Notes
) -> list[_Piece]:
    """Slabs that are alike, joined. Where slabs overlap on plan the highest is the floor, and the others load it."""
    alike: defaultdict[tuple[float | None, Layers], list[BaseGeometry]] = defaultdict(list)
    tree, ranks = shapely.STRtree(shapes), [(slab.drop, -shapes[at].area, at) for at, slab in enumerate(slabs)]
    overlapping = sum(shape.area for shape in shapes) - shapely.union_all(shapes).area > TOLERANCE**2
    for at, (slab, shape) in enumerate(zip(slabs, shapes, strict=True)):
        higher = [shapes[other] for other in tree.query(shape) if ranks[other] < ranks[at]] if overlapping else []
        common = _cleaned(shape.intersection(shapely.union_all(higher))) if higher else shapely.Polygon()
        if not common.is_empty:
            floor.patches += [
                patch for layer in _totals(slab.layers).values() for patch in _patches(common, voids, layer)
            ]
            shape = shape.difference(shapely.union_all(higher))
            if slab.drop < math.inf:
                text = Text("Slabs that overlap others on plan became patch loads there, so both are counted.")
                notes.add("check", text, [slab.label])
        alike[slab.span, slab.layers].append(shape)
    return [
        _Piece(part, *key) for key, parts in alike.items() for part in polygons_of(_cleaned(shapely.union_all(parts)))
    ]


def _by_bay(grounds: list[_Piece], members: Sequence[tuple[XY, XY]]) -> Iterator[list[_Piece]]:
    """The pieces in each bay that the members enclose, and last those outside all bays."""
    spans = [Span.joining("", *ends) for ends in members]
    # Each is lengthened so that it surely crosses what it ends on.
    lines = [
        shapely.LineString([span.point(-2 * TOLERANCE), span.point(span.length + 2 * TOLERANCE)]) for span in spans
    ]
    bays = polygons_of(shapely.polygonize(shapely.get_parts(shapely.union_all(lines, grid_size=1e-6))))
    tree, inside = shapely.STRtree([ground.shape for ground in grounds]), shapely.union_all(bays)
    for bay in bays:
        near = [grounds[at] for at in sorted(tree.query(bay.buffer(-_HAIR), "intersects"))]
        yield [each._replace(shape=part) for each in near for part in polygons_of(_cleaned(each.shape & bay))]
    yield [each._replace(shape=part) for each in grounds for part in polygons_of(_cleaned(each.shape - inside))]


def _joined(pieces: list[_Piece], frame: BaseGeometry) -> list[list[_Piece]]:
    """Pieces are one panel where joists run from one into the other. Two-way panels share their supports anyway."""
    groups = [{at} for at in range(len(pieces))]
    reaches = [piece.shape.buffer(_HAIR) for piece in pieces] if len(pieces) > 1 else []
    for first, second in combinations(range(len(pieces)), 2):
        a, b = pieces[first], pieces[second]
        if a.span is None or a.span != b.span or not reaches[second].intersects(a.shape):
            continue
        seams = [
            shapely.get_coordinates(seam) for seam in shapely.get_parts((a.shape.boundary & reaches[second]) - frame)
        ]
        across = -math.sin(math.radians(a.span)), math.cos(math.radians(a.span))
        widths = [np.ptp(seam @ across) for seam in seams if len(seam)]
        if max(widths, default=0) > 3 * TOLERANCE:
            joined = groups[first] | groups[second]
            groups = [joined if at in joined else group for at, group in enumerate(groups)]
    return [[pieces[at] for at in group] for group in sorted({tuple(sorted(group)) for group in groups})]


def _totals(layers: Layers) -> dict[str, Layer]:
    totals: dict[str, Layer] = {}
    for layer in layers:
        before = totals.get(layer.role)
        totals[layer.role] = Layer(layer.name, layer.role, tidy(layer.load + before.load)) if before else layer
    return totals


def _common_loads(
    group: list[_Piece], voids: BaseGeometry, extras: defaultdict[Layer, list[BaseGeometry]], notes: Notes
) -> tuple[Layers, Layer]:
    """The dead load and the use that all the pieces have. The rest of each goes to `extras`."""
    totals = [_totals(piece.layers) for piece in group]

    def least(role: str) -> float:
        return max(min(each[role].load if role in each else 0 for each in totals), 0)

    role = max(REDUCTIONS, key=least) if any(map(least, REDUCTIONS)) else "live"
    common = {"dead": least("dead"), role: least(role)}
    for piece, total in zip(group, totals, strict=True):
        for layer in total.values():
            if (rest := tidy(layer.load - common.get(layer.role, 0))) and not voids.covers(piece.shape):
                extras[layer._replace(load=rest)].append(piece.shape)
    if len(group) > 1:
        notes.add(
            "mended", Text("Where the load varies within a bay, the panel has the least and patch loads the rest.")
        )
    lightest = min(group, key=lambda piece: sum(layer.load for layer in piece.layers if layer.role == "dead"))
    dead = tuple(layer for layer in lightest.layers if layer.role == "dead")
    if any(layer.load < 0 for layer in dead):
        dead = (dead[0]._replace(load=common["dead"]),)
    return dead, Layer("", role, common[role])
