"""The storey shears of wind and of earthquake, side by side."""

from itertools import pairwise
from typing import Any

from django.utils.translation import gettext as _

from calculations.common.display import Display
from calculations.common.text import Text
from projects import wording
from projects.common.drawing import colours
from projects.common.drawing.canvas import Drawing

_LINE = 12


def storey_shears(data: dict[str, Any], axis: str, display: Display) -> Drawing:
    """`data` is the results file, which has `seismic` and may have `wind`."""
    seismic = data["seismic"]
    floors = seismic[axis]["storeys"]
    curves = [(_("Earthquake"), seismic["base"], floors, colours.WARM, colours.WARM_SOFT, "")]
    if "wind" in data:
        curves.append((_("Wind"), 0.0, data["wind"][axis]["storeys"][1:], colours.ACCENT, colours.ACCENT_SOFT, "4 2"))
    curves.sort(key=lambda curve: -curve[2][0]["shear"])
    greatest, top = curves[0][2][0]["shear"], floors[-1]["elevation"]
    title = wording.say(Text("Storey shear along {axis}, {unit}", axis=axis, unit=display.label("kN")))
    drawing = Drawing(title, (0, seismic["base"], greatest, top), 200, min(170, 40 + 18 * len(floors)), stretch=True)
    for name, base, rows, colour, fill, dash in curves:
        levels = pairwise([base, *(row["elevation"] for row in rows)])
        edge = [(row["shear"], level) for row, ends in zip(rows, levels, strict=True) for level in ends]
        drawing.polygon([(0, base), *edge, (0, edge[-1][1])], fill=fill, stroke=colour, width=1.2, dash=dash)
        words = wording.number(edge[0][0], "kN", display)
        drawing.text((edge[0][0], (base + edge[1][1]) / 2), words, 4, size=9, anchor="start", colour=colour, bold=True)
        drawing.legend(name, fill, colour, dash)
    labelled = float("inf")
    for row in reversed(floors):
        if (labelled - row["elevation"]) * drawing.y_scale >= _LINE:
            drawing.text(
                (0, row["elevation"]), wording.name(row["floor"]), -5, size=9, anchor="end", colour=colours.MUTED
            )
            labelled = row["elevation"]
    drawing.line((0, seismic["base"]), (0, top))
    drawing.text((greatest / 2, top), title, 0, 14, bold=True)
    return drawing
