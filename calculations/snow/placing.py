"""Putting a case's patches on the load path."""

from __future__ import annotations

import shapely

from calculations.loadpath.loads import OnArea
from calculations.roofs.overlay import GRID
from calculations.run.levels import Level, Source
from calculations.run.state import Case, Run
from calculations.snow.cases import RoofCase
from calculations.snow.patches import Patch, simple_rings

_SPECK = 1e-6  # m²: more than the grid leaves along a shared edge


def place_case(run: Run, case: RoofCase, load: str) -> None:
    """`load` is its letter in the combinations."""
    if not case.patches:
        return
    run.add_case(Case(case.name, load, case.title))
    levels = {level.name: level for level in run.levels}
    for patch in case.patches:
        level = levels[patch.roof.floor]
        if panels := _cover(run, level, case.name, patch):
            source = Source("roofs", patch.roof.entry.id, patch.title or case.title, patch.step)
            for ring in simple_rings(patch.ground):
                area = OnArea(ring, patch.plane.at(ring[0]), ring[0], patch.plane.gradient, panels)
                run.place(level, source, case.name, area)


def _cover(run: Run, level: Level, case: str, patch: Patch) -> list[str]:
    """Cover the panels that lie wholly under a uniform patch, and give the others that it touches."""
    panels = patch.roof.panels
    slabs = [level.deck.slabs[panel] for panel in panels]
    uniform = patch.title is None and patch.plane == (patch.step.value, (0.0, 0.0))
    if patch.ground is patch.roof.ground:
        areas = [slab.area for slab in slabs]
    elif uniform:
        areas = shapely.area(
            shapely.intersection([slab.shape for slab in slabs], patch.ground, grid_size=GRID)
        ).tolist()
    else:
        areas = shapely.intersects([slab.shape for slab in slabs], patch.ground).tolist()
    left = []
    for slab, area in zip(slabs, areas, strict=True):
        if uniform and area > slab.area * (1 - 1e-6) and case not in level.covers.get(slab.id, {}):
            run.cover(level, slab.id, case, patch.step)
        elif area > _SPECK:
            left.append(slab.id)
    return left
