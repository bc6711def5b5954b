"""Purlins and roof joists under the cladding pressures for their own area, in cases that the frames do not feel."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import cache

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from calculations.common.text import Text
from calculations.common.trace import Step
from calculations.common.weak_cache import weakly_cached
from calculations.loadpath.geometry import without_holes
from calculations.loadpath.landing import Landing
from calculations.loadpath.loads import OnArea
from calculations.loadpath.pieces import Piece
from calculations.roofs.enclosure import is_light
from calculations.roofs.overlay import common, less, sealed
from calculations.run.layout import Layout
from calculations.run.levels import Level, Source
from calculations.run.state import Case, Run
from calculations.schema.results.wind import SecondaryRow
from calculations.shapes.body import Facet, outer_sides
from calculations.wind.analysis import Analysis
from calculations.wind.roof_cases import simple_rings

_LIFTING = Case("W:cladding-", "W", Text("Cladding suction, on purlins and joists alone"), is_local=True)
_PRESSING = Case("W:cladding+", "W", Text("Cladding pressure, on purlins and joists alone"), is_local=True)
_SPECK = 1e-6  # m²


def place_on_purlins(run: Run, analysis: Analysis) -> list[SecondaryRow]:
    """Gives rows for those that are drawn, and for those that are only a layer of a light roof's build-up."""
    members: dict[tuple[str, float, Text, float], dict[str, None]] = {}
    pressure_on = cache(analysis.cladding.on_area)

    def note(level: Level, area: float, step: Step, names: Iterable[str]) -> None:
        members.setdefault((level.name, area, step.title, round(step.value, 9)), {}).update(dict.fromkeys(names))

    for level in run.levels:
        facets = [facet for facet in analysis.body.every_facet if facet.floor == level.name]
        drawn, undrawn = (_secondary_areas(level.layout), _layer_areas(run, level)) if facets else ({}, {})
        for facet in facets if drawn or undrawn else ():
            for case, zone, ground in _zones(analysis, facet, facets):
                for load, area, pieces in _landings(level, ground, drawn) if drawn else ():
                    if step := pressure_on(zone, area, facet):
                        run.code.rule("wind.cladding.secondary")
                        _place(run, level, case, step, load, pieces)
                        note(level, area, step, (level.frame.spans.all[piece[0]].member for piece in pieces))
                for panel, area in undrawn.items():
                    is_there = common(level.deck.slabs[panel].shape, ground).area > _SPECK
                    if is_there and (step := pressure_on(zone, area, facet)):
                        note(level, area, step, [panel])
    return [
        {"floor": floor, "ids": list(names), "area": area, "zone": zone.to_json(), "pressure": pressure}
        for (floor, area, zone, pressure), names in sorted(members.items(), key=lambda item: item[0][3])
    ]


def _layer_areas(run: Run, level: Level) -> dict[str, float]:
    """By panel, its span times the spacing of the purlins in its build-up, unless they are drawn."""
    areas, pieces, names = {}, level.deck.panel_pieces, list(level.deck.slabs)
    on_purlins = pieces[np.isin(pieces[:, 0], list(_secondary_areas(level.layout))), 5]
    with_drawn_ones = {names[int(number)] for number in on_purlins}
    for panel in level.layout.panels:
        slab, surface = level.deck.slabs[panel.id], level.surfaces.get(panel.id)
        if surface and is_light(surface) and slab.clear_span and panel.id not in with_drawn_ones:
            layers = run.building.assemblies[panel.assembly].layers
            if spacings := [layer.spacing for layer in layers if layer.spacing]:
                areas[panel.id] = round(slab.clear_span * min(spacings), 3)
    return areas


