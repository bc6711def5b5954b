"""A drawing: shapes placed in the subject's own coordinates, y up, with pens and lettering sized in pixels.

680 pixels fill the width of a printed page. The picture grows to hold whatever is drawn, so it needs no margins.
"""

import math
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from html import escape
from typing import Literal

from projects.common.drawing.colours import INK, WHITE
from projects.common.drawing.crowding import Crowd
from projects.wording import one_line

Point = Sequence[float]
Bounds = tuple[float, float, float, float]  # least x, least y, greatest x, greatest y
Anchor = Literal["start", "middle", "end"]  # start is on the left in both languages

_LETTER_WIDTH = 0.56
_PADDING = 4


@dataclass(frozen=True)
class Label:
    x: float
    y: float  # of its middle
    words: str
    size: float
    anchor: Anchor
    colour: str
    bold: bool
    angle: float  # degrees, anticlockwise


@dataclass(frozen=True)
class Link:
    """The start of a part that leads to another page, or with no address its end."""

    url: str = ""
    title: str = ""


@dataclass(frozen=True)
class LegendEntry:
    words: str
    fill: str
    stroke: str
    dash: str


def bounds_of(points: Iterable[Point]) -> Bounds:
    xs, ys = zip(*([(point[0], point[1]) for point in points] or [(0.0, 0.0)]), strict=True)
    return min(xs), min(ys), max(xs), max(ys)


def text_width(words: str, size: float) -> float:
    """An estimate, in pixels."""
    return len(words) * size * _LETTER_WIDTH


