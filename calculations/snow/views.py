"""The roofs and their loads as plain data for drawings: from above, and cut through."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import pairwise

import shapely
from shapely.geometry.base import BaseGeometry

from calculations.loadpath.geometry import TOLERANCE, polygons_of, rings_of
from calculations.loadpath.loads import XY
from calculations.roofs.edges import DIRECTIONS, Edge
from calculations.roofs.facets import facets
from calculations.roofs.geometry import FACING, RoofGeometry, dot, extent, forwards
from calculations.roofs.overlay import common
from calculations.roofs.skyline import Tier, merged
from calculations.schema.results.snow import Cut, CutPost, CutRoof, RoofsData
from calculations.snow.cases import RoofCase
from calculations.snow.patches import Patch, load_at

_CURVE_PIECES = 12
_MOST_SECTIONS, _MOST_FOR_A_CASE = 8, 3
_ASIDE = 1.7e-3  # keeps a cut off the lines where patches meet


class Views:
    def __init__(self, tiers: Sequence[Tier], edges: Sequence[Edge]) -> None:
        self._tops = [top for tier in tiers for top in tier.tops]
        self._edges = edges

    def of_shapes(self) -> RoofsData:
        """A section across each shaped roof, or else one each way."""
        shaped = [top.roof for top in self._tops if top.roof.form.shape != "flat"][:_MOST_SECTIONS]
        cuts = [(_inside(roof.ground), roof.across) for roof in shaped]
        for way in ((1.0, 0.0), (0.0, 1.0)) if self._tops else ():
            shows_something = not shaped or any(abs(dot(way, edge.front.normal)) >= FACING for edge in self._edges)
            if shows_something and all(abs(dot(way, direction)) < FACING for _, direction in cuts):
                cuts.append((_inside(self._tops[0].ground), way))
        return self._views(cuts, [])

    def of_case(self, case: RoofCase) -> RoofsData:
        return self._views(list(self._cuts(case)), case.patches)

    def _cuts(self, case: RoofCase) -> Iterator[tuple[XY, XY]]:
        if case.rows:
            first = case.rows[0]
            square = [row for row in case.rows if abs(dot(row["towards"], first["towards"])) < FACING]
            for row in (first, *square[:1]):
                # Through the highest roof, where that also passes through this edge.
                (x, y), (dx, dy), centre = row["at"], row["towards"], _inside(self._tops[0].ground)
                passes = abs((centre[0] - x) * dy - (centre[1] - y) * dx) < row["length"] / 2 - 10 * _ASIDE
                yield centre if passes else (x, y), forwards(dx, dy)
            return
        tops = [top for top in self._tops if top.is_open] or self._tops
        worked = [top for top in tops if case.works_on(top.roof.name)] or tops
        shaped = sorted((top for top in worked if top.roof.form.shape != "flat"), key=lambda top: -top.ground.area)
        wind = DIRECTIONS.get(case.name[-2:])
        for top in shaped[:_MOST_FOR_A_CASE]:
            turns = top.roof.form.shape in ("hip", "dome")
            yield _inside(top.roof.ground), forwards(*wind) if wind and turns else top.roof.across
        if worked and not shaped:
            yield _inside(self._tops[0].ground), max(worked, key=lambda top: top.ground.area).roof.across

    def _views(self, cuts: Sequence[tuple[XY, XY]], patches: Sequence[Patch]) -> RoofsData:
        seen = {top.roof: top.ground for top in self._tops}
        visible = [(patch, common(patch.ground, seen[patch.roof])) for patch in patches if patch.roof in seen]
        sections = {}
        for point, direction in cuts:
            section = self._section(point, direction, patches)
            sections[str(section["roofs"])] = section
        return {
            "tops": [
                {
                    "floor": top.roof.floor,
                    "open": top.is_open,
                    "area": top.ground.area,
                    "rings": _rings(top.ground),
                    "ridges": _ridges(top.roof),
                }
                for top in self._tops
            ],
            "edges": [
                {"kind": edge.obstacle.kind, "from": list(edge.front.start), "to": list(edge.front.end)}
                for edge in self._edges
            ],
            "patches": [
                {
                    "floor": patch.roof.floor,
                    "rings": _rings(ground),
                    "level": patch.plane.level,
                    "gradient": list(patch.plane.gradient),
                    "extra": patch.title is not None,
                }
                for patch, ground in visible
                if ground.area > 1e-9
            ],
            "sections": list(sections.values()),
        }

    def _section(self, point: XY, direction: XY, patches: Sequence[Patch]) -> Cut:
        """Distances run along `direction`; `roofs` has a row [distance, height, load] for each point of each roof."""
        (dx, dy), aside = direction, dot(point, (-direction[1], direction[0])) + _ASIDE

        def at(distance: float) -> XY:
            return distance * dx - aside * dy, distance * dy + aside * dx

        start, end = extent(merged(top.ground for top in self._tops), direction)
        line = shapely.LineString([at(start - 1), at(end + 1)])
        roofs: list[CutRoof] = []
        for top in self._tops:
            own = [patch for patch in patches if patch.roof is top.roof]
            breaks = [patch.ground for patch in own]
            breaks += [shapely.make_valid(shapely.Polygon(facet.outline)) for facet in facets(top.roof, _CURVE_PIECES)]
            marks = (shapely.get_coordinates(shapely.intersection(breaks, line)) @ direction).tolist()
            for first, last in _crossings(line, top.ground, direction):
                inner = sorted({round(mark, 6) for mark in marks if first + 1e-5 < mark < last - 1e-5})
                points: list[list[float]] = []
                for near, far in pairwise([first, *inner, last]):
                    for distance, inward in ((near, 2e-6), (far, -2e-6)):
                        load = load_at(own, at((near + far) / 2), at(distance))
                        row = [
                            round(each, 4) + 0.0 for each in (distance, top.roof.height(at(distance + inward)), load)
                        ]
                        points += [] if points and points[-1] == row else [row]
                roofs.append(_cut_roof(top.roof, top.is_open, points, direction))
        roofs.sort(key=lambda roof: roof["points"][0][0])
        return {
            "from": list(at(start)),
            "to": list(at(end)),
            "roofs": roofs,
            "posts": list(self._posts(line, direction)),
        }

    def _posts(self, line: shapely.LineString, direction: XY) -> Iterator[CutPost]:
        """The parapets, projections and neighbours that a cut passes through."""
        for edge in self._edges:
            met = line.intersection(edge.front.line)
            if isinstance(met, shapely.Point) and not met.is_empty and not isinstance(edge.upper, RoofGeometry):
                obstacle, back = edge.obstacle, -1 if dot(edge.front.normal, direction) > 0 else 1
                near = dot((met.x, met.y), direction) + back * obstacle.gap
                yield {
                    "kind": obstacle.kind,
                    "name": edge.cause.title.to_json(),
                    "at": near,
                    "back": back,
                    "depth": obstacle.upper,
                    "foot": edge.roof.height((met.x, met.y)),
                    "top": edge.top,
                }


def _crossings(line: shapely.LineString, ground: BaseGeometry, direction: XY) -> list[XY]:
    return [extent(part, direction) for part in shapely.get_parts(line & ground) if part.length > TOLERANCE]


def _cut_roof(roof: RoofGeometry, is_open: bool, points: list[list[float]], direction: XY) -> CutRoof:
    form = roof.form
    across = form.shape in ("hip", "dome") or abs(dot(roof.across, direction)) >= FACING
    return {
        "floor": roof.floor,
        "open": is_open,
        "points": points,
        "shape": form.shape,
        "rise": form.rise,
        "slope": form.sides[0].slope if across else None,
    }


def _inside(ground: BaseGeometry) -> XY:
    centre = ground.centroid
    point = (
        centre if ground.contains(centre) else max(polygons_of(ground), key=lambda part: part.area).point_on_surface()
    )
    return point.x, point.y


def _rings(ground: BaseGeometry) -> list[list[list[float]]]:
    return [[[round(x, 4), round(y, 4)] for x, y in ring] for ring in rings_of(ground)]


def _ridges(roof: RoofGeometry) -> list[list[list[float]]]:
    """The ridges, hips and valleys, or the foot of a dome."""
    if roof.form.shape == "dome":
        lines = [shapely.Point(roof.centre).buffer(roof.form.width / 2).exterior]
    else:
        lines = [shapely.LinearRing(face.outline) for face in roof.faces() if roof.form.shape != "flat"]
    inner = list(shapely.get_parts(shapely.intersection(lines, roof.ground.buffer(-TOLERANCE)))) if lines else []
    return [shapely.get_coordinates(part).round(4).tolist() for part in inner if part.length]
