"""Each floor's effective seismic weight, and its centre of mass."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress
from functools import cache
from typing import NamedTuple

import shapely

from calculations.common.text import InputError, Text
from calculations.common.trace import Step, derive, found, given
from calculations.common.weak_cache import weakly_cached
from calculations.loadpath.geometry import between
from calculations.loadpath.loads import XY
from calculations.members.weighing import loads_on
from calculations.part6.code import Override
from calculations.run.layout import Layout
from calculations.run.levels import Level
from calculations.run.state import Run
from calculations.schema.results.earthquake import SharedLoad, WeightPart
from calculations.schema.seismic import Seismic

PARTS: dict[WeightPart, tuple[str, Text]] = {
    "dead": ("D_f", Text("Dead load of the floor and its beams")),
    "partitions": ("D_p", Text("Partitions")),
    "walls": ("D_w", Text("Walls: half of those above and below, and parapets")),
    "columns": ("D_c", Text("Columns: half of those above and below")),
    "live": ("L", Text("Floor live load, unreduced")),
    "storage": ("L_s", Text("Live load of stores and libraries")),
    "snow": ("S", Text("Balanced snow")),
}
_STORES = {"storage", "storage_heavy", "cold_store", "ceiling_storage", "stacks_fixed", "stacks_mobile", "reading_room"}
_WEIGHED = {"D", "L0", "Lp", "S"}
# Where a weight goes: how many floors up, and the share of it.
_Shares = tuple[tuple[int, float], ...]
_HERE, _HALF_DOWN, _HALF_UP = ((0, 1.0),), ((0, 0.5), (-1, 0.5)), ((0, 0.5), (1, 0.5))
_LIGHTEST_COUNTED_SNOW_ZONE = 4
_NOTHING = 1e-9
_ON_A_WALL = 0.5  # m; the floor above covers a wall that is this near its edge


class Lumped(NamedTuple):
    level: Level
    weight: Step
    centre: list[float]
    parts: dict[WeightPart, float]  # each with its share applied


class Weights:
    def __init__(self, run: Run, seismic: Seismic) -> None:
        self._run, self._seismic = run, seismic
        # Force, force·x and force·y, by the floor's index and the part; -1 is the foundation.
        self._sums: defaultdict[tuple[int, WeightPart], list[float]] = defaultdict(lambda: [0.0, 0.0, 0.0])
        self._shares: dict[WeightPart, Step] = {}
        storey_walls = cache(_storey_walls)
        for level in run.levels:
            filling = storey_walls(level.layout, level.above.layout, level.above.floor.height) if level.above else set()
            for group, sums in _groups(level, filling).items():
                part, shares = _destination(*group)
                for offset, share in shares:
                    self._gather(level.index + offset, part, share, sums)
            self._pass_mezzanines(level)
        self._add_cranes()
        if seismic.lowest_walls and run.levels and run.levels[0].layout.panels:
            self._add(
                run.levels[0],
                "walls",
                seismic.lowest_walls / 2,
                shapely.centroid(run.levels[0].layout.footprint).coords[0],
            )

    def lumped(self, level: Level, number: int) -> Lumped:
        named: dict[str, Step] = {}
        terms = []
        parts, whole = dict.fromkeys(PARTS, 0.0), [0.0, 0.0, 0.0]
        for part, (symbol, title) in PARTS.items():
            sums = self._sums[level.index, part]
            share = self._share(part) if abs(sums[0]) > _NOTHING else None
            if abs(sums[0]) <= _NOTHING or (share and not share.value):
                continue
            named[part] = found(symbol, sums[0], "kN", title)
            if share:
                named[f"k_{part}"] = share
            terms.append(f"k_{part} * {part}" if share else part)
            counted = [each * (share.value if share else 1) for each in sums]
            parts[part], whole = counted[0], [a + b for a, b in zip(whole, counted, strict=True)]
        title = Text("Effective weight of floor {floor}", floor=level.name)
        weight = derive(f"w_{number}", " + ".join(terms) or "0", "kN", title, named)
        return Lumped(level, weight, [each / whole[0] if whole[0] else 0.0 for each in whole[1:]], parts)

    def shares(self) -> dict[SharedLoad, float]:
        """For an analysis model's mass source."""
        used = {part: step.value for part, step in self._shares.items()}
        live = used.get("live", 0.0)
        return {"D": 1, "Lp": 1, "L": live, "L_storage": used.get("storage", live), "Lr": 0, "S": used.get("snow", 0.0)}

    def _share(self, part: WeightPart) -> Step | None:
        if part in ("live", "storage", "snow") and part not in self._shares:
            stated = self._seismic.snow_share if part == "snow" else self._seismic.live_share
            symbol, zone = (
                f"k_{PARTS[part][0].replace('_', '')}",
                self._run.data["snow"]["zone"] if "snow" in self._run.data else None,
            )
            if stated is not None:
                listed = self._run.code.edition.figures[f"seismic.share.{part}"]
                self._run.code.override(Override(listed.title, stated, float(listed.value or 0), ""))
                self._shares[part] = given(symbol, stated, "", Text("Share in the seismic weight"))
            elif part == "snow" and zone is not None and zone < _LIGHTEST_COUNTED_SNOW_ZONE:
                self._run.code.rule("seismic.share.snow")
                self._shares[part] = found(symbol, 0, "", Text("Share in the seismic weight"))
            else:
                self._shares[part] = self._run.code.figure(f"seismic.share.{part}", symbol)
        return self._shares.get(part)

    def _pass_mezzanines(self, level: Level) -> None:
        """What passes a floor gives it nothing: half of its whole height goes to where it stands."""
        for stand in level.stands.passing:
            is_a_column = stand.collection == "columns"
            if weight := (level.column_weights if is_a_column else level.span_weights)[stand.number]:
                storey = weight.value * (level.floor.height if is_a_column else math.dist(stand.start, stand.end))
                half = storey * (1 + stand.passed / level.floor.height) / 2
                part: WeightPart = "columns" if is_a_column else "walls"
                at = (1, *between(stand.start, stand.end, 0.5))
                self._gather(level.index - 1, part, -half, at)
                self._gather(stand.floor, part, half, at)

    def _add_cranes(self) -> None:
        """A crane's live case is an envelope of wheel positions, so its own weight is counted instead."""
        levels = {level.name: level for level in self._run.levels}
        for crane in self._run.data.get("live", {}).get("cranes", ()):
            for floor in crane["floors"]:
                self._add(levels[floor], "dead", crane["weight"], crane["at"])
                self._add(levels[floor], "live", crane["capacity"], crane["at"])

    def _add(self, level: Level, part: WeightPart, force: float, at: Sequence[float]) -> None:
        self._gather(level.index, part, force, (1, at[0], at[1]))

    def _gather(self, index: int, part: WeightPart, times: float, sums: Sequence[float]) -> None:
        self._sums[index, part] = [a + times * b for a, b in zip(self._sums[index, part], sums, strict=True)]


