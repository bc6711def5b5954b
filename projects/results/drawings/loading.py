"""Layers for a floor's plan: colours by use or by load, tributary areas, placed loads, and a chosen member's feeds."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from itertools import pairwise

import shapely
from django.utils.translation import gettext as _
from shapely.geometry.base import BaseGeometry

from calculations.common.text import Text
from calculations.common.trace import Detail
from calculations.schema.results.member_details import (
    ColumnData,
    MemberData,
    Outline,
    PanelData,
    PlacedLoad,
    PlanSpan,
    SpanData,
    Tributary,
)
from projects.common.drawing import colours
from projects.common.drawing.canvas import Point, bounds_of, text_width
from projects.common.drawing.symbols import hatch, joist_mark
from projects.results.drawings.plan import FloorPlan
from projects.results.members import Member
from projects.results.wall_types import wall_load
from projects.wording import number, quantity, say

_MOST_SHADES, _MOST_PANELS_NAMED = 6, 60
_DRAWN_ELSEWHERE = ("stairs", "cranes")  # each is many loads, which their own drawings show


def colour_by_use(plan: FloorPlan) -> tuple[dict[str, str], dict[str, str]]:
    """Each panel's fill, and the number of its use in the legend, so that colour is not the only sign."""
    uses = {panel["id"]: say(Text.from_json(panel["use"])) for panel in plan.data["panels"] if panel["use"]}
    places = {use: place for place, use in enumerate(dict.fromkeys(uses.values()))}
    for use, place in places.items():
        plan.drawing.legend(f"({number(place + 1)}) {use}", colours.category(place), colours.MUTED)
    fills = {panel: colours.category(places[use]) for panel, use in uses.items()}
    return fills, {panel: f"({number(places[use] + 1)})" for panel, use in uses.items()}


