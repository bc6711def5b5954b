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
from projects.building.kinds import kinds_by_name
from projects.building.wall_types import make_of, wall_types
from projects.common.drawing import colours, symbols
from projects.common.drawing.canvas import LegendEntry
from projects.common.drawing.markup import fragment
from projects.common.drawing.stairs import draw_stair
from projects.editor import readout
from projects.editor.consoles import front_of
from projects.editor.grid_marks import draw_grid
from projects.editor.labels import clear_places, left_to_right, write_beside_wall, write_on_panel
from projects.editor.panels import bare_bays
from projects.editor.screen import Screen
from projects.editor.zooming import LETTERING, Rank, ZoomingDrawing
from projects.results.wall_loads import wall_loads

_RING, _SLOPING = "#f2d16b", "#7a4fa3"
_LEAST_BAY = 100  # of the drawing's own units
_ROOM = 1.5  # metres left below and right of the grid, in which to draw an overhang
_LOAD_UNITS = {"point_loads": "kN", "line_loads": "kN/m", "patch_loads": "kN/m2"}
_OWN_SYMBOL = ("panels", "walls", *CARRIERS, "columns")


class PlanPicture(NamedTuple):
    markup: SafeString
    box: str
    scale: str
    bay: str
    grid: str
    fingerprints: str
    legend: list[LegendEntry]


def draw_plan(screen: Screen, results: Results) -> PlanPicture:
    floor = readout.floor_results(screen, results)
    loads = {name: row["loads"] for name, row in floor["panels"].items()} if floor else {}
    if screen.is_on_the_ground and "ground" in results.data:
        loads = {row["id"]: row["loads"] for row in results.data["ground"]["panels"]}
    painter = _Painter(screen, loads)
    painter.wall_loads = wall_loads(results, None if screen.is_on_the_ground else screen.floor.name)
    painter.runways = readout.runways(screen, results)
    # The engine warns of every bare bay on one of its beams, so without such a warning there is none to look for.
    painter.has_warnings = any(
        (each.plan, each.collection, each.severity) == (screen.floor.plan, "beams", "warning")
        for each in results.every_problem
    )
    painter.paint(readout.marks(screen, results))
    drawing, grid = painter.drawing, screen.building.grid
    left, bottom, right, top = drawing.bounds
    right = max(right, max(grid.x.values(), default=right) + _ROOM)
    bottom = min(bottom, min(grid.y.values(), default=bottom) - _ROOM)
    box = (side * drawing.scale for side in (left, -top, right - left, top - bottom))
    return PlanPicture(
        fragment(drawing),
        " ".join(f"{side:.1f}" for side in box),
        repr(drawing.scale),
        repr(_usual_bay(grid)),
        json.dumps([list(grid.x.values()), list(grid.y.values())]),
        json.dumps(screen.fingerprints),
        list(drawing.legend_entries),
    )


def _usual_bay(grid: Grid) -> float:
    bays = [second - first for lines in (grid.x, grid.y) for first, second in pairwise(sorted(lines.values()))]
    return max(median(bays or [4]), 3)


def _blank(grid: Grid, points: list[XY]) -> ZoomingDrawing:
    """The scale goes by steps, so that an edit seldom changes it under a zoomed view."""
    xs, ys = (
        [*lines.values(), *(point[axis] for point in points)] or [0] for axis, lines in enumerate((grid.x, grid.y))
    )
    width, height = (max(along) - min(along) or 10 for along in (xs, ys))
    wanted = max(_LEAST_BAY / _usual_bay(grid), min(600 / width, 400 / height))
    scale = 1.25 ** round(math.log(wanted, 1.25))
    return ZoomingDrawing("", (min(xs), min(ys), min(xs) + width, min(ys) + height), width * scale, height * scale)


def _shared(line: Segment, walls: list[Segment]) -> list[Segment]:
    return line.less(line.less(walls)) if walls else []


