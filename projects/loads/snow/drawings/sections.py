"""Sections through the roofs, with the snow or rain that lies on them."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from django.utils.translation import gettext as _

from calculations.common.display import Display
from calculations.common.text import Text
from calculations.schema.results.snow import Cut, CutPost, CutRoof, RoofsData
from projects import wording
from projects.common.drawing import colours
from projects.common.drawing.canvas import Anchor, Drawing, Point, text_width
from projects.common.drawing.symbols import dimension, hatch, label_along, load_block

_DEEPEST_LOAD = 50  # px
_SHOWN_BELOW = 1.6  # m of the building under its lowest roof
_SHOWN_OF_A_NEIGHBOUR = 2.5  # m
SECTION_NAMES = ("I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X")  # letters are the grid's


def sections(data: RoofsData, display: Display, width: float = 560) -> list[Drawing]:
    """From the data of a snow case's detail, or of the roofs' shapes."""
    cuts = [section for section in data.get("sections", ()) if section["roofs"]]
    peak = max((load for cut in cuts for roof in cut["roofs"] for *_, load in roof["points"]), default=0)
    return [_section(cut, name, peak, display, width) for cut, name in zip(cuts, SECTION_NAMES, strict=False)]


def _section(cut: Cut, name: str, peak: float, display: Display, width: float) -> Drawing:
    points = [point for roof in cut["roofs"] for point in roof["points"]]
    ends = [post["at"] + post["back"] * _depth(post) for post in cut["posts"]]
    left, right = min(*ends, *(at for at, *_ in points)), max(*ends, *(at for at, *_ in points))
    lowest = min(height for _at, height, _load in points)
    base, top = lowest - max(_SHOWN_BELOW, (right - left) / 11), max(height for _at, height, _load in points)
    # A tower next door would leave no room for the roof, so it is cut short.
    ceiling = top + (right - left) / 4
    title = _("Section %(name)s") % {"name": f"{name}–{name}"}
    drawing = Drawing(title, (left, base, right, top), width, width * 0.45)
    for roof in cut["roofs"]:
        _body(drawing, roof, base)
    edges = [_load(drawing, roof["points"], peak) for roof in cut["roofs"] if peak]
    for post in cut["posts"]:
        _post(drawing, post, base, ceiling)
    for roof in cut["roofs"]:
        drawing.line(*(point[:2] for point in roof["points"]), width=2 if roof["open"] else 1)
    # At a step between roofs, a figure stays on its own side.
    sides: dict[tuple[float, ...], Anchor] = {}
    for edge in filter(None, edges):
        sides |= {tuple(edge[0][0]): "start", tuple(edge[-1][0]): "end"}
    for at, load in sorted((mark for edge in edges for mark in _marks(drawing, edge)), key=lambda mark: -mark[1]):
        words = wording.number(round(load, 2) if display.rounded and display.units == "kN" else load, "kN/m2", display)
        side = sides.get(tuple(at), "middle") if left < at[0] < right else "middle"
        drawing.text(at, words, up=8, size=9, anchor=side, colour=colours.ACCENT, bold=True, optional=True, backed=True)
    caption = f"{title} ({display.label('kN/m2')})" if peak else title
    drawing.text(((left + right) / 2, base), caption, up=-30, colour=colours.MUTED, size=9)
    return drawing


def _body(drawing: Drawing, roof: CutRoof, base: float) -> None:
    line = [point[:2] for point in roof["points"]]
    (start, first), (end, last) = line[0], line[-1]
    drawing.polygon([(start, base), *line, (end, base)], fill=colours.SHADE, stroke="none")
    drawing.lines([[(start, base), (start, first)], [(end, base), (end, last)]], colours.FAINT)
    dimension(drawing, (start, base), (end, base), wording.number(round(end - start, 2)), off=-14)
    eave, room = min(first, last), drawing.heading((start, base), (end, base))[2]
    words = wording.digits(f"{eave:+.2f}".replace("-", "−"))
    if text_width(words, 8) + 6 < room:
        at, right = (start, 4) if first <= last else (end, -4)
        up = -9 if roof["shape"] == "flat" or room > 110 else -19
        drawing.text((at, eave), words, right, up, size=8, colour=colours.MUTED, anchor="start" if right > 0 else "end")
    if roof["slope"] and roof["shape"] in ("arch", "dome"):
        crown = max(line, key=lambda point: point[1])
        dimension(drawing, (crown[0], crown[1] - roof["rise"]), crown, wording.number(roof["rise"]), size=8)
    elif roof["slope"] and roof["shape"] != "flat":
        summit = next((point for point in line if abs(point[1] - first) > 0.99 * roof["rise"]), line[-1])
        label_along(drawing, line[0], summit, wording.digits(f"{roof['slope']:.3g}%"), -8, 8, colours.MUTED)


def _load(drawing: Drawing, points: Sequence[Sequence[float]], peak: float) -> list[tuple[Point, float]]:
    """Gives the top of the block, with the load at each point."""
    loads = [load for *_, load in points]
    if not any(loads):
        return []
    edge = load_block(drawing, [point[:2] for point in points], [load / peak * _DEEPEST_LOAD for load in loads])
    return list(zip(edge, loads, strict=True))


def _marks(drawing: Drawing, edge: Sequence[tuple[Point, float]]) -> Iterator[tuple[Point, float]]:
    """The middle of each level stretch, and each point where the load peaks, dips or ends."""
    runs = [[at for at, _load in run] for _key, run in groupby(edge, key=lambda point: round(point[1], 3))]
    exact = [next(run)[1] for _key, run in groupby(edge, key=lambda point: round(point[1], 3))]
    loads = [round(load, 3) for load in exact]
    for number, (run, load) in enumerate(zip(runs, loads, strict=True)):
        before, after = loads[max(number - 1, 0)], loads[min(number + 1, len(loads) - 1)]
        level = drawing.heading(run[0], run[-1])[2] > 2
        if load and (level or (before - load) * (after - load) >= 0):
            middle = (run[0][0] + run[-1][0]) / 2
            near = min(run, key=lambda at: abs(at[0] - middle))
            straight = len(run) == 2 or abs(run[0][1] - run[-1][1]) > 1e-6
            yield (middle, (run[0][1] + run[-1][1]) / 2 if straight else near[1]), exact[number]


def _depth(post: CutPost) -> float:
    return _SHOWN_OF_A_NEIGHBOUR if post["kind"] == "neighbour" else float(post["depth"])


def _post(drawing: Drawing, post: CutPost, base: float, ceiling: float) -> None:
    near, top = post["at"], min(post["top"], max(ceiling, post["foot"] + 2))
    if post["kind"] == "parapet":
        drawing.line((near, post["foot"]), (near, top), width=3)
        return
    far, foot = near + post["back"] * _depth(post), base if post["kind"] == "neighbour" else post["foot"]
    if top > foot:
        ring = [(near, foot), (near, top), (far, top), (far, foot)]
        drawing.polygon(ring, fill=colours.WHITE, stroke=colours.MUTED, dash="4 2" if top < post["top"] else "")
        hatch(drawing, ring)
    if post["kind"] == "neighbour":
        middle = ((near + far) / 2, max(top, foot))
        drawing.text(middle, wording.say(Text.from_json(post["name"])), up=18, size=8, colour=colours.MUTED)
        drawing.text(middle, wording.digits(f"{post['top']:+.2f}"), up=7, size=8, colour=colours.MUTED)
