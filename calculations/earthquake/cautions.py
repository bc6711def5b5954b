"""What the engineer is told: the limits of the method that are passed, and weights that may be miscounted."""

from __future__ import annotations

import re
from itertools import pairwise

from calculations.common.text import Text
from calculations.earthquake.mass import Masses
from calculations.run.state import Run
from calculations.standard2800.standard import Standard
from calculations.standard2800.systems import TALL_HEIGHT

WHERE = (None, "site", "seismic")
_MASS_JUMP = 1.5
_HEAVY_LIVE = 5  # kN/m²
_ALWAYS_STATIC = 3  # storeys
_TANK = re.compile(r"\btanks?\b|\bpools?\b|منبع|مخزن آب|استخر|تانک", re.IGNORECASE)


def need_for_dynamics(standard: Standard, masses: Masses) -> Text | None:
    standard.rule("limits", "n ≤ 3; H < 50 m")
    if len(masses.storeys) > _ALWAYS_STATIC and (reason := _why_dynamic(standard, masses)):
        return Text(
            "By the 4th edition of Standard 2800 the building needs a dynamic analysis for earthquake, since "
            "{reason}. The static base shear serves only to scale it.",
            reason=reason,
        )
    return None


def warn_of_weights(run: Run, standard: Standard, masses: Masses) -> None:
    _warn_of_missing_walls(run, standard, masses)
    _warn_of_unnamed_stores(run, standard, masses)
    _warn_of_unmarked_tanks(run, masses)


def _why_dynamic(standard: Standard, masses: Masses) -> Text | None:
    weights = [floor.weight.value for floor in masses.storeys[:-1]]  # a light roof is no irregularity
    if masses.height.value >= TALL_HEIGHT:
        return Text("it is 50 m high or more")
    if any(max(pair) > _MASS_JUMP * min(pair) for pair in pairwise(weights)):
        return Text("a floor weighs over 1.5 times its neighbour")
    return Text("it is irregular") if standard.seismic.irregular else None


def _warn_of_missing_walls(run: Run, standard: Standard, masses: Masses) -> None:
    lowest = run.levels[0]
    if run.ground and run.ground.has_walls:
        if standard.seismic.lowest_walls:
            text = Text(
                "The walls on the ground's plan count in the seismic weight, and the weight that is typed for them "
                "does not. Clear it."
            )
            run.warn(text, *WHERE)
        return
    counted = lowest is masses.floors[0].level and standard.seismic.lowest_walls is None
    if counted and any(wall.kind != "parapet" for wall in lowest.plan.walls):
        text = Text(
            "Walls that stand on the ground are on no plan, so their upper half is not in the seismic weight. "
            "Give their weight, or zero."
        )
        run.warn(text, *WHERE)


def _warn_of_unnamed_stores(run: Run, standard: Standard, masses: Masses) -> None:
    """A live load that is typed in does not say whether it is a store's."""
    loads = (surface.live for floor in masses.floors for surface in floor.level.surfaces.values())
    if standard.seismic.live_share is None and any(
        live.row is None and not live.is_roof and live.uniform.value > _HEAVY_LIVE for live in loads
    ):
        text = Text(
            "A heavy live load that is typed in counts in the seismic weight by the ordinary share. Stores and "
            "libraries count by more: pick their use from the table, or give the share of live load."
        )
        run.warn(text, *WHERE)


def _warn_of_unmarked_tanks(run: Run, masses: Masses) -> None:
    text = Text("It is named as a tank, but counts in the seismic weight only in part. Mark it as a tank's contents.")
    for level in (floor.level for floor in masses.floors):
        for collection in ("point_loads", "line_loads", "patch_loads"):
            for load in getattr(level.plan, collection):
                if load.case in ("L", "Lr") and not load.tank and _TANK.search(load.name):
                    run.warn(text, level, collection, load.id)