class _Painter:
    def __init__(self, screen: Screen, loaded: Mapping[str, Mapping[str, float]]) -> None:
        self.loaded, self.has_warnings = loaded, False
        self._figures: dict[tuple[float, str], str] = {}
        self.runways: Mapping[str, list[list[Coordinates]]] = {}
        self.wall_loads: Mapping[str, list[float]] = {}
        self.screen, self.sheet, building = screen, screen.sheet, screen.building
        floors = building.floors
        ghosts = floors[:1] if screen.is_on_the_ground else floors[: floors.index(screen.floor)][-1:]
        self.ghost = next((Sheet(self.sheet.document, f.plan) for f in ghosts if f.plan != screen.floor.plan), None)
        shown = [self.sheet, self.ghost] if self.ghost else [self.sheet]
        points = [corner for sheet in shown for _element, corners in sheet.placed() for corner in corners]
        self.drawing = _blank(building.grid, points)
        panels = list(self.sheet.placed("panels"))
        openings = tuple(shape for _opening, shape in self.sheet.areas("openings"))
        places = clear_places(
            tuple(tuple(corners) for _panel, corners in panels), tuple(self.sheet.framed.carriers()), openings
        )
        self.label_places = {panel["id"]: place for (panel, _corners), place in zip(panels, places, strict=True)}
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
            with self.drawing.label(at := bay.representative_point().coords[0], Rank.JOISTS):
                self.drawing.text(at, _("No floor"), size=LETTERING, colour=colours.WARM, bold=True)
        draw_grid(self.drawing, self.screen.building.grid)
        if not self.screen.is_on_the_ground:
            self._ghost()
        others = [(name, *placed) for name in sheet.plan if name not in _OWN_SYMBOL for placed in sheet.placed(name)]
        for collection, element, corners in others:
            if len(corners) > 2:
                self._area(collection, element, corners)
        captions = self._walls()
        self._lines()
        for collection, element, corners in others:
            if len(corners) <= 2:
                self._line_or_point(collection, element, corners)
        for key, line, words in captions:
            with self.drawing.group(key=key):
                write_beside_wall(self.drawing, line, words)
        for column, [at] in sheet.placed("columns"):
            with self._selectable("columns", column, [at]):
                self.drawing.styled("column", (at, at))
        if self.screen.is_on_the_ground:
            self._ghost()  # over the walls, which run through its columns
        self._marks(marks)

    def _selectable(self, collection: str, element: Element, corners: list[XY]) -> AbstractContextManager[None]:
        shape = {1: "point", 2: "line"}.get(len(corners), "area")
        front = {"front": element["part_of"]} if collection == "beams" and front_of(self.sheet, element) else {}
        key = f"{collection}:{element['id']}"
        return self.drawing.group(key=key, corners=json.dumps(corners), form=shape, **front)

    def _panel(self, panel: Element, fill: str) -> None:
        drawing, corners = self.drawing, self.sheet.corners(panel)
        if not corners:
            return
        place, use = self.label_places[panel["id"]], panel["occupancy"]
        drawing.legend(self.use_names.get(use, use) if isinstance(use, str) else use["name"] or _("Custom use"), fill)
        with self._selectable("panels", panel, corners):
            drawing.polygon(corners, fill=fill, stroke=colours.FAINT, width=0.6)
            if panel.get("climbs") and shapely.Polygon(corners).is_valid:
                symbols.ramp_arrow(drawing, *Ramp.of("", corners, CLIMBS[panel["climbs"]], None).centre_line)
            write_on_panel(drawing, panel, place, self._loads(panel), has_joists=not self.screen.is_on_the_ground)

    def _loads(self, panel: Element) -> list[str]:
        loads = self.loaded.get(panel["id"], {})
        cases = [case for case in ("D", "L0", "Lp", "Lr0") if loads.get(case)]
        return [f"{case.removesuffix('0')} {self._figure(loads[case], 'kN/m2')}" for case in cases]

    def _figure(self, load: float, unit: str) -> str:
        if (load, unit) not in self._figures:
            self._figures[load, unit] = wording.figure(format_number(self.screen.project.display.value(load, unit), 3))
        return self._figures[load, unit]

    def _ghost(self) -> None:
        if self.ghost:
            standing = set(self.sheet.column_points())
            with self.drawing.group(ghost=""):
                self.drawing.lines(self.ghost.carriers(), colours.MUTED, 1, "4 3", 0.6)
                for at in self.ghost.column_points():
                    if at not in standing:
                        with self.drawing.symbol(at):
                            self.drawing.square(at, 11, "none", colours.MUTED)

    def _walls(self) -> list[tuple[str, Segment, str]]:
        """Each is wider than the beam under it, so that a click on its colour selects it. Gives their captions."""
        drawing, types, drawn = self.drawing, wall_types(self.sheet.document), set()
        captions = []
        for wall, line in self.sheet.segments("walls"):
            kind, loads = types[make_of(wall)], self.wall_loads.get(wall["id"], ())
            figures = dict.fromkeys(self._figure(load, "kN/m") for load in loads and (min(loads), max(loads)))
            drawn.add(kind)
            with self._selectable("walls", wall, list(line)):
                drawing.styled("reach wide", line)
                drawing.styled("wall" if wall["kind"] == "wall" else "wall low", line, colour=kind.colour)
            captions.append((f"walls:{wall['id']}", line, f"{kind.mark} {'–'.join(figures)}".strip()))
        for kind in sorted(drawn, key=lambda each: each.number):
            drawing.legend(kind.caption, kind.colour)
        return captions

    def _lines(self) -> None:
        drawing, sheet = self.drawing, self.sheet
        beams = {beam["id"]: line for beam, line in sheet.segments("beams")}
        for run in sheet.elements("continuous"):
            spans = [Segment(*sorted(beams[name])) for name in run["beams"] if name in beams]
            beside = [[drawing.moved(end, *(-10 * part for part in span.normal)) for end in span] for span in spans]
            with drawing.group(key=f"continuous:{run['id']}", form="line"):
                drawing.lines(beside, colours.ACCENT, 1.2)
                drawing.legend(_("Continuous beam"), colours.ACCENT)
                drawing.styled("reach", *beside)
        bearing_walls = sheet.segments("bearing_walls")
        for wall, line in bearing_walls:
            with self._selectable("bearing_walls", wall, list(line)):
                drawing.styled("reach", line)
                drawing.styled("bearing-wall", line)
        for beam, line in sheet.segments("beams"):
            with self._selectable("beams", beam, list(line)):
                drawing.styled("reach", line)
                if lower_end := beam.get("lower_end"):
                    self._sloping(line if lower_end == "from" else Segment(line.end, line.start))
                    continue
                drawing.styled("beam", line)
                for piece in _shared(line, [under for _wall, under in bearing_walls]):
                    drawing.line(*piece, stroke=_RING, width=2.2)
                    drawing.legend(_("Ring beam"), _RING)
                if beam.get("cantilever"):
                    with drawing.symbol(line.end):
                        symbols.arrow(drawing, line.at(line.length - 9 / drawing.scale), line.end, head=9)

    def _sloping(self, line: Segment) -> None:
        """A wedge that narrows to its low end, which comes first."""
        drawing, (right, up) = self.drawing, line.normal
        top = [drawing.moved(line.end, right * side, up * side) for side in (4, -4)]
        drawing.polygon([line.start, *top], fill=_SLOPING, stroke=_SLOPING)
        with drawing.symbol(line.start):
            drawing.circle(line.start, 4, colours.WHITE, _SLOPING, 1.5)
        with drawing.label(line.start, Rank.NAME, 60 / max(line.length, 0.01)):
            symbols.label_along(drawing, line.start, line.at(70 / drawing.scale), _("Low end"), 12, LETTERING, _SLOPING)
        drawing.legend(_("Sloping beam"), _SLOPING)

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
            with drawing.label(centre, Rank.EXTRA_LOAD):
                drawing.write(centre, self._caption(collection, element), colour=colours.WARM)

    def _line_or_point(self, collection: str, element: Element, corners: list[XY]) -> None:
        drawing, words = self.drawing, self._caption(collection, element)
        with self._selectable(collection, element, corners):
            if len(corners) == 2:
                drawing.styled("reach", corners)
                drawing.line(*corners, stroke=colours.WARM, width=3, dash="6 3")
                if collection == "cranes":
                    drawing.lines(self.runways.get(element["id"], []), colours.WARM, 3, "6 3")
                with drawing.label(Segment(*corners).middle, Rank.EXTRA_LOAD):
                    symbols.label_along(drawing, corners[0], corners[1], words, -16, LETTERING, colours.WARM)
            else:
                with drawing.symbol(corners[0]):
                    drawing.circle(corners[0], 6, colours.WARM_SOFT, colours.WARM, 1.5)
                with drawing.label(corners[0], Rank.EXTRA_LOAD):
                    drawing.write(corners[0], words, up=16, colour=colours.WARM)

    def _caption(self, collection: str, element: Element) -> str:
        if unit := _LOAD_UNITS.get(collection):
            load = wording.quantity(element["load"], unit, self.screen.project.display)
            return left_to_right(f"{element['case']} {load}")
        return str(kinds_by_name()[collection].singular)

    def _marks(self, marks: Mapping[str, str]) -> None:
        for collection in self.sheet.plan if marks else ():
            for element, corners in self.sheet.placed(collection):
                key = f"{collection}:{element['id']}"
                if severity := marks.get(key):
                    centre = shapely.MultiPoint(corners).centroid
                    at = self.drawing.moved(
                        (centre.x, centre.y), *{1: (-11, 11), 2: (0, 0)}.get(len(corners), (-24, 0))
                    )
                    with self.drawing.group(key=key, problem=severity), self.drawing.symbol((centre.x, centre.y)):
                        self.drawing.circle(
                            at, 7, colours.DANGER if severity == "error" else colours.WARM, colours.WHITE
                        )
                        self.drawing.text(
                            at, "✕" if severity == "error" else "!", size=9, colour=colours.WHITE, bold=True
                        )
