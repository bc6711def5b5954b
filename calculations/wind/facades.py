"""The line load that wind puts on each facade column and edge beam, from its tributary strip.

A wall spans either between its columns or between its floors, so the two loads are alternatives.
"""

from __future__ import annotations

from functools import cache, partial

import shapely

from calculations.common.text import Text
from calculations.common.trace import Detail, Section, Step, derive
from calculations.loadpath.geometry import TOLERANCE
from calculations.loadpath.spans import Span
from calculations.members.explain.feeds import DETAIL_KINDS
from calculations.part6.code import Code
from calculations.part6.combinations import Combination, combinations
from calculations.part6.wind.surfaces import Walls
from calculations.run.layout import Layout
from calculations.run.state import Run
from calculations.run.twins import shared_by_twins
from calculations.schema.results.wind import FacadeRow, StripLoads
from calculations.shapes.body import Sense, Storey, Upstand
from calculations.wind.analysis import Analysis
from calculations.wind.girts import Girts
from calculations.wind.line_loads import LineLoad, LineLoads
from calculations.wind.strips import Holder, Stretch, faces_of, holders_of

_Loads = dict[Holder, tuple[LineLoad, LineLoad]]  # inward and outward
_FACTORED = Text("Factored line load, pressing inward"), Text("Factored line load, sucking outward")
_SIDEWAYS = Text(
    "It bends the member sideways, and is not in the vertical combinations above. It applies if the wall spans onto "
    "this member."
)


