"""The foundation load plan and the loading plans as one DXF, in metres.

The foundation lies at the building's own coordinates, and the floors to its right, a round distance apart.
"""

import math
import re
from collections.abc import Iterable, Sequence
from io import StringIO

from django.utils.translation import gettext as _
from ezdxf.enums import TextEntityAlignment
from ezdxf.filemanagement import new
from shapely import MultiPoint

from calculations.common.text import Text
from calculations.problems import BuildingError
from calculations.results import Results
from calculations.schema.results.member_details import FloorData, PlacedLoad
from calculations.schema.results.members import feet_of
from projects.common.drawing.canvas import Bounds, Point, bounds_of
from projects.reports.chapters.loading_plans import floors_loaded_alike
from projects.reports.grouping import floors_title
from projects.results.members import Member, members_of, other_loads, supports_of
from projects.results.totals import support_force
from projects.wording import say

_COLOURS = {
    "GRID": 8,
    "COLUMNS": 7,
    "BEAMS": 5,
    "BEARING-WALLS": 7,
    "NAMES": 8,
    "PANELS": 9,
    "JOISTS": 3,
    "OPENINGS": 8,
    "TRIBUTARY": 4,
    "PANEL-LOADS": 1,
    "WALL-LOADS": 30,
    "PLACED-LOADS": 6,
    "FOUNDATION-LOADS": 1,
    "TITLES": 7,
}
_METRES = 6  # as $INSUNITS has it
_LETTERS = 0.18
_PANEL_CASES = ("D", "L0", "Lp", "Lr0")
_COMBINED = {"governing": "Pu", "allowable": "Pa"}


def write_plans(results: Results) -> bytes:
    """Raises `BuildingError` if the takeoff has faults."""
    if not results.ok:
        raise BuildingError(results.errors)
    groups = [[floor["name"] for floor in floors] for floors in floors_loaded_alike(results)]
    plans = [results.detail("floor", floors[0]).data_as(FloorData) for floors in groups]
    corners = [point for _member, place in supports_of(results) for point in feet_of(place)]
    corners += [point for plan in plans for panel in plan["panels"] for point in panel["outline"]]
    writer = _Writer(results, bounds_of(corners))
    writer.foundation()
    for floors, plan in zip(groups, plans, strict=True):
        writer.floor(floors, plan)
    return writer.content()


