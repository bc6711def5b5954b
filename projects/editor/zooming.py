"""A drawing for a view that zooms: its pens, symbols and lettering keep their size on the screen.

The page's styles scale each pinned part about its pin, and its script leaves out the labels that have no room.
"""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from enum import IntEnum

from projects.common.drawing.canvas import Drawing, Label, Point, text_width
from projects.common.drawing.colours import INK

LETTERING = 12


class Rank(IntEnum):
    """Where two labels collide, the earlier stays. Of two with one rank in one group, the second is only a spare."""

    GRID = 0
    DIMENSION = 1
    JOISTS = 2
    EXTRA_LOAD = 3
    PANEL_LOAD = 4
    WALL_LOAD = 5
    NAME = 6
    BUTTON = 7


class ZoomingDrawing(Drawing):
    @contextmanager
    def label(self, at: Point, rank: Rank, needs: float = 0) -> Iterator[None]:
        """Shown only while a metre takes `needs` pixels or more, and no earlier label is in its way."""
        self._pin(at, f'class="label" data-rank="{rank:d}" data-needs="{needs:.1f}"')
        yield
        self.parts.append("</g>")

    @contextmanager
    def symbol(self, at: Point) -> Iterator[None]:
        """Always shown. It shrinks somewhat where the bays are small on the screen, as the pens do."""
        self._pin(at, 'class="symbol"')
        yield
        self.parts.append("</g>")

    def styled(self, style: str, *lines: Iterable[Point], colour: str = "") -> None:
        """Lines whose pen is a class of the page's styles."""
        stroke = f' stroke="{colour}"' if colour else ""
        self.parts.append(f'<path class="{style}" d="{"".join(map(self._path, lines))}"{stroke}/>')

    def tag(self, at: Point, words: str, right: float = 0, up: float = 0, *, upright: bool = False) -> None:
        """Words on a patch that takes clicks."""
        (x, y), length = (
            self.paper(self.moved(at, right, up)),
            text_width(words.strip("\u202c\u202d"), LETTERING - 2) + 6,
        )
        width, height = (15, length) if upright else (length, 15)
        box = f'x="{x - width / 2:.1f}" y="{y - height / 2:.1f}" width="{width:.0f}" height="{height:.0f}"'
        self.parts.append(f'<rect class="tag" {box} rx="3"/>')
        self.write(at, words, right, up, angle=90 * upright)

    def write(
        self, at: Point, words: str, right: float = 0, up: float = 0, *, colour: str = INK, angle: float = 0
    ) -> None:
        """As `text`, without the cost of finding the room that it takes."""
        x, y = self.paper(at)
        self.parts.append(Label(x + right, y - up, words, LETTERING, "middle", colour, bold=False, angle=angle))

    def _pin(self, at: Point, attributes: str) -> None:
        x, y = self.paper(at)
        self.parts.append(f'<g {attributes} transform-origin="{x:.1f} {y:.1f}">')

    def _path(self, points: Iterable[Point]) -> str:
        """The view is fitted to the bounds, so no extent need be kept."""
        scale = self.scale
        path = "L".join([f"{x * scale:.1f} {-y * scale:.1f}" for x, y in points])
        return path and f"M{path}"
