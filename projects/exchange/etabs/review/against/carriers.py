"""What each beam, wall and column of a takeoff carries, there and in the model.

The model's slab loads are handed to the beams as the takeoff hands its own, so it makes no difference whether the
model has a load on a slab, on the beams round it, or in a section's weight.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

import shapely
from shapely.geometry.base import BaseGeometry

from calculations.loadpath.geometry import TOLERANCE, Floats
from calculations.schema.results.member_details import LandingRow, PlacedLoad
from projects.exchange.etabs.contents import SAME_LEVEL
from projects.exchange.etabs.matching.covers import Cover, Runs
from projects.exchange.etabs.matching.levels import OFFSET, Surface, Upright
from projects.exchange.etabs.matching.match import FloorMatch, Matching, Overlap, PanelMatch
from projects.exchange.etabs.model import Frame
from projects.exchange.etabs.review.against.cases import nothing, of_model, of_takeoff
from projects.exchange.etabs.review.floors import frame_weight, shell_weight
from projects.exchange.etabs.review.subject import Subject

_MOSTLY = 0.8
_HAIR = 1e-3


@dataclass(eq=False)
class Carrier:
    """A span or a column. Spans that have one frame in the model, as a ring beam and its wall do, are one."""

    match: FloorMatch
    span: int | None
    covers: list[Cover] = field(default_factory=list)
    ours: Floats = field(default_factory=nothing)
    theirs: Floats = field(default_factory=nothing)
    unplaced: Floats = field(default_factory=nothing)  # of the model's load nearby, whose path is not known


@dataclass(eq=False)
class Panel:
    match: FloorMatch
    index: int
    ours: Floats  # pressures
    theirs: Floats
    areas: dict[Carrier, float]  # that each carries


@dataclass(eq=False)
class _Loose:
    """Load on something of the model that is no member of the takeoff."""

    shape: BaseGeometry
    force: Floats


class Carriers:
    def __init__(self, subject: Subject, matching: Matching) -> None:
        self._subject = subject
        self._spans: dict[tuple[FloorMatch, int], Carrier] = {}
        self.panels: list[Panel] = []
        floors = [match for match in matching.floors if match.story is not None]
        self._pool_spans(floors)
        self.beams = list(dict.fromkeys(self._spans.values()))
        for carrier in self.beams:
            carrier.theirs += self._on_frames(carrier.covers)
        self._claimed = {cover.run.number for carrier in self.beams for cover in carrier.covers}
        for match in floors:
            self._add_floor(match)
        self._allow_for_walls(matching, floors)

    def _pool_spans(self, floors: Sequence[FloorMatch]) -> None:
        claims: defaultdict[int, list[tuple[Cover, tuple[FloorMatch, int]]]] = defaultdict(list)
        for match in floors:
            for index, span in enumerate(match.spans):
                carrier = self._spans[match, index] = Carrier(match, index, list(span.beams))
                for cover in span.beams:
                    for other, key in claims[cover.run.number]:
                        if _shared(cover, other) > _HAIR and (first := self._spans[key]) is not carrier:
                            first.covers += carrier.covers
                            self._spans |= {at: first for at, each in self._spans.items() if each is carrier}
                            carrier = first
                    claims[cover.run.number].append((cover, (match, index)))

    def _on_frames(self, covers: Sequence[Cover]) -> Floats:
        total, reached = nothing(), defaultdict[int, float](lambda: -1)
        for index, (low, high) in sorted((each.run.number, sorted((each.first, each.last))) for each in covers):
            low = max(low, reached[index])
            if high > low:
                reached[index], model = high, self._subject.model
                weight = frame_weight(model, index) * (high - low)
                total += of_model(self._subject, _forces_between(model.frames[index], low, high), weight)
        return total

    def _allow_for_walls(self, matching: Matching, floors: Sequence[FloorMatch]) -> None:
        """A spandrel, a parapet or an infill that the model draws may stand for a load on the takeoff's beam."""
        spans = [(match, at, span) for match in floors for at, span in enumerate(match.plan["spans"])]
        bearing = {
            cover.run.number
            for match, at, span in spans
            if span["collection"] != "beams"
            for cover in match.spans[at].walls
        }
        above = {
            match: Runs([run for level in matching.levels[(match.story or 0) + 1 :][:1] for run in level.walls])
            for match in floors
        }
        for match, at, span in spans:
            over = above[match].beside(match.place(span["from"]), match.place(span["to"]))
            for cover in (each for each in (*match.spans[at].walls, *over) if each.run.number not in bearing):
                wall = self._subject.model.shells[cover.run.number]
                face = of_model(self._subject, wall.loads, shell_weight(self._subject.model, cover.run.number) or 0)
                self._spans[match, at].unplaced += abs(face * wall.area * cover.run.share * (cover.last - cover.first))

    def _add_floor(self, match: FloorMatch) -> None:
        plan, landings = match.plan, match.landings
        columns = [Carrier(match, None) for _ in plan["columns"]]
        for index, (span, weight) in enumerate(zip(plan["spans"], landings["span_weights"], strict=True)):
            if span["collection"] == "beams":
                self._spans[match, index].ours[0] += weight * match.spans[index].length
        on_columns = landings.get("panel_columns") or [[] for _ in plan["panels"]]
        panels, drop_panels = [], _drop_panels(match.level.slabs)
        for index, (panel, found) in enumerate(zip(plan["panels"], match.panels, strict=True)):
            shares = self._shares(
                match, columns, {"pieces": landings["panels"][index], "column": None, "columns": on_columns[index]}, 0
            )
            ours = of_takeoff(match.row["panels"][panel["id"]]["loads"].items())
            slabs = [each for each in slabs_of(self._subject, match, index) if each.slab.number not in drop_panels]
            panels.append(Panel(match, index, ours, self._pressure(found, slabs), shares))
        loose = list(self._loose(match, columns, drop_panels))
        tree = shapely.STRtree([each.shape for each in loose])
        for load, landing in zip(plan["loads"], landings["loads"], strict=True):
            # A wall that passes a floor weighs itself there.
            if load["collection"] == "bearing_walls" or not (case := of_takeoff([(load["case"], 1)])).any():
                continue
            there = [loose[at] for at in tree.query(_shape_of(match, load).buffer(OFFSET), "covers")]
            taken = _take(
                [each for each in there if shapely.get_dimensions(each.shape) == _dimensions(load)], case, load["force"]
            )
            for carrier, force in self._shares(match, columns, landing, load["force"]).items():
                carrier.ours += case * force
                carrier.theirs += case * force * taken
        self._place_the_rest(match, panels, [each for each in loose if abs(each.force).max() > _HAIR])
        for each in panels:
            for carrier, area in each.areas.items():
                carrier.ours += each.ours * area
                carrier.theirs += each.theirs * area
        self.panels += panels

    def _shares(
        self, match: FloorMatch, columns: list[Carrier], landing: LandingRow, whole: float
    ) -> dict[Carrier, float]:
        shares: defaultdict[Carrier, float] = defaultdict(float)
        for span, _, _, first, last in landing["pieces"]:
            shares[self._spans[match, int(span)]] += (first + last) / 2
        for column, force in landing.get("columns", [] if landing["column"] is None else [[landing["column"], whole]]):
            shares[columns[int(column)]] += force
        return shares

    def _of_surface(self, surface: Surface) -> Floats:
        """For each m² of plan."""
        shell = self._subject.model.shells[surface.number]
        return (
            of_model(self._subject, shell.loads, shell_weight(self._subject.model, surface.number) or 0)
            / shell.flatness
        )

    def _pressure(self, panel: PanelMatch, overlaps: Sequence[Overlap]) -> Floats:
        """Edges that differ a little do not lighten it."""
        covered, whole = sum(each.area for each in overlaps), panel.shape.area
        force = sum((self._of_surface(each.slab) * each.area for each in overlaps), nothing())
        return force / max(covered if _MOSTLY * whole < covered < whole else whole, _HAIR)

    def _loose(self, match: FloorMatch, columns: list[Carrier], drop_panels: set[int]) -> Iterator[_Loose]:
        subject, spare = self._subject, match.spare()
        for run in (run for run in spare.beams if run.number not in self._claimed):
            loads = _forces_between(subject.model.frames[run.number], 0, 1)
            yield _Loose(
                shapely.LineString([run.start, run.end]),
                of_model(subject, loads, frame_weight(subject.model, run.number)),
            )
        for surface in match.level.slabs:
            if surface.shape.area and (surface.is_bare or surface.number in drop_panels or surface in spare.slabs):
                yield _Loose(surface.shape, self._of_surface(surface) * surface.shape.area)
        heads = shapely.STRtree([shapely.Point(match.place(column["at"])) for column in match.plan["columns"]])
        for at, force in self._at_points(match, spare.columns):
            if len(near := heads.query_nearest(at, max_distance=OFFSET, all_matches=False)):
                columns[near[0]].theirs += force
            else:
                yield _Loose(at, force)

    def _at_points(self, match: FloorMatch, spare: Sequence[Upright]) -> Iterator[tuple[shapely.Point, Floats]]:
        """The loads on joints, each half of a brace, and posts that start within the storey, as in a truss."""
        subject, model = self._subject, self._subject.model
        for load in subject.floors[(match.story or 0) - 1].joint_loads:
            yield shapely.Point(load.at.plan), of_model(subject, [(load.pattern, load.force)])
        for index in match.level.braces:
            whole = of_model(subject, _forces_between(model.frames[index], 0, 1), frame_weight(model, index))
            yield from ((shapely.Point(end.plan), whole / 2) for end in model.frames[index].ends)
        floor_below = model.stories[(match.story or 0) - 1].elevation
        for index, at, share in spare:
            if min(end.z for end in model.frames[index].ends) > floor_below + SAME_LEVEL:
                whole = of_model(subject, _forces_between(model.frames[index], 0, 1), frame_weight(model, index))
                yield shapely.Point(at), whole * share

    def _place_the_rest(self, match: FloorMatch, panels: list[Panel], loose: list[_Loose]) -> None:
        """On the span that it lies along; else spread over the panels under it; else in doubt, for the spans beside."""
        lines = [
            shapely.LineString([match.place(span["from"]), match.place(span["to"])]) for span in match.plan["spans"]
        ]
        spans, grounds = shapely.STRtree(lines), shapely.STRtree([each.shape for each in match.panels])
        for each in loose:
            near = [int(at) for at in spans.query(each.shape, "dwithin", OFFSET)]
            along = {self._spans[match, at] for at in near if lines[at].buffer(OFFSET).covers(each.shape)}
            if len(along) == 1 and not each.shape.area:
                along.pop().theirs += each.force
                continue
            body = each.shape if each.shape.area else each.shape.buffer(_HAIR)
            beside = {self._spans[match, at] for at in near}
            for at in () if along else grounds.query(body):
                share = match.panels[at].shape.intersection(body).area / body.area
                panels[at].theirs += each.force * share / max(match.panels[at].shape.area, _HAIR)
                beside |= panels[at].areas.keys() if share > _HAIR else set()
            is_a_load_on_whole_panels = each.shape.area and any(
                match.panels[at].shape.within(body.buffer(OFFSET)) for at in grounds.query(body)
            )
            for carrier in () if is_a_load_on_whole_panels else beside:
                carrier.unplaced += abs(each.force)


