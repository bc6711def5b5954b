"""The uniform dead, partition and live load of every panel."""

from __future__ import annotations

from collections import defaultdict

from calculations.common.text import InputError, Text
from calculations.common.trace import derive, found, given, total
from calculations.gravity.catalogue import Catalogue
from calculations.gravity.doubts import check_loads, check_partitions
from calculations.gravity.uses import Uses
from calculations.part6.dead import surface_ratio, weight_on_plan
from calculations.part6.live.uses import LiveLoad
from calculations.part6.partitions import Spread, partition_load, spread
from calculations.part6.reduction import live_class
from calculations.run.levels import Level, Slope, Surface
from calculations.run.state import Run
from calculations.schema.elements import Panel, Partition


def load_panels(run: Run, catalogue: Catalogue) -> None:
    uses = Uses(run)
    alike: dict[object, Surface] = {}
    for level in run.ground_and_levels:
        spreads = _spread_partitions(run, level, catalogue)
        for panel in level.layout.panels:
            try:
                live = uses.of_panel(level.layout, panel)
                slope, partitions = level.slopes.get(panel.id), spreads.get(panel.id, ())
                key = (panel.assembly, live.uniform, slope or panel.slope, *(each.load for each in partitions))
                if key not in alike:
                    alike[key] = _surface(run, catalogue, panel, live, slope, list(partitions))
            except InputError as error:
                run.fault(error.text, level, "panels", panel.id)
                continue
            level.surfaces[panel.id] = alike[key]
        check_loads(run, level)
        check_partitions(run, level, catalogue, spreads.keys())


def _surface(
    run: Run, catalogue: Catalogue, panel: Panel, live: LiveLoad, slope: Slope | None, spreads: list[Spread]
) -> Surface:
    layers = catalogue.build_up(panel.assembly)
    percent = slope.percent if slope else given("S", panel.slope, "%", Text("Slope"))
    weight = layers.weight
    if slope or panel.slope:
        weight = weight_on_plan(layers, slope.surface if slope else surface_ratio(percent))
    partitions = partition_load(run.code, spreads, live.uniform.value)
    dead = total("D", [weight, partitions.dead] if partitions.dead else [weight], "kN/m2", Text("Dead load"))
    notes = (partitions.note,) if partitions.note else ()
    return Surface(dead, partitions.dead, live, live_class(run.code, live), partitions.live, percent, notes)


def _spread_partitions(run: Run, level: Level, catalogue: Catalogue) -> dict[str, list[Spread]]:
    spreads: defaultdict[str, list[Spread]] = defaultdict(list)
    for number, partition in enumerate(level.plan.partitions, 1):
        with run.checking(level, "partitions", partition.id or f"#{number}"):
            panels = _panels_under(level, partition)
            each = spread_over(run, level, catalogue, partition, panels)
            for panel in panels:
                spreads[panel].append(each)
    return spreads


def _panels_under(level: Level, partition: Partition) -> list[str]:
    """A panel that is all opening, or has a fault of its own, is passed over."""
    level_panels = [name for name in level.deck.slabs if name not in level.layout.ramps]
    drawn = {panel.id for panel in level.plan.panels}
    return [
        name
        for name in dict.fromkeys(partition.panels or level_panels)
        if name in level.deck.slabs or name not in drawn
    ]


def spread_over(run: Run, level: Level, catalogue: Catalogue, partition: Partition, panels: list[str]) -> Spread:
    for panel in panels:
        if panel not in level.deck.slabs:
            raise InputError(Text("There is no panel {panel} on this plan. Take it out of the list.", panel=panel))
    if not panels:
        raise InputError(Text("The plan has no panel to spread it over. Add panels, or delete it."))
    length, height = (
        given("l", partition.length, "m", Text("Length")),
        given("h", partition.height, "m", Text("Height")),
    )
    face = derive("A_w", "l * h", "m2", Text("Face of the partitions"), l=length, h=height)
    floor = found("A_f", sum(level.deck.slabs[panel].area for panel in panels), "m2", Text("Floor that they stand on"))
    return spread(run.code, catalogue.build_up(partition.assembly).weight, face, floor)
