"""A plan's geometry resolved and checked: points located and merged, supports found, panels cut into cells."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from functools import cached_property
from itertools import chain, pairwise
from typing import NamedTuple, TypeAlias

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from calculations.building import Grid, Plan
from calculations.common.text import InputError, Text
from calculations.loadpath.back_spans import with_back_spans
from calculations.loadpath.deck import Deck
from calculations.loadpath.faults import Fault
from calculations.loadpath.frame import Frame, Post
from calculations.loadpath.framing.assembly import frame_up
from calculations.loadpath.geometry import (
    GRID,
    TOLERANCE,
    Floats,
    Ring,
    as_array,
    meeting_boxes,
    merge_points,
    rings_of,
    without_holes,
)
from calculations.loadpath.joists import cut_along_joists
from calculations.loadpath.layers import LayeredDeck
from calculations.loadpath.loads import XY
from calculations.loadpath.near_misses import missed_beams, missed_columns
from calculations.loadpath.ramps import CLIMBS, Ramp, frames_for, with_feet
from calculations.loadpath.slabs import Slab, less_openings
from calculations.loadpath.slips import bare_bays, find_slips, may_have_bare_bays
from calculations.loadpath.spans import Span, Spans
from calculations.loadpath.two_way import cut_two_way
from calculations.run.makes import make_of, post_of
from calculations.run.twins import Twins, shared_by_twins
from calculations.schema.base import Point
from calculations.schema.catalogue import Section
from calculations.schema.elements import Beam, BearingWall, Column, ContinuousRun, Opening, Panel

_NAMED_DIRECTIONS = {"x": (1.0, 0.0), "y": (0.0, 1.0), "two-way": None}


_Drawn: TypeAlias = tuple[list[Post], list[Span], tuple[ContinuousRun, ...]]


class _Framed(NamedTuple):
    drawn: _Drawn
    frame: Frame
    member_of: list[int]
    faults: list[Fault]


class Layout:
    """`columns`, `members` and `panels` match the frame and the deck: an element with a fault is left out, and a beam
    is listed once for each of its spans."""

    def __init__(self, plan: Plan, grid: Grid, sections: Mapping[str, Section], kin: Sequence[Layout] = ()) -> None:
        """One of `kin` that has the very same columns, beams and walls lends its frame."""
        self.plan, self.grid, self.sections = plan, grid, sections
        self.faults: list[Fault] = []
        self._points = self._locate_points()
        self._check_ids()
        self.columns: list[Column] = []
        self.members: list[Beam | BearingWall] = []
        self.panels: list[Panel] = []
        drawn = list(self._posts()), list(self._spans()), plan.continuous
        lent = next((each._framed for each in kin if each._framed.drawn == drawn), None)
        self._framed: _Framed = lent or _frame(drawn)
        self.frame = self._framed.frame
        self.faults += self._framed.faults
        self.members = [self.members[index] for index in self._framed.member_of]
        self.ramps = self._ramps()
        self._places = (
            [(panel.id, panel.outline, panel.climbs) for panel in plan.panels],
            [each.outline for each in plan.stairs],
            (self._points, self.ramps, grid, plan.openings, plan.walls, plan.line_loads),
        )
        alike = (each.twins for each in kin if each._framed is self._framed and each._places == self._places)
        self.twins: Twins = next(alike, None) or Twins()
        self.deck = self._lay_deck(self._slabs())

    def point(self, point: Point) -> XY:
        """Where a point of the building file is. Raises `InputError` for a crossing that the grid lacks."""
        return self._points.get(point) or self.grid.locate(point)

    def line(self, start: Point, end: Point) -> tuple[XY, XY]:
        a, b = self.point(start), self.point(end)
        if math.dist(a, b) <= TOLERANCE:
            raise InputError(Text("Its two ends are the same point. Move one, or delete it."))
        return a, b

    def outline(self, points: Sequence[Point]) -> Ring:
        """A simple polygon. Raises `InputError`."""
        ring = self._ring(points)
        _check_simple(shapely.Polygon(ring).is_valid)
        return ring

    @cached_property
    @shared_by_twins
    def footprint(self) -> shapely.Geometry:
        """The ground that the panels cover, openings included."""
        return shapely.union_all([shapely.Polygon(slab.outline) for slab in self.deck.slabs.values()], grid_size=1e-6)

    @cached_property
    @shared_by_twins
    def filled(self) -> BaseGeometry:
        """The ground inside the floor's outer edge."""
        return without_holes(self.footprint)

    def _lay_deck(self, slabs: list[Slab]) -> Deck:
        self.layers = list(frames_for(self.frame, slabs, self.ramps, self.faults))  # the level panels last
        for frame, layer in self.layers:
            self._cut(frame, layer)
        if self.layers[2:]:
            ramps = [slab for slab in slabs if slab.id in self.ramps]
            self._check_overlaps(ramps, np.array([slab.shape.bounds for slab in ramps]))
        deck = LayeredDeck(self.frame, self.layers, slabs) if self.layers[1:] else Deck(self.frame, slabs)
        self.faults += missed_beams(deck, self._lines())
        if may_have_bare_bays(self.frame, slabs):
            self.faults += self.twins.answer(bare_bays, lambda: list(bare_bays(self.frame, slabs, self._voids())))
        self.faults += find_slips(self.frame, slabs, self.faults)
        return deck

    def _locate_points(self) -> dict[Point, XY]:
        plan, located = self.plan, {}
        written = [column.at for column in plan.columns]
        for line in (*plan.beams, *plan.bearing_walls, *plan.walls):
            written += line.start, line.end
        for outlined in (plan.panels, plan.openings):
            written += [point for element in outlined for point in element.outline]
        for point in dict.fromkeys(written):
            try:
                located[point] = self.grid.locate(point)
            except InputError:
                continue  # each element that uses the point reports it
        on_the_grid = all(isinstance(point, str) for point in located) and _is_well_spaced(self.grid)
        moves = (
            {}
            if on_the_grid
            else merge_points(located.values(), (located[column.at] for column in plan.columns if column.at in located))
        )
        located = {point: moves.get(at, at) for point, at in located.items()}
        fixed = {located.get(column.at) for column in plan.columns}
        loose = [at for at in dict.fromkeys(located.values()) if at not in fixed]
        # Twice, for what rests on a beam whose own end has just moved.
        for _ in range(2 if loose else 0):
            ends = ((located.get(line.start), located.get(line.end)) for line in (*plan.beams, *plan.bearing_walls))
            moves = Spans([Span.joining("", a, b) for a, b in ends if a and b and a != b]).draw_in(loose)
            if not moves:
                break
            located = {point: moves.get(at, at) for point, at in located.items()}
            loose = [moves.get(at, at) for at in loose]
        return located

    def _check_ids(self) -> None:
        for collection, elements in vars(self.plan).items():
            ids = [element.id for element in elements if element.id is not None]
            for name, count in Counter(ids).items() if len(set(ids)) < len(ids) else ():
                if count > 1:
                    self.faults.append(Fault(collection, name, Text("The id is used twice. Rename one of them.")))

    def _posts(self) -> Iterator[Post]:
        standing: dict[XY, str] = {}
        for column in self.plan.columns:
            try:
                at = self.point(column.at)
                if at in standing:
                    raise InputError(Text("It stands where {other} does. Delete one of them.", other=standing[at]))
            except InputError as error:
                self.faults.append(Fault("columns", column.id, error.text))
                continue
            standing[at] = column.id
            self.columns.append(column)
            yield post_of(column, at, self.sections)

    def _spans(self) -> Iterator[Span]:
        members: tuple[Beam | BearingWall, ...] = (*self.plan.beams, *self.plan.bearing_walls)
        for member in members:
            wall = type(member) is BearingWall
            try:
                start, end = self.line(member.start, member.end)
            except InputError as error:
                self.faults.append(Fault("bearing_walls" if wall else "beams", member.id, error.text))
                continue
            self.members.append(member)
            cantilever = type(member) is Beam and member.cantilever
            yield Span.joining(member.id, start, end, cantilever, wall, make_of(member, self.sections))

    def _lines(self) -> Iterator[tuple[str, Span]]:
        for collection, elements in (("walls", self.plan.walls), ("line_loads", self.plan.line_loads)):
            for element in elements:
                with suppress(InputError):  # the element reports that itself
                    yield collection, Span.joining(element.id, *self.line(element.start, element.end))

    def _ring(self, points: Sequence[Point]) -> Ring:
        known = self._points
        located = [known.get(point) or self.point(point) for point in points]
        ring = [point for point, before in zip(located, (located[-1], *located), strict=False) if point != before]
        _check_simple(len(ring) >= 3)
        return ring

    def _ramps(self) -> dict[str, Ramp]:
        """Adds their feet to the frame."""
        ramps: dict[str, Ramp] = {}
        for panel in self.plan.panels:
            if panel.climbs and panel.id not in ramps:
                with suppress(InputError):  # the panel reports that itself
                    ring = self.outline(panel.outline)
                    ramps[panel.id] = Ramp.of(panel.id, ring, CLIMBS[panel.climbs], _direction(panel.span))
        if feet := [ramp.foot for ramp in ramps.values() if ramp.spans_to_its_foot]:
            self.frame = with_feet(self.frame, feet)
            self.members += [BearingWall.model_construct(id=foot.id, start=foot.start, end=foot.end) for foot in feet]
        return ramps

    def _slabs(self) -> list[Slab]:
        shapes, openings, faults = self._outlined()
        self.faults += faults
        slabs: dict[str, Slab] = {}
        for number, ring, whole in shapes:
            panel = self.plan.panels[number]
            parts = less_openings(whole, None if panel.climbs else openings)
            if parts and panel.id not in slabs:
                shape, direction = parts[0] if len(parts) == 1 else shapely.MultiPolygon(parts), _direction(panel.span)
                rings, cut_by = ([ring], None) if shape is whole else (rings_of(shape), openings)
                self.panels.append(panel)
                slabs[panel.id] = Slab(panel.id, ring, shape, rings, 0.0, direction, cut_by)
        return list(slabs.values())

    @shared_by_twins
    def _outlined(self) -> tuple[list[tuple[int, Ring, shapely.Polygon]], BaseGeometry | None, list[Fault]]:
        """The panels' shapes, all the openings as one, and the faults of both."""
        faults: list[Fault] = []
        holes = [shape for _, _, shape in self._shapes("openings", self.plan.openings, faults)]
        openings = shapely.union_all(holes, grid_size=GRID) if holes else None
        return list(self._shapes("panels", self.plan.panels, faults)), openings, faults

    def _cut(self, frame: Frame, listed: list[Slab]) -> None:
        spans = frame.spans
        shapes = np.array([slab.shape for slab in listed], dtype=object)
        boxes = shapely.bounds(shapes).reshape(-1, 4)
        nearby: list[list[int]] = [[] for _ in listed]
        for number, span in zip(
            *(each.tolist() for each in meeting_boxes(boxes, spans.boxes, -TOLERANCE)), strict=True
        ):
            nearby[number].append(span)
        for slab, area, candidates in zip(listed, shapely.area(shapes).tolist(), nearby, strict=True):
            slab.area = area
            if slab.direction:
                cut_along_joists(slab, slab.direction, spans, candidates, self.faults)
        if two_way := [(slab, near) for slab, near in zip(listed, nearby, strict=True) if not slab.direction]:
            cut_two_way(two_way, frame, self.faults)
        self._check_overlaps(listed, boxes)
        if marked := {panel.id for panel in self.panels if panel.continuous_joists}:
            for slab, levered in zip(listed, with_back_spans(listed, marked), strict=True):
                slab.cells, slab.overhanging = levered.cells, levered.overhanging

    def _shapes(
        self, collection: str, elements: Sequence[Panel | Opening], faults: list[Fault]
    ) -> Iterator[tuple[int, Ring, shapely.Polygon]]:
        rings = {}
        for number, element in enumerate(elements):
            try:
                rings[number] = self._ring(element.outline)
            except InputError as error:
                faults.append(Fault(collection, element.id, error.text))
        if not rings:
            return
        owners = np.repeat(np.arange(len(rings)), [len(ring) for ring in rings.values()])
        points = as_array(chain.from_iterable(rings.values()))
        shapes = np.asarray(shapely.polygons(shapely.linearrings(points, indices=owners)))
        for (number, ring), shape, valid in zip(rings.items(), shapes, shapely.is_valid(shapes), strict=True):
            if valid:
                yield number, ring, shape
            else:
                faults.append(Fault(collection, elements[number].id, _NOT_SIMPLE))

    def _voids(self) -> list[shapely.Polygon]:
        voids = []
        for outline in (*(each.outline for each in self.plan.openings), *(each.outline for each in self.plan.stairs)):
            with suppress(InputError):  # the element reports that itself
                voids.append(shapely.Polygon(self.outline(outline)))
        return voids

    def _check_overlaps(self, slabs: list[Slab], boxes: Floats) -> None:
        for first, second in zip(*meeting_boxes(boxes, boxes, -TOLERANCE), strict=True):
            if first < second:
                common = slabs[first].shape.intersection(slabs[second].shape, grid_size=GRID)
                if common.area > 1e-6 and not common.buffer(-TOLERANCE / 2).is_empty:
                    text = Text("It overlaps panel {other}. Redraw one of them.", other=slabs[first].id)
                    self.faults.append(Fault("panels", slabs[second].id, text))