class Facades:
    def __init__(self, run: Run, analysis: Analysis) -> None:
        self._building, self._body, self._line_loads = run.building, analysis.body, LineLoads(analysis)
        self._walls = {forces.pattern.sense: forces.pattern.walls for forces in analysis.forces}
        self._open_sides = analysis.climate.wind.open_sides
        self._girts = Girts(analysis.cladding)
        self._floors: dict[str, _Loads] = {}
        self.rows: list[FacadeRow] = []
        self._widths = {looks: self._end_widths(looks) for looks in self._walls}
        # Members and floors that are alike share the work.
        self._on_strips: dict[tuple[object, ...], tuple[tuple[LineLoad, LineLoad], StripLoads]] = {}
        holders_at = cache(holders_of)
        layouts, storeys = {level.name: level.layout for level in run.levels}, analysis.body.storeys
        doubtful = {level.name for level in run.levels if level.maybe_open_below}
        with_open_bays = {level.name for level in run.levels if level.open_below}
        own = {id(layout.filled): layout for layout in layouts.values()}
        self._faces = {
            key: _own_faces(own[key]) if key in own else faces_of(plan)
            for key, plan in {id(storey.plan): storey.plan for storey in storeys}.items()
        }
        for storey, above in zip(storeys, [*storeys[1:], None], strict=True):
            layout = layouts[storey.floor]
            is_own = storey.plan is layout.filled
            holders = _own_holders(layout) if is_own else holders_at(layout, self._faces[id(storey.plan)])
            if storey.floor in with_open_bays:
                holders = _outside_open_bays(holders, layout, storey)
            self._load(storey, above, holders)
            if above and not above.is_open and (faces := self._set_back(storey, above)):
                self._load_under(storey, above, holders_at(layout, faces))
                if storey.floor in doubtful:
                    self._load_behind(storey, holders_at(layout, faces))
            run.details["wind", "facade", storey.floor] = partial(self._floor_detail, storey.floor)

    def explain_members(self, run: Run) -> None:
        """Add its line loads to each member's own detail."""
        for floor, loads in self._floors.items():
            faces: dict[tuple[str, str], dict[str, Holder]] = {}
            for holder in loads:
                faces.setdefault((holder.collection, holder.face), {})[holder.id] = holder
            for (collection, _), holders in faces.items():
                run.details.add_sections((DETAIL_KINDS[collection], floor), partial(self._section, floor), holders)

    def _load(self, storey: Storey, above: Storey | None, holders: list[Holder]) -> None:
        self._floors[storey.floor] = {}
        upstands = (*self._body.parapets, *self._body.gables)
        upstands = tuple(each for each in upstands if abs(min(each.foot) - storey.top) < TOLERANCE)
        middle = (storey.bottom + storey.top) / 2
        for holder in holders:
            if holder.collection == "beams":
                top = storey.top + self._wall_over(holder, storey, above, upstands)
                self._hold(storey.floor, holder, round(top - middle, 6), (middle, round(top, 6)))
            else:
                self._hold(storey.floor, holder, holder.length, (storey.bottom, storey.top))

    def _set_back(self, storey: Storey, above: Storey) -> tuple[Span, ...]:
        """The faces of the storey above that are not wholly over one of this storey's."""
        if above.plan is storey.plan:
            return ()
        below = self._faces[id(storey.plan)]
        return tuple(
            face
            for face in self._faces[id(above.plan)]
            if not all(Stretch(face, at, at).goes_on_in(below) for at in (TOLERANCE, face.length - TOLERANCE))
        )

    def _load_under(self, storey: Storey, above: Storey, holders: list[Holder]) -> None:
        """A beam under a set-back wall holds the lower half of that wall."""
        loaded = {(each.id, each.looks) for each in self._floors[storey.floor] if each.collection == "beams"}
        half = round((above.top - above.bottom) / 2, 6)
        for holder in holders:
            if holder.collection == "beams" and (holder.id, holder.looks) not in loaded:
                self._hold(storey.floor, holder, half, (storey.top, storey.top + half))

    def _load_behind(self, storey: Storey, holders: list[Holder]) -> None:
        """A lean-to that may be open lets the wind reach the columns under the set-back wall."""
        loaded = {(each.id, each.looks) for each in self._floors[storey.floor] if each.collection == "columns"}
        for holder in holders:
            if holder.collection == "columns" and (holder.id, holder.looks) not in loaded:
                self._hold(storey.floor, holder, holder.length, (storey.bottom, storey.top))

    def _hold(self, floor: str, holder: Holder, strip: float, heights: tuple[float, float]) -> None:
        if holder.face in self._open_sides:
            return
        widths = self._widths[holder.looks]
        in_ends = tuple(_in_end_zone(holder, strip, width) for width in widths) if widths else (0.0, 0.0, 0.0)
        if (key := (holder.looks, strip, heights, in_ends)) not in self._on_strips:
            self._on_strips[key] = self._loads_on(*key)
        self._floors[floor][holder], figures = self._on_strips[key]
        row: FacadeRow = {
            "floor": floor,
            "collection": holder.collection,
            "id": holder.id,
            "face": holder.face,
            "strip": strip,
            "inward": figures["inward"],
            "outward": figures["outward"],
        }
        if holder.collection == "beams":
            row["as_a_girt"] = [step.value for step in self._girts.of(holder, strip)]
        self.rows.append(row)

    def _loads_on(
        self, looks: Sense, strip: float, heights: tuple[float, float], in_ends: tuple[float, ...]
    ) -> tuple[tuple[LineLoad, LineLoad], StripLoads]:
        """The inward load and the worse outward one, and their figures."""
        facing, behind, beside = self._winds(looks)
        in_windward, in_leeward, in_side = in_ends
        value = self._line_loads.value
        inward = LineLoad(facing.windward, strip, in_windward, heights if facing.varies else None)
        outward = min(LineLoad(behind.leeward, strip, in_leeward), LineLoad(beside.side, strip, in_side), key=value)
        return (inward, outward), {"strip": strip, "inward": value(inward), "outward": value(outward)}

    def _winds(self, looks: Sense) -> tuple[Walls, Walls, Walls]:
        """The winds in which a face is the windward wall, the leeward wall and a side wall."""
        axis, sign = looks
        return self._walls[Sense(axis, -sign)], self._walls[looks], self._walls[Sense("y" if axis == "x" else "x", 1)]

    def _end_widths(self, looks: Sense) -> list[float]:
        """In each of those winds; none where the walls have no end zones."""
        facing, behind, beside = self._winds(looks)
        return [width.value for width in (facing.end_width, behind.end_width, beside.side_end_width) if width]

    def _wall_over(self, holder: Holder, storey: Storey, above: Storey | None, upstands: tuple[Upstand, ...]) -> float:
        """Half of the storey above, if the facade goes on up; else the whole of a parapet, or of a gable."""
        if above and (above.plan is storey.plan or holder.stretches[0].goes_on_in(self._faces[id(above.plan)])):
            return (above.top - above.bottom) / 2
        return max([0.0, *(stretch.level_of(each) - storey.top for each in upstands for stretch in holder.stretches)])

    def _steps(self, floor: str, holder: Holder) -> tuple[Step, ...]:
        return tuple(map(self._line_loads.step, self._floors[floor][holder]))

    def _floor_detail(self, floor: str) -> Detail:
        """Members with the same loads share a section."""
        alike: dict[tuple[str, tuple[Step, ...]], dict[str, None]] = {}
        for holder in sorted(self._floors[floor], key=lambda holder: holder.collection, reverse=True):
            alike.setdefault((holder.collection, self._steps(floor, holder)), {})[holder.id] = None
        sections = []
        for number, ((collection, steps), ids) in enumerate(alike.items(), 1):
            names = ", ".join(ids)
            title = Text("Columns {ids}", ids=names) if collection == "columns" else Text("Beams {ids}", ids=names)
            sections.append(Section(title, steps, name=f"strip-{number}"))
        return Detail(sections)

    def _section(self, floor: str, holder: Holder) -> Section:
        building, steps = self._building, self._steps(floor, holder)
        factor, combination = _greatest_on_wind(building.edition, building.structure)
        factored = [
            derive(
                f"w_u_{name}",
                f"{factor:g} * w",
                "kN/m",
                title,
                w=step,
                clause=combination.clause,
                basis=combination.basis,
            )
            for name, title, step in zip(("in", "out"), _FACTORED, steps, strict=True)
        ]
        title = Text("Wind on the facade that faces {face}", face=holder.face)
        strip = self._floors[floor][holder][0].strip
        as_a_girt = self._girts.of(holder, strip) if holder.collection == "beams" else ()
        return Section(title, [*steps, *factored, *as_a_girt], [_SIDEWAYS], f"facade{holder.face}")


