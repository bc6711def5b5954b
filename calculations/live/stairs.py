"""A stair on its plan."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import pairwise

import shapely

from calculations.common.text import Amount, InputError, Text
from calculations.common.trace import Key, Step, derive, found
from calculations.gravity.uses import Uses
from calculations.live.listing import Worked
from calculations.loadpath.faults import place
from calculations.loadpath.geometry import TOLERANCE, between
from calculations.loadpath.layers import land_on_beams
from calculations.loadpath.loads import XY, OnLine, OnPoint
from calculations.loadpath.ramps import CLIMBS
from calculations.members.standing import footing_on
from calculations.part6.code import Code
from calculations.part6.live.stairs import Share, stair_loads, turns_to_climb
from calculations.run.layout import Layout
from calculations.run.levels import Level, Placed, Source
from calculations.run.open_items import Topic
from calculations.run.state import Run
from calculations.schema.equipment import Stair
from calculations.schema.results.live import LiveFacts

_Load = tuple[str, Step, OnPoint | OnLine]  # case, size and place
_Loads = list[_Load]
_LEAST_CLIMB = 0.75
_MOST_ASKEW = math.radians(15)  # of a corner from square: no figure of the code
_SPREAD = Text("Load on the edge of a stair that is askew")
_FURTHER = Text("The further turns of the stair")
_SHORT = Topic(
    "short_stairs",
    "weight",
    Text("Stairs that do not climb their storey"),
    Text("These stairs are too short for their storey, so some of their weight is missing. Lengthen them."),
    "stairs",
)


def work_out_stair(code: Code, uses: Uses, level: Level, stair: Stair) -> Worked:
    layout = level.layout
    corners = corners_of_stair(layout.outline(stair.outline), CLIMBS[stair.climbs])
    length, width = size_of_stair(corners)

    def on_plan(at: XY) -> XY:
        u, v = at[0] / length, at[1] / width
        shares = ((1 - u) * (1 - v), u * (1 - v), u * v, (1 - u) * v)
        x, y = (sum(share * corner[axis] for share, corner in zip(shares, corners, strict=True)) for axis in (0, 1))
        return x, y

    live = uses.load(stair.occupancy).uniform
    result = stair_loads(code, stair, length, width, live)
    shares = [(share, _loads(share, on_plan)) for share in result.shares]
    detail = result.detail
    if not _is_a_rectangle(corners):
        note = Text(
            "Its outline is askew, and is worked out as a rectangle of the same area, {length} by {width}.",
            length=Amount(length, "m"),
            width=Amount(width, "m"),
        )
        first, *others = detail.sections
        detail = replace(detail, sections=[replace(first, notes=[*first.notes, note]), *others])
        shares = [(share, [_along_its_edge(share, each) for each in loads]) for share, loads in shares]
    outline = [list(corner) for corner in corners]
    facts: LiveFacts = {"outline": outline, "burden": {"dead": result.headline[0].value, "live": live.value}}
    title, warnings = Text("Stair {id}", id=stair.id), list(_overlaps(layout, corners))
    return Worked(title, result.headline, detail, (), warnings, facts, partial(_place, stair, result.climb, shares))


def corners_of_stair(ring: Sequence[XY], climbs: XY) -> list[XY]:
    """Near left, far left, far right and near right."""
    ring = list(ring)[:: -1 if shapely.LinearRing(ring).is_ccw else 1]
    if len(ring) != 4 or not (_is_a_rectangle(ring) or _is_nearly_square(ring)):
        raise InputError(
            Text("Its outline is no rectangle. Redraw it, or enter the stair as a panel with a stair build-up.")
        )

    def alignment(first: int) -> float:
        a, b = ring[first], ring[(first + 1) % 4]
        return ((b[0] - a[0]) * climbs[0] + (b[1] - a[1]) * climbs[1]) / math.dist(a, b)

    first = max(range(4), key=alignment)
    return ring[first:] + ring[:first]


def size_of_stair(corners: Sequence[XY]) -> tuple[float, float]:
    """Its length and width. One that is askew is worked out as the rectangle of its mean length and its area."""
    near_left, far_left, far_right, near_right = corners
    if _is_a_rectangle(corners):
        return math.dist(near_left, far_left), math.dist(near_left, near_right)
    length = math.dist(between(near_left, near_right, 0.5), between(far_left, far_right, 0.5))
    return length, shapely.Polygon(corners).area / length


def _is_nearly_square(ring: Sequence[XY]) -> bool:
    ways = [math.atan2(b[1] - a[1], b[0] - a[0]) for a, b in pairwise([*ring, *ring[:2]])]
    return all(abs((before - after) % math.tau - math.pi / 2) <= _MOST_ASKEW for before, after in pairwise(ways))


def _along_its_edge(share: Share, each: _Load) -> _Load:
    """The rectangle's line load, spread over an edge that is longer or shorter."""
    case, size, load = each
    if not (share.end and isinstance(load, OnLine)):
        return each
    spread = derive(
        "q_e",
        "q * b / b_e",
        size.unit,
        _SPREAD,
        q=size,
        b=found("b", math.dist(share.start, share.end), "m", Text("Length of the edge on the equal rectangle")),
        b_e=found("b_e", math.dist(load.start, load.end), "m", Text("Length of the edge as drawn")),
    )
    return case, spread, OnLine(load.start, load.end, spread.value, spread.value)


