"""The building as flat faces, in layers from the bottom up. Seen from above, each layer covers those before it.

It is made from the building as entered, so that a faulty element is seen too.
"""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from itertools import pairwise
from typing import NamedTuple, TypeAlias

import shapely
from shapely import Polygon

from calculations.common.text import InputError
from calculations.loadpath.ramps import CLIMBS
from calculations.results import Results
from calculations.roofs.facets import facets
from calculations.roofs.geometry import RoofGeometry
from projects.building.geometry.plane import TOLERANCE, XY, Segment, polygons, sides, without_holes
from projects.building.geometry.sheet import Element, Sheet
from projects.building.kinds import document_of
from projects.building.storeys import Storey, storeys_of
from projects.results.massing.colouring import STAIR, UNLOADED, Colouring, Fill

XYZ: TypeAlias = tuple[float, float, float]

_SLAB = 0.35  # m: thick enough for a floor's colour to show between the walls
_LONGEST_FACE = 5.0  # faces are ordered by their middles, which goes wrong with long ones


class Flat(NamedTuple):
    ring: list[XY]
    fill: Fill


class Face(NamedTuple):
    """With two points it is a column or a sloping beam."""

    points: list[XYZ]
    fill: Fill


class Layer(NamedTuple):
    """A floor, and all that stands on it."""

    name: str
    level: float
    rims: list[Face]
    flats: list[Flat]
    beams: list[Segment]
    roofs: list[Face]
    standing: list[Face]

    @property
    def points(self) -> list[XYZ]:
        return [at for face in (*self.rims, *self.roofs, *self.standing) for at in face.points]


class Scene:
    def __init__(self, results: Results) -> None:
        self.results, self.document = results, document_of(results.building)
        self.storeys = storeys_of(results.building)
        self.colouring = Colouring(results, self.document, self.storeys)
        self._rows = {row["name"]: row for row in results.data["floors"]}
        self._shapes = {storey.name: self._roofs(storey) for storey in self.storeys}
        self.layers = [self._layer(storey) for storey in self.storeys]

    def sheet_of(self, storey: Storey) -> Sheet | None:
        key = storey.floor.plan if storey.floor else self.results.building.ground
        return Sheet(self.document, key) if key and key in self.document["plans"] else None

    def _layer(self, storey: Storey) -> Layer:
        layer = Layer(storey.name, storey.level, [], [], [], [], [])
        if sheet := self.sheet_of(storey):
            self._floor(layer, storey, sheet)
            layer.beams.extend(self._beams(storey, sheet))
            layer.standing.extend(self._walls(storey, sheet))
        if storey.over and storey.over.plan in self.document["plans"]:
            layer.standing.extend(self._under(storey, Sheet(self.document, storey.over.plan)))
        return layer

    def _floor(self, layer: Layer, storey: Storey, sheet: Sheet) -> None:
        name, holes = (
            storey.floor_name,
            shapely.union_all([hole for _, hole in sheet.areas("openings")]),
        )
        roofs = self._shapes[storey.name]
        for panel, corners in sheet.placed("panels"):
            if panel["climbs"]:
                continue
            fill, rings = self.colouring.of_panel(name, panel), [corners]
            if not holes.is_empty and (whole := shapely.make_valid(Polygon(corners))).intersects(holes):
                rings = [_ring(piece) for part in polygons(whole.difference(holes)) for piece in without_holes(part)]
            if roof := roofs.get(panel["id"]):
                layer.roofs.extend(Face(points, fill) for ring in rings for points in _on_the_roof(ring, roof))
            else:
                layer.flats.extend(Flat(ring, fill) for ring in rings)
        edges = [(side, flat.fill) for flat in layer.flats for side in sides(flat.ring)]
        shared = Counter(frozenset(side) for side, _ in edges)
        outer = [(side, fill) for side, fill in edges if shared[frozenset(side)] == 1]
        layer.rims.extend(Face(_upright(side, layer.level - _SLAB, layer.level), fill) for side, fill in outer)

    def _beams(self, storey: Storey, sheet: Sheet) -> list[Segment]:
        """Those of a shaped roof are not level, and would be seen through its gables."""
        shaped = shapely.union_all([roof.ground for roof in set(self._shapes[storey.name].values())]).buffer(TOLERANCE)
        return [line for _, line in sheet.level_beams() if not shapely.intersects_xy(shaped, *line.middle)]

    def _roofs(self, storey: Storey) -> dict[str, RoofGeometry]:
        """The shape over each panel that is not flat."""
        if not (sheet := self.sheet_of(storey)):
            return {}
        entries = self.results.building.plans[sheet.key].roofs
        row = self._rows.get(storey.name)
        found: dict[str, RoofGeometry] = {}
        listed = {name for entry in entries for name in entry.panels}
        others = [name for name, each in row["panels"].items() if "Lr0" in each["loads"]] if row else []
        for entry in (entry for entry in entries if entry.shape != "flat"):
            names = entry.panels or [name for name in others if name not in listed]
            ground = shapely.union_all([shape for panel, shape in sheet.areas("panels") if panel["id"] in names])
            with suppress(InputError):  # the results say why it cannot have that shape
                found |= {} if ground.is_empty else dict.fromkeys(names, RoofGeometry.over(ground, entry, storey.level))
        return found

    def _walls(self, storey: Storey, sheet: Sheet) -> Iterator[Face]:
        name, low = storey.floor_name, storey.level
        for wall, line in sheet.segments("walls"):
            fill = self.colouring.of_wall(name, wall)
            for stretch, height in self._stretches(storey, wall, line):
                for piece in _short(stretch):
                    heads = [low + height if wall["height"] else self._head(end, low + height) for end in piece]
                    yield Face(_upright(piece, low, *heads), fill)

    def _head(self, at: XY, mean: float) -> float:
        """A wall that fills the storey under a shaped roof goes up to it."""
        point = shapely.Point(at)
        for roof in {roof for roofs in self._shapes.values() for roof in roofs.values()}:
            if roof.eave - roof.entry.raised - _SLAB <= mean <= roof.top and roof.ground.distance(point) < _SLAB:
                return min(facets(roof), key=lambda facet: Polygon(facet.outline).distance(point)).plane.at(at)
        return mean

    def _stretches(self, storey: Storey, wall: Element, line: Segment) -> list[tuple[Segment, float]]:
        """On the ground, a wall beside a mezzanine goes on up past it."""
        rows = self.results.data["ground"]["walls"] if not storey.floor and "ground" in self.results.data else []
        usual = wall["height"] or storey.height or 1
        return [
            (Segment((row["from"][0], row["from"][1]), (row["to"][0], row["to"][1])), max(row["height"], usual))
            for row in rows
            if row["id"] == wall["id"]
        ] or [(line, usual)]

    def _under(self, storey: Storey, above: Sheet) -> Iterator[Face]:
        """What the plan of the floor over a storey has in that storey."""
        assert storey.over
        low, high, row = storey.level, storey.level + storey.over.height, self._rows.get(storey.over.name)
        levels = {each.floor_name: each.level for each in self.storeys}
        passing = row.get("passing", ()) if row else ()
        feet = {each["id"]: levels[each["down_to"]] for each in passing if each["collection"] == "columns"}
        for column, [at] in above.placed("columns"):
            yield Face([(*at, feet.get(column["id"], low)), (*at, high)], UNLOADED)
        for _, line in above.segments("bearing_walls"):
            yield from (Face(_upright(piece, low, high), self.colouring.of_bearing_wall()) for piece in _short(line))
        for beam, line in above.segments("beams"):
            if beam["lower_end"]:
                foot, head = line if beam["lower_end"] == "from" else line[::-1]
                yield Face([(*foot, low), (*head, high)], UNLOADED)
        for stair, corners in above.placed("stairs"):
            yield Face(_climbing(corners, stair["climbs"], low, high), STAIR)
        for panel in (panel for panel in above.elements("panels") if panel["climbs"]):
            if corners := above.corners(panel):
                fill = self.colouring.of_panel(storey.over.name, panel)
                yield Face(_climbing(corners, panel["climbs"], low, high), fill)


