"""The two plain charts that calculators share."""

from collections.abc import Sequence

from projects.common.drawing import colours
from projects.common.drawing.canvas import Drawing, Point
from projects.wording import number


def curve(title: str, points: Sequence[Point], marked: Point, words: str, axes: tuple[str, str]) -> Drawing:
    """A rule as a curve from the origin's axes, with this calculation's point on it. Figures are as shown."""
    right, top = points[-1][0], max(y for _, y in points) or 1
    drawing = Drawing(title, (0, 0, right, top), 380, 130, stretch=True)
    for quarter in range(5):
        x, y = right * quarter / 4, top * quarter / 4
        drawing.line((0, y), (right, y), stroke=colours.FAINT if quarter else colours.INK, width=0.5)
        drawing.text((0, y), number(round(y, 3)), -6, anchor="end", size=9, colour=colours.MUTED)
        drawing.text((x, 0), number(round(x, 1)), up=-10, size=9, colour=colours.MUTED)
    drawing.text((right / 2, 0), axes[0], up=-26, colour=colours.MUTED)
    drawing.text((0, top), axes[1], up=16, colour=colours.MUTED)
    drawing.line(*points, stroke=colours.ACCENT, width=2)
    drawing.line((marked[0], 0), marked, stroke=colours.WARM, dash="3 3")
    drawing.circle(marked, 4, colours.WARM, "none")
    drawing.text(marked, words, 6, 11, anchor="start", bold=True, colour=colours.WARM)
    return drawing


def bars(title: str, rows: Sequence[tuple[str, float, str]], strong: int | None = None) -> Drawing:
    """A bar for each (name, size, size in words). The `strong` one is also set in bold."""
    sizes = [size for _, size, _ in rows]
    left, right = min(0, *sizes), max(0, *sizes)
    drawing = Drawing(title, (left, -len(rows), right, 0), 260, 17 * len(rows), stretch=True)
    for index, (name, size, words) in enumerate(rows):
        middle, bold = -index - 0.5, index == strong
        fill = colours.ACCENT if bold else colours.ACCENT_SOFT
        drawing.rectangle((0, middle - 0.35), (size, middle + 0.35), fill, colours.ACCENT, 0.5)
        drawing.text((left, middle), name, -8, anchor="end", bold=bold)
        drawing.text((max(size, 0), middle), words, 6, anchor="start", bold=bold)
    drawing.line((0, 0), (0, -len(rows)))
    return drawing
