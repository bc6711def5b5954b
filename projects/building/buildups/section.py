"""The drawn section of a build-up. It holds no words, only the layers' numbers, so it prints in either language."""

from collections.abc import Iterator
from typing import NamedTuple

from django.utils.html import escape
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext as _

from calculations.part6.materials import materials
from calculations.schema.catalogue import Assembly, Layer
from projects.wording import digits

_LENGTH, _MARGIN, _PIXELS_PER_METRE, _DEEPEST, _THINNEST, _BUBBLE = 270, 12, 260, 170, 4, 8
_RIB_DEPTH, _RIB_WIDTH = 0.14, 0.04  # m, for a repeated part that gives no size
_INK, _PLAIN = "#3b4953", "#f3efe4"
_FILLS = {
    "concrete": "#c3c8cb",
    "mortar": "#ebe8df",
    "masonry": "#e2ad8c",
    "brick": "#e2ad8c",
    "finish": "#9dbfcd",
    "roofing": "#6b7780",
    "soil_and_fill": "#dcc9a0",
    "stone": "#b9a98f",
    "metal": "#56646e",
    "wood": "#d2a86a",
}


class _Band(NamedTuple):
    """Layers at one depth: a plain one, or ribs with the blocks between them."""

    numbers: list[int]
    layers: list[Layer]

    @property
    def metres(self) -> float:
        first = self.layers[0]
        if first.area and first.spacing:
            return first.area / first.spacing
        return first.thickness or (_RIB_DEPTH if first.spacing or first.count else 0)


def draw(assembly: Assembly) -> SafeString:
    """To scale, but for layers too thin to see. A wall stands upright, with its first layer on the left."""
    bands = list(_bands(assembly.layers)) or [_Band([], [Layer(density=0, thickness=0.2)])]
    scale = min(_PIXELS_PER_METRE, _DEEPEST / (sum(band.metres for band in bands) or 1))
    upright = assembly.kind in ("wall", "partition")
    length = _LENGTH * 0.5 if upright else _LENGTH
    depths = [max(band.metres * scale, _THINNEST) for band in bands]
    count = len(assembly.layers)
    breadth = max(sum(depths), count * (2 * _BUBBLE + 2))
    top, marks = (breadth - sum(depths)) / 2, []
    shapes: list[str] = []
    for band, depth in zip(bands, depths, strict=True):
        shapes += _shapes(band, top, depth, length, scale)
        for order, number in enumerate(band.numbers, 1):
            start = (length - 6, top + depth * order / (len(band.numbers) + 1))
            end = (length + 34, breadth * (number - 0.5) / count)
            marks.append(_mark(number, *(point[::-1] if upright else point for point in (start, end))))
        top += depth
    across = length + 34 + _BUBBLE
    width, height = (breadth, across) if upright else (across, breadth)
    frame = max(width, _LENGTH + 34 + _BUBBLE) + 2 * _MARGIN
    turned = ' transform="matrix(0 1 1 0 0 0)"' if upright else ""
    title = escape(_("Section of the build-up"))
    return mark_safe(
        f'<svg xmlns="http://www.w3.org/2000/svg" class="build-up-section" role="img" aria-label="{title}" '
        f'viewBox="{(width - frame) / 2:.1f} {-_MARGIN} {frame:.1f} {height + 2 * _MARGIN:.1f}">'
        f'<g stroke="{_INK}" stroke-width="0.6"{turned}>{"".join(shapes)}</g>{"".join(marks)}</svg>'
    )


def _bands(layers: tuple[Layer, ...]) -> Iterator[_Band]:
    waiting = list(enumerate(layers, 1))
    while waiting:
        taken = 2 if len(waiting) > 1 and _fills_between(waiting[0][1], waiting[1][1]) else 1
        yield _Band([number for number, _ in waiting[:taken]], [layer for _, layer in waiting[:taken]])
        del waiting[:taken]


def _fills_between(ribs: Layer, other: Layer) -> bool:
    if ribs.line_weight:  # the brick arches between steel beams
        return _fill(other) == _FILLS["masonry"]
    return bool(ribs.width and (other.count or (other.width and other.spacing == ribs.spacing)))


def _shapes(band: _Band, top: float, depth: float, length: float, scale: float) -> Iterator[str]:
    def box(left: float, right: float, fill: str) -> str:
        left, right = max(left, 0), min(right, length)
        return f'<rect x="{left:.1f}" y="{top:.1f}" width="{right - left:.1f}" height="{depth:.1f}" fill="{fill}"/>'

    first = band.layers[0]
    if not first.spacing or first.area:
        yield box(0, length, _fill(first))
        return
    if len(band.layers) > 1:
        yield box(0, length, _fill(band.layers[1]))
    pitch = min(max(first.spacing * scale, 8), length * 0.7)
    width = pitch * min((first.width or _RIB_WIDTH) / first.spacing, 1)
    left = length * 0.1
    while left < length:
        yield box(left, left + width, _fill(first))
        left += pitch


def _fill(layer: Layer) -> str:
    if material := materials().get(layer.material or ""):
        return _FILLS.get(material.group, _PLAIN)
    return _FILLS["metal"] if layer.line_weight else _FILLS["brick"] if layer.count else _PLAIN


def _mark(number: int, start: tuple[float, ...], end: tuple[float, ...]) -> str:
    return (
        f'<path d="M{start[0]:.1f} {start[1]:.1f}L{end[0]:.1f} {end[1]:.1f}" stroke="{_INK}" stroke-width="0.5"/>'
        f'<circle cx="{start[0]:.1f}" cy="{start[1]:.1f}" r="1.2" fill="{_INK}"/>'
        f'<circle cx="{end[0]:.1f}" cy="{end[1]:.1f}" r="{_BUBBLE}" fill="#fff" stroke="{_INK}" stroke-width="0.6"/>'
        f'<text x="{end[0]:.1f}" y="{end[1] + 3.5:.1f}" font-size="10" text-anchor="middle">{digits(number)}</text>'
    )
