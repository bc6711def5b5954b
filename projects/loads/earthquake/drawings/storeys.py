"""The storey shears of wind and of earthquake, side by side."""

from collections.abc import Sequence
from itertools import pairwise

from django.utils.translation import gettext as _

from calculations.common.display import Display
from calculations.common.text import Text
from calculations.schema.results.base import Axis
from calculations.schema.results.earthquake import SeismicStorey
from calculations.schema.results.file import ResultsFile
from calculations.schema.results.wind import WindStorey
from projects import wording
from projects.common.drawing import colours
from projects.common.drawing.canvas import Drawing

_LINE = 12
# Its name, base level, storeys, colour, fill and dash.
_Curve = tuple[str, float, Sequence[SeismicStorey | WindStorey], str, str, str]


def storey_shears(data: ResultsFile, axis: Axis, display: Display) -> Drawing:
    """`data` has `seismic` and may have `wind`."""
    seismic = data["seismic"]
    floors = seismic[axis]["storeys"]
    curves: list[_Curve] = [(_("Earthquake"), seismic["base"], floors, colours.WARM, colours.WARM_SOFT, "")]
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