def colour_by_load(plan: FloorPlan, loads: Mapping[str, float]) -> tuple[dict[str, str], dict[str, str]]:
    """Each panel's fill and figure."""
    sizes = sorted({round(load, 6) for load in loads.values()})
    greatest = max(map(abs, sizes), default=0) or 1
    for size in sizes if len(sizes) <= _MOST_SHADES else (sizes[0], sizes[len(sizes) // 2], sizes[-1]):
        words = quantity(size, "kN/m2", plan.results.display)
        plan.drawing.legend(words, colours.ramp(abs(size) / greatest), colours.MUTED)
    fills = {panel: colours.ramp(abs(load) / greatest) for panel, load in loads.items()}
    return fills, {panel: number(load, "kN/m2", plan.results.display) for panel, load in loads.items()}


def mark_panels(plan: FloorPlan, words: Callable[[str], tuple[str, str]], size: float = 9) -> None:
    """Each panel's span direction, with a line over it and a bold one under it, as far as there is room."""
    drawing = plan.drawing
    for panel in plan.data["panels"]:
        left, bottom, right, top = bounds_of(panel["outline"])
        width, height = (right - left) * drawing.scale, (top - bottom) * drawing.scale
        name, figure = words(panel["id"])
        reach = min(11, width / 4, height / 4)
        gap = 9 + (reach * abs(panel["direction"][1]) if panel["direction"] else reach) * 0.8
        if height > 2 * gap + size + 8 and reach > 5:
            joist_mark(drawing, panel["centre"], panel["direction"], reach)
            if name and text_width(name, size - 1) < width:
                drawing.text(panel["centre"], name, up=gap, size=size - 1, colour=colours.MUTED, optional=True)
            if figure:
                drawing.text(panel["centre"], figure, up=-gap, size=size, bold=True)
        elif figure and height > size and text_width(figure, size) < width:
            drawing.text(panel["centre"], figure, size=size, bold=True)


def number_panels(plan: FloorPlan, numbers: Mapping[str, str]) -> None:
    """A number in a ring on each panel, on the arrow of its span where there is room for one."""
    drawing = plan.drawing
    for panel, at, room in _roomiest(plan):
        if panel["id"] not in numbers:
            continue
        radius = min(room * drawing.scale - 1, 7)
        if radius < 4.5:
            continue
        if (reach := min(room * drawing.scale - 2, 19)) > 11:
            joist_mark(drawing, at, panel["direction"], reach)
            for dx, dy in [panel["direction"]] if panel["direction"] else [(1, 0), (0, 1)]:
                drawing.keep_clear(
                    drawing.moved(at, -dx * reach, -dy * reach), drawing.moved(at, dx * reach, dy * reach), 4
                )
        drawing.circle(at, round(radius, 1), colours.WHITE, colours.MUTED, 0.7)
        drawing.keep_clear(at, at, 2 * radius)
        drawing.text(at, numbers[panel["id"]], size=radius + 2.5, bold=True)


def name_panels(plan: FloorPlan, size: float = 8) -> None:
    if len(plan.data["panels"]) > _MOST_PANELS_NAMED:
        return
    for panel, at, _room in _roomiest(plan):
        ground = shapely.make_valid(shapely.Polygon(panel["outline"]))
        aside = text_width(panel["id"], size) / 2 + 9
        for right, up in ((aside - 4, 13), (4 - aside, 13), (aside - 4, -13), (aside + 8, 0), (-aside - 8, 0)):
            is_inside = ground.contains(shapely.Point(plan.drawing.moved(at, right, up)))
            if is_inside and plan.drawing.text(
                at, panel["id"], right, up, size=size, colour=colours.ACCENT, optional=True
            ):
                break


def _roomiest(plan: FloorPlan) -> Iterator[tuple[PanelData, Point, float]]:
    """Each panel, with a point well inside it, and the distance from there to the nearest edge, opening or beam."""
    beams = shapely.STRtree(
        [shapely.LineString([span["from"], span["to"]]).buffer(0.01) for span in plan.data["spans"]]
    )
    for panel in plan.data["panels"]:
        ground: BaseGeometry = shapely.Polygon()
        for ring in panel["rings"]:
            ground = ground.symmetric_difference(shapely.Polygon(ring).buffer(0))
        ground = ground.difference(shapely.union_all(beams.geometries.take(beams.query(ground))))
        if not ground.is_empty:
            widest, middle = shapely.maximum_inscribed_circle(ground.buffer(0), 0.05), ground.centroid
            room = ground.boundary.distance(middle) if ground.contains(middle) else 0.0
            yield (
                (panel, middle.coords[0], room)
                if room > 0.85 * widest.length
                else (panel, widest.coords[0], widest.length)
            )


def _grounds(panel: PanelData) -> Iterator[tuple[set[tuple[str, str]], list[Outline]]]:
    """Each member that a panel rests on, by the names that it goes by, with the part that it carries."""
    for part in panel["tributaries"]:
        yield _names(part), part["rings"]
    for column in panel.get("column_tributaries", ()):
        yield {("columns", column["id"])}, column["rings"]


def draw_tributaries(plan: FloorPlan) -> None:
    rings = [ring for panel in plan.data["panels"] for _member, rings in _grounds(panel) for ring in rings]
    # Neighbours share an edge, and drawn twice its dashes would fill each other's gaps.
    edges = shapely.union_all([shapely.LineString([*ring, ring[0]]) for ring in rings], grid_size=0.001)
    plan.drawing.lines((edge.coords for edge in shapely.get_parts(edges) if rings), colours.ACCENT, 0.6, "3 2.5")
    if rings:
        plan.drawing.legend(_("Edge of a tributary area"), stroke=colours.ACCENT, dash="3 2.5")


def keep_tributaries_clear(plan: FloorPlan) -> None:
    for ring in (ring for panel in plan.data["panels"] for _member, rings in _grounds(panel) for ring in rings):
        for start, end in pairwise([*ring, ring[0]]):
            plan.drawing.keep_clear(start, end)


def draw_placed_loads(plan: FloorPlan, cases: Collection[str], figures: bool = True) -> None:
    """Walls, and the point, line and patch loads of these cases."""
    drawing, display = plan.drawing, plan.results.display
    for load in _placed(plan, cases):
        is_wall = load["collection"] == "walls"
        colour = colours.WARM if is_wall else colours.DANGER
        if "at" in load:
            drawing.circle(load["at"], 5.5, "none", colour, 1.4)
            drawing.keep_clear(load["at"], load["at"], 11)
            drawing.legend(_titled(_("Point load"), display.label("kN")), colours.WHITE, colour)
        elif "from" in load:
            dash = "" if is_wall else "5 3"
            drawing.line(load["from"], load["to"], stroke=colour, width=5, dash=dash, opacity=0.45)
            title = _("Wall") if is_wall else _("Line load")
            drawing.legend(_titled(title, display.label("kN/m")), stroke=colour, dash=dash)
        else:
            hatch(drawing, load["outline"], spacing=7, colour="#c9776f")
            drawing.legend(_titled(_("Load on part of the floor"), display.label("kN/m2")), "#f3dedb", colour)
    if figures:
        label_placed_loads(plan, cases)


def label_placed_loads(plan: FloorPlan, cases: Collection[str], mark_of: Callable[[str], str] | None = None) -> None:
    """With `mark_of`, a wall is labelled once for each load that it has, with its type and, if that fits, the load."""
    display, marked = plan.results.display, set()
    for load in sorted(_placed(plan, cases), key=lambda load: -round(abs(load["force"]), 6)):
        size = number(load["size"], load["unit"], display)
        words = f"{load['case'].partition(':')[0]} {size}"
        if "at" in load:
            _label_spot(plan, load["at"], words, (12, -12, 22, -22))
        elif "from" not in load:
            centre = shapely.make_valid(shapely.Polygon(load["outline"])).point_on_surface()
            _label_spot(plan, (centre.x, centre.y), words, (0, -10, 10, -20))
        elif load["collection"] != "walls":
            plan.along(load, words, -9, colour=colours.DANGER)
        elif not mark_of:
            plan.along(load, size, -9, colour=colours.WARM)
        elif (load["id"], size) not in marked:
            mark = mark_of(load["id"])
            labels = (f"{mark}: {wall_load(load['size'], display)}", mark)
            if any(plan.along(load, each, -9, 9, colours.WARM, backed=True) for each in labels):
                marked.add((load["id"], size))


def _placed(plan: FloorPlan, cases: Collection[str]) -> list[PlacedLoad]:
    return [load for load in plan.data["loads"] if load["case"] in cases and load["collection"] not in _DRAWN_ELSEWHERE]


def _label_spot(plan: FloorPlan, at: Point, words: str, heights: Sequence[float]) -> None:
    """Loads of several cases may lie one on another, so each looks for a free line."""
    for up in heights:
        if plan.drawing.text(at, words, up=up, size=8, colour=colours.DANGER, optional=True, backed=True):
            return


def _titled(title: str, unit: str) -> str:
    return f"{title} \u2066({unit})\u2069"


def shade_feeds(plan: FloorPlan, member: Member, detail: Detail) -> None:
    """The floor that a member carries: its own tributary area, and paler, that of the beams which rest on it."""
    own, feeding = (member.collection, member.id), _feeding(plan, member, detail)
    for panel in plan.data["panels"]:
        for names, rings in _grounds(panel):
            if own in (*names, ("panels", panel["id"])):
                with plan.link("panels", panel["id"]):
                    plan.drawing.polygon(*rings, fill="#8cc0d7", stroke=colours.ACCENT, width=0.7)
                plan.drawing.legend(_("Tributary area"), "#8cc0d7", colours.ACCENT)
            elif feeding & names:
                with plan.link("panels", panel["id"]):
                    plan.drawing.polygon(*rings, fill=colours.WARM_SOFT, stroke=colours.WARM, width=0.4)
                plan.drawing.legend(_("Reaches it in part, through a beam"), colours.WARM_SOFT, colours.WARM)


def mark_member(plan: FloorPlan, member: Member, detail: Detail) -> None:
    own, feeding = (member.collection, member.id), _feeding(plan, member, detail)
    for span in plan.data["spans"]:
        is_own = own in _names(span)
        if is_own or feeding & _names(span):
            with plan.link(span["collection"], span["id"]):
                colour, width = (colours.ACCENT, 5) if is_own else (colours.WARM, 2.6)
                plan.drawing.line(span["from"], span["to"], stroke=colour, width=width)
    if member.length is not None:
        ends = detail.data_as(SpanData)
        dx, dy, length = plan.drawing.heading(ends["from"], ends["to"])
        inward = min(12, length / 2 - 6)
        for letter, at, way in (("a", ends["from"], inward), ("b", ends["to"], -inward)):
            plan.drawing.text(
                at, letter, dx * way + dy * 9, dy * way - dx * 9, colour=colours.ACCENT, bold=True, backed=True
            )
    if member.collection == "columns":
        plan.drawing.circle(detail.data_as(ColumnData)["at"], 9, "none", colours.ACCENT, 2.5)


def _names(span: PlanSpan | Tributary) -> set[tuple[str, str]]:
    """That of the member which was drawn, and its own if it is one of several spans."""
    return {(span["collection"], span["id"]), (span["collection"], span.get("span", span["id"]))}


def _feeding(plan: FloorPlan, member: Member, detail: Detail) -> set[tuple[str, str]]:
    feeds = [] if member.collection == "panels" else detail.data_as(MemberData)["feeds"]
    return {(feed["collection"], feed["id"]) for feed in feeds if feed["floor"] == plan.floor}


def member_plan(plan: FloorPlan, member: Member, detail: Detail) -> FloorPlan:
    """Where a member is, and what feeds it."""
    plan.panels()
    shade_feeds(plan, member, detail)
    plan.frame(colours.MUTED)
    mark_member(plan, member, detail)
    return plan
