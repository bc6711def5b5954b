"""The storeys, grid, members and slabs of an export."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from calculations.loadpath.loads import XY
from calculations.results import Results
from calculations.schema.results.member_details import Connections, FloorData, LandingsData, Outline
from calculations.schema.results.members import FloorRow, feet_of
from projects.exchange.etabs.model import CONTINUOUS_GROUP, Shell, Spot
from projects.exchange.etabs.outlines import corners_of_a_ramp, on_its_beams, reaches_its_beams
from projects.exchange.etabs.places import Line, Place, Places
from projects.exchange.etabs.properties import Properties
from projects.exchange.etabs.script import Bare, Script, free_name

DIAPHRAGM = "D1"
BASE = "Base"
_MESHED = {"AUTOMESH": "YES", "MESHATINTERSECTIONS": "YES"}
_PLAIN: Connections = {"rigid": [], "cranked": [], "over_columns": [], "drops": [], "links": [], "has_a_plate": False}


class Area(NamedTuple):
    label: str
    flatness: float  # its area on plan over its true area
    hands_on_its_load: bool  # in ETABS as it does here; not so one that stops at its beams' faces, or levers over them


@dataclass
class Storey:
    """A floor of the results, and what its parts are called in the file."""

    name: str
    below: str
    row: FloorRow
    plan: FloorData
    landings: LandingsData
    panels: list[Area] = field(default_factory=list)
    lines: dict[int, Line] = field(default_factory=dict)
    upright_weight: float = 0.0  # of the columns and walls that are written in it

    def __post_init__(self) -> None:
        self.connections = self.landings.get("connections", _PLAIN)
        self._drops = {(int(span), int(end)): drop for span, end, drop in self.connections["drops"]}

    def name_for(self, line: Line) -> str:
        return self.below if line.is_on_the_floor_below else self.name

    def ends_of(self, index: int) -> tuple[Place, Place]:
        (x0, y0), (x1, y1) = self.plan["spans"][index]["from"], self.plan["spans"][index]["to"]
        if "ramp" in self.plan["spans"][index]:
            return Place(x0, y0, self.row["height"]), Place(x1, y1, self.row["height"])
        return Place(x0, y0, self._drops.get((index, 0), 0.0)), Place(x1, y1, self._drops.get((index, 1), 0.0))


class Geometry:
    def __init__(self, results: Results, script: Script) -> None:
        self._results, self._script = results, script
        self._properties, self._places = Properties(results.building, script), Places(script)
        self._groups: dict[str, str] = {}
        self._group_names: set[str] = set()
        self._assigned: set[tuple[str, str]] = set()
        self.storeys = self._write_storeys()
        self._write_grid()
        script.add("DIAPHRAGM", DIAPHRAGM, TYPE=Bare("RIGID"))
        for number, storey in enumerate(self.storeys):
            self._write_columns(number)
            self._write_walls(number)
            self._write_beams(storey)
            self._write_slabs(storey)
        for point, storey_name in dict.fromkeys(self._feet()):
            script.add("POINTASSIGN", point, storey_name, RESTRAINT="UX UY UZ RX RY RZ")

    def point(self, at: Sequence[float]) -> str:
        return self._places.point(at)

    def line(self, storey: Storey, span: int) -> Line:
        """What takes the loads on a span. A wall gets a line with no section along its top, as does a ramp's foot."""
        if span not in storey.lines:
            storey.lines[span] = self.bare_line(storey, *storey.ends_of(span))
        return storey.lines[span]

    def bare_line(self, storey: Storey, start: Place, end: Place) -> Line:
        line = self._places.beam(start, end, storey.row["height"])
        if (line.label, storey.name_for(line)) not in self._assigned:
            self._assigned.add((line.label, storey.name_for(line)))
            self._script.add("LINEASSIGN", line.label, storey.name_for(line), SECTION="None", **_MESHED)
        return line

    def bare_area(self, storey: Storey, outline: Outline) -> str:
        label = self._places.area("P", "AREA", [Place(x, y) for x, y in outline], storey.row["height"])
        if (label, storey.name) not in self._assigned:
            self._assigned.add((label, storey.name))
            self._script.add("AREAASSIGN", label, storey.name, SECTION="None")
        return label

    def bare_joint(self, storey: Storey, at: Sequence[float]) -> str:
        if (self.point(at), storey.name) not in self._assigned:
            self._assigned.add((self.point(at), storey.name))
            self._script.add("POINTASSIGN", self.point(at), storey.name, USERJOINT="Yes")
        return self.point(at)

    def joints(self, storey: Storey) -> list[XY]:
        """The heads of the columns; failing those, the ends of the beams and walls."""
        points = [column["at"] for column in storey.plan["columns"]]
        return [(x, y) for x, y in points or [span[end] for span in storey.plan["spans"] for end in ("from", "to")]]

    def _write_storeys(self) -> list[Storey]:
        taken, rows = {"BASE"}, self._results.data["floors"]
        names = [BASE, *(free_name(row["name"], "", taken) for row in rows)]
        if names[1:] != [row["name"] for row in rows]:
            names[1:] = (f"Story{number}" for number in range(1, len(names)))
        for name, row in zip(names[:0:-1], rows[::-1], strict=True):
            self._script.add("STORY", name, HEIGHT=row["height"], MASTERSTORY="Yes")
        self._script.add("STORY", BASE, ELEV=rows[0]["elevation"] - rows[0]["height"])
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
        grid, skew_labels = self._results.building.grid, set[str]()
        for number, line in enumerate(grid.skew, 1):
            label = free_name(line.id, f"S{number}", skew_labels)
            self._script.add(
                "GENGRID",
                "G1",
                LABEL=label,
                X1=line.x1,
                Y1=line.y1,
                X2=line.x2,
                Y2=line.y2,
                VISIBLE="Yes",
                BUBBLELOC="End",
            )
        for axis, lines in (("x", grid.x), ("y", grid.y)):
            taken: set[str] = set()
            for number, (label, position) in enumerate(lines.items(), 1):
                label = free_name(label, f"{axis.upper()}{number}", taken)
                self._script.add(
                    "GRID", "G1", LABEL=label, DIR=axis.upper(), COORD=position, VISIBLE="Yes", BUBBLELOC="End"
                )

    def _feet(self) -> Iterator[tuple[str, str]]:
        data, below = self._results.data, {storey.row["name"]: storey.below for storey in self.storeys}
        to_the_base = {
            (floor["name"], each["collection"], each["id"])
            for floor in data["floors"]
            for each in floor.get("passing", ())
            if each["down_to"] is None
        }
        feet = [(each["floor"], each["collection"], each["id"], feet_of(each)) for each in data["foundation"]]
        others = [
            (each["floor"], each["collection"], each["id"], [each["from"], each["to"]]) for each in data.get("feet", ())
        ]
        for floor, collection, name, points in (*feet, *others):
            for point in points:
                yield self.point(point), BASE if (floor, collection, name) in to_the_base else below[floor]

    def _passed(self, number: int, collection: str, name: str) -> Iterator[tuple[Storey, list[float], list[float]]]:
        """The lower storeys through which a member goes on, each with the stretch of it that does."""
        floors = [storey.row["name"] for storey in self.storeys]
        for each in self.storeys[number].row.get("passing", ()):
            if (each["collection"], each["id"]) == (collection, name):
                lowest = 0 if each["down_to"] is None else floors.index(each["down_to"]) + 1
                yield from ((storey, each["from"], each["to"]) for storey in self.storeys[lowest:number])

    def _write_columns(self, number: int) -> None:
        storey = self.storeys[number]
        columns = {each.id: each for each in self._results.building.plans[storey.row["plan"]].columns}
        for column, weight in zip(storey.plan["columns"], storey.landings["column_weights"], strict=True):
            section, modifier = self._properties.frame(columns[column["id"]], weight)
            for each in (storey, *(passed for passed, _, _ in self._passed(number, "columns", column["id"]))):
                self._assign_frame(self._places.column(column["at"]), each, section, PROPMODW=modifier)
                each.upright_weight += weight * each.row["height"]

    def _write_walls(self, number: int) -> None:
        storey = self.storeys[number]
        for span, weight in zip(storey.plan["spans"], storey.landings["span_weights"], strict=True):
            if span["collection"] == "bearing_walls" and "ramp" not in span:
                face = weight / storey.row["height"]
                section = self._properties.wall(face)
                for each, start, end in (
                    (storey, span["from"], span["to"]),
                    *self._passed(number, "bearing_walls", span["id"]),
                ):
                    label = self._places.wall(start, end)
                    self._script.add("AREAASSIGN", label, each.name, SECTION=section, OBJMESHTYPE="DEFAULT")
                    each.upright_weight += face * each.row["height"] * math.dist(start, end)

    def _write_beams(self, storey: Storey) -> None:
        """Each span is a frame, so that its releases say which beam carries which. Frames are fixed to columns."""
        spans, height = storey.plan["spans"], storey.row["height"]
        beams = {each.id: each for each in self._results.building.plans[storey.row["plan"]].beams}
        links = [(Place(x0, y0, drop), Place(x1, y1, drop)) for x0, y0, x1, y1, drop in storey.connections["links"]]
        heads = {self.point(column["at"]) for column in storey.plan["columns"]}
        heads |= {self.point(end[:2]) for centre, end in links if self.point(centre[:2]) in heads}
        groups, rigid = self._groups_of(storey), {(span, end) for span, end in storey.connections["rigid"]}
        shared = Counter((group, self.point(spans[at][end])) for at, group in groups.items() for end in ("from", "to"))
        for index, (span, weight) in enumerate(zip(spans, storey.landings["span_weights"], strict=True)):
            if span["collection"] == "bearing_walls":
                continue
            group, line = groups.get(index, ""), self._places.beam(*storey.ends_of(index), height)
            # A cranked beam that was fixed to its columns would act as two cantilevers.
            fixing = () if index in storey.connections["cranked"] else heads
            hinged = [
                not (point in fixing or span["cantilever"] or (index, end) in rigid or shared[group, point] > 1)
                for end, point in enumerate(map(self.point, (span["from"], span["to"])))
            ]
            sides = [side for side, hinge in zip("IJ", hinged[:: -1 if line.is_reversed else 1], strict=True) if hinge]
            release = " ".join(moment + side for moment in ("M2", "M3") for side in sides) or None
            section, modifier = self._properties.frame(beams[span["id"]], weight / line.stretch)
            self._assign_frame(line.label, storey, section, RELEASE=release, PROPMODW=modifier, CARDINALPT=8)
            storey.lines[index] = line
            if group:
                self._script.add("GROUP", group, Bare("LINE"), line.label, storey.name)
        for label in dict.fromkeys(self._places.beam(*ends, height).label for ends in links):
            if (label, storey.name) not in self._assigned:
                self._assign_frame(label, storey, self._properties.link())

    def _groups_of(self, storey: Storey) -> dict[int, str]:
        """By span, the continuous beam that it is in: a run, or an overhang with the span that holds it down."""
        spans, plan = storey.plan["spans"], self._results.building.plans[storey.row["plan"]]
        listed = {beam: run.id for run in plan.continuous for beam in run.beams}
        runs = {
            at: listed[span["id"]]
            for at, span in enumerate(spans)
            if span["id"] in listed and span["collection"] == "beams"
        }
        for joint in storey.connections["over_columns"]:
            if len({spans[at]["id"] for at in joint}) == 1:
                known = [runs[at] for at in joint if at in runs]
                name = (
                    known[0]
                    if known
                    else spans[joint[0]].get("span", spans[joint[0]]["id"]).replace(" (", "-").rstrip(")")
                )
                runs = {at: name if run in known else run for at, run in runs.items()} | dict.fromkeys(joint, name)
        for run in runs.values():
            if run not in self._groups:
                self._groups[run] = CONTINUOUS_GROUP + free_name(run, "Run", self._group_names)
                self._script.add("GROUP", self._groups[run])
        return {at: self._groups[run] for at, run in runs.items()}

    def _assign_frame(self, label: str, storey: Storey, section: str, **pairs: str | float | None) -> None:
        self._assigned.add((label, storey.name))
        self._script.add(
            "LINEASSIGN", label, storey.name, SECTION=section, **pairs, SELFWEIGHTOPTION="Full Length", **_MESHED
        )

    def _write_slabs(self, storey: Storey) -> None:
        height, plan = storey.row["height"], storey.plan
        lifted = {span for pieces in storey.landings["panels"] for span, _, _, *sizes in pieces if sum(sizes) < -1e-9}
        for panel, pieces in zip(plan["panels"], storey.landings["panels"], strict=True):
            direction = panel["direction"]
            angle = math.degrees(math.atan2(direction[1], direction[0])) if direction else 0
            holders = [storey.ends_of(span) for span in dict.fromkeys(int(piece[0]) for piece in pieces)]
            corners = [on_its_beams(Place(x, y), holders) for x, y in panel["outline"]]
            if "ramp" in panel:
                corners = corners_of_a_ramp(panel["outline"], panel["ramp"], height)
            shell = Shell("", 0, tuple(Spot(x, y, -round(drop, 4)) for x, y, drop in corners), "", 1, False, 0)
            label = self._places.area("F", "FLOOR", corners, height)
            is_a_lever = any(piece[0] in lifted for piece in pieces)
            storey.panels.append(Area(label, shell.flatness, reaches_its_beams(panel, holders) and not is_a_lever))
            section = self._properties.slab(direction is not None, storey.connections["has_a_plate"])
            self._script.add(
                "AREAASSIGN",
                label,
                storey.name,
                SECTION=section,
                DIAPH=DIAPHRAGM if shell.flatness == 1 else None,
                ANG=angle or None,
                OBJMESHTYPE="DEFAULT",
            )
        openings = ([Place(x, y) for x, y in opening["outline"]] for opening in plan["openings"])
        for label in dict.fromkeys(self._places.area("A", "AREA", corners, height) for corners in openings):
            self._script.add("AREAASSIGN", label, storey.name, OPENING="Yes")