def _ring(shape: Polygon) -> list[XY]:
    return [(round(x, 3), round(y, 3)) for x, y in shape.exterior.coords[:-1]]


def _lifted(ring: Sequence[XY], height: Callable[[XY], float]) -> list[XYZ]:
    return [(*at, round(height(at), 3)) for at in ring]


def _upright(line: Segment, low: float, *heads: float) -> list[XYZ]:
    """With one height for its head, or one for each end."""
    corners = (line.start, low), (line.end, low), (line.end, heads[-1]), (line.start, heads[0])
    return [(*at, round(height, 9)) for at, height in corners]


def _short(line: Segment) -> list[Segment]:
    count = min(math.ceil(line.length / _LONGEST_FACE), 50) or 1
    stops = [line.at(line.length * step / count) for step in range(count + 1)]
    return [Segment(*pair) for pair in pairwise((round(x, 3), round(y, 3)) for x, y in stops)]


def _climbing(corners: Sequence[XY], climbs: str, low: float, high: float) -> list[XYZ]:
    along = Segment((0, 0), CLIMBS[climbs]).along
    first, last = min(map(along, corners)), max(map(along, corners))
    return _lifted(corners, lambda at: low + (high - low) * (along(at) - first) / (last - first or 1))


def _on_the_roof(ring: list[XY], roof: RoofGeometry) -> Iterator[list[XYZ]]:
    panel = shapely.make_valid(Polygon(ring))
    for facet in facets(roof):
        for piece in polygons(panel.intersection(shapely.make_valid(Polygon(facet.outline)))):
            yield _lifted(_ring(piece), facet.plane.at)
