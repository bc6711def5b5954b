"""Warnings on loads that are allowed but look wrong."""

from __future__ import annotations

import math
from collections.abc import Collection
from contextlib import suppress

import shapely

from calculations.common.text import Amount, InputError, Text, some
from calculations.gravity.catalogue import Catalogue
from calculations.loadpath.geometry import TOLERANCE
from calculations.part6.partitions import can_be_spread
from calculations.run.levels import Level, Surface
from calculations.run.open_items import Topic
from calculations.run.state import Run
from calculations.schema.elements import Partition

# No figures of the code: a floor outside these has probably had kg typed for kN, or a density in kN/m³.
_LIGHTEST_FLOOR, _HEAVIEST_LOAD = 0.15, 50.0
# Nor are these. Metres of partition on a m² of floor, and the gap left between a partition and the floor above.
_DENSEST_PARTITIONS, _GREATEST_GAP = 1.0, 1.0
# Nor these. Drawn partitions stand for all if there are this many metres on a m², and a patch if it covers this share.
_SPARSEST_PARTITIONS, _LEAST_COVERED = 0.1, 0.8
_PARTITIONS = Topic(
    "partitions",
    "weight",
    Text("Partitions"),
    Text("These panels are of a use that has partitions, and have none or too few. Spread partitions over them."),
    "partitions",
)


def check_loads(run: Run, level: Level) -> None:
    for surface, panel in {surface: panel for panel, surface in reversed(level.surfaces.items())}.items():
        if text := _doubt(run, surface):
            run.warn(text, level, "panels", panel)
    if level.above and (covered := _covered_roofs(level, level.above)):
        text = Text("It has a roof's live load, but floor {floor} covers it. Check its use.", floor=level.above.name)
        run.warn(text, level, "panels", covered[0])


def check_partitions(run: Run, level: Level, catalogue: Catalogue, partitioned: Collection[str]) -> None:
    rooms = [
        panel for panel, surface in level.surfaces.items() if surface.live.row and surface.live.row.kind == "rooms"
    ]
    bare = [panel for panel in rooms if panel not in partitioned]
    is_missing = bare and not _has_placed_partitions(run, level, catalogue, bare)
    if is_missing and run.open_items.add(_PARTITIONS, level, *bare):
        text = Text(
            "This use usually has partitions, and none is given on {panels}. Add them: the code asks for them "
            "even where they are not drawn.",
            panels=some(bare),
        )
        run.warn(text, level, "panels", bare[0])
    for number, partition in enumerate(level.plan.partitions, 1):
        if doubt := _partition_doubt(level, partition):
            run.warn(doubt, level, "partitions", partition.id or f"#{number}")


def _partition_doubt(level: Level, partition: Partition) -> Text | None:
    outside = [] if partition.panels else [panel for panel, each in level.surfaces.items() if _is_outside(each)]
    if 0 < len(outside) < len(level.surfaces):
        return Text(
            "They are spread over roof, balcony or parking panels too ({panels}), which thins them out in the "
            "rooms. List the panels that they stand on.",
            panels=some(outside),
        )
    if level.above and level.above.floor.height - partition.height > _GREATEST_GAP + 1e-9:
        return Text(
            "They are {height} high in a storey of {storey}. Check their height.",
            height=Amount(partition.height, "m"),
            storey=Amount(level.above.floor.height, "m"),
        )
    slabs = level.deck.slabs
    area = sum(slabs[name].area for name in set(partition.panels or slabs) if name in slabs)
    if 0 < _DENSEST_PARTITIONS * area < partition.length:
        return Text(
            "{length} of them stand on only {area} of floor. Check their length and their panels.",
            length=Amount(partition.length, "m"),
            area=Amount(area, "m2"),
        )
    return None


def _covered_roofs(level: Level, above: Level) -> list[str]:
    """A penthouse does not count: the roof is usually drawn straight on under it."""
    roofs = [name for name, surface in level.surfaces.items() if surface.live.is_roof]
    own, over = (sum(slab.area for slab in each.deck.slabs.values()) for each in (level, above))
    if not roofs or over < own / 2:
        return []
    cover = shapely.buffer(above.layout.footprint, TOLERANCE)
    return [name for name in roofs if cover.contains(level.deck.slabs[name].shape)]


def _doubt(run: Run, surface: Surface) -> Text | None:
    live, dead = surface.live, surface.dead.value
    uniform = live.uniform.value
    if max(dead, uniform) > _HEAVIEST_LOAD or (0 < dead < _LIGHTEST_FLOOR and not live.is_roof):
        return Text(
            "It has a dead load of {dead} and a live load of {live}. Check the units that they were typed in.",
            dead=Amount(dead, "kN/m2"),
            live=Amount(uniform, "kN/m2"),
        )
    if live.row is None and not live.is_roof and uniform < (least := run.code.value("live.unlisted_minimum")):
        return Text("Its live load is under {least}, the least for an unlisted use.", least=Amount(least, "kN/m2"))
    if live.row and live.uniform.origin == "input" and uniform < (live.row.uniform or 0):
        return Text("Its live load is under the table's {least}.", least=Amount(live.row.uniform or 0, "kN/m2"))
    return None


def _has_placed_partitions(run: Run, level: Level, catalogue: Catalogue, panels: Collection[str]) -> bool:
    """Drawing a light partition does not take the place of the code's minimum, nor one short wall that of all."""
    length, patches = 0.0, []
    for wall in level.plan.walls:
        with suppress(InputError):  # the wall reports that itself
            if wall.kind == "partition" and not can_be_spread(run.code, catalogue.build_up(wall.assembly).weight.value):
                length += math.dist(*level.layout.line(wall.start, wall.end))
    for load in level.plan.patch_loads:
        with suppress(InputError):
            patches += [shapely.Polygon(level.layout.outline(load.outline))] if load.case == "Lp" else []
    slabs = [level.deck.slabs[panel] for panel in panels]
    area = sum(slab.area for slab in slabs)
    covered = (
        shapely.area(shapely.intersection([slab.shape for slab in slabs], shapely.union_all(patches))).sum()
        if patches
        else 0
    )
    return bool(length >= _SPARSEST_PARTITIONS * area or covered >= _LEAST_COVERED * area)


def _is_outside(surface: Surface) -> bool:
    live = surface.live
    return live.is_under_the_sky or live.reduction == "parking" or (live.row is not None and live.row.rule == "balcony")