_NOT_SIMPLE = Text("Its outline crosses itself or encloses nothing. List the corners in order round the edge.")


def _is_well_spaced(grid: Grid) -> bool:
    return all(b - a > TOLERANCE for lines in (grid.x, grid.y) for a, b in pairwise(sorted(lines.values())))


def _check_simple(is_simple: bool) -> None:
    if not is_simple:
        raise InputError(_NOT_SIMPLE)


def _direction(span: str | float) -> XY | None:
    if isinstance(span, str):
        return _NAMED_DIRECTIONS[span]
    return math.cos(math.radians(span)), math.sin(math.radians(span))


def _frame(drawn: _Drawn) -> _Framed:
    (posts, lines, continuous), faults = drawn, list[Fault]()
    free, runs = {line.id: index for index, line in enumerate(lines) if not line.wall}, dict[int, str]()
    for run in continuous:
        try:
            runs |= dict.fromkeys(_beams_of(run, free, lines), run.id)
        except InputError as error:
            faults.append(Fault("continuous", run.id, error.text))
    frame, member_of = frame_up(posts, Spans(lines), runs, faults)
    return _Framed(drawn, frame, member_of, [*faults, *missed_columns(frame)])


def _beams_of(run: ContinuousRun, free: dict[str, int], spans: Sequence[Span]) -> list[int]:
    """Takes the run's beams out of `free`, so that no beam is in two runs."""
    indices = []
    for name in run.beams:
        if name not in free:
            raise InputError(Text("Beam {beam} is not on this plan, or is in a run already. Take it out.", beam=name))
        indices.append(free.pop(name))
    axis = spans[indices[0]]
    ordered = sorted((spans[index] for index in indices), key=lambda span: axis.along(span.point(span.length / 2)))
    backwards = tuple(axis.along(span.start) > axis.along(span.end) for span in ordered)
    ends = [(s.end, s.start) if back else (s.start, s.end) for s, back in zip(ordered, backwards, strict=True)]
    whole = Span.joining("", ends[0][0], ends[-1][1])
    if any(a[1] != b[0] or abs(whole.across(a[1])) > TOLERANCE for a, b in pairwise(ends)):
        raise InputError(Text("Its beams are not end to end in one line. List only beams that are."))
    tips = {span.end for span in ordered if span.cantilever}
    if tips - {whole.start, whole.end} or len(tips) == len(ordered):
        raise InputError(Text("A cantilever may only end a run, pointing outward, beside a span. Take it out."))
    return indices
