"""A stair on its plan."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence

import shapely

from calculations.common.text import Amount, InputError, Text
from calculations.common.trace import Step
from calculations.gravity.uses import Uses
from calculations.live.listing import Worked
from calculations.loadpath.faults import place
from calculations.loadpath.geometry import TOLERANCE, near_pairs
from calculations.loadpath.loads import XY, Load, OnLine, OnPoint
from calculations.part6.code import Code
from calculations.part6.live.stairs import Share, stair_loads
from calculations.run.layout import Layout
from calculations.run.levels import Level
from calculations.schema.equipment import Stair
from calculations.schema.results.live import LiveFacts

_DIRECTIONS = {"+x": (1, 0), "-x": (-1, 0), "+y": (0, 1), "-y": (0, -1)}


def work_out_stair(code: Code, uses: Uses, level: Level, stair: Stair) -> Worked:
    layout = level.layout
    corners = _corners(layout.outline(stair.outline), _DIRECTIONS[stair.climbs])
    near_left, far_left, _, near_right = corners
    length, width = math.dist(near_left, far_left), math.dist(near_left, near_right)

    def on_plan(at: XY) -> XY:
        u, v = at[0] / length, at[1] / width
        shares = ((1 - u) * (1 - v), u * (1 - v), u * v, (1 - u) * v)
        x, y = (sum(share * corner[axis] for share, corner in zip(shares, corners, strict=True)) for axis in (0, 1))
        return x, y

    live = uses.load(stair.occupancy).uniform
    result = stair_loads(code, stair, length, width, live)
    loads = [load for share in result.shares for load in _loads(layout, share, on_plan)]
    outline = [list(corner) for corner in corners]
    facts: LiveFacts = {"outline": outline, "burden": {"dead": result.headline[0].value, "live": live.value}}
    warnings = list(_doubts(layout, corners, [load for _, _, load in loads]))
    return Worked(Text("Stair {id}", id=stair.id), result.headline, result.detail, loads, warnings, facts)


def _corners(ring: Sequence[XY], climbs: XY) -> list[XY]:
    """Near left, far left, far right and near right."""
    ring = list(ring)[:: -1 if shapely.LinearRing(ring).is_ccw else 1]
    if len(ring) != 4 or not _is_a_rectangle(ring):
        raise InputError(
            Text("Its outline is no rectangle. Redraw it, or enter the stair as a panel with a stair build-up.")
        )

    def alignment(first: int) -> float:
        a, b = ring[first], ring[(first + 1) % 4]
        return ((b[0] - a[0]) * climbs[0] + (b[1] - a[1]) * climbs[1]) / math.dist(a, b)

    first = max(range(4), key=alignment)
    return ring[first:] + ring[:first]


def _is_a_rectangle(ring: Sequence[XY]) -> bool:
    a, b, c, d = ring
    pairs = ((a, c, b, d), (a, b, c, d), (a, d, b, c))
    return all(abs(math.dist(p, q) - math.dist(r, s)) <= 2 * TOLERANCE for p, q, r, s in pairs)


def _loads(layout: Layout, share: Share, on_plan: Callable[[XY], XY]) -> Iterator[tuple[str, Step, Load]]:
    start = on_plan(share.start)
    if share.end is None and not near_pairs([start], [post.at for post in layout.frame.columns]):
        raise InputError(Text("It has no column at {place}. Add one, or carry the stair on beams.", place=place(start)))
    for case, size in (("D", share.dead), ("L", share.live)):
        if share.end is None:
            yield case, size, OnPoint(start, size.value)
        else:
            yield case, size, OnLine(start, on_plan(share.end), size.value, size.value)


def _doubts(layout: Layout, corners: Sequence[XY], loads: Sequence[Load]) -> Iterator[Text]:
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
    edges = dict.fromkeys((load.start, load.end) for load in loads if isinstance(load, OnLine))
    for start, end in edges:
        is_bare = any(stretch.span is None for stretch in layout.frame.spans.along(start, end))
        if is_bare and not layout.deck.land(OnLine(start, end, 1, 1)).unheld:
            yield Text("No beam holds its edge at {place}, so it rests on the slab. Check that.", place=place(start))
            return
