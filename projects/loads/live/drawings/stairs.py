"""A stair in plan and in section, from the data of its detail."""

import math

from django.utils.translation import gettext as _

from calculations.common.display import Display
from calculations.schema.results.live import StairData, StairPiece, StairShare
from projects import wording
from projects.common.drawing import symbols
from projects.common.drawing.canvas import Drawing
from projects.common.drawing.colours import ACCENT, ACCENT_SOFT, FAINT, MUTED, SHADE, WARM, WARM_SOFT

_STEPS_SHOWN = 4
_MOST_TREADS_DRAWN = 60


def stair_drawings(data: StairData, display: Display) -> list[Drawing]:
    return [_plan(data, display), _section(data, display)]


def _plan(data: StairData, display: Display) -> Drawing:
    """The first flight climbs to the right, so the stair's left side is at the top."""
    length, width = data["length"], data["width"]
    drawing = Drawing(_("Plan of the stair, with the load on each support"), (0, -width, length, 0), 250, 170)
    drawing.rectangle((0, 0), (length, -width), stroke=FAINT)
    for piece in data["pieces"]:
        _draw_piece(drawing, piece, data["going"], display)
    for shares in _by_place(data["shares"]):
        _draw_share(drawing, shares, (length, width), display)
    clear = 38 if data["support"] != "ends" else 14
    symbols.dimension(drawing, (0, -width), (length, -width), wording.quantity(length, "m", display), -clear)
    unit = display.label(data["shares"][0]["unit"])
    drawing.legend(
        _("Dead (D) and live (L) load on the supports, in %(unit)s") % {"unit": f"\u2066{unit}\u2069"}, stroke=WARM
    )
    return drawing


def _by_place(shares: list[StairShare]) -> list[list[StairShare]]:
    """A foot has the floor landing over it, and comes first."""
    places: dict[str, list[StairShare]] = {}
    for share in sorted(shares, key=lambda share: "foot" not in share):
        places.setdefault(repr([share.get("at"), share.get("from"), share.get("to")]), []).append(share)
    return list(places.values())


def _draw_piece(drawing: Drawing, piece: StairPiece, going: float, display: Display) -> None:
    (u0, u1), (v0, v1), climbs = piece["u"], piece["v"], piece["climbs"]
    drawing.rectangle((u0, -v0), (u1, -v1), ACCENT_SOFT if climbs else SHADE, MUTED, 0.8)
    centre, words = ((u0 + u1) / 2, -(v0 + v1) / 2), wording.number(piece["dead"], "kN/m2", display)
    if not climbs:
        drawing.text(centre, words, size=9)
        return
    low, high = (u0, u1) if climbs[0] else (v0, v1)
    count = min(max(round((high - low) / going), 1), _MOST_TREADS_DRAWN)
    edges = [low + (high - low) * step / count for step in range(1, count)]
    drawing.lines([[(at, -v0), (at, -v1)] if climbs[0] else [(u0, -at), (u1, -at)] for at in edges], FAINT, 0.5)
    reach = (climbs[0] * (high - low) * 0.4, -climbs[1] * (high - low) * 0.4)
    tail, tip = ((centre[0] + way * reach[0], centre[1] + way * reach[1]) for way in (-1, 1))
    symbols.arrow(drawing, tail, tip, ACCENT)
    symbols.label_along(drawing, tail, tip, wording.quantity(piece["dead"], "kN/m2", display))


def _draw_share(drawing: Drawing, shares: list[StairShare], size: tuple[float, float], display: Display) -> None:
    share = shares[0]
    (u0, v0), (u1, v1) = (share["at"], share["at"]) if "at" in share else (share["from"], share["to"])
    lines = [
        f"\u2066{name} {' + '.join(wording.number(load, 'kN', display) for load in loads)}\u2069"
        for name, loads in (("D", [each["dead"] for each in shares]), ("L", [each["live"] for each in shares]))
    ]
    middle = ((u0 + u1) / 2, -(v0 + v1) / 2)
    colour = ACCENT if share.get("foot") else WARM
    if share.get("foot"):
        drawing.legend(_("Its foot, on the floor below"), stroke=colour)
    if "at" in share:
        drawing.square(middle, 9, colour)
    else:
        drawing.line((u0, -v0), (u1, -v1), stroke=colour, width=3.5)
    if u0 != u1:
        for words, up in zip(lines, (20.0, 9.0) if v0 < size[1] / 2 else (-9.0, -20.0), strict=True):
            drawing.text(middle, words, up=up, size=9, colour=WARM)
        return
    near = u0 < size[0] / 2
    is_narrow = "from" in share and (v1 - v0) * drawing.scale < 22
    for words, up in [(f"\u2066{', '.join(lines)}\u2069", 0)] if is_narrow else zip(lines, (5.5, -5.5), strict=True):
        drawing.text(middle, words, -8 if near else 8, up, size=9, anchor="end" if near else "start", colour=WARM)


def _section(data: StairData, display: Display) -> Drawing:
    riser, going, waist = data["riser"], data["going"], data["waist"]
    end = (_STEPS_SHOWN * going, _STEPS_SHOWN * riser)
    drop = waist * math.hypot(riser, going) / going
    drawing = Drawing(_("Section of a flight"), (0, -drop, *end), 200, 150)
    if data["kind"] == "cantilever":
        for step in range(_STEPS_SHOWN):
            top = (step + 1) * riser
            drawing.rectangle((step * going, top), ((step + 1) * going, top - waist), ACCENT_SOFT)
    else:
        noses = [(step * going, (step + up) * riser) for step in range(_STEPS_SHOWN) for up in (0, 1)]
        drawing.polygon([*noses, end], fill=WARM_SOFT)
        drawing.polygon([(0, 0), end, (end[0], end[1] - drop), (0, -drop)], fill=ACCENT_SOFT)
        drawing.legend(_("Steps on the waist"), WARM_SOFT)
    drawing.legend(f"{_('Waist thickness')}: \u2066{wording.quantity(waist, 'm', display)}\u2069", ACCENT_SOFT)
    drawing.text((1.5 * going, 2 * riser), wording.quantity(going, "m", display), -4, 8, size=9, colour=MUTED)
    drawing.text((0, riser / 2), wording.quantity(riser, "m", display), -4, size=9, anchor="end", colour=MUTED)
    return drawing
