"""The plan as the editor draws it: from the building itself, so that a faulty element can still be seen and mended."""

from __future__ import annotations

import json
import math
from collections.abc import Mapping
from contextlib import AbstractContextManager
from itertools import pairwise
from statistics import median
from typing import NamedTuple

import shapely
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from calculations.building import Grid
from calculations.common.display import format_number
from calculations.loadpath.ramps import CLIMBS, Ramp
from calculations.results import Results
from calculations.schema.equipment import Stair
from calculations.schema.results.base import Coordinates
from projects import wording
from projects.building import choices
from projects.building.geometry.plane import XY, Segment
from projects.building.geometry.sheet import CARRIERS, Element, Sheet
from projects.common.drawing import colours, symbols
from projects.common.drawing.canvas import Drawing, LegendEntry, text_width
from projects.common.drawing.grid import draw_grid
from projects.common.drawing.markup import fragment
from projects.common.drawing.stairs import draw_stair
from projects.editor import readout
from projects.editor.labels import clear_places
from projects.editor.panels import bare_bays, joist_angle
from projects.editor.screen import Screen

_WALL, _RING, _SLOPING = "#e2b68f", "#f2d16b", "#7a4fa3"
_LEAST_BAY = 100  # pixels; in less the marks would crowd each other, however far one zoomed in
_ROOM = 1.5  # metres left round the plan, in which to draw an overhang
_LOAD_UNITS = {"point_loads": "kN", "line_loads": "kN/m", "patch_loads": "kN/m2"}
_OWN_SYMBOL = ("panels", "walls", *CARRIERS, "columns")


class PlanPicture(NamedTuple):
    markup: SafeString
    box: str
    scale: str
    grid: str
    fingerprints: str
    legend: list[LegendEntry]


def draw_plan(screen: Screen, results: Results) -> PlanPicture:
    floor = readout.floor_results(screen, results)
    loads = {name: row["loads"] for name, row in floor["panels"].items()} if floor else {}
    if screen.is_on_the_ground and "ground" in results.data:
        loads = {row["id"]: row["loads"] for row in results.data["ground"]["panels"]}
    painter = _Painter(screen, loads)
    painter.runways = readout.runways(screen, results)
    # The engine warns of every bare bay, so without a warning on this plan there is none to look for.
    painter.has_warnings = any(
        each.plan == screen.floor.plan and each.severity == "warning" for each in results.every_problem
    )
    painter.paint(readout.marks(screen, results))
    drawing, grid = painter.drawing, screen.building.grid
    (left, top, width, height), margin = drawing.view_box, 8
    below = _ROOM * drawing.scale
    box = (left - margin, top - margin, width + margin + below, height + margin + below)
    return PlanPicture(
        fragment(drawing),
        " ".join(f"{side:.1f}" for side in box),
        repr(drawing.scale),
        json.dumps([list(grid.x.values()), list(grid.y.values())]),
        json.dumps(screen.fingerprints),
        list(drawing.legend_entries),
    )


def _blank(grid: Grid, points: list[XY]) -> Drawing:
    """The scale goes by steps, so that an edit seldom changes it under a zoomed view."""
    xs, ys = (
        [*lines.values(), *(point[axis] for point in points)] or [0] for axis, lines in enumerate((grid.x, grid.y))
    )
    width, height = (max(along) - min(along) or 10 for along in (xs, ys))
    bays = [second - first for lines in (grid.x, grid.y) for first, second in pairwise(sorted(lines.values()))]
    wanted = max(_LEAST_BAY / max(median(bays or [4]), 3), min(600 / width, 400 / height))
    scale = 1.25 ** round(math.log(wanted, 1.25))
    return Drawing("", (min(xs), min(ys), min(xs) + width, min(ys) + height), width * scale, height * scale)


def _shared(line: Segment, walls: list[Segment]) -> list[Segment]:
    return line.less(line.less(walls)) if walls else []