def slabs_of(subject: Subject, match: FloorMatch, panel: int) -> list[Overlap]:
    """Where a ramp lies under a floor, each has its own."""
    overlaps = [each for each in match.panels[panel].slabs if not each.slab.is_bare]
    if not any("ramp" in each for each in match.plan["panels"]):
        return overlaps
    heights = [[corner.z for corner in subject.model.shells[each.slab.number].corners] for each in overlaps]
    is_a_ramp = "ramp" in match.plan["panels"][panel]
    return [
        each for each, levels in zip(overlaps, heights, strict=True) if (min(levels) < max(levels)) == is_a_ramp
    ] or overlaps


def _drop_panels(slabs: Sequence[Surface]) -> set[int]:
    """The numbers of the slabs that lie within a larger one on its level. Their load is not spread over it."""
    solid = [slab for slab in slabs if not slab.is_bare]
    tree = shapely.STRtree([slab.shape for slab in solid])
    return {
        slab.number
        for slab in solid
        for other in (solid[at] for at in tree.query(slab.shape.buffer(-TOLERANCE), "within"))
        if slab.shape.area < _MOSTLY * other.shape.area and abs(slab.drop - other.drop) <= SAME_LEVEL
    }


def _shared(first: Cover, second: Cover) -> float:
    """The share of their frame that both cover."""
    (a, b), (c, d) = (sorted((each.first, each.last)) for each in (first, second))
    return min(b, d) - max(a, c)


