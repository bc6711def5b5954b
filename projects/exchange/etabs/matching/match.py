"""A model laid over a takeoff, floor by floor. Every shape and point here is in the model's coordinates."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import shapely
from shapely.errors import GEOSException
from shapely.geometry.base import BaseGeometry

from calculations.common.text import InputError, Text
from calculations.loadpath.loads import XY
from calculations.results import Results
from calculations.schema.results.member_details import FloorData, LandingsData, Outline
from calculations.schema.results.members import FloorRow
from projects.exchange.etabs.matching.alignment import find_shift, pair_storeys
from projects.exchange.etabs.matching.covers import Cover, Runs
from projects.exchange.etabs.matching.levels import OFFSET, Level, Surface, Upright, is_a_sliver, levels_of
from projects.exchange.etabs.model import Model


class SpanMatch(NamedTuple):
    length: float
    beams: list[Cover]  # in order, with gaps where the model has none
    walls: list[Cover]  # every wall along it; those in a mesh lie one over another

    @property
    def is_found(self) -> bool:
        return bool(self.beams or self.walls)


class Overlap(NamedTuple):
    slab: Surface
    area: float  # on plan
    is_a_sliver: bool


class PanelMatch(NamedTuple):
    shape: BaseGeometry  # less its openings
    overlaps: list[Overlap]  # a bare area, or a flight under a slab, may lie over the same ground as another

    @property
    def slabs(self) -> list[Overlap]:
        return [each for each in self.overlaps if not each.is_a_sliver]


class FloorMatch:
    """`spans`, `columns` and `panels` are in the order of `plan`. With no `story`, none of them has a partner."""

    def __init__(self, floor: _Floor, story: int | None, levels: Sequence[Level], shift: XY) -> None:
        """`levels` end with the storey's own, after any under it that are no floor of the takeoff."""
        self.row, self.plan, self.landings = floor
        self.story, self._shift = story, shift
        own = levels[-1] if levels else Level()
        # Columns and walls go on through a storey that the model has only for a landing.
        walls = [wall._replace(drop=math.inf) for level in levels[:-1] for wall in level.walls] + own.walls
        self.level = Level(
            own.beams, walls, [each for level in levels for each in level.columns], own.slabs, own.braces
        )
        self.beams, self.walls = Runs(own.beams), Runs(walls)
        self._slabs = shapely.STRtree([slab.shape for slab in own.slabs])
        drops = self.landings["connections"]["drops"] if "connections" in self.landings else []
        self.spans = [
            self.along(span["from"], span["to"], sum(drop for of, _, drop in drops if of == index) / 2)
            for index, span in enumerate(self.plan["spans"])
        ]
        self.columns = self._match_columns()
        self.panels = [self.over(panel["rings"]) for panel in self.plan["panels"]]

    def place(self, point: Sequence[float]) -> XY:
        """Where a point of the takeoff is in the model."""
        return point[0] + self._shift[0], point[1] + self._shift[1]

    def along(self, start: Sequence[float], end: Sequence[float], drop: float = 0) -> SpanMatch:
        """For any line of the takeoff."""
        ends = self.place(start), self.place(end)
        return SpanMatch(math.dist(*ends), self.beams.along(*ends, drop), self.walls.beside(*ends))

    def shape(self, rings: Iterable[Outline]) -> BaseGeometry:
        """Where an area of the takeoff is in the model. A ring inside another is a hole."""
        shape: BaseGeometry = shapely.Polygon()
        for ring in rings:
            shape ^= shapely.make_valid(shapely.Polygon(map(self.place, ring)))
        return shape

    def over(self, rings: Iterable[Outline]) -> PanelMatch:
        """For any area of the takeoff."""
        shape, overlaps = self.shape(rings), []
        for slab in (self.level.slabs[at] for at in sorted(self._slabs.query(shape))):
            if (common := slab.shape.intersection(shape)).area > 1e-6:
                overlaps.append(Overlap(slab, common.area, is_a_sliver(common, shape, slab.shape)))
        return PanelMatch(shape, overlaps)

    def columns_near(self, point: Sequence[float]) -> list[Upright]:
        return [piece for piece in self.level.columns if math.dist(piece.at, self.place(point)) <= OFFSET]

    def spare(self) -> Level:
        """What the storey has and the floor has not."""
        beams = {cover.run for span in self.spans for cover in span.beams}
        walls = {cover.run for span in self.spans for cover in span.walls}
        columns = {piece for pieces in self.columns for piece in pieces}
        slabs = {each.slab.number for panel in self.panels for each in panel.slabs}
        return Level(
            [each for each in self.level.beams if each not in beams],
            [each for each in self.level.walls if each not in walls],
            [each for each in self.level.columns if each not in columns],
            [each for each in self.level.slabs if each.number not in slabs and each.shape.area],
            self.level.braces,
        )

    def _match_columns(self) -> list[list[Upright]]:
        """Each of the model's goes to the nearest."""
        found: list[list[Upright]] = [[] for _ in self.plan["columns"]]
        tree = shapely.STRtree([shapely.Point(self.place(column["at"])) for column in self.plan["columns"]])
        for piece in self.level.columns:
            for at in tree.query_nearest(shapely.Point(piece.at), max_distance=OFFSET * 2**0.5, all_matches=False):
                found[at].append(piece)
        return found


