"""A floor's plan, drawn in layers so that each caller can put its own between them."""

import math
from collections.abc import Callable, Iterator, Mapping
from contextlib import AbstractContextManager

import shapely
from django.utils.translation import gettext as _

from calculations.common.trace import Key
from calculations.results import Results
from calculations.schema.results.base import Ends
from calculations.schema.results.live import LiveEntry
from calculations.schema.results.member_details import FloorData
from projects.common.drawing import colours
from projects.common.drawing.canvas import Anchor, Drawing, Point, bounds_of, text_width
from projects.common.drawing.grid import draw_grid
from projects.common.drawing.stairs import draw_stair
from projects.common.drawing.symbols import between, label_along, ramp_arrow
from projects.results.names import KINDS, detail_title

_TOUCHING = 0.05  # m
_KEY_PLAN = 250  # pixels: a plan narrower than this has no room for every bubble


class FloorPlan:
    def __init__(
        self,
        results: Results,
        floor: str,
        width: float = 560,
        height: float = 480,
        *,
        title: str = "",
        url_of: Callable[[Key], str] | None = None,
        gap: float = 26,
        greatest_scale: float = math.inf,
    ) -> None:
        """Starts with the grid, `gap` pixels out. With `url_of`, panels and members are links."""
        self.results, self.floor, self._url_of = results, floor, url_of
        self.data = results.detail("floor", floor).data_as(FloorData)
        title = title or _("Plan of floor %(floor)s") % {"floor": floor}
        left, bottom, right, top = bounds = bounds_of(self._points())
        room = min(width, greatest_scale * (right - left or 1)), min(height, greatest_scale * (top - bottom or 1))
        self.drawing = Drawing(title, bounds, *room)
        draw_grid(self.drawing, results.building.grid, gap, least_spacing=22 if width < _KEY_PLAN else 17)

    def panels(self, fills: Mapping[str, str] | None = None) -> None:
        """The panels, in the colours given by id, the openings and the stairs."""
        for panel in self.data["panels"]:
            with self.link("panels", panel["id"]):
                fill = (fills or {}).get(panel["id"], colours.SHADE)
                self.drawing.polygon(*panel["rings"], fill=fill, stroke=colours.FAINT, width=0.6)
        for foot, head in (panel["ramp"] for panel in self.data["panels"] if "ramp" in panel):
            ramp_arrow(self.drawing, foot, head)
        for opening in self.data["openings"]:
            ring = opening["outline"]
            self.drawing.polygon(ring, fill=colours.WHITE, stroke=colours.MUTED, width=0.6)
            if len(ring) == 4:
                self.drawing.lines([ring[::2], ring[1::2]], colours.FAINT, 0.6)

        for stair in self._stairs():
            with self.drawing.link(self._url_of(tuple(stair["key"])) if self._url_of else "", _("Stair")):
                _kind, plan, name = stair["key"]
                design = next(each for each in self.results.building.plans[plan].stairs if each.id == name)
                draw_stair(self.drawing, design, stair["outline"])

    def frame(self, colour: str = colours.INK) -> None:
        """Beams, bearing walls and columns."""
        for span in self.data["spans"]:
            is_wall = span["collection"] == "bearing_walls"
            with self.link(span["collection"], span["id"]):
                if self._url_of:
                    self.drawing.line(span["from"], span["to"], stroke=colours.ACCENT, width=9, opacity=0)
                if "ramp" in span:
                    self.drawing.line(span["from"], span["to"], stroke=colour, width=3, dash="4 3")
                else:
                    self.drawing.line(span["from"], span["to"], stroke=colour, width=4.5 if is_wall else 1.5)
        for low_end in self._low_ends():
            self.drawing.circle(low_end, 3, colours.WHITE, colour, 1.2)
            self.drawing.legend(_("Low end of a sloping beam"), colours.WHITE, colour)
        for column in self.data["columns"]:
            with self.link("columns", column["id"]):
                self.drawing.square(column["at"], min(8, max(4, self.drawing.scale * 0.45)), colour)

    def keep_frame_clear(self) -> None:
        """Of the labels that come later."""
        for span in self.data["spans"]:
            self.drawing.keep_clear(span["from"], span["to"], 3)
        for column in self.data["columns"]:
            self.drawing.keep_clear(column["at"], column["at"], 9)

    def names(self, size: float = 8) -> None:
        """The ids of beams, bearing walls and columns, where they fit."""
        for column in self.data["columns"]:
            for right, up in ((6, -10), (6, 10), (-6, -10), (-6, 10)):
                side: Anchor = "start" if right > 0 else "end"
                if self.drawing.text(
                    column["at"], column["id"], right, up, size=size, anchor=side, bold=True, optional=True
                ):
                    break
        stairs = [shapely.Polygon(stair["outline"]) for stair in self._stairs()]
        for span in self.data["spans"]:
            name, middle = span.get("span", span["id"]), shapely.Point(between(span["from"], span["to"], 0.5))
            over_treads = any(stair.distance(middle) < _TOUCHING for stair in stairs)
            if not self.along(span, name, 8, size, colours.MUTED, over_treads):
                self.along(span, name, 11 + size, size, colours.MUTED, over_treads)

    def along(
        self, line: Ends, words: str, off: float = 7, size: float = 8, colour: str = colours.INK, backed: bool = False
    ) -> bool:
        """Text beside a line, on its other side or off its middle if need be, and not at all if it has no room."""
        start, end = line["from"], line["to"]
        spare = 1 - text_width(words, size) / (self.drawing.heading(start, end)[2] + 2)
        stretches = [
            (between(start, end, shift), between(start, end, 1 + shift))
            for shift in (0, -0.25, 0.25)
            if abs(shift) < spare / 2
        ]
        return any(
            label_along(self.drawing, *stretch, words, side, size, colour, optional=True, backed=backed)
            for stretch in stretches
            for side in (off, -off)
        )

    def link(self, collection: str, element: str) -> AbstractContextManager[None]:
        key = (KINDS[collection], self.floor, element)
        return self.drawing.link(self._url_of(key), detail_title(key)) if self._url_of else self.drawing.link("", "")

    def _low_ends(self) -> list[Point]:
        building = self.results.building
        plan = building.plans.get(self.results.floor(self.floor)["plan"])
        drawn = {span["id"] for span in self.data["spans"]}
        sloping = [beam for beam in plan.beams if beam.lower_end and beam.id in drawn] if plan else []
        return [building.grid.locate(beam.start if beam.lower_end == "from" else beam.end) for beam in sloping]

    def _stairs(self) -> list[LiveEntry]:
        return [stair for stair in self.results.data.get("live", {}).get("stairs", ()) if self.floor in stair["floors"]]

    def _points(self) -> Iterator[Point]:
        yield from (column["at"] for column in self.data["columns"])
        yield from (end for span in self.data["spans"] for end in (span["from"], span["to"]))
        yield from (point for panel in self.data["panels"] for point in panel["outline"])


def base_plan(
    results: Results, floor: str, width: float = 560, height: float = 480, fills: Mapping[str, str] | None = None
) -> Drawing:
    """Grid, panels and a grey frame, to be drawn over in metres."""
    plan = FloorPlan(results, floor, width, height)
    plan.panels(fills)
    plan.frame(colours.MUTED)
    return plan.drawing
