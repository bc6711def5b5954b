"""The state of one takeoff, which each stage reads and adds to."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Literal, NamedTuple, cast

from calculations.building import Building, Floor, Plan
from calculations.common.details import Details
from calculations.common.mends import Mend
from calculations.common.text import InputError, Text
from calculations.common.trace import Step
from calculations.loadpath.faults import place
from calculations.loadpath.landing import Landing
from calculations.loadpath.layers import land_on_beams
from calculations.loadpath.loads import Load
from calculations.part6.code import Code
from calculations.problems import Problem, grouped
from calculations.run.ground import Ground, GroundLayout
from calculations.run.layout import Layout
from calculations.run.levels import Level, Placed, Source
from calculations.run.open_items import OpenItems
from calculations.run.stands import GROUND
from calculations.schema.results.file import Parts


class Case(NamedTuple):
    """A load case other than dead and live. Those with one `load` are alternatives, each tried in the combinations."""

    name: str  # such as "S" or "S:drift+x"
    load: str  # its letter in the combinations: S, R, W, Di or Wi
    title: Text
    is_local: bool = False  # it is for the spans that it is put on, and is not handed to what holds them


class Run:
    def __init__(self, building: Building, layouts: dict[str, Layout] | None = None) -> None:
        self.building = building
        self.code = Code(building.edition, building.gravity, building.code_values)
        self.cases: dict[str, Case] = {}
        self.data = cast(Parts, {"assemblies": {}, "sections": {}})  # the stages fill in the rest
        self.details = Details()
        self.open_items = OpenItems(building.decisions)
        self._problems: dict[Problem, dict[str, None]] = {}
        self.levels = self._lay_out({} if layouts is None else layouts)
        self.ground = self._lay_ground()

    @property
    def ground_and_levels(self) -> list[Level]:
        """All that walls can stand on, bottom up."""
        return [self.ground, *self.levels] if self.ground else self.levels

    def add_case(self, case: Case) -> None:
        self.cases.setdefault(case.name, case)

    def cover(self, level: Level, panel: str, case: str, pressure: Step) -> None:
        """Put a uniform load, in kN/m² on plan, on a whole panel. A panel takes one for each added case."""
        covers = level.covers.setdefault(panel, {})
        assert case in self.cases and case not in covers
        covers[case] = pressure

    def place(self, level: Level, source: Source, case: str, load: Load, beams: Collection[str] = ()) -> None:
        """Put a load on a floor, or on some of its beams, in an added case or in D, L, Lp or Lr. Live load placed so
        is not reduced."""
        landing = land_on_beams(level.frame, beams, load) if beams else level.deck.land(load)
        level.placed.append(Placed(source, case, load, landing))
        for holder, gap in landing.off_centre.items():
            level.note_eccentricity((source.collection, source.element), holder, gap)
        if landing.unheld:
            text = Text("Nothing carries it at {place}. Move it onto a beam or a panel.", place=place(landing.unheld))
            if beams:
                text = Text(
                    "None of the beams that it names is at {place}. Move it onto one, or name another.",
                    place=place(landing.unheld),
                )
            self.fault(text, level, source.collection, source.element)

    def place_locally(self, level: Level, case: Case, source: Source, load: Load, landing: Landing) -> None:
        """Put the part of a load that is in `landing` on its spans alone."""
        assert case.is_local
        self.add_case(case)
        level.local_cases.add(case.name)
        level.placed.append(Placed(source, case.name, load, landing))

    def fault(
        self, text: Text, level: Level | None = None, collection: str = "", element: str = "", mend: Mend | None = None
    ) -> None:
        self._note("error", text, level, collection, element, mend)

    def warn(
        self, text: Text, level: Level | None = None, collection: str = "", element: str = "", mend: Mend | None = None
    ) -> None:
        self._note("warning", text, level, collection, element, mend)

    @contextmanager
    def checking(self, level: Level | None = None, collection: str = "", element: str = "") -> Iterator[None]:
        """Record an `InputError` as a fault of that element, and go on, so that all faults are named at once."""
        try:
            yield
        except InputError as error:
            self.fault(error.text, level, collection, element)

    @property
    def has_faults(self) -> bool:
        return any(problem.severity == "error" for problem in self._problems)

    def hand_over_details(self) -> Details:
        """They refer to the run. If it kept them too, old results would linger until a slow full collection."""
        details, self.details = self.details, Details()
        return details

    def problems(self) -> list[Problem]:
        """Errors first. One that recurs on floors that share a plan is listed once."""
        problems = [replace(problem, floors=tuple(floors)) for problem, floors in self._problems.items()]
        return sorted(grouped(problems), key=lambda problem: problem.severity)

    def _note(
        self,
        severity: Literal["error", "warning"],
        text: Text,
        level: Level | None,
        collection: str,
        element: str,
        mend: Mend | None,
    ) -> None:
        plan = level.floor.plan if level else ""
        floors = self._problems.setdefault(Problem(severity, text, (), plan, collection, element, mend), {})
        if level and level.name:
            floors[level.name] = None

    def _lay_out(self, layouts: dict[str, Layout]) -> list[Level]:
        building = self.building
        self._check_floors()
        kin = list(layouts.values())  # an edit of panels or loads leaves the frame as it was
        for key, layout in list(layouts.items()):
            if (layout.grid, layout.sections, layout.plan) != (
                building.grid,
                building.sections,
                building.plans.get(key),
            ):
                del layouts[key]
        levels: list[Level] = []
        elevation = -sum(floor.height for floor in building.floors if floor.basement)
        for index, floor in enumerate(building.floors):
            if floor.plan not in layouts:
                plan = building.plans.get(floor.plan) or Plan()
                layouts[floor.plan] = Layout(plan, building.grid, building.sections, kin)
                kin.append(layouts[floor.plan])
            elevation += floor.height
            level = Level(index, floor, layouts[floor.plan], round(elevation, 9) + 0.0, levels[-1] if levels else None)
            if level.below:
                level.below.link_above(level)
            levels.append(level)
            for fault in level.layout.faults:
                self._note(fault.severity, fault.text, level, fault.collection, fault.element, fault.mend)
        return levels

    def _lay_ground(self) -> Ground | None:
        building, key = self.building, self.building.ground
        if key is None or not self.levels:
            return None
        if key not in building.plans:
            self.fault(Text("There is no plan “{plan}”. Add it, or pick another.", plan=key), None, "ground")
            return None
        lowest, drawn = self.levels[0], (building.plans[key], building.grid, building.sections)
        last = lowest.layout.twins.answer(GroundLayout, list[tuple[object, GroundLayout]])  # kept for the next run
        if not last or last[0][0] != drawn:
            last[:] = [(drawn, GroundLayout(*drawn))]
        layout = last[0][1]
        floor = Floor.model_construct(name="", height=0.0, plan=key)
        ground = Ground(GROUND, floor, layout, round(lowest.elevation - lowest.floor.height, 9) + 0.0)
        ground.link_above(lowest)
        for fault in layout.faults:
            self._note(fault.severity, fault.text, ground, fault.collection, fault.element, fault.mend)
        return ground

    def _check_floors(self) -> None:
        floors = self.building.floors
        if not floors and not self.building.structures:
            self.fault(Text("The building has no floors. Add one."), None, "floors")
        for name, count in Counter(floor.name for floor in floors).items():
            if count > 1:
                self.fault(Text("Two floors have this name. Rename one of them."), None, "floors", name)
        for index, floor in enumerate(floors):
            if floor.plan not in self.building.plans:
                text = Text("There is no plan “{plan}”. Add it, or pick another.", plan=floor.plan)
                self.fault(text, None, "floors", floor.name)
            if floor.basement and index and not floors[index - 1].basement:
                text = Text("It is a basement over a storey that is not. List the floors from the bottom up.")
                self.fault(text, None, "floors", floor.name)
        for plan in sorted(self.building.plans.keys() - {self.building.ground, *(floor.plan for floor in floors)}):
            self.warn(Text("No floor uses plan “{plan}”, so its loads are not counted.", plan=plan), None, "floors")
