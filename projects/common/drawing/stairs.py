"""A stair on a plan, drawn as the kind that it is: its flights with their treads, its landings, and the way up."""

from collections.abc import Sequence

from calculations.common.text import InputError
from calculations.live.stairs import corners_of_stair, size_of_stair
from calculations.loadpath.ramps import CLIMBS
from calculations.part6.live.stairs import Piece, lay_out
from calculations.schema.equipment import Stair
from projects.common.drawing import colours, symbols
from projects.common.drawing.canvas import Drawing, Point

_CLOSEST_TREADS = 3  # pixels


def draw_stair(drawing: Drawing, stair: Stair, outline: Sequence[Point]) -> None:
    """One whose flights do not fit its outline is only hatched; the results say why."""
    try:
        corners = corners_of_stair([(x, y) for x, y in outline], CLIMBS[stair.climbs])
        (near_left, far_left, far_right, near_right), (length, width) = corners, size_of_stair(corners)
        pieces = lay_out(stair, length, width)
    except InputError:
        drawing.polygon(outline, fill=colours.SHADE, stroke=colours.MUTED, width=0.8)
        symbols.hatch(drawing, outline)
        return
    drawing.polygon(outline, stroke=colours.MUTED, width=0.8)  # unfilled, so that a lift in its well shows

    def at(u: float, v: float) -> Point:
        left, right = (
            symbols.between(near_left, far_left, u / length),
            symbols.between(near_right, far_right, u / length),
        )
        return symbols.between(left, right, v / width)

    for piece in pieces:
        (u0, u1), (v0, v1) = piece.extent
        ring = at(u0, v0), at(u1, v0), at(u1, v1), at(u0, v1)
        drawing.polygon(ring, fill=colours.SHADE, stroke=colours.MUTED, width=0.6)
        treads = _treads(piece, max(stair.going, _CLOSEST_TREADS / drawing.scale))
        drawing.lines([(at(*start), at(*end)) for start, end in treads], colours.FAINT, 0.6)
    if stair.kind == "cantilever":
        held = 0.0 if stair.hand == "left" else width
        drawing.line(at(0, held), at(length, held), width=3.5)
    path = [at(*point) for point in _way_up(pieces)]
    drawing.circle(path[0], 1.6, colours.INK, "none")
    drawing.line(*path[:-1], width=0.8)
    symbols.arrow(drawing, path[-2], path[-1], width=0.8, head=5)


def _treads(flight: Piece, going: float) -> list[tuple[Point, Point]]:
    if not flight.climbs:
        return []
    is_across = bool(flight.climbs[1])
    (first, last), sides = flight.extent[is_across], flight.extent[not is_across]
    count = max(round((last - first) / going), 1)
    places = [first + (last - first) * number / count for number in range(1, count)]
    return [((sides[0], at), (sides[1], at)) if is_across else ((at, sides[0]), (at, sides[1])) for at in places]


def _way_up(pieces: Sequence[Piece]) -> list[Point]:
    """From the first riser to the last, turning in the middle of the far landing."""
    flights = [piece for piece in pieces if piece.climbs and piece.climbs[0]]
    (foot, head), lanes = flights[0].extent[0], [sum(flight.extent[1]) / 2 for flight in flights]
    if len(flights) == 1:
        return [(foot, lanes[0]), (head, lanes[0])]
    turn = (head + max(piece.extent[0][1] for piece in pieces)) / 2
    return [(foot, lanes[0]), (turn, lanes[0]), (turn, lanes[1]), (foot, lanes[1])]