def _groups(level: Level, filling: set[str]) -> dict[tuple[str, str, bool], list[float]]:
    """Force and its two moments by collection and case, with the storey walls and the stores set apart."""
    stores = {name for name, each in level.surfaces.items() if each.live.row and each.live.row.key in _STORES}
    apart = {"walls": filling, "panels": stores}
    groups: defaultdict[tuple[str, str, bool], list[float]] = defaultdict(lambda: [0.0, 0.0, 0.0])
    for collection, element, case, force, (about_y, about_x) in loads_on(level):
        if case in _WEIGHED:
            sums = groups[collection, case, collection in apart and element in apart[collection]]
            sums[0] += force
            sums[1] += about_y
            sums[2] += about_x
    return groups


def _destination(collection: str, case: str, is_apart: bool) -> tuple[WeightPart, _Shares]:
    if case == "D" and collection == "walls":
        return "walls", _HALF_UP if is_apart else _HERE
    if case == "D" and collection in ("columns", "bearing_walls"):
        return "columns" if collection == "columns" else "walls", _HALF_DOWN
    if case in ("D", "Lp"):
        return "partitions" if case == "Lp" or collection == "partitions" else "dead", _HERE
    if case == "S":
        return "snow", _HERE
    return "storage" if is_apart else "live", () if collection == "cranes" else _HERE


def _storey_walls(layout: Layout, above: Layout, height: float) -> set[str]:
    """The walls that reach the floor above, and so give it half their weight."""
    walls = [(name, middle) for name, tall, middle in _walls(layout) if tall is None or tall > height / 2]
    if not walls:
        return set()
    covered = shapely.dwithin(above.footprint, shapely.points([middle for _, middle in walls]), _ON_A_WALL)
    return {name for (name, _), is_covered in zip(walls, covered, strict=True) if is_covered}


@weakly_cached
def _walls(layout: Layout) -> list[tuple[str, float | None, XY]]:
    """The id, the height and the middle of each that is no parapet."""
    walls = []
    for wall in layout.plan.walls:
        with suppress(InputError):
            if wall.kind != "parapet":
                walls.append((wall.id, wall.height, between(*layout.line(wall.start, wall.end), 0.5)))
    return walls
