"""Warnings where the building, as it is described, may hold more snow than its cases give it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import combinations

import shapely

from calculations.common.text import Text
from calculations.loadpath.geometry import between
from calculations.part6.snow.balanced import Balanced
from calculations.part6.snow.drift import snow_depth
from calculations.roofs.fronts import TOUCHING, fronts_round
from calculations.roofs.geometry import FACING, RoofGeometry, dot
from calculations.roofs.skyline import Tier
from calculations.run.state import Run
from calculations.snow.shapes import Snowfall

_FALL, _SLIPPERY_FALL = 4.0, 2.0  # percent: the slopes at which a roof's direction starts to matter
_FLUSH = 0.3  # m: two roofs that meet within this height are one surface to the wind


def warn_of_snow(run: Run, fall: Snowfall, tiers: Sequence[Tier]) -> None:
    for warning in fall.site.warnings:
        run.warn(warning, None, "site", "snow")
    _warn_of_bare_panels(run, tiers)
    _warn_of_shelter(run, fall)
    if fall.site.method == "1388" and _gathers_snow(fall):
        text = Text(
            "Snow gathers at a step, in a valley or behind an arch here, and Loadsite has no such case for the 1388 "
            "rule. Check the printed code, or use the ANSI method."
        )
        run.warn(text, None, "site", "snow")
    levels = {level.name: level for level in run.levels}
    for roof in fall.methods:
        if roof.form.fall >= _FALL or (roof.entry.slippery and roof.form.fall > _SLIPPERY_FALL):
            text = Text(
                "It slopes but has no roof shape, so unbalanced and sliding snow cannot be found. Give it a shape."
            )
            run.warn(text, levels[roof.floor], "panels", roof.panels[0])
    for roof, text in (*_blocked_eaves(fall), *_split_shapes(fall)):
        run.warn(text, levels[roof.floor], "roofs", roof.entry.id)


def _gathers_snow(fall: Snowfall) -> bool:
    steps = any(edge.obstacle.kind in ("step", "neighbour") and edge.obstacle.height > 0 for edge in fall.edges)
    return steps or any(roof.form.is_curved or roof.form.bays > 1 for roof in fall.methods)


def _blocked_eaves(fall: Snowfall) -> Iterator[tuple[RoofGeometry, Text]]:
    """The code lets a slippery roof shed snow only if nothing is in the way."""
    for edge in fall.edges:
        roof, (x, y) = edge.roof, edge.front.normal
        if fall.site.method == "1388" or not roof.entry.slippery or edge.obstacle.gap or edge.obstacle.height <= 0:
            continue
        side = roof.side_towards((-x, -y))
        if side and min(each.first.value for each in fall.methods[roof].balanced(side)) < fall.level(roof).value:
            text = Text(
                "It sheds snow as a slippery roof, but something stands in the way at its eave, which the code does "
                "not allow. Do not mark it slippery."
            )
            yield roof, text


def _split_shapes(fall: Snowfall) -> Iterator[tuple[RoofGeometry, Text]]:
    """Each roof is unbalanced on its own, so a ridge or a valley between two of them would go unseen."""
    shaped = [roof for roof in fall.methods if roof.form.shape != "flat"]
    for roof, other in combinations(shaped, 2):
        if not shapely.dwithin(roof.ground, other.ground, TOUCHING):
            continue
        for face in fronts_round(roof.ground):
            if min(abs(dot(each.across, face.normal)) for each in (roof, other)) < FACING:
                continue
            for stretch in face.touching(other.ground):
                front = face.part(*stretch)
                joint, middle = between(front.start, front.end, 0.5), front.length / 2
                if abs(roof.height(joint) - other.height(joint)) > _FLUSH:
                    continue
                before = roof.height(front.point(middle, -TOUCHING)) - roof.height(joint)
                after = other.height(front.point(middle, TOUCHING)) - other.height(joint)
                if before > 0 and after > 0:
                    text = Text(
                        "It meets roof {id} in a valley, whose unbalanced snow is not found between two roofs. Give "
                        "them as one roof with several bays, or check the valley by hand.",
                        id=other.entry.id,
                    )
                    yield roof, text
                elif before < 0 and after < 0:
                    text = Text(
                        "It meets roof {id} in a ridge, whose unbalanced snow is not found between two roofs. Give "
                        "them as one gable.",
                        id=other.entry.id,
                    )
                    yield roof, text


def _warn_of_bare_panels(run: Run, tiers: Sequence[Tier]) -> None:
    """A terrace that was given a room's use would otherwise lose its snow unseen."""
    if not any(tier.roofs for tier in tiers):
        run.warn(
            Text("No panel is open to the sky, so none takes snow. Give the roof a roof's use."), None, "site", "snow"
        )
        return
    levels = {level.name: level for level in run.levels}
    for tier in tiers:
        level = levels[tier.name]
        for top in (top for top in tier.tops if not top.is_open):
            panels = [
                panel.id for panel in level.layout.panels if panel.open_to_sky is None and panel.id in level.surfaces
            ]
            shapes = [level.deck.slabs[panel].shape for panel in panels]
            areas = shapely.area(shapely.intersection(shapes, top.ground)).tolist() if shapes else []
            for panel, area in zip(panels, areas, strict=True):
                if area > 1:
                    text = Text("Nothing is above it, yet it takes no snow. Say whether it is open to the sky.")
                    run.warn(text, level, "panels", panel)


def _warn_of_shelter(run: Run, fall: Snowfall) -> None:
    for edge in fall.edges:
        method, obstacle = fall.methods[edge.roof], edge.obstacle
        if isinstance(method, Balanced) and (method.roof.exposure or fall.site.snow.exposure) == "exposed":
            depth = snow_depth(method, method.flat).value
            if method.exposure.value < 1 and obstacle.height > depth and obstacle.gap < 10 * obstacle.height:
                text = Text(
                    "{roof} is taken as exposed, but a parapet or obstacle rises above its snow, which the code does "
                    "not allow. Pick partly sheltered for it.",
                    roof=edge.roof.name,
                )
                run.warn(text, None, "site", "snow")