def _is_a_rectangle(ring: Sequence[XY]) -> bool:
    a, b, c, d = ring
    pairs = ((a, c, b, d), (a, b, c, d), (a, d, b, c))
    return all(abs(math.dist(p, q) - math.dist(r, s)) <= 2 * TOLERANCE for p, q, r, s in pairs)


def _loads(share: Share, on_plan: Callable[[XY], XY]) -> _Loads:
    start = on_plan(share.start)
    return [
        (
            case,
            size,
            OnLine(start, on_plan(share.end), size.value, size.value) if share.end else OnPoint(start, size.value),
        )
        for case, size in (("D", share.dead), ("L", share.live))
    ]


def _place(
    stair: Stair, climb: float, shares: Sequence[tuple[Share, _Loads]], run: Run, level: Level, key: Key
) -> None:
    bare, storey = [], level.floor.height
    if turns := turns_to_climb(stair, climb, storey):
        # The further turns hang between the floors, so none of them has a foot on the floor below.
        more = [(share._replace(is_a_foot=False), loads) for share, loads in shares]
        shares = [*shares, *((share, [_again(each, turns, key) for each in loads]) for share, loads in more)]
    elif climb < _LEAST_CLIMB * storey:
        run.open_items.add(_SHORT, level, stair.id)
    for share, loads in shares:
        where = loads[0][2]
        floor = _floor_of_the_foot(run, level, stair, where) if share.is_a_foot else level
        if floor and isinstance(where, OnPoint) and not _is_held(floor, where):
            raise InputError(
                Text("It has no column at {place}. Add one, or carry the stair on beams.", place=place(where.at))
            )
        if floor and isinstance(where, OnLine) and _is_on_the_slab(floor.layout, where):
            bare.append(where.start)
        title = Text("Stair {id}", id=stair.id)
        if floor is not level:
            title = Text("Foot of {id} of floor {floor}", id=stair.id, floor=level.name)
        for case, size, load in (each for each in loads if each[1].value):
            source = Source(
                "stairs", stair.id, title, size if size.title in (_FURTHER, _SPREAD) else _linked(size, key)
            )
            if floor:
                run.place(floor, source, case, load, _stringers(level, where) if floor is level else ())
            else:
                level.on_the_ground.append(Placed(source, case, load, level.deck.land(load)))
    if bare:
        text = Text("No beam holds its edge at {place}, so it rests on the slab. Check that.", place=place(bare[0]))
        run.warn(text, level, "stairs", stair.id)


def _linked(size: Step, key: Key) -> Step:
    return found(size.symbol, size.value, size.unit, size.title, link=key)


def _again(one_turn: _Load, turns: Step, key: Key) -> _Load:
    case, size, load = one_turn
    more = derive(
        size.symbol,
        "(n - 1) * q",
        size.unit,
        _FURTHER,
        n=turns,
        q=size if size.title == _SPREAD else _linked(size, key),
    )
    if isinstance(load, OnPoint):
        return case, more, OnPoint(load.at, more.value)
    return case, more, OnLine(load.start, load.end, more.value, more.value)


def _floor_of_the_foot(run: Run, level: Level, stair: Stair, where: OnPoint | OnLine) -> Level | None:
    """None is the ground."""
    if level.below is None or _is_held(level.below, where):
        return level.below
    text = Text(
        "Floor {floor} has nothing under its foot, so that load stays on the stair's own floor. Add a beam under the "
        "foot, or check the way it climbs.",
        floor=level.below.name,
    )
    run.warn(text, level, "stairs", stair.id)
    return level


def _is_held(level: Level, where: OnPoint | OnLine) -> bool:
    if isinstance(where, OnPoint):
        return footing_on(level.frame, where.at).column is not None
    return not level.deck.land(where).unheld


def _is_on_the_slab(layout: Layout, line: OnLine) -> bool:
    is_bare = any(stretch.span is None for stretch in layout.frame.spans.along(line.start, line.end, wide=True))
    return is_bare and not layout.deck.land(line).unheld


def _stringers(level: Level, where: OnPoint | OnLine) -> list[str]:
    """The sloping beams that hold the whole of an edge. They come before level beams over them."""
    names = [beam.id for beam in level.plan.beams if beam.lower_end] if level.frame.lowered else []
    return names if names and isinstance(where, OnLine) and not land_on_beams(level.frame, names, where).unheld else []


def _overlaps(layout: Layout, corners: Sequence[XY]) -> Iterator[Text]:
    ground = shapely.Polygon(corners).buffer(-TOLERANCE, join_style="mitre")
    shapely.prepare(ground)
    slabs = list(layout.deck.slabs.values())
    for slab, overlaps in zip(slabs, shapely.intersects(ground, [slab.shape for slab in slabs]), strict=True):
        if overlaps:
            yield Text(
                "Panel {panel} covers {area} of it, which is so counted twice. Delete the panel, or cut an opening.",
                panel=slab.id,
                area=Amount(slab.shape.intersection(shapely.Polygon(corners)).area, "m2"),
            )