class Drawing:
    def __init__(
        self, title: str, bounds: Bounds, width: float = 560, height: float = 320, *, stretch: bool = False
    ) -> None:
        """`bounds` is fitted into `width` by `height` pixels: to one scale, or with `stretch` to one for each axis."""
        self.title, self.bounds = str(title), bounds
        spans = (bounds[2] - bounds[0], bounds[3] - bounds[1])
        across, up = (room / span if span > 1e-9 else None for room, span in zip((width, height), spans, strict=True))
        self.scale = min((each for each in (across, up) if each), default=1.0)
        self.y_scale = self.scale
        if stretch:
            self.scale, self.y_scale = across or 1.0, up or 1.0
        self.parts: list[str | Label | Link] = []
        self._crowd = Crowd()
        self.legend_entries: dict[LegendEntry, None] = {}
        self._extent = [*self.paper((bounds[0], bounds[3])), *self.paper((bounds[2], bounds[1]))]

    def paper(self, at: Point) -> tuple[float, float]:
        return at[0] * self.scale, -at[1] * self.y_scale

    def moved(self, at: Point, right: float = 0, up: float = 0) -> tuple[float, float]:
        """The point that lies so many pixels from `at`."""
        return at[0] + right / self.scale, at[1] + up / self.y_scale

    def heading(self, start: Point, end: Point) -> tuple[float, float, float]:
        """The unit vector from `start` to `end` as it appears, y up, and their distance in pixels."""
        dx, dy = (end[0] - start[0]) * self.scale, (end[1] - start[1]) * self.y_scale
        length = math.hypot(dx, dy)
        return (dx / length, dy / length, length) if length > 1e-9 else (1.0, 0.0, 0.0)

    @property
    def view_box(self) -> tuple[float, float, float, float]:
        left, top, right, bottom = self._extent
        return left - _PADDING, top - _PADDING, right - left + 2 * _PADDING, bottom - top + 2 * _PADDING

    def line(self, *points: Point, stroke: str = INK, width: float = 1, dash: str = "", opacity: float = 1) -> None:
        self.lines([points], stroke=stroke, width=width, dash=dash, opacity=opacity)

    def lines(
        self, lines: Iterable[Iterable[Point]], stroke: str = INK, width: float = 1, dash: str = "", opacity: float = 1
    ) -> None:
        if path := "".join(self._path(points) for points in lines):
            pen = _pen(stroke, width, dash) + (f' stroke-opacity="{opacity:g}"' if opacity < 1 else "")
            self.parts.append(f'<path d="{path}" fill="none"{pen}/>')

    def polygon(
        self,
        *rings: Iterable[Point],
        fill: str = "none",
        stroke: str = INK,
        width: float = 1,
        dash: str = "",
        opacity: float = 1,
    ) -> None:
        """A ring inside another is a hole. `opacity` is the fill's."""
        if path := "".join(f"{outline}Z" for ring in rings if (outline := self._path(ring))):
            paint = f'fill="{fill}" fill-rule="evenodd"' + (f' fill-opacity="{opacity:g}"' if opacity < 1 else "")
            self.parts.append(f'<path d="{path}" {paint}{_pen(stroke, width, dash)}/>')

    def rectangle(
        self, corner: Point, opposite: Point, fill: str = "none", stroke: str = INK, width: float = 1
    ) -> None:
        ring = (corner, (opposite[0], corner[1]), opposite, (corner[0], opposite[1]))
        self.polygon(ring, fill=fill, stroke=stroke, width=width)

    def square(self, at: Point, side: float, fill: str = INK, stroke: str = "none") -> None:
        corners = [
            self.moved(at, right * side / 2, up * side / 2) for right, up in ((-1, -1), (1, -1), (1, 1), (-1, 1))
        ]
        self.parts.append(f'<path d="{self._path(corners)}Z" fill="{fill}"{_pen(stroke, 1, "")}/>')

    def circle(self, at: Point, radius: float, fill: str = "none", stroke: str = INK, width: float = 1) -> None:
        x, y = self.paper(at)
        self._hold(x - radius, y - radius, x + radius, y + radius)
        self.parts.append(f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{radius:g}" fill="{fill}"{_pen(stroke, width, "")}/>')

    def text(
        self,
        at: Point,
        words: object,
        right: float = 0,
        up: float = 0,
        *,
        size: float = 10,
        anchor: Anchor = "middle",
        colour: str = INK,
        bold: bool = False,
        angle: float = 0,
        optional: bool = False,
        backed: bool = False,
    ) -> bool:
        """One line of plain text, in any language, with its middle `right` and `up` pixels from `at`.

        An `optional` one is left out where it would cover earlier text, or a line that is kept clear. A `backed`
        one veils what is under it. Says whether it was written.
        """
        x, y = self.paper(self.moved(at, right, up))
        label = Label(x, y, one_line(str(words)), size, anchor, colour, bold, angle)
        length = text_width(label.words, size)
        start = {"start": 0, "middle": -length / 2, "end": -length}[anchor]
        cos, sin = math.cos(math.radians(angle)), math.sin(math.radians(angle))
        outline = [
            (x + along * cos + off * sin, y - along * sin + off * cos)
            for along, off in (
                (start, -size / 2),
                (start + length, -size / 2),
                (start + length, size / 2),
                (start, size / 2),
            )
        ]
        if optional and not self._crowd.has_room(outline):
            return False
        self._crowd.add(outline)
        if backed:
            ring = [(across / self.scale, -down / self.y_scale) for across, down in outline]
            self.polygon(ring, fill=WHITE, stroke="none", opacity=0.85)
        box = bounds_of(outline)
        self._hold(box[0] - 2, box[1] - 2, box[2] + 2, box[3] + 2)
        self.parts.append(label)
        return True

    def keep_clear(self, start: Point, end: Point, width: float = 1) -> None:
        """Later optional text stays off this line, or with one point for both ends, off a square."""
        dx, dy, _length = self.heading(start, end)
        corners = ((start, -1, -1), (end, 1, -1), (end, 1, 1), (start, -1, 1))
        reach = width / 2
        self._crowd.add(
            [
                self.paper(self.moved(at, reach * (dx * along - dy * off), reach * (dy * along + dx * off)))
                for at, along, off in corners
            ]
        )

    def legend(self, words: object, fill: str = "none", stroke: str = INK, dash: str = "") -> None:
        """An entry under the drawing: a patch of `fill`, or without one a line."""
        self.legend_entries[LegendEntry(str(words), fill, stroke, dash)] = None

    @contextmanager
    def link(self, url: str, title: str) -> Iterator[None]:
        """On a page, what is drawn inside leads to `url`, if there is one."""
        self.parts += [Link(url, title)] if url else []
        yield
        self.parts += [Link()] if url else []

    @contextmanager
    def group(self, **data: str) -> Iterator[None]:
        """Marks what is drawn inside with `data-` attributes, for a script."""
        self.parts.append("<g" + "".join(f' data-{name}="{escape(value)}"' for name, value in data.items()) + ">")
        yield
        self.parts.append("</g>")

    def _path(self, points: Iterable[Point]) -> str:
        places = [self.paper(point) for point in points]
        if not places:
            return ""
        self._hold(*bounds_of(places))
        return "M" + "L".join(f"{x:.1f} {y:.1f}" for x, y in places)

    def _hold(self, left: float, top: float, right: float, bottom: float) -> None:
        old = self._extent
        self._extent = [min(old[0], left), min(old[1], top), max(old[2], right), max(old[3], bottom)]


def _pen(stroke: str, width: float, dash: str) -> str:
    if stroke == "none":
        return ""
    return f' stroke="{stroke}" stroke-width="{width:g}"' + (f' stroke-dasharray="{dash}"' if dash else "")