class _Painter:
    def __init__(self, screen: Screen, loaded: Mapping[str, Mapping[str, float]]) -> None:
        self.loaded, self.has_warnings = loaded, False
        self.runways: Mapping[str, list[list[Coordinates]]] = {}
        self.screen, self.sheet, building = screen, screen.sheet, screen.building
        floors = building.floors
        ghosts = floors[:1] if screen.is_on_the_ground else floors[: floors.index(screen.floor)][-1:]
        self.ghost = next((Sheet(self.sheet.document, f.plan) for f in ghosts if f.plan != screen.floor.plan), None)
        shown = [self.sheet, self.ghost] if self.ghost else [self.sheet]
        points = [corner for sheet in shown for _element, corners in sheet.placed() for corner in corners]
        self.drawing = _blank(building.grid, points)
        panels, scale = list(self.sheet.placed("panels")), self.drawing.scale
        openings = tuple(shape for _opening, shape in self.sheet.areas("openings"))
        places = clear_places(
            tuple(tuple(corners) for _panel, corners in panels), tuple(self.sheet.framed.carriers()), openings
        )
        self.label_places = {
            panel["id"]: (centre, width * scale, height * scale)
            for (panel, _corners), (centre, width, height) in zip(panels, places, strict=True)
        }
        own_uses = {key: use.name or key for key, use in building.occupancies.items()}
        self.use_names = choices.table_uses(building.edition) | own_uses

    def paint(self, marks: Mapping[str, str]) -> None:
        sheet = self.sheet
        uses = list(
            dict.fromkeys(str(panel.occupancy) for plan in self.screen.building.plans.values() for panel in plan.panels)
        )
        for panel, stored in zip(sheet.elements("panels"), self.screen.building.plans[sheet.key].panels, strict=True):
            self._panel(panel, colours.category(uses.index(str(stored.occupancy))))
        for bay in bare_bays(sheet) if self.has_warnings else ():
            self.drawing.text(
                bay.representative_point().coords[0], _("No floor"), size=9, colour=colours.WARM, bold=True
            )
        draw_grid(self.drawing, self.screen.building.grid)
        if not self.screen.is_on_the_ground:
            self._ghost()
        others = [(name, *placed) for name in sheet.plan if name not in _OWN_SYMBOL for placed in sheet.placed(name)]
        for collection, element, corners in others:
            if len(corners) > 2:
                self._area(collection, element, corners)
        self._lines()
        for collection, element, corners in others:
            if len(corners) <= 2:
                self._line_or_point(collection, element, corners)
        for column, [at] in sheet.placed("columns"):
            with self._selectable("columns", column, [at]):
                self.drawing.square(at, 11)
        if self.screen.is_on_the_ground:
            self._ghost()  # over the walls, which run through its columns
        else:
            self._turn_buttons()
        self._marks(marks)

    def _selectable(self, collection: str, element: Element, corners: list[XY]) -> AbstractContextManager[None]:
        shape = {1: "point", 2: "line"}.get(len(corners), "area")
        return self.drawing.group(key=f"{collection}:{element['id']}", corners=json.dumps(corners), form=shape)

    def _panel(self, panel: Element, fill: str) -> None:
        drawing, corners = self.drawing, self.sheet.corners(panel)
        if not corners:
            return
        (centre, width, height), use = self.label_places[panel["id"]], panel["occupancy"]
        drawing.legend(self.use_names.get(use, use) if isinstance(use, str) else use["name"] or _("Custom use"), fill)
        angle = None if panel["span"] == "two-way" else math.radians(joist_angle(panel["span"]))
        with self._selectable("panels", panel, corners):
            drawing.polygon(corners, fill=fill, stroke=colours.FAINT, width=0.6)
            if not self.screen.is_on_the_ground:
                symbols.joist_mark(drawing, centre, None if angle is None else (math.cos(angle), math.sin(angle)), 10)
            if panel.get("climbs") and shapely.Polygon(corners).is_valid:
                symbols.ramp_arrow(drawing, *Ramp.of("", corners, CLIMBS[panel["climbs"]], None).centre_line)
            for words, up, colour in ((panel["id"], 19, colours.INK), (self._loads(panel), -20, colours.MUTED)):
                if height > 56 and text_width(words, 8) < width:
                    drawing.text(centre, words, up=up, size=9, colour=colour, bold=up > 0)

    def _loads(self, panel: Element) -> str:
        loads, display = self.loaded.get(panel["id"], {}), self.screen.project.display
        terms = [
            f"{case.removesuffix('0')} {wording.digits(format_number(display.value(load, 'kN/m2'), 3))}"
            for case in ("D", "L0", "Lp", "Lr0")
            if (load := loads.get(case))
        ]
        return f"\u202d{' + '.join(terms)}\u202c"  # left to right, Persian digits too

    def _turn_buttons(self) -> None:
        for panel, _corners in self.sheet.placed("panels"):
            centre, width, height = self.label_places[panel["id"]]
            if panel["span"] != "two-way" and width > 64 and height > 36:
                at = self.drawing.moved(centre, 21)
                arc = [self.drawing.moved(at, 3.6 * math.cos(step / 2), 3.6 * math.sin(step / 2)) for step in range(10)]
                with self.drawing.group(turn=f"panels:{panel['id']}"):
                    self.drawing.circle(at, 7, colours.WHITE, colours.FAINT, 0.6)
                    self.drawing.line(*arc, stroke=colours.ACCENT)
                    symbols.arrow(self.drawing, arc[-1], self.drawing.moved(arc[-1], 4, 0.5), colours.ACCENT, head=4)

    def _ghost(self) -> None:
        if self.ghost:
            with self.drawing.group(ghost=""):
                self.drawing.lines(self.ghost.carriers(), colours.MUTED, 1, "4 3", 0.6)
                for at in self.ghost.column_points():
                    self.drawing.square(at, 11, "none", colours.MUTED)

    def _lines(self) -> None:
        drawing, sheet = self.drawing, self.sheet
        for wall, line in sheet.segments("walls"):
            with self._selectable("walls", wall, list(line)):
                drawing.line(
                    *line,
                    stroke=_WALL,
                    width=12 if wall["kind"] == "wall" else 10,
                    dash="5 2" * (wall["kind"] != "wall"),
                )
                self._reach(line, 14)
                drawing.legend(_("Wall"), _WALL)
        beams = {beam["id"]: line for beam, line in sheet.segments("beams")}
        for run in sheet.elements("continuous"):
            spans = [Segment(*sorted(beams[name])) for name in run["beams"] if name in beams]
            beside = [[drawing.moved(end, *(-10 * part for part in span.normal)) for end in span] for span in spans]
            with drawing.group(key=f"continuous:{run['id']}", form="line"):
                drawing.lines(beside, colours.ACCENT, 1.2)
                drawing.legend(_("Continuous beam"), colours.ACCENT)
                drawing.lines(beside, colours.ACCENT, 6, opacity=0)
        bearing_walls = sheet.segments("bearing_walls")
        for wall, line in bearing_walls:
            with self._selectable("bearing_walls", wall, list(line)):
                self._reach(line, 7)
                drawing.line(*line, width=6)
        for beam, line in sheet.segments("beams"):
            with self._selectable("beams", beam, list(line)):
                self._reach(line, 7)
                if lower_end := beam.get("lower_end"):
                    self._sloping(line if lower_end == "from" else Segment(line.end, line.start))
                    continue
                drawing.line(*line, width=2.2)
                for piece in _shared(line, [under for _wall, under in bearing_walls]):
                    drawing.line(*piece, stroke=_RING, width=2.2)
                    drawing.legend(_("Ring beam"), _RING)
                if beam.get("cantilever"):
                    symbols.arrow(drawing, *line, head=9)

    def _sloping(self, line: Segment) -> None:
        """A wedge that narrows to its low end, which comes first."""
        drawing, (right, up) = self.drawing, line.normal
        top = [drawing.moved(line.end, right * side, up * side) for side in (4, -4)]
        drawing.polygon([line.start, *top], fill=_SLOPING, stroke=_SLOPING)
        drawing.circle(line.start, 4, colours.WHITE, _SLOPING, 1.5)
        near = line.at(min(line.length / 2, 30 / drawing.scale))
        symbols.label_along(drawing, line.start, line.at(2 * line.along(near)), _("Low end"), 10, 8, _SLOPING)
        drawing.legend(_("Sloping beam"), _SLOPING)

    def _reach(self, line: Segment, width: float) -> None:
        """An unseen band that takes clicks, and glows when selected."""
        self.drawing.line(*line, stroke=colours.ACCENT, width=width, opacity=0)

    def _area(self, collection: str, element: Element, corners: list[XY]) -> None:
        drawing = self.drawing
        with self._selectable(collection, element, corners):
            if collection == "openings":
                drawing.polygon(corners, fill=colours.WHITE, stroke=colours.MUTED, width=0.8)
                drawing.lines([corners[::2], corners[1::2]] if len(corners) == 4 else [], colours.FAINT, 0.6)
                return
            centre = shapely.MultiPoint(corners).centroid.coords[0]
            if collection == "stairs":
                draw_stair(drawing, Stair.model_validate(element), corners)
                return
            drawing.polygon(corners, fill=colours.WARM_SOFT, stroke=colours.WARM, dash="4 2", opacity=0.6)
            drawing.text(centre, self._caption(collection, element), size=8, bold=True)

    def _line_or_point(self, collection: str, element: Element, corners: list[XY]) -> None:
        drawing, words = self.drawing, self._caption(collection, element)
        with self._selectable(collection, element, corners):
            if len(corners) == 2:
                self._reach(Segment(*corners), 5)
                drawing.line(*corners, stroke=colours.WARM, width=3, dash="6 3")
                if collection == "cranes":
                    drawing.lines(self.runways.get(element["id"], []), colours.WARM, 3, "6 3")
                symbols.label_along(drawing, corners[0], corners[1], words, 11, 8, colours.WARM)
            else:
                drawing.circle(corners[0], 5, colours.WARM_SOFT, colours.WARM, 1.5)
                drawing.text(corners[0], words, up=12, size=8, colour=colours.WARM)

    def _caption(self, collection: str, element: Element) -> str:
        if unit := _LOAD_UNITS.get(collection):
            return f"{element['case']} {wording.quantity(element['load'], unit, self.screen.project.display)}"
        return str(element["id"])

    def _marks(self, marks: Mapping[str, str]) -> None:
        for collection in self.sheet.plan if marks else ():
            for element, corners in self.sheet.placed(collection):
                key = f"{collection}:{element['id']}"
                if severity := marks.get(key):
                    centre = shapely.MultiPoint(corners).centroid
                    at = self.drawing.moved(
                        (centre.x, centre.y), *{1: (-11, 11), 2: (0, 0)}.get(len(corners), (-21, 0))
                    )
                    with self.drawing.group(key=key, problem=severity):
                        self.drawing.circle(
                            at, 7, colours.DANGER if severity == "error" else colours.WARM, colours.WHITE
                        )
                        self.drawing.text(
                            at, "✕" if severity == "error" else "!", size=9, colour=colours.WHITE, bold=True
                        )
