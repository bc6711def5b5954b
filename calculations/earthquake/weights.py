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
from calculations.run.ground import Ground
from calculations.run.layout import Layout
from calculations.run.levels import Level
from calculations.run.state import Run
from calculations.schema.results.earthquake import SharedLoad, WeightPart
from calculations.standard2800.standard import Standard

PARTS: dict[WeightPart, tuple[str, Text]] = {
    "dead": ("D_f", Text("Dead load of the floor and its beams")),
    "partitions": ("D_p", Text("Partitions")),
    "walls": ("D_w", Text("Walls: half of those above and below, and parapets")),
    "columns": ("D_c", Text("Columns: half of those above and below")),
    "live": ("L", Text("Floor live load, unreduced")),
    "storage": ("L_s", Text("Live load of stores and libraries")),
    "snow": ("S", Text("Balanced snow")),
    "roof_live": ("L_r", Text("Roof live load, unreduced")),
    "tanks": ("L_t", Text("Contents of tanks")),
}
_STORES = {"storage", "storage_heavy", "cold_store", "ceiling_storage", "stacks_fixed", "stacks_mobile", "reading_room"}
_WEIGHED = {"D", "L0", "Lp", "Lr0", "S"}
# Where a weight goes: how many floors up, and the share of it.
_Shares = tuple[tuple[int, float], ...]
_HERE, _HALF_DOWN, _HALF_UP = ((0, 1.0),), ((0, 0.5), (-1, 0.5)), ((0, 0.5), (1, 0.5))
_ON_A_ROOF: tuple[WeightPart, ...] = ("snow", "roof_live")
_EXTRA_LOADS = ("point_loads", "line_loads", "patch_loads")
_SHARE_SYMBOLS = {"live": "k_L", "storage": "k_Ls", "snow": "k_S", "roof_live": "k_S", "tanks": "k_t"}
LIGHTEST_COUNTED_SNOW_ZONE = 4
_NOTHING = 1e-9
_ON_A_WALL = 0.5  # m; the floor above covers a wall that is this near its edge


class Lumped(NamedTuple):
    level: Level
    weight: Step
    centre: list[float]
    parts: dict[WeightPart, float]  # each with its share applied