@dataclass(frozen=True)
class Matching:
    shift: XY  # what is added to a point of the takeoff to give the model's
    floors: list[FloorMatch]  # from the bottom up
    levels: list[Level]  # by the model's storey

    @property
    def spare_stories(self) -> list[int]:
        """Those above the base that have beams or slabs, and are no floor of the takeoff."""
        paired = {0, *(floor.story for floor in self.floors)}
        return [at for at, level in enumerate(self.levels) if at not in paired and (level.beams or level.slabs)]


class _Floor(NamedTuple):
    row: FloorRow
    plan: FloorData
    landings: LandingsData

    def points(self) -> set[XY]:
        ends = (at for span in self.plan["spans"] for at in (span["from"], span["to"]))
        return {(x, y) for x, y in (*(column["at"] for column in self.plan["columns"]), *ends)}


def match_model(model: Model, results: Results, storeys: Mapping[str, str] | None = None) -> Matching:
    """`storeys` names the model's storey for any floor whose partner is not to be guessed. Raises `InputError`."""
    try:
        return _match(model, results, storeys or {})
    except GEOSException:
        raise InputError(Text("The model has slabs too tangled to read. Run Check Model in ETABS.")) from None


def _match(model: Model, results: Results, storeys: Mapping[str, str]) -> Matching:
    floors = [
        _Floor(
            row,
            results.detail("floor", row["name"]).data_as(FloorData),
            results.detail("landings", row["name"]).data_as(LandingsData),
        )
        for row in results.data["floors"]
    ]
    if not floors:
        raise InputError(Text("The building has no floors. Add one."))
    levels = levels_of(model)
    ours, theirs = [floor.points() for floor in floors], [level.points() for level in levels]
    dx, dy = shift = find_shift(set().union(*ours), set().union(*theirs[1:]))
    moved = [{(x + dx, y + dy) for x, y in points} for points in ours]
    pairing = _corrected(pair_storeys(results.data["floors"], moved, model.stories, theirs), storeys, model, floors)
    matches: list[FloorMatch] = []
    for floor, story in zip(floors, pairing, strict=True):
        own: list[Level] = []
        if story is not None:
            foot = model.stories[story].elevation - floor.row["height"] + OFFSET
            lowest = max((other for other in pairing if other and other < story), default=0) + 1
            own = [*(levels[at] for at in range(lowest, story) if model.stories[at].elevation > foot), levels[story]]
        match = FloorMatch(floor, story, own, shift)
        for index, span in enumerate(floor.plan["spans"]):
            if "ramp" in span and matches:
                match.spans[index] = matches[-1].along(span["from"], span["to"])
        matches.append(match)
    return Matching(shift, matches, levels)


def _corrected(
    pairing: list[int | None], storeys: Mapping[str, str], model: Model, floors: Sequence[_Floor]
) -> list[int | None]:
    names, stories = [floor.row["name"] for floor in floors], [story.name for story in model.stories]
    for floor, story in storeys.items():
        for name, known in ((floor, names), (story, stories[1:])):
            if name not in known:
                raise InputError(Text("There is no “{name}”. Use one of: {names}.", name=name, names=", ".join(known)))
    chosen = {names.index(floor): stories.index(story) for floor, story in storeys.items()}
    if len(set(chosen.values())) < len(chosen):
        raise InputError(Text("Two floors are paired with one storey of the model. Give each its own."))
    return [chosen.get(at, None if story in chosen.values() else story) for at, story in enumerate(pairing)]