def _outside_open_bays(holders: list[Holder], layout: Layout, storey: Storey) -> list[Holder]:
    """A canopy's rafter may run on from a wall, and a little way under its eave, without holding it."""
    outside = {
        span.id
        for span in layout.frame.spans.all
        if not shapely.dwithin(storey.plan, shapely.Point(span.point(span.length / 2)), 2 * TOLERANCE)
    }
    return [each for each in holders if not (storey.is_open or (each.collection == "beams" and each.id in outside))]


@shared_by_twins
def _own_faces(layout: Layout) -> tuple[Span, ...]:
    return faces_of(layout.filled)


@shared_by_twins
def _own_holders(layout: Layout) -> list[Holder]:
    return holders_of(layout, _own_faces(layout))


@cache
def _greatest_on_wind(edition: str, structure: str) -> tuple[float, Combination]:
    strength = [each for each in combinations(Code(edition), structure, {"W"}) if each.set == "strength"]
    return max(((dict(each.terms)["W"], each) for each in strength), key=lambda each: each[0])


def _in_end_zone(holder: Holder, strip: float, width: float) -> float:
    """A beam that enters the end zone has that zone's load as its greatest."""
    length = sum(stretch.in_end_zone(width) for stretch in holder.stretches)
    return round(length, 6) if holder.collection == "columns" else strip * (length > TOLERANCE)
