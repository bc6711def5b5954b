"""How far a model's origin is from a takeoff's, and which storey is which floor."""

from __future__ import annotations

from collections.abc import Collection, Sequence

import numpy as np
import shapely

from calculations.loadpath.geometry import Floats
from calculations.loadpath.loads import XY
from calculations.schema.results.members import FloorRow
from projects.exchange.etabs.matching.levels import OFFSET
from projects.exchange.etabs.model import Story

_MOST_VOTERS = 400
_SHIFTS_TRIED = 24
_OTHER_HEIGHT = 0.2  # the share by which a storey's height may differ from its floor's


def find_shift(ours: Collection[XY], theirs: Collection[XY]) -> XY:
    """What to add to our points to put most of them on theirs. Of shifts that are as good, the least."""
    if not ours or not theirs:
        return 0.0, 0.0
    first, second = np.array(sorted(ours)), np.array(sorted(theirs))
    tree = _tree_of(theirs)
    gaps = (_some(second)[None] - _some(first)[:, None]).reshape(-1, 2)
    cells, votes = np.unique(np.round(gaps / OFFSET) @ (1, 1j), return_counts=True)
    likely = cells[np.lexsort((np.abs(cells), -votes))[:_SHIFTS_TRIED]] * OFFSET
    corners = (extreme(second, axis=0) - extreme(first, axis=0) for extreme in (np.min, np.max))
    scores = {}
    for rough in (np.zeros(2), *corners, *np.column_stack([likely.real, likely.imag])):
        near, other = tree.query_nearest(shapely.points(first + rough), max_distance=OFFSET, all_matches=False)
        shift = np.median(second[other] - first[near], axis=0) if len(near) else rough
        scores[round(float(shift[0]), 4) + 0.0, round(float(shift[1]), 4) + 0.0] = _hits(first + shift, tree)
    return max(scores, key=lambda shift: (round(scores[shift], 3), -np.hypot(*shift)))


def pair_storeys(
    floors: Sequence[FloorRow],
    ours: Sequence[Collection[XY]],
    stories: Sequence[Story],
    theirs: Sequence[Collection[XY]],
) -> list[int | None]:
    """For each floor, its place in `stories`. `ours` and `theirs` are the points of each, from one origin.

    Heights give the possible pairings. The plans choose among them; then names, levels and the base do.
    """
    trees = [_tree_of(points) for points in theirs]
    known: dict[tuple[str, frozenset[XY]], float] = {}

    def likeness(floor: int, story: int) -> float:
        key = floors[floor]["plan"], frozenset(theirs[story])
        if key not in known:
            hits = _hits(np.array(sorted(ours[floor])), trees[story]) if ours[floor] and theirs[story] else 0
            known[key] = hits / max(len(ours[floor]), len(theirs[story]), 1)
        return known[key]

    def merit(pairing: list[int | None]) -> tuple[float, ...]:
        pairs = [(floor, story) for floor, story in enumerate(pairing) if story is not None]
        return (
            round(sum(1 + likeness(*pair) for pair in pairs if theirs[pair[1]] or not ours[pair[0]]), 1),
            sum(floors[floor]["name"].casefold() == stories[story].name.casefold() for floor, story in pairs),
            sum(abs(floors[floor]["elevation"] - stories[story].elevation) <= OFFSET for floor, story in pairs),
            -sum(pairs[0]),
        )

    starts = [(0, story) for story in range(1, len(stories))] + [(floor, 1) for floor in range(1, len(floors))]
    pairings = [_climb(floors, stories, *start) for start in starts]
    built = [story for story in range(1, len(stories)) if theirs[story]]
    if len(built) == len(floors):
        pairings.append([*built])
    return max(pairings, key=merit)


def _climb(floors: Sequence[FloorRow], stories: Sequence[Story], floor: int, story: int) -> list[int | None]:
    """From one pair upward. Each step starts from the last pair, so small differences of height do not add up."""
    pairing: list[int | None] = [*[None] * floor, story]
    for row in floors[floor + 1 :]:
        level = stories[story].elevation + row["elevation"] - floors[floor]["elevation"]
        gaps = [(abs(stories[at].elevation - level), at) for at in range(story + 1, len(stories))]
        if gaps and min(gaps)[0] <= _OTHER_HEIGHT * row["height"]:
            floor, story = len(pairing), min(gaps)[1]
            pairing.append(story)
        else:
            pairing.append(None)
    return pairing


def _tree_of(points: Collection[XY]) -> shapely.STRtree:
    return shapely.STRtree([shapely.Point(at) for at in sorted(points)])


def _hits(points: Floats, tree: shapely.STRtree) -> float:
    """How many have a point of the tree near them; a near miss counts for less."""
    _, distances = tree.query_nearest(
        shapely.points(points), max_distance=OFFSET, return_distance=True, all_matches=False
    )
    return float(np.sum(1 - distances / OFFSET / 4))


def _some(points: Floats) -> Floats:
    return points[:: -(-len(points) // _MOST_VOTERS)]
