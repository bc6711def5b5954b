"""Drawings up the height of the building: a column's stack, and the weight of each floor."""

from collections.abc import Sequence

from django.utils.translation import gettext as _

from calculations.results import Results
from projects import wording
from projects.common.drawing import colours
from projects.common.drawing.canvas import Drawing
from projects.common.drawing.symbols import arrow, ground
from projects.results.members import Member, supports_of
from projects.results.schedules import UrlOf
from projects.results.totals import dead_parts

_PART_COLOURS = ("#8cc0d7", "#f0cf94", "#dfa08f", "#a9cfa0", "#bdb8e3", "#c9c4bb")


def _storey_height(count: int, most: float) -> float:
    return max(13, min(most, 300 / max(count, 1)))


def stack_drawing(
    results: Results,
    member: Member,
    stack: Sequence[Member],
    width: float = 200,
    url_of: UrlOf | None = None,
    storey: float = 34,
) -> Drawing:
    """`stack` is top first. Beside each storey is a bar of its factored axial force, and its live-load reduction."""
    storey = _storey_height(len(stack), storey)
    height = storey * len(stack)
    drawing = Drawing(_("The column from roof to foundation"), (0, 0, width, height), width, height)
    greatest = max(abs(each.combined()) for each in stack) or 1
    drawing.text((30, height + 11), f"Pu ({results.display.label('kN')})", size=9, anchor="start", colour=colours.MUTED)
    drawing.text((width + 72, height + 11), "L / Lo", size=9, colour=colours.MUTED)
    for place, each in enumerate(stack):
        top, chosen = height - place * storey, each.key == member.key
        middle, bar = top - storey / 2, (width - 30) * abs(each.combined()) / greatest
        with drawing.link(url_of(each.key, "") if url_of else "", each.floor):
            drawing.rectangle((-4, top), (4, top - storey), colours.ACCENT if chosen else colours.SHADE)
            fill = "#8cc0d7" if chosen else colours.ACCENT_SOFT
            drawing.rectangle((30, top), (30 + bar, top - storey), fill, colours.ACCENT, 0.6)
        drawing.line((-20, top), (20, top), width=2)
        drawing.text((-25, top), wording.name(each.floor[:18]), size=9, anchor="end", bold=chosen)
        force = wording.number(each.combined(), "kN", results.display)
        drawing.text((35 + bar, middle), force, size=9, anchor="start", bold=chosen)
        if each.reduction is not None:
            drawing.text((width + 72, middle), wording.number(round(each.reduction, 3)), size=9, bold=chosen)
    if any(support.key == stack[-1].key for support, _place in supports_of(results)):
        ground(drawing, (-22, 0), (22, 0))
    else:
        arrow(drawing, (0, 0), (0, -16), colours.WARM, 1.5)
        drawing.text((10, -12), _("Carried by the member under it"), size=9, anchor="start", colour=colours.WARM)
    return drawing


def weights_drawing(results: Results, width: float = 480, bar: float = 20) -> Drawing:
    floors = results.data["floors"]
    bar = _storey_height(len(floors), bar)
    drawing = Drawing(_("Dead load of each floor"), (0, 0, width, bar * len(floors)), width, bar * len(floors))
    weights = [dead_parts(floor) for floor in floors]
    greatest = max((sum(parts.values()) for parts in weights), default=0) or 1
    for place, (floor, parts) in enumerate(zip(floors, weights, strict=True)):
        left, middle = 0.0, (place + 0.5) * bar
        for (title, weight), fill in zip(parts.items(), _PART_COLOURS, strict=False):
            if weight > 0:
                right = left + width * weight / greatest
                drawing.rectangle((left, middle - bar * 0.38), (right, middle + bar * 0.38), fill, colours.MUTED, 0.5)
                drawing.legend(title, fill, colours.MUTED)
                left = right
        drawing.text((-6, middle), wording.name(floor["name"][:24]), size=9, anchor="end")
        drawing.text(
            (left + 5, middle), wording.quantity(sum(parts.values()), "kN", results.display), size=9, anchor="start"
        )
    return drawing
