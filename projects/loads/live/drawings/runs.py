"""A continuous beam's patterns and envelopes, from the data of its detail."""

from collections.abc import Sequence
from itertools import pairwise

from django.utils.translation import gettext as _

from calculations.common.display import Display
from calculations.common.text import Text
from calculations.schema.results.live import RunData, RunPattern
from projects import wording
from projects.common.drawing import symbols
from projects.common.drawing.canvas import Anchor, Drawing
from projects.common.drawing.colours import ACCENT, ACCENT_SOFT, MUTED, WARM, WARM_SOFT

_ROW, _FULL_LOAD = 38, 16


def run_drawings(data: RunData, display: Display, width: float = 560) -> list[Drawing]:
    return [*pattern_drawings(data, display, width), *envelope_drawings(data, display, width)]


def pattern_drawings(data: RunData, display: Display, width: float = 560) -> list[Drawing]:
    titles = {"L": _("Patterns of live load"), "S": _("Partial patterns of snow"), "": _("All spans loaded")}
    groups = {load: [pattern for pattern in data["patterns"] if pattern["load"] == load] for load in titles}
    return [_patterns(titles[load], data, each, display, width) for load, each in groups.items() if each]


def envelope_drawings(data: RunData, display: Display, width: float = 560) -> list[Drawing]:
    """Sagging is drawn below the beam, on the side that is in tension."""
    moments = [(x, -greatest, -least) for x, _, _, least, greatest in data["curves"]]
    shears = [(x, least, greatest) for x, least, greatest, _, _ in data["curves"]]
    moment = _band(_("Envelope of factored moment"), "kN.m", data, moments, display, width)
    shear = _band(_("Envelope of factored shear"), "kN", data, shears, display, width)
    for support in data["supports"]:
        if support["moment"] < -1e-6:
            moment.text((support["x"], -support["moment"]), _figure(support["moment"], display), up=8, size=9)
    for span, (start, end) in zip(data["spans"], pairwise(data["joints"]), strict=True):
        inside = [row for row in moments if start < row[0] < end]
        if span["sagging"] > 1e-6 and inside:
            x = min(inside, key=lambda row: row[1])[0]
            moment.text((x, -span["sagging"]), _figure(span["sagging"], display), up=-8, size=9)
        if forces := [(x, value) for x, *values in shears if start + 1e-3 < x < end - 1e-3 for value in values]:
            x, value = max(forces, key=lambda row: abs(row[1]))
            way = 1 if value > 0 else -1
            anchor: Anchor = "start" if x < (start + end) / 2 else "end"
            shear.text((x, way * span["shear"]), _figure(span["shear"], display), up=8 * way, size=9, anchor=anchor)
    return [moment, shear]


def _figure(value: float, display: Display) -> str:
    return f"\u2066{wording.number(value, 'kN', display)}\u2069"


def _patterns(title: str, data: RunData, patterns: Sequence[RunPattern], display: Display, width: float) -> Drawing:
    joints, height = data["joints"], _ROW * len(patterns)
    drawing = Drawing(title, (0, -height + _ROW, joints[-1], _ROW / 2), width - 110, height - _ROW / 2, stretch=True)
    for number, pattern in enumerate(patterns):
        y = -number * _ROW
        colours = (WARM, WARM_SOFT) if pattern["load"] == "S" else (ACCENT, ACCENT_SOFT)
        for share, (start, end) in zip(pattern["shares"], pairwise(joints), strict=True):
            if share:
                symbols.load_block(drawing, [(start, y), (end, y)], [_FULL_LOAD * share] * 2, (0, 1), *colours)
        _beam(drawing, data, y)
        drawing.text((0, y), wording.say(Text.from_json(pattern["title"])), -12, 4, size=9, anchor="end")
    for support in data["supports"]:
        drawing.text((support["x"], y), support["id"], up=-18, size=9, bold=True)
    for start, end in pairwise(joints):
        ends = [drawing.moved((x, y), up=-38) for x in (start, end)]
        symbols.dimension(drawing, ends[0], ends[1], wording.number(end - start, "m", display))
    drawing.legend(title, colours[1], colours[0])
    return drawing


def _band(
    title: str,
    unit: str,
    data: RunData,
    rows: Sequence[tuple[float, float, float]],
    display: Display,
    width: float,
) -> Drawing:
    low, high = min(0, *(row[1] for row in rows)), max(0, *(row[2] for row in rows))
    drawing = Drawing(title, (0, low, data["joints"][-1], high), width - 30, width / 5, stretch=True)
    under, over = [(x, min(a, 0)) for x, a, _ in rows], [(x, max(b, 0)) for x, _, b in rows]
    drawing.polygon([*under, *reversed(over)], fill=ACCENT_SOFT, stroke="none")
    drawing.lines([[(row[0], row[side]) for row in rows] for side in (1, 2)], ACCENT)
    _beam(drawing, data, 0)
    for support in data["supports"]:
        drawing.text((support["x"], 0), support["id"], up=-17, size=8, colour=MUTED, backed=True)
    drawing.legend(f"{title} \u2066({display.label(unit)})\u2069", ACCENT_SOFT, ACCENT)
    return drawing


def _beam(drawing: Drawing, data: RunData, y: float) -> None:
    drawing.line((0, y), (data["joints"][-1], y), width=1.8)
    for support in data["supports"]:
        symbols.support(drawing, (support["x"], y))