def _forces_between(frame: Frame, low: float, high: float) -> Iterator[tuple[str, float]]:
    for load in frame.loads:
        start, end = max(load.start, low), min(load.end, high)
        if load.start == load.end:
            if low - 1e-9 <= load.start < high or (load.start >= high > 1 - _HAIR) or load.start < low < _HAIR:
                yield load.pattern, load.force(frame.length)
        elif end > start:
            slope = (load.end_load - load.start_load) / (load.end - load.start)
            yield (
                load.pattern,
                (load.start_load + slope * ((start + end) / 2 - load.start)) * (end - start) * frame.length,
            )


def _dimensions(load: PlacedLoad) -> int:
    return 0 if "at" in load else 2 if "outline" in load else 1


def _shape_of(match: FloorMatch, load: PlacedLoad) -> BaseGeometry:
    if "at" in load:
        return shapely.Point(match.place(load["at"]))
    if "outline" in load:
        return shapely.make_valid(shapely.Polygon(map(match.place, load["outline"])))
    return shapely.LineString([match.place(load["from"]), match.place(load["to"])])


def _take(loose: Sequence[_Loose], case: Floats, force: float) -> float:
    """Moves out of the loose loads as much of one load of the takeoff as they hold. Gives its share."""
    wanted = force
    for each in loose if force > 0 else ():
        taken = min(max(float(each.force @ case), 0), wanted)
        each.force -= case * taken
        wanted -= taken
    return 1 - wanted / force if force > 0 else 0
