"""The storeys, grid, members and slabs of an export."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field

from calculations.loadpath.loads import XY
from calculations.results import Results
from calculations.schema.results.member_details import FloorData, LandingsData, PlanSpan
from calculations.schema.results.members import FloorRow, feet_of
from projects.exchange.etabs.model import CONTINUOUS_GROUP
from projects.exchange.etabs.properties import Properties
from projects.exchange.etabs.script import Bare, Script, free_name

DIAPHRAGM = "D1"
_MESHED = {"AUTOMESH": "YES", "MESHATINTERSECTIONS": "YES"}


@dataclass
class Storey:
    """A floor of the results, and what its parts are called in the file."""

    name: str
    below: str
    row: FloorRow
    plan: FloorData
    landings: LandingsData
    panels: list[str] = field(default_factory=list)
    lines: dict[int, str] = field(default_factory=dict)


class Geometry:
    def __init__(self, results: Results, script: Script) -> None:
        self._results, self._script = results, script
        self._properties = Properties(results.building, script)
        self._labels: dict[tuple[object, ...], str] = {}
        self._counts: Counter[str] = Counter()
        self._groups: dict[str, str] = {}
        self._group_names: set[str] = set()
        self.storeys = self._write_storeys()
        self._write_grid()
        script.add("DIAPHRAGM", DIAPHRAGM, TYPE=Bare("RIGID"))
        for storey in self.storeys:
            self._write_members(storey)
            self._write_slabs(storey)
        below = {storey.row["name"]: storey.below for storey in self.storeys}
        feet = (
            (self.point(foot), below[support["floor"]])
            for support in results.data["foundation"]
            for foot in feet_of(support)
        )
        for foot in dict.fromkeys(feet):
            script.add("POINTASSIGN", *foot, RESTRAINT="UX UY UZ RX RY RZ")

    def point(self, at: Sequence[float]) -> str:
        """The engine's drawings give points to a tenth of a millimetre."""
        return self._template("POINT", "", round(at[0], 4), round(at[1], 4))

    def line(self, storey: Storey, span: int) -> str:
        """What takes the loads on a span. A wall gets a line with no section along its top."""
        if span not in storey.lines:
            storey.lines[span] = self._beam(storey.plan["spans"][span])
            self._script.add("LINEASSIGN", storey.lines[span], storey.name, SECTION="None", **_MESHED)
        return storey.lines[span]

    def joints(self, storey: Storey) -> list[XY]:
        """The heads of the columns; failing those, the ends of the beams and walls."""
        points = [column["at"] for column in storey.plan["columns"]]
        return [(x, y) for x, y in points or [span[end] for span in storey.plan["spans"] for end in ("from", "to")]]

    def _write_storeys(self) -> list[Storey]:
        taken, rows = {"BASE"}, self._results.data["floors"]
        names = ["Base", *(free_name(row["name"], f"Story{number}", taken) for number, row in enumerate(rows, 1))]
        for name, row in zip(names[:0:-1], rows[::-1], strict=True):
            self._script.add("STORY", name, HEIGHT=row["height"], MASTERSTORY="Yes")
        self._script.add("STORY", "Base", ELEV=rows[0]["elevation"] - rows[0]["height"])
        detail = self._results.detail
        return [
            Storey(
                name,
                below,
                row,
                detail("floor", row["name"]).data_as(FloorData),
                detail("landings", row["name"]).data_as(LandingsData),
            )
            for name, below, row in zip(names[1:], names, rows, strict=False)
        ]

    def _write_grid(self) -> None:
        self._script.add("GRIDSYSTEM", "G1", TYPE="CARTESIAN", BUBBLESIZE=1.25)
        for axis, lines in self._results.building.grid:
            taken: set[str] = set()
            for number, (label, position) in enumerate(lines.items(), 1):
                label = free_name(label, f"{axis.upper()}{number}", taken)
                self._script.add(
                    "GRID", "G1", LABEL=label, DIR=axis.upper(), COORD=position, VISIBLE="Yes", BUBBLELOC="End"
                )

    def _write_members(self, storey: Storey) -> None:
        plan, add = self._results.building.plans[storey.row["plan"]], self._script.add
        columns, beams = {each.id: each for each in plan.columns}, {each.id: each for each in plan.beams}
        heads = {self.point(column["at"]) for column in storey.plan["columns"]}
        for column, weight in zip(storey.plan["columns"], storey.landings["column_weights"], strict=True):
            point = self.point(column["at"])
            section, modifier = self._properties.frame(columns[column["id"]], weight)
            label = self._template("LINE", "C", Bare("COLUMN"), point, point, 1)
            add("LINEASSIGN", label, storey.name, SECTION=section, PROPMODW=modifier, **_MESHED)
        runs: dict[str, str] = {}
        for run in plan.continuous:
            if run.id not in self._groups:
                self._groups[run.id] = CONTINUOUS_GROUP + free_name(run.id, "Run", self._group_names)
                add("GROUP", self._groups[run.id])
            runs |= dict.fromkeys(run.beams, self._groups[run.id])
        spans = storey.plan["spans"]
        shared = Counter((runs.get(each["id"]), self.point(each[end])) for each in spans for end in ("from", "to"))
        for index, (span, weight) in enumerate(zip(spans, storey.landings["span_weights"], strict=True)):
            start, end = self.point(span["from"]), self.point(span["to"])
            if span["collection"] == "bearing_walls":
                label = self._template("AREA", "W", Bare("PANEL"), 4, start, end, end, start, 1, 1, 0, 0)
                section = self._properties.wall(weight / storey.row["height"])
                add("AREAASSIGN", label, storey.name, SECTION=section, OBJMESHTYPE="DEFAULT")
                continue
            group = runs.get(span["id"], "")
            hinges = [
                f"M2{side} M3{side}"
                for side, point in zip("IJ", (start, end), strict=True)
                if point not in heads and not span["cantilever"] and shared[group, point] < 2
            ]
            label = storey.lines[index] = self._beam(span)
            section, modifier = self._properties.frame(beams[span["id"]], weight)
            release = " ".join(hinges) or None
            add(
                "LINEASSIGN",
                label,
                storey.name,
                SECTION=section,
                RELEASE=release,
                PROPMODW=modifier,
                CARDINALPT=8,
                **_MESHED,
            )
            if group:
                add("GROUP", group, Bare("LINE"), label, storey.name)

    def _write_slabs(self, storey: Storey) -> None:
        for panel in storey.plan["panels"]:
            direction = panel["direction"]
            angle = math.degrees(math.atan2(direction[1], direction[0])) if direction else 0
            storey.panels.append(self._area("F", "FLOOR", panel["outline"]))
            section = self._properties.slab(direction is not None)
            self._script.add(
                "AREAASSIGN",
                storey.panels[-1],
                storey.name,
                SECTION=section,
                DIAPH=DIAPHRAGM,
                ANG=angle or None,
                OBJMESHTYPE="DEFAULT",
            )
        for label in dict.fromkeys(self._area("A", "AREA", opening["outline"]) for opening in storey.plan["openings"]):
            self._script.add("AREAASSIGN", label, storey.name, OPENING="Yes")

    def _beam(self, span: PlanSpan) -> str:
        return self._template("LINE", "B", Bare("BEAM"), self.point(span["from"]), self.point(span["to"]), 0)

    def _area(self, prefix: str, kind: str, outline: list[list[float]]) -> str:
        return self._template("AREA", prefix, Bare(kind), len(outline), *map(self.point, outline), *[0] * len(outline))

    def _template(self, keyword: str, prefix: str, *values: str | float) -> str:
        """Points, lines and areas are defined once on plan, and placed on storeys by assigns."""
        if (keyword, *values) not in self._labels:
            self._counts[prefix] += 1
            self._labels[keyword, *values] = f"{prefix}{self._counts[prefix]}"
            self._script.add(keyword, self._labels[keyword, *values], *values)
        return self._labels[keyword, *values]