class _Writer:
    def __init__(self, results: Results, bounds: Bounds) -> None:
        self.results, self.display, self.bounds, self.shift = results, results.display, bounds, 0
        self.document = new("R2010", units=_METRES)
        self.document.styles.get("Standard").dxf.font = "tahoma.ttf"  # has Persian letters, on any Windows
        self.document.linetypes.add("CENTER", [1.0, 0.6, -0.15, 0.1, -0.15])
        for name, colour in _COLOURS.items():
            self.document.layers.add(name, color=colour, linetype="CENTER" if name == "GRID" else "Continuous")
        self.space = self.document.modelspace()

    def content(self) -> bytes:
        left, bottom, right, top = self.bounds
        self.document.set_modelspace_vport(top - bottom + 12, ((left + right) / 2, (bottom + top) / 2))
        stream = StringIO()
        self.document.write(stream)
        return self.document.encode(stream.getvalue())

    def foundation(self) -> None:
        self._begin(_("Foundation load plan"), f"{self.display.label('kN')}; L: {_('reduced')}")
        for member, place in supports_of(self.results):
            feet = feet_of(place)
            if "at" in place:
                self._column(member.id, place["at"])
            else:
                self._line("BEARING-WALLS", feet)
                self._beside("NAMES", feet, member.id, 1)
            self._list("FOUNDATION-LOADS", MultiPoint(feet).centroid.coords[0], self._forces(member), right=0.9)
        for wall in self.results.data["ground"]["walls"] if "ground" in self.results.data else ():
            ends, load = (wall["from"], wall["to"]), self.display.number(wall["load"], "kN/m")
            self._line("WALL-LOADS", ends)
            self._beside("WALL-LOADS", ends, f"D = {load} {self.display.label('kN/m')}", 1)

    def _forces(self, member: Member) -> list[str]:
        loads = ["D", "L", "Lr", *(letter for letter in other_loads(self.results) if letter == "S")]
        symbols = {load: load for load in loads} | _COMBINED | ({"least": "Pmin"} if member.uplift else {})
        forces = {symbol: support_force(member, figure) for figure, symbol in symbols.items()}
        return [f"{symbol} = {self.display.number(force, 'kN')}" for symbol, force in forces.items() if force]

    def floor(self, floors: Sequence[str], plan: FloorData) -> None:
        self.shift += 10 * math.ceil((self.bounds[2] - self.bounds[0] + 10) / 10)
        units = ", ".join(self.display.label(unit) for unit in ("kN/m2", "kN/m", "kN"))
        self._begin(say(floors_title(self.results, floors)), f"{units}; x + {self.shift} m")
        members = {member.id: member for member in members_of(self.results, "panels", floors[0])}
        uses: dict[str, int] = {}
        for panel in plan["panels"]:
            self._line("PANELS", panel["outline"], closed=True)
            for ring in (ring for part in panel["tributaries"] for ring in part["rings"]):
                self._line("TRIBUTARY", ring, closed=True)
            x, y = panel["centre"]
            for dx, dy in [panel["direction"]] if panel["direction"] else [(1, 0), (0, 1)]:
                self._line("JOISTS", [(x - dx * 0.4, y + 0.6 - dy * 0.4), (x + dx * 0.4, y + 0.6 + dy * 0.4)])
            loads = {case: members[panel["id"]].figure(case) for case in _PANEL_CASES}
            figures = [f"{case} = {self.display.number(load, 'kN/m2')}" for case, load in loads.items() if load]
            use = uses.setdefault(say(Text.from_json(panel["use"])) if panel["use"] else "-", len(uses) + 1)
            self._list("PANEL-LOADS", (x, y + 0.3), [f"{panel['id']} ({use})", *figures])
        under_the_title = (self.bounds[0] + self.bounds[2]) / 2, self.bounds[1] - 4.2
        self._list("TITLES", under_the_title, [f"({number}) {use}" for use, number in uses.items()])
        for opening in plan["openings"]:
            self._line("OPENINGS", opening["outline"], closed=True)
        for stair in self.results.data.get("live", {}).get("stairs", ()):
            if floors[0] in stair["floors"]:
                self._line("OPENINGS", stair["outline"], closed=True)
                self._text("NAMES", MultiPoint(stair["outline"]).centroid.coords[0], _("Stair"))
        for span in plan["spans"]:
            self._line("BEAMS" if span["collection"] == "beams" else "BEARING-WALLS", (span["from"], span["to"]))
            self._beside("NAMES", (span["from"], span["to"]), span["id"], 1)
        for column in plan["columns"]:
            self._column(column["id"], column["at"])
        written: dict[object, int] = {}
        for load in plan["loads"]:
            if load["case"] in ("D", "L", "Lp", "Lr") and load["collection"] not in ("stairs", "cranes"):
                self._placed(load, written)

    def _placed(self, load: PlacedLoad, written: dict[object, int]) -> None:
        """`written` counts the figures at each place, so that the next goes under them."""
        layer = "WALL-LOADS" if load["collection"] == "walls" else "PLACED-LOADS"
        words = f"{load['case']} = {self.display.number(load['size'], load['unit'])} {self.display.label(load['unit'])}"
        points = [load["at"]] if "at" in load else [load["from"], load["to"]] if "from" in load else load["outline"]
        x, y = MultiPoint(points).centroid.coords[0]
        row = written[x, y] = written.get((x, y), 0) + 1
        if len(points) == 1:
            self.space.add_circle((x + self.shift, y), 0.12, dxfattribs={"layer": layer})
        else:
            self._line(layer, points, closed=len(points) > 2)
        if len(points) == 2:
            self._beside(layer, points, words, -row)
        else:
            self._text(layer, (x, y - 1.5 * _LETTERS * row), words)

    def _begin(self, title: str, units: str) -> None:
        left, bottom, right, top = self.bounds
        grid = self.results.building.grid
        lines = [(label, (x, bottom - 1), (x, top + 2), (x, top + 2.4)) for label, x in grid.x.items()]
        lines += [(label, (right + 1, y), (left - 2, y), (left - 2.4, y)) for label, y in grid.y.items()]
        lines += [(line.id, *line.ends, line.ends[1]) for line in grid.skew]
        for label, start, end, (x, y) in lines:
            self._line("GRID", (start, end))
            self.space.add_circle((x + self.shift, y), 0.4, dxfattribs={"layer": "GRID", "linetype": "Continuous"})
            self._text("GRID", (x, y), label, 0.3)
        self._text("TITLES", ((left + right) / 2, bottom - 3), title, 0.5)
        self._text("TITLES", ((left + right) / 2, bottom - 3.9), units, 0.3)

    def _column(self, name: str, at: Point) -> None:
        x, y = at
        corners = [(x + dx, y + dy) for dx, dy in ((-0.15, -0.15), (0.15, -0.15), (0.15, 0.15), (-0.15, 0.15))]
        self._line("COLUMNS", corners, closed=True)
        self._text("NAMES", (x + 0.55, y + 0.4), name)

    def _line(self, layer: str, points: Iterable[Point], closed: bool = False) -> None:
        moved = [(point[0] + self.shift, point[1]) for point in points]
        self.space.add_lwpolyline(moved, close=closed, dxfattribs={"layer": layer})

    def _list(self, layer: str, at: Point, lines: Sequence[str], right: float = 0) -> None:
        for row, words in enumerate(lines, 1):
            self._text(layer, (at[0] + right, at[1] - 1.6 * _LETTERS * row), words)

    def _beside(self, layer: str, ends: Sequence[Point], words: str, row: int) -> None:
        (x1, y1), (x2, y2) = sorted(tuple(end) for end in ends)
        angle, off = math.atan2(y2 - y1, x2 - x1), 1.3 * _LETTERS * row
        at = (x1 + x2) / 2 - off * math.sin(angle), (y1 + y2) / 2 + off * math.cos(angle)
        self._text(layer, at, words, angle=math.degrees(angle))

    def _text(self, layer: str, at: Point, words: str, height: float = _LETTERS, angle: float = 0) -> None:
        text = self.space.add_text(_literal(words), height=height, rotation=angle, dxfattribs={"layer": layer})
        text.set_placement((at[0] + self.shift, at[1]), align=TextEntityAlignment.MIDDLE_CENTER)


def _literal(words: str) -> str:
    """So that CAD reads no code, field or line break in a user's name."""
    plain = " ".join(re.sub("[\x00-\x1f\u2066-\u2069]", " ", words).split())
    return re.sub(r"%(?=[%<])", "% ", plain).replace("\\", "/").replace("^", "^ ")
