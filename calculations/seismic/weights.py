"""Each floor's effective seismic weight, and its centre of mass."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

import numpy as np
import shapely

from calculations.levels import Level
from calculations.members.balance import Applied, applied_loads
from calculations.part6.code import Override
from calculations.run import Run
from calculations.schema.seismic import Seismic
from calculations.text import InputError, Text
from calculations.trace import Step, derive, found, given

PARTS = {
    "dead": ("D_f", Text("Dead load of the floor and its beams")),
    "partitions": ("D_p", Text("Partitions")),
    "walls": ("D_w", Text("Walls: half of those above and below, and parapets")),
    "columns": ("D_c", Text("Columns: half of those above and below")),
    "live": ("L", Text("Floor live load, unreduced")),
    "storage": ("L_s", Text("Live load of stores and libraries")),
    "snow": ("S", Text("Balanced snow")),
}
_STORES = {"storage", "cold_store", "ceiling_storage", "stacks_fixed", "stacks_mobile", "reading_room"}
_LIGHTEST_COUNTED_SNOW_ZONE = 4
_ON_A_WALL = 0.5  # m; the floor above covers a wall that is this near its edge


class Lumped(NamedTuple):
    level: Level
    weight: Step
    centre: list[float]
    parts: dict[str, float]  # each with its share applied


class Weights:
    def __init__(self, run: Run, seismic: Seismic) -> None:
        self._run, self._seismic = run, seismic
        # Force, force·x, force·y and the share taken, by the floor's index and the part; -1 is the foundation.
        self._loads: defaultdict[tuple[int, str], list[tuple[float, ...]]] = defaultdict(list)
        self._shares: dict[str, Step] = {}
        for level in run.levels:
            filling = _storey_walls(level)
            for load in applied_loads(level):
                for index, part, share in _destinations(level, load, filling):
                    self._loads[index, part].append((load.force, *load.moment, share))
        self._add_cranes()
        if seismic.lowest_walls and run.levels and run.levels[0].layout.panels:
            self._add(
                run.levels[0],
                "walls",
                seismic.lowest_walls / 2,
                shapely.centroid(run.levels[0].layout.footprint).coords[0],
            )

    def lumped(self, level: Level, number: int) -> Lumped:
        named, terms = {}, []
        parts, whole = dict.fromkeys(PARTS, 0.0), np.zeros(3)
        for part, (symbol, title) in PARTS.items():
            loads = np.array(self._loads[level.index, part]).reshape(-1, 4)
            sums = loads[:, 3] @ loads[:, :3]
            share = self._share(part) if sums[0] else None
            if not sums[0] or (share and not share.value):
                continue
            named[part] = found(symbol, sums[0], "kN", title)
            if share:
                named[f"k_{part}"] = share
            terms.append(f"k_{part} * {part}" if share else part)
            whole += sums * (share.value if share else 1)
            parts[part] = float(sums[0]) * (share.value if share else 1)
        title = Text("Effective weight of floor {floor}", floor=level.name)
        weight = derive(f"w_{number}", " + ".join(terms) or "0", "kN", title, named)
        return Lumped(level, weight, (whole[1:] / whole[0]).tolist() if whole[0] else [0.0, 0.0], parts)

    def shares(self) -> dict[str, float]:
        """For an analysis model's mass source."""
        used = {part: step.value for part, step in self._shares.items()}
        live = used.get("live", 0.0)
        return {"D": 1, "Lp": 1, "L": live, "L_storage": used.get("storage", live), "Lr": 0, "S": used.get("snow", 0.0)}

    def _share(self, part: str) -> Step | None:
        if part in ("live", "storage", "snow") and part not in self._shares:
            stated = self._seismic.snow_share if part == "snow" else self._seismic.live_share
            symbol, zone = f"k_{PARTS[part][0].replace('_', '')}", self._run.data.get("snow", {}).get("zone")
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

    def _add_cranes(self) -> None:
        """A crane's live case is an envelope of wheel positions, so its own weight is counted instead."""
        levels = {level.name: level for level in self._run.levels}
        for crane in self._run.data.get("live", {}).get("cranes", ()):
            for floor in crane["floors"]:
                self._add(levels[floor], "dead", crane["weight"], crane["at"])
                self._add(levels[floor], "live", crane["capacity"], crane["at"])

    def _add(self, level: Level, part: str, force: float, at: tuple[float, ...]) -> None:
        self._loads[level.index, part].append((1, at[0], at[1], force))


def _destinations(level: Level, load: Applied, filling: set[str]) -> Iterator[tuple[int, str, float]]:
    here = level.index
    if load.case == "Lp" or (load.case == "D" and load.collection == "partitions"):
        yield here, "partitions", 1
    elif load.case == "D" and load.collection in ("columns", "bearing_walls"):
        part = "columns" if load.collection == "columns" else "walls"
        yield from ((here, part, 0.5), (here - 1, part, 0.5))
    elif load.case == "D" and load.collection == "walls":
        yield from ((here, "walls", 0.5), (here + 1, "walls", 0.5)) if load.element in filling else [(here, "walls", 1)]
    elif load.case == "D":
        yield here, "dead", 1
    elif load.case == "L0" and load.collection != "cranes":
        surface = level.surfaces.get(load.element) if load.collection == "panels" else None
        yield here, "storage" if surface and surface.live.row and surface.live.row.key in _STORES else "live", 1
    elif load.case == "S":
        yield here, "snow", 1


def _storey_walls(level: Level) -> set[str]:
    """The walls that reach the floor above, and so give it half their weight."""
    if level.above is None:
        return set()
    middles = {}
    for wall in level.plan.walls:
        if wall.kind != "parapet" and (wall.height is None or wall.height > level.above.floor.height / 2):
            with suppress(InputError):
                middles[wall.id] = np.mean(level.layout.line(wall.start, wall.end), axis=0)
    if not middles:
        return set()
    covered = shapely.dwithin(level.above.layout.footprint, shapely.points(list(middles.values())), _ON_A_WALL)
    return {name for name, is_covered in zip(middles, covered, strict=True) if is_covered}
