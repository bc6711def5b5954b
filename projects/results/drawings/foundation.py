"""The load on each column and wall where it meets the foundation."""

import math
from collections.abc import Sequence

import numpy as np
import shapely
from django.utils.translation import gettext as _

from calculations.results import Results
from calculations.schema.results.members import COMBINATION_KEYS, WallPoint, feet_of
from projects.common.drawing import colours
from projects.common.drawing.canvas import Drawing, Point, bounds_of
from projects.common.drawing.grid import draw_grid
from projects.common.drawing.symbols import label_along
from projects.results.members import Member, supports_of
from projects.results.names import case_symbol, detail_title
from projects.results.schedules import UrlOf
from projects.results.totals import support_force
from projects.results.wall_types import wall_load, wall_types
from projects.wording import number

_SYMBOLS = {"governing": "Pu", "allowable": "Pa", "service": "Ps", "least": "Pmin"}
_ROOM_FOR_SYMBOLS = 58
_WALL = "#e2b68f"


def foundation_drawing(
    results: Results, figures: Sequence[str], width: float = 540, height: float = 480, url_of: UrlOf | None = None
) -> Drawing:
    """`figures` are loads or sets of combinations, written at each support. The circles' areas follow the last."""
    supports, display = supports_of(results), results.display
    points = [point for _member, place in supports for point in feet_of(place)]
    feet = results.data.get("feet", [])
    walls = results.data["ground"]["walls"] if "ground" in results.data else []
    points += [end for each in (*feet, *walls) for end in (each["from"], each["to"])]
    drawing = Drawing(_("Foundation load plan"), bounds_of(points), width, height)
    draw_grid(drawing, results.building.grid, gap=30)
    spacing = drawing.scale * _usual_spacing([place["at"] for _member, place in supports if "at" in place])
    roomy = spacing > _ROOM_FOR_SYMBOLS
    figures, size, radius = (figures, 8.5, 12) if roomy else (figures[-1:], 7.5, max(spacing / 5, 3))
    greatest = max((abs(support_force(member, figures[-1])) for member, _place in supports), default=0) or 1
    symbols = [_SYMBOLS.get(figure, case_symbol(figure).replace("_", "")) for figure in figures]

    drawing.lines([(wall["from"], wall["to"]) for wall in walls], _WALL, 5)
    for member, place in supports:
        forces = [support_force(member, figure) for figure in figures]
        lines = [number(force, "kN", display) for force in forces]
        lines = [f"{symbol} {line}" for symbol, line in zip(symbols, lines, strict=True)] if len(lines) > 1 else lines
        colour = colours.DANGER if member.uplift else colours.ACCENT
        name = f"{member.id} ↑" if member.uplift else member.id
        with drawing.link(url_of(member.key, "") if url_of else "", detail_title(member.key)):
            if "at" in place:
                reach = max(radius * (abs(forces[-1]) / greatest) ** 0.5, 3)
                drawing.circle(place["at"], round(reach, 1), colours.ACCENT_SOFT, colour, 1.6 if member.uplift else 0.7)
                drawing.square(place["at"], 5 if roomy else 3)
            else:
                drawing.line(place["from"], place["to"], stroke=colour, width=5)
        if "at" not in place:
            label_along(drawing, place["from"], place["to"], f"{name}: {'  |  '.join(lines)}", 10, size)
            for point in member.points:
                at = shapely.LineString([place["from"], place["to"]]).interpolate(point["position"]).coords[0]
                drawing.circle(at, 4, colours.WHITE, colours.INK, 1.2)
                if force := _point_force(member, point, figures[-1]):
                    drawing.text(at, number(force, "kN", display), 7, -11, size=size, anchor="start", bold=True)
            continue
        off, ink = reach * 0.7 + 2, colours.DANGER if member.uplift else colours.MUTED
        drawing.text(place["at"], name, off, off + 4, size=size, anchor="start", colour=ink)
        for row, line in enumerate(lines):
            is_last = row == len(lines) - 1
            drawing.text(place["at"], line, off, -off - 4 - row * 10, size=size, anchor="start", bold=is_last)
    marks = {wall: each.mark for each in (wall_types(results) if walls else ()) for wall in each.walls}
    for wall in walls:
        load = ": ".join(filter(None, [marks.get(("", wall["id"])), wall_load(wall["load"], display)]))
        label_along(drawing, wall["from"], wall["to"], load, 9, 7.5, colours.WARM, optional=True)
    if walls:
        drawing.legend(f"{_('Walls on the ground')}: D ({display.label('kN/m')})", _WALL, _WALL)
    for foot in feet:
        if foot["from"] == foot["to"]:
            drawing.square(foot["from"], 4, colours.WARM)
        else:
            drawing.line(foot["from"], foot["to"], stroke=colours.WARM, width=3)
    if feet:
        drawing.legend(_("Other loads on the ground"), stroke=colours.WARM)
    drawing.legend(f"{', '.join(symbols)} ({display.label('kN')})", colours.ACCENT_SOFT, colours.ACCENT)
    if any(member.points for member, _place in supports):
        drawing.legend(_("Point load, included in the wall's figure"), colours.WHITE, colours.INK)
    if any(member.uplift for member, _place in supports):
        drawing.legend(f"↑ {_('Net uplift')}", colours.WHITE, colours.DANGER)
    return drawing


def _point_force(wall: Member, point: WallPoint, figure: str) -> float:
    """In a load's worst case, or under the combination that gives the wall's own figure."""
    for which in COMBINATION_KEYS:
        if figure == which:
            chosen = wall.under(which)
            factors = chosen["factors"] if chosen else {}
            return (
                point["factored"]
                if which == "governing"
                else sum(factors.get(case, 0) * force for case, force in point["cases"].items())
            )
    return point["cases"].get(wall.case_of(figure), 0.0)


def _usual_spacing(places: Sequence[Point]) -> float:
    """The distance to the nearest column that three in four of them have."""
    points = [shapely.Point(place) for place in places]
    if len(set(points)) < 2:
        return math.inf
    _pairs, distances = shapely.STRtree(points).query_nearest(points, return_distance=True, exclusive=True)
    return float(np.quantile(distances, 0.25))