class Weights:
    def __init__(self, run: Run, standard: Standard) -> None:
        seismic = standard.seismic
        self._run, self._standard = run, standard
        # Force, force·x and force·y, by the floor's index and the part; -1 is the foundation.
        self._sums: defaultdict[tuple[int, WeightPart], list[float]] = defaultdict(lambda: [0.0, 0.0, 0.0])
        self._shares: dict[WeightPart, Step] = {}
        self._counted: defaultdict[WeightPart, float] = defaultdict(float)
        storey_walls, covered_panels = cache(_storey_walls), cache(_covered_panels)
        for level in run.levels:
            filling = storey_walls(level.layout, level.above.layout, level.above.floor.height) if level.above else set()
            covered = covered_panels(level.layout, level.above.layout) if level.above else set()
            for group, sums in _groups(level, filling, covered).items():
                part, shares = _destination(*group)
                for offset, share in shares:
                    self._gather(level.index + offset, part, share, sums)
            self._pass_mezzanines(level)
            for (source, _, _, landing), top in level.tall_walls:
                whole = (landing.force, *landing.moment)
                self._gather(level.index + (source.element in filling), "walls", -0.5, whole)
                self._gather(top, "walls", 0.5, whole)
        self._add_cranes()
        if run.ground and run.ground.has_walls:
            self._add_ground(run.ground)
        elif seismic.lowest_walls and run.levels and run.levels[0].layout.panels:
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
        snow, roof_live = (self._sums[level.index, part][0] for part in _ON_A_ROOF)
        lesser: WeightPart = "roof_live" if snow >= roof_live else "snow"
        for part, (symbol, title) in PARTS.items():
            if part == lesser:
                continue
            sums = self._sums[level.index, part]
            share = self._share(part) if abs(sums[0]) > _NOTHING else None
            if abs(sums[0]) <= _NOTHING or (share and not share.value):
                continue
            named[part] = found(symbol, sums[0], "kN", title)
            if share:
                named[f"k_{part}"] = share
            load: str = part
            if part in _ON_A_ROOF and snow and roof_live:
                other = PARTS[lesser]
                named[lesser], load = found(other[0], min(snow, roof_live), "kN", other[1]), "max(snow, roof_live)"
            terms.append(f"k_{part} * {load}" if share else load)
            counted = [each * (share.value if share else 1) for each in sums]
            parts[part], whole = counted[0], [a + b for a, b in zip(whole, counted, strict=True)]
            self._counted[part] += counted[0]
        title = Text("Effective weight of floor {floor}", floor=level.name)
        weight = derive(f"w_{number}", " + ".join(terms) or "0", "kN", title, named)
        return Lumped(level, weight, [each / whole[0] if whole[0] else 0.0 for each in whole[1:]], parts)

    def shares(self) -> dict[SharedLoad, float]:
        """For an analysis model's mass source, which takes either snow or roof live load: the one that weighs more."""
        used = {part: step.value for part, step in self._shares.items()}
        live, is_snow = used.get("live", 0.0), self._counted["snow"] >= self._counted["roof_live"]
        return {
            "D": 1,
            "Lp": 1,
            "L": live,
            "L_storage": used.get("storage", live),
            "Lr": 0 if is_snow else used["roof_live"],
            "S": used.get("snow", 0.0) if is_snow else 0,
        }

    def _share(self, part: WeightPart) -> Step | None:
        if part in _SHARE_SYMBOLS and part not in self._shares:
            self._shares[part] = self._look_up_share(part)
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

    def _look_up_share(self, part: WeightPart) -> Step:
        standard, symbol, title = self._standard, _SHARE_SYMBOLS[part], Text("Share in the seismic weight")
        if part in _ON_A_ROOF:
            name, stated = "share.snow", standard.seismic.snow_share
        else:
            name, stated = f"share.{part}", None if part == "tanks" else standard.seismic.live_share
        if stated is not None:
            listed = standard.listed(name)
            self._run.code.override(Override(listed.title, stated, float(listed.value or 0), ""))
            return given(symbol, stated, "", title)
        if part in _ON_A_ROOF and not self._counts_on_a_roof(part):
            standard.rule(name)
            return found(symbol, 0, "", title)
        return standard.figure(name, symbol)

    def _counts_on_a_roof(self, part: WeightPart) -> bool:
        """With no snow at the site, only snow that was placed by hand counts."""
        if self._standard.seismic.roof_share_everywhere:
            return True
        if "snow" not in self._run.data:
            return part == "snow"
        zone = self._run.data["snow"]["zone"]
        return zone is None or zone >= LIGHTEST_COUNTED_SNOW_ZONE

    def _add_ground(self, ground: Ground) -> None:
        for wall in ground.walls:
            if wall.top:
                self._add(wall.top, "walls", wall.force / 2, between(wall.start, wall.end, 0.5))
        for name, top in ground.partition_tops.items():
            slab, surface = ground.deck.slabs[name], ground.surfaces[name]
            pressure = sum(step.value for step in (surface.dead_partitions, surface.live_partitions) if step)
            self._add(top, "partitions", pressure * slab.area / 2, slab.centroid)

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


def _groups(level: Level, filling: set[str], covered: set[str]) -> dict[tuple[str, str, bool], list[float]]:
    """Force and its two moments by collection and case, with what is shared otherwise than its kind set apart."""
    stores = {name for name, each in level.surfaces.items() if each.live.row and each.live.row.key in _STORES}
    apart = {"walls": filling, "panels": stores, "partitions": covered}
    apart |= {name: {load.id for load in getattr(level.plan, name) if load.tank} for name in _EXTRA_LOADS}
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
    if collection == "partitions":
        return "partitions", _HALF_UP if is_apart else _HERE
    if case in ("D", "Lp"):
        return "partitions" if case == "Lp" else "dead", _HERE
    if collection in _EXTRA_LOADS and is_apart:
        return "tanks", _HERE
    if case in ("S", "Lr0"):
        return "snow" if case == "S" else "roof_live", _HERE
    return "storage" if is_apart else "live", () if collection == "cranes" else _HERE


def _storey_walls(layout: Layout, above: Layout, height: float) -> set[str]:
    """The walls that reach the floor above, and so give it half their weight."""
    walls = [(name, middle) for name, tall, middle in _walls(layout) if tall is None or tall > height / 2]
    if not walls:
        return set()
    covered = shapely.dwithin(above.footprint, shapely.points([middle for _, middle in walls]), _ON_A_WALL)
    return {name for (name, _), is_covered in zip(walls, covered, strict=True) if is_covered}


def _covered_panels(layout: Layout, above: Layout) -> set[str]:
    """Those under the floor above, whose spread partitions give it half their weight."""
    slabs = layout.deck.slabs if layout.plan.partitions else {}
    return {name for name, slab in slabs.items() if shapely.intersects_xy(above.filled, *slab.centroid)}


@weakly_cached
def _walls(layout: Layout) -> list[tuple[str, float | None, XY]]:
    """The id, the height and the middle of each that is no parapet."""
    walls = []
    for wall in layout.plan.walls:
        with suppress(InputError):
            if wall.kind != "parapet":
                walls.append((wall.id, wall.height, between(*layout.line(wall.start, wall.end), 0.5)))
    return walls
