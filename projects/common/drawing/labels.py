"""Labels that give way to those already placed."""

from projects.common.drawing.canvas import Bounds, Drawing, Point, text_width
from projects.common.drawing.colours import INK


class Labels:
    def __init__(self, drawing: Drawing, size: float = 9) -> None:
        self._drawing, self._size = drawing, size
        self._taken: list[Bounds] = []

    def put(self, at: Point, words: str, right: float = 0, up: float = 0, colour: str = INK) -> bool:
        x, y = self._drawing.paper(self._drawing.moved(at, right, up))
        across, high = text_width(words, self._size) / 2 + 2, self._size * 0.6
        box = x - across, y - high, x + across, y + high
        if any(box[0] < x1 and x0 < box[2] and box[1] < y1 and y0 < box[3] for x0, y0, x1, y1 in self._taken):
            return False
        self._taken.append(box)
        self._drawing.text(at, words, right, up, size=self._size, colour=colour, bold=True)
        return True
