"""The building in elevation against overturning, and the forces on its diaphragms and walls by height."""

from collections.abc import Mapping, Sequence

from django.utils.translation import gettext as _

from calculations.common.display import Display
from calculations.common.text import Text
from calculations.results import Results
from calculations.schema.results.base import Axis
from calculations.schema.results.earthquake import Seismic
from projects import wording
from projects.common.drawing import colours, symbols
from projects.common.drawing.canvas import Drawing, Point
from projects.loads.earthquake.tables.walls import floor_name, wall_name

_PENS = [(colour, dash) for dash in ("", "5 3", "2 2") for colour in (colours.WARM, colours.ACCENT, colours.INK)]
_LONGEST_ARROW = 45


def toppling(seismic: Seismic, axis: Axis, display: Display) -> Drawing | None:
    """The forces push towards the nearer edge of the foundation. The gap is marked at the top floor."""
    along = seismic[axis]
    if (footing := along.get("footing")) is None:
        return None
    (low, high), centre, bottom = footing["edges"], footing["centre"], footing["underside"]
    top, (edge, far, way) = along["storeys"][-1]["elevation"], (high, low, 1)
    if centre - low < high - centre:
        edge, far, way = low, high, -1
    title = wording.say(Text("Overturning under earthquake along {axis}", axis=axis))
    drawing = Drawing(title, (low, bottom, high, top), 170, 170)
    drawing.rectangle((low, bottom), (high, top), colours.SHADE, colours.FAINT)
    symbols.ground(drawing, drawing.moved((low, bottom), -12), drawing.moved((high, bottom), 12))
    greatest = max(storey["force"] for storey in along["storeys"])
    for storey in along["storeys"]:
        level = storey["elevation"]
        drawing.line((low, level), (high, level), stroke=colours.MUTED, width=0.6)
        tail = drawing.moved((far, level), -way * (4 + _LONGEST_ARROW * storey["force"] / greatest))
        symbols.arrow(drawing, tail, (far, level), colours.WARM, 1.2)
    middle = (centre, (bottom + top) / 2)
    symbols.arrow(drawing, middle, drawing.moved(middle, 0, -30), colours.ACCENT, 2)
    drawing.text(middle, "W", 10, -10, bold=True, colour=colours.ACCENT)
    drawing.circle((edge, bottom), 4, colours.WHITE, colours.DANGER, 2)
    left, right = sorted((centre, edge))
    symbols.dimension(drawing, (left, bottom), (right, bottom), wording.quantity(right - left, "m"), -20)
    if gap := seismic["storeys"][-1].get("gap"):
        boundary = [drawing.moved((edge, level), way * 9) for level in (seismic["base"], top)]
        drawing.line(*boundary, stroke=colours.MUTED, dash="6 2 1 2")
        drawing.legend(
            f"{_('Gap to the boundary')}: \u2066{wording.quantity(gap * 1000, 'mm', display)}\u2069",
            stroke=colours.MUTED,
            dash="6 2 1 2",
        )
    drawing.text(((low + high) / 2, top), title, up=16, bold=True)
    return drawing


def diaphragm_forces(seismic: Seismic, axis: Axis, display: Display) -> Drawing | None:
    storeys = seismic[axis]["storeys"]
    if not any(row.get("diaphragm") for row in storeys):
        return None
    curves = {
        _("Diaphragm"): [(row["diaphragm"] or 0, row["elevation"]) for row in storeys],
        _("Storey force"): [(row["force"], row["elevation"]) for row in storeys],
    }
    title = wording.say(Text("Diaphragm forces along {axis}", axis=axis))
    return _by_height(title, curves, {row["floor"]: row["elevation"] for row in storeys}, "kN", display)


def wall_pressures(results: Results) -> Drawing | None:
    rows = results.data["seismic"]["walls"]["rows"]
    floors = {floor["name"]: floor["elevation"] for floor in results.data["floors"]}
    if ground := results.data.get("ground"):
        floors[""] = ground["elevation"]
    curves: dict[str, list[Point]] = {}
    for row in rows:
        curves.setdefault(wall_name(results, row), []).append((row["design"], floors[row["floor"]]))
    levels = {floor_name(row): floors[row["floor"]] for row in rows}
    return _by_height(_("Design pressure"), curves, levels, "kN/m2", results.display) if len(levels) > 1 else None


def _by_height(
    title: str, curves: Mapping[str, Sequence[Point]], levels: dict[str, float], unit: str, display: Display
) -> Drawing:
    greatest = max(value for points in curves.values() for value, _level in points) or 1
    low, high = min(levels.values()), max(levels.values())
    drawing = Drawing(title, (0, low, greatest, high), 220, min(170, 22 * len(levels)), stretch=True)
    for floor, level in reversed(levels.items()):
        if drawing.text((0, level), wording.name(floor), -5, size=9, anchor="end", colour=colours.MUTED, optional=True):
            drawing.line((0, level), (greatest, level), stroke=colours.FAINT, width=0.5)
    for (words, points), (colour, dash) in zip(curves.items(), _PENS, strict=False):
        drawing.line(*points, stroke=colour, width=1.4, dash=dash)
        for point in points:
            drawing.circle(point, 2.2, colour, "none")
        drawing.legend(words, stroke=colour, dash=dash)
    drawing.line((0, low), (0, high))
    for value in (0, greatest / 2, greatest):
        drawing.text((value, low), wording.number(value, unit, display), up=-11, size=9, colour=colours.MUTED)
    drawing.text((greatest / 2, high), f"{title} \u2066({display.label(unit)})\u2069", up=16, bold=True)
    return drawing
