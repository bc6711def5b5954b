"""A plan with the walls that need posts, and its re-entrant corners."""

from django.utils.translation import get_language_bidi
from django.utils.translation import gettext as _

from calculations.results import Results
from calculations.schema.results.earthquake import MarkedPlan
from projects.common.drawing import colours, symbols
from projects.common.drawing.canvas import Drawing, bounds_of
from projects.results.names import floor_list, isolated
from projects.wording import number


def marked_plan(results: Results, plan: MarkedPlan, size: float = 260) -> Drawing:
    points = [point for ring in plan["outline"] for point in ring] + [
        end for wall in plan["walls"] for end in wall["ends"]
    ]
    bounds = bounds_of(points + plan["columns"])
    floors = floor_list(results, plan["floors"])
    title = _("On floor %(floors)s") % {"floors": floors} if floors else _("On the ground")
    drawing = Drawing(title, bounds, size, size)
    if plan["outline"]:
        drawing.polygon(*plan["outline"], fill=colours.SHADE, stroke=colours.FAINT)
    for wall in plan["walls"]:
        start, end = wall["ends"]
        drawing.line(start, end, stroke=colours.WARM, width=2.5, dash="5 2" if wall["ties"] else "")
        for post in range(1, wall["posts"] + 1):
            drawing.circle(symbols.between(start, end, post / (wall["posts"] + 1)), 3, colours.WHITE, colours.INK, 1.2)
        across, up, _length = drawing.heading(start, end)
        middle = symbols.between(start, end)
        outward = (middle[0] - (bounds[0] + bounds[2]) / 2) * -up + (middle[1] - (bounds[1] + bounds[3]) / 2) * across
        off, angle = 10 if outward >= 0 else -10, 90 if abs(up) > abs(across) else 0
        words = number(round(wall["length"], 2))
        drawing.text(middle, words, -up * off, across * off, size=8, colour=colours.WARM, angle=angle, optional=True)
    for at in plan["columns"]:
        drawing.square(at, 5)
    for corner in plan["corners"]:
        drawing.circle(corner["at"], 9, stroke=colours.DANGER, width=2)
    drawing.text(((bounds[0] + bounds[2]) / 2, bounds[3]), isolated(title, get_language_bidi()), up=26, bold=True)
    return drawing
