"""The design spectrum of each edition, with the building's periods on it."""

import math
from collections.abc import Sequence

from django.utils.translation import gettext as _

from calculations.schema.results.earthquake import ByEdition
from projects.common.drawing import colours
from projects.common.drawing.canvas import Drawing
from projects.loads.earthquake.kinds import EDITIONS
from projects.loads.earthquake.tables.site import by_direction
from projects.wording import number

_GRID_LINES = 5


def spectra(compared: Sequence[ByEdition], width: float = 420, height: float = 170) -> Drawing | None:
    """The edition that is used comes first, and is drawn solid."""
    drawn = [each for each in compared if each["spectrum"]]
    if not drawn:
        return None
    right = max(each["spectrum"][-1][0] for each in drawn)
    peak = max(acceleration for each in drawn for _period, acceleration in each["spectrum"])
    step = math.ceil(peak / _GRID_LINES * 10) / 10
    top = step * math.ceil(peak / step - 1e-9)
    drawing = Drawing(_("Design spectrum"), (0, 0, right, top), width, height, stretch=True)
    for line in range(round(top / step) + 1):
        drawing.line((0, line * step), (right, line * step), stroke=colours.FAINT if line else colours.INK, width=0.5)
        drawing.text((0, line * step), number(line * step), -6, anchor="end", size=9, colour=colours.MUTED)
    for second in range(0, int(right) + 1, math.ceil(right / 10)):
        drawing.text((second, 0), number(second), up=-10, size=9, colour=colours.MUTED)
    drawing.text((right, 0), "T (s)", 8, anchor="start", colour=colours.MUTED)
    drawing.text((0, top), "Sa (g)", up=14, colour=colours.MUTED)
    for each, colour, dash in zip(drawn, (colours.ACCENT, colours.MUTED), ("", "5 3"), strict=False):
        drawing.line(*each["spectrum"], stroke=colour, width=1.2 if dash else 2, dash=dash)
        drawing.legend(EDITIONS[each["standard"]], stroke=colour, dash=dash)
    points = {axis: (along["period"], along["acceleration"]) for axis, along in drawn[0]["along"].items()}
    for axes, point in by_direction(points):
        drawing.line((point[0], 0), point, stroke=colours.WARM, dash="3 3")
        drawing.circle(point, 4, colours.WARM, "none")
        for up in (9, 22):
            if drawing.text(point, axes, 9, up, anchor="start", bold=True, colour=colours.WARM, optional=True):
                break
    return drawing
