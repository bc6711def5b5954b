"""The roofs and parapets of a floor."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple
from weakref import WeakKeyDictionary

import shapely
from shapely.geometry.base import BaseGeometry

from calculations.common.text import InputError, Text
from calculations.loadpath.geometry import TOLERANCE, between, corners, polygons_of, sides
from calculations.loadpath.loads import XY
from calculations.roofs.geometry import RoofGeometry
from calculations.roofs.overlay import sealed
from calculations.run.layout import Layout
from calculations.run.levels import Level
from calculations.schema.roofs import Roof

# By the panels joined. A layout lasts from one run to the next for as long as its plan is unchanged.
_GROUNDS: WeakKeyDictionary[Layout, dict[tuple[str, ...], BaseGeometry]] = WeakKeyDictionary()


class Parapet(NamedTuple):
    element: str  # the wall, or the roof that gives it
    start: XY
    end: XY
    height: float  # above its floor


def roofs_of(level: Level) -> list[RoofGeometry]:
    """Between them they hold each open panel once. A roof with a fault, reported elsewhere, is taken as flat."""
    open_panels = level.open_panels()
    if not open_panels:
        return []
    roofs, entries = [], dict.fromkeys(open_panels, Roof(id=level.name))
    for entry in level.plan.roofs:
        with suppress(InputError):
            panels = panels_of(level, entry, open_panels)
            held = tuple(panel for panel in panels if panel in entries)
            if entry.shape == "flat":
                entries |= dict.fromkeys(held, entry)
            elif held:
                roofs.append(replace(lay_roof(level, entry, panels), panels=held))
                entries = {panel: other for panel, other in entries.items() if panel not in held}
    alike: defaultdict[tuple[Roof, float, bool], list[str]] = defaultdict(list)
    for panel in level.layout.panels:
        if panel.id in entries:
            alike[entries[panel.id], panel.slope, panel.id in level.open_below].append(panel.id)
    for (entry, fall, _), panels in alike.items():
        try:
            roofs.append(lay_roof(level, entry, panels, fall))
        except InputError:
            roofs.append(lay_roof(level, Roof(id=entry.id), panels, fall))
    return roofs


def panels_of(level: Level, entry: Roof, open_panels: Collection[str]) -> list[str]:
    """Raises `InputError`."""
    earlier = level.plan.roofs[: level.plan.roofs.index(entry)]
    for panel in entry.panels:
        if panel not in level.deck.slabs:
            raise InputError(Text("There is no panel {panel} on this plan. Take it out of the list.", panel=panel))
        if other := next((other for other in earlier if panel in other.panels), None):
            text = Text("Panel {panel} is under roof {roof} already. Take it out of one.", panel=panel, roof=other.id)
            raise InputError(text)
    if entry.panels:
        return list(dict.fromkeys(entry.panels))
    listed = {panel for other in level.plan.roofs for panel in other.panels}
    panels = [panel for panel in open_panels if panel not in listed]
    if not panels or not all(other.panels for other in earlier):
        raise InputError(Text("No open panel is left for this roof. List its panels, or give them a roof's use."))
    return panels


def lay_roof(level: Level, entry: Roof, panels: Sequence[str], fall: float = 0.0) -> RoofGeometry:
    grounds, key = _GROUNDS.setdefault(level.layout, {}), tuple(panels)
    if key not in grounds:
        shapes = [level.deck.slabs[panel].shape for panel in panels]
        grounds[key] = shapes[0] if len(shapes) == 1 else sealed(shapely.union_all(shapes, grid_size=1e-6))
    ground = grounds[key]
    roof = RoofGeometry.over(ground, entry, level.elevation, panels, level.name, fall)
    return roof if level.open_below.isdisjoint(panels) else replace(roof, is_open_below=True)


def parapets_of(level: Level, roofs: Sequence[RoofGeometry]) -> list[Parapet]:
    """The walls drawn as parapets, any others that stand free under the sky, and those that the roofs give."""
    parapets = []
    above = level.above.layout.footprint if level.above else shapely.Polygon()
    for wall in level.plan.walls:
        height = wall.height or (level.above.floor.height if level.above else 0.0)
        with suppress(InputError):
            start, end = level.layout.line(wall.start, wall.end)
            middle = shapely.Point(between(start, end, 0.5))
            if wall.kind == "parapet" or (wall.kind == "wall" and not shapely.dwithin(above, middle, TOLERANCE)):
                parapets.append(Parapet(wall.id, start, end, height))
    for roof in roofs:
        parapets += edge_parapets(roof, roof.entry.raised)
    return parapets


def edge_parapets(roof: RoofGeometry, base: float) -> list[Parapet]:
    if not roof.entry.parapet:
        return []
    rings = [corners([(x, y) for x, y in part.exterior.coords[:-1]]) for part in polygons_of(roof.ground)]
    height = base + roof.entry.parapet
    return [Parapet(roof.entry.id, start, end, height) for ring in rings if ring for start, end in sides(ring)]
