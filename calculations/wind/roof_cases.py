"""Roof pressure, less the pressure inside, put on the load path as cases of W."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import shapely
from shapely.geometry.base import BaseGeometry

from calculations.common.text import Text
from calculations.common.trace import Step
from calculations.loadpath.geometry import Ring, polygons_of, rings_of
from calculations.loadpath.loads import OnArea
from calculations.part6.wind.internal import net_pressure
from calculations.part6.wind.surfaces import Pattern, Surface, Zone
from calculations.run.levels import Level, Source
from calculations.run.state import Case, Run
from calculations.schema.results.wind import RoofCase
from calculations.wind.analysis import Analysis


class _Loading(NamedTuple):
    pattern: Pattern
    internal: Step | None
    presses: bool = False

    def on(self, zone: Zone) -> tuple[Surface, Step | None]:
        """The pressures outside and inside. A canopy's is net already."""
        return (zone.extremes[self.presses], None) if zone.extremes else (zone.surface, self.internal)

    def net(self, zone: Zone) -> float:
        surface, inside = self.on(zone)
        return surface.pressure.value - (inside.value if inside else 0)


def place_roof_wind(run: Run, analysis: Analysis) -> list[RoofCase]:
    """Gives a row for each case."""
    loadings = _needed(analysis)
    levels = {level.name: level for level in run.levels}
    rows: list[RoofCase] = []
    steps: dict[tuple[Surface, Step | None], Step] = {}
    for loading in loadings:
        case = _case(analysis, loading) if len(loadings) > 1 else Case("W", "W", Text("Wind on the roof"))
        run.add_case(case)
        for zone in loading.pattern.zones:
            key = surface, inside = loading.on(zone)
            if key not in steps:
                title = Text("Wind on zone {zone}; uplift is negative", zone=surface.zone)
                steps[key] = net_pressure("p_W", surface.pressure, inside, title)
            _place(run, levels[zone.facet.floor], case.name, zone, steps[key])
        pressures = [loading.net(zone) for zone in loading.pattern.zones]
        force = sum(pressure * zone.shape.area for pressure, zone in zip(pressures, loading.pattern.zones, strict=True))
        rows.append(
            {
                "case": case.name,
                "internal": loading.internal.value if loading.internal else None,
                "least": min(pressures),
                "greatest": max(pressures),
                "total": force,
            }
        )
    return rows


def _needed(analysis: Analysis) -> list[_Loading]:
    """Those that lift most somewhere, and those that press down most somewhere. No other can govern a member."""
    suction, pressure = analysis.internal or (None, None)
    patterns = [forces.pattern for forces in analysis.forces]
    lifting = _unsurpassed([_Loading(pattern, pressure) for pattern in patterns], -1)
    pressing = [_Loading(pattern, suction, presses=True) for pattern in patterns]
    pressing = _unsurpassed([each for each in pressing if _presses_a_closed_roof(each)], 1)
    if not pressing and (canopies := [zone for zone in patterns[0].zones if zone.extremes]):
        return [*lifting, _Loading(patterns[0]._replace(zones=canopies), None, presses=True)]
    return lifting + [each for each in pressing if not any(_reaches(other, each, 1) for other in lifting)]


def _presses_a_closed_roof(loading: _Loading) -> bool:
    return any(loading.net(zone) > 1e-9 for zone in loading.pattern.zones if not zone.extremes)


def _unsurpassed(loadings: list[_Loading], sign: int) -> list[_Loading]:
    kept: list[_Loading] = []
    for loading in loadings:
        if not any(_reaches(other, loading, sign) for other in kept):
            kept = [other for other in kept if not _reaches(loading, other, sign)] + [loading]
    return kept


def _reaches(first: _Loading, second: _Loading, sign: int) -> bool:
    """Whether the first goes at least as far as the second, everywhere: downward for a sign of 1."""
    return not any(
        a.facet is b.facet and sign * (first.net(a) - second.net(b)) < -1e-9 and _overlap(a, b)
        for a in first.pattern.zones
        for b in second.pattern.zones
    )


def _overlap(a: Zone, b: Zone) -> bool:
    return all(min(a.box[n + 2], b.box[n + 2]) - max(a.box[n], b.box[n]) > 1e-6 for n in (0, 1))


def _case(analysis: Analysis, loading: _Loading) -> Case:
    if all(zone.extremes for zone in loading.pattern.zones):
        way, title = ("+", Text("Canopy, pressed down")) if loading.presses else ("-", Text("Canopy, lifted"))
        return Case(f"W:canopy{way}", "W", title)
    sense, name = loading.pattern.sense.name, f"W:{loading.pattern.sense.name}"
    title = Text("Wind towards {sense}", sense=sense)
    if analysis.rules.variants > 1:
        name += "abc"[loading.pattern.variant]
        title = Text("{case}, pattern {number}", case=title, number=loading.pattern.variant + 1)
    if analysis.internal and loading.internal is analysis.internal.suction:
        return Case(f"{name}:suction", "W", Text("{case}, with internal suction", case=title))
    return Case(name, "W", title)


def _place(run: Run, level: Level, case: str, zone: Zone, step: Step) -> None:
    """Pressure is normal to a slope, so its vertical part on each m² of plan is the pressure itself."""
    slabs = list(level.deck.slabs.values())
    shares = shapely.area(shapely.intersection([slab.shape for slab in slabs], zone.shape))
    parted = []
    for slab, share in zip(slabs, shares.tolist(), strict=True):
        if share > slab.area - 1e-6 and case not in level.covers.get(slab.id, {}):
            run.cover(level, slab.id, case, step)
        elif share > 1e-6:
            parted.append(slab)
    if parted:
        source, panels = Source("panels", parted[0].id, step.title, step), tuple(slab.id for slab in parted)
        for ring in simple_rings(zone.shape):
            run.place(level, source, case, OnArea(tuple(ring), step.value, panels=panels))


def simple_rings(shape: BaseGeometry) -> Iterator[Ring]:
    for polygon in polygons_of(shapely.simplify(shape, 1e-9)):
        yield from rings_of(shapely.constrained_delaunay_triangles(polygon) if polygon.interiors else polygon)
