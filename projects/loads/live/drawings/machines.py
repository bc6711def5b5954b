"""A crane's wheels where they are worst, and the parts of a load with impact."""

from django.utils.translation import gettext as _

from calculations.common.display import Display
from calculations.schema.results.live import CraneData, MachineData, MovingWheels
from projects import wording
from projects.common.drawing import symbols
from projects.common.drawing.canvas import Drawing
from projects.common.drawing.colours import ACCENT, ACCENT_SOFT, SHADE, WARM, WARM_SOFT, WHITE


def crane_drawings(data: CraneData, display: Display) -> list[Drawing]:
    beams = ((_("Bridge girder"), data["girder"]), (_("Runway beam"), data["runway"]))
    return [_wheels(title, beam, display) for title, beam in beams if beam]


def _wheels(title: str, beam: MovingWheels, display: Display) -> Drawing:
    span, places = beam["span"], beam["places"]
    drawing = Drawing(title, (0, 0, span, 0), 290, 1)
    symbols.load_block(drawing, [(0, 0), (span, 0)], [5, 5])
    drawing.line((0, 0), (span, 0), width=2)
    for end in (0, span):
        symbols.support(drawing, (end, 0))
    for x in places:
        drawing.circle(drawing.moved((x, 0), up=6), 5, WHITE, WARM, 1.5)
        symbols.arrow(drawing, drawing.moved((x, 0), up=42), drawing.moved((x, 0), up=12), WARM, 1.5)
    wheel = wording.quantity(beam["wheel"], "kN", display)
    times = f"{wording.digits(str(len(places)))} × " if len(places) > 1 else ""
    drawing.text((sum(places) / len(places), 0), f"\u2066{times}{wheel}\u2069", up=51, colour=WARM)
    moment, shear = wording.quantity(beam["moment"], "kN.m", display), wording.quantity(beam["shear"], "kN", display)
    drawing.text((places[0], 0), f"\u2066M = {moment}\u2069", 5, -11, anchor="start", colour=ACCENT, bold=True)
    drawing.text((0, 0), f"\u2066V = {shear}\u2069", up=16, anchor="start", colour=ACCENT, size=9)
    for end, off in ((places[0], -34), (span, -52)):
        symbols.dimension(drawing, (0, 0), (end, 0), wording.quantity(end, "m", display), off)
    drawing.legend(_("%(beam)s: the wheels, with impact, where the moment is greatest") % {"beam": title}, stroke=WARM)
    return drawing


def impact_drawings(data: MachineData, display: Display) -> list[Drawing]:
    parts = (
        (_("Its own weight"), data["dead"], SHADE),
        (_("Load carried"), data["carried"], ACCENT_SOFT),
        (_("Impact"), data["impact"], WARM_SOFT),
    )
    whole, reached = sum(size for _name, size, _fill in parts), 0.0
    drawing = Drawing(_("Load with impact"), (0, 0, whole or 1, 1), 420, 34, stretch=True)
    for name, size, fill in parts:
        if size > 1e-9:
            drawing.rectangle((reached, 0), (reached + size, 1), fill)
            if size > whole / 12:
                drawing.text((reached + size / 2, 0.5), wording.number(size, "kN", display))
            drawing.legend(f"{name}: {wording.quantity(size, 'kN', display)}", fill)
            reached += size
    symbols.dimension(drawing, (0, 1), (whole, 1), wording.quantity(whole, "kN", display), 10, 10)
    return [drawing]