@weakly_cached
def _secondary_areas(layout: Layout) -> dict[int, float]:
    """The tributary area of each span that carries only its panels, and that rests on another member, crosses one
    in a grillage or, as an eave purlin does, shares a panel with such a span."""
    frame, pieces = layout.frame, layout.deck.panel_pieces
    if not (frame.seats or frame.grillages):
        return {}
    spans, on = frame.spans.all, pieces[:, 0].astype(np.intp)
    areas = np.bincount(on, (pieces[:, 3] + pieces[:, 4]) / 2, len(spans))
    loaded = [index for index, span in enumerate(spans) if areas[index] > _SPECK and not (span.wall or span.bedded)]
    girders = {holder for index in loaded for holder in frame.holders_of(index)}
    plain = [index for index in loaded if index not in girders]
    crossing = {index for index in frame.grillage_of if spans[index].part_of}
    resting = [index for index in plain if (index, 0) in frame.seats or (index, 1) in frame.seats or index in crossing]
    beside = set(on[np.isin(pieces[:, 5], pieces[np.isin(on, resting), 5])].tolist())
    widest = max((areas[index] / spans[index].length for index in resting), default=0.0)
    return {
        index: round(float(areas[index]), 3)
        for index in plain
        if index in resting or (index in beside and areas[index] / spans[index].length <= widest + _SPECK)
    }


def _zones(analysis: Analysis, facet: Facet, roof: list[Facet]) -> Iterator[tuple[Case, str, BaseGeometry]]:
    """Each case covers the facet once."""
    cladding, ground = analysis.cladding, facet.shape
    if cladding.has_ridge_strips(facet) and not facet.is_canopy:
        outline = without_holes(ground)
    else:
        outline = without_holes(
            sealed(
                shapely.union_all([each.shape for each in roof if each.is_canopy == facet.is_canopy], grid_size=1e-6)
            )
        )
    reach = cladding.strip_width("overhang_corner" if facet.is_canopy else "corner", facet)
    corners = shapely.union_all(
        [shapely.box(x - reach, y - reach, x + reach, y + reach) for (x, y), _ in outer_sides(outline) if reach]
    )
    if facet.is_canopy:
        yield _LIFTING, "overhang", less(ground, corners)
        yield _LIFTING, "overhang_corner", common(ground, corners)
        return
    inner = outline.buffer(-cladding.strip_width("edge", facet), join_style="mitre")
    rim = less(ground, inner)
    yield _LIFTING, "general", common(ground, inner)
    yield _LIFTING, "edge", less(rim, corners)
    yield _LIFTING, "corner", common(rim, corners)
    if width := cladding.strip_width("step", facet):
        higher = [storey.plan for storey in analysis.body.storeys if storey.bottom > facet.heights[0] - _SPECK]
        strip = shapely.union_all(higher).buffer(width, join_style="mitre")
        yield _PRESSING, "step", common(ground, strip)
        ground = less(ground, strip)
    yield _PRESSING, "push", ground


def _landings(
    level: Level, ground: BaseGeometry, areas: dict[int, float]
) -> Iterator[tuple[OnArea, float, list[Piece]]]:
    """What a unit pressure on the ground puts on the spans of each tributary area."""
    for ring in simple_rings(ground):
        load = OnArea(tuple(ring), 1.0, panels=tuple(level.deck.slabs))
        by_area: dict[float, list[Piece]] = {}
        for piece in level.deck.land(load).pieces:
            if piece[0] in areas and abs(piece[3] + piece[4]) > _SPECK:
                by_area.setdefault(areas[piece[0]], []).append(piece)
        yield from ((load, area, pieces) for area, pieces in by_area.items())


def _place(run: Run, level: Level, case: Case, step: Step, unit: OnArea, pieces: list[Piece]) -> None:
    landing = Landing(sum(first + last for *_, first, last in pieces) / 2, (0.0, 0.0), pieces).times(step.value)
    span = level.frame.spans.all[pieces[0][0]]
    source = Source("cladding", span.member, step.title, step)
    run.place_locally(level, case, source, OnArea(unit.outline, step.value, panels=unit.panels), landing)
