"""Earthquake in the takeoff: the effective weight, and the equivalent static forces."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from itertools import accumulate, pairwise

import shapely

from calculations.common.text import InputError, Text
from calculations.common.trace import Detail, Section, Step, derive, found, total
from calculations.earthquake.weights import Lumped, Weights
from calculations.members.takedown import Takedown
from calculations.roofs.finding import roofs_of
from calculations.run.state import Run
from calculations.schema.results.base import AXES, Axis
from calculations.schema.results.earthquake import LateralSystem, SeismicAlong
from calculations.schema.results.earthquake import Seismic as SeismicResults
from calculations.schema.seismic import Seismic
from calculations.shapes.body import Sense
from calculations.standard2800.coefficient import Coefficient, FourthEdition, typed_coefficient
from calculations.standard2800.distribution import Mass, distribute
from calculations.standard2800.systems import TALL_HEIGHT, TALL_STOREYS, System, objections

_WHERE = (None, "site", "seismic")
_LIGHT_PENTHOUSE = 0.25
_MASS_JUMP = 1.5
_HEAVY_LIVE = 5  # kN/m²
_ALWAYS_STATIC = 3  # storeys
_FIFTH_EDITION = Text(
    "C and k are by the 4th edition of Standard 2800. A 5th edition exists, and Part 6 calls for the latest: to use "
    "it, work out C and k by it and type them in."
)
_TYPED = Text("C and k were typed in, from the edition of Standard 2800 that the designer applies.")


def weigh_for_earthquake(takedown: Takedown) -> None:
    """Add the seismic weight and storey forces."""
    run = takedown.run
    if run.building.site.seismic is not None and run.levels:
        with run.checking(*_WHERE):
            run.data["seismic"] = _Earthquake(run, run.building.site.seismic).data()


class _Earthquake:
    def __init__(self, run: Run, seismic: Seismic) -> None:
        self._run, self._seismic, building = run, seismic, run.building
        typed = any(value is not None for value in (seismic.c, seismic.k, seismic.c_y, seismic.k_y))
        self._standard = None if typed else FourthEdition(run.code, seismic, building.risk_group, building.site.city)
        self._base = 0.0 if seismic.base == "ground" else round(run.levels[0].elevation - run.levels[0].floor.height, 9)
        self._weights = Weights(run, seismic)
        levels = [level for level in run.levels if level.elevation > self._base]
        self._floors = [self._weights.lumped(level, number) for number, level in enumerate(levels, 1)]
        rule = run.code.rule("seismic.weight", "w = D_f + D_p + D_w + D_c + k_L × L + k_S × S")
        self._weight = total("W", [floor.weight for floor in self._floors], "kN", rule.title)
        if self._weight.value <= 0:
            raise InputError(Text("Nothing with weight stands above the base level. Add floors, or lower the base."))
        self._storeys = self._floors[:-1] if self._has_penthouse() else self._floors
        top = self._storeys[-1].level
        roof = max((roof.mean_height for roof in roofs_of(top)), default=top.elevation)
        self._height = found("H", roof - self._base, "m", Text("Height of the roof above the base"))

    def data(self) -> SeismicResults:
        run, standard = self._run, self._standard
        coefficients = {
            axis: standard.coefficient(axis, self._height) if standard else typed_coefficient(self._seismic, axis)
            for axis in AXES
        }
        alerts = list(dict.fromkeys(self._alerts(coefficients)))
        for text in alerts:
            run.warn(text, *_WHERE)
        self._warn_of_missing_walls()
        self._warn_of_unnamed_stores()
        vertical = standard.vertical() if standard else None
        sections = [Section(self._weight.title, [self._weight], name="weight")]
        sections += [Section(vertical.title, [vertical], name="vertical")] if vertical else []
        run.details["seismic", "weight"] = partial(Detail, sections)
        tall = self._height.value > TALL_HEIGHT or len(self._storeys) > TALL_STOREYS
        return {
            "weight": self._weight.value,
            "method": "2800-4" if standard else "typed",
            "note": (_FIFTH_EDITION if standard else _TYPED).to_json(),
            "zone": standard.zone if standard else None,
            "soil": self._seismic.soil if standard else None,
            "base": self._base + 0.0,
            "base_floor": next((level.name for level in run.levels if level.elevation == self._base), None),
            "height": self._height.value,
            "eccentricity": run.code.value("seismic.eccentricity"),
            "redundancy": self._seismic.redundancy,
            "vertical": {"c": vertical.value, "whole_building": bool(standard and standard.zone == 1)}
            if vertical
            else None,
            "service_required": run.building.risk_group <= 2 or tall,
            "shares": self._weights.shares(),
            "alerts": [text.to_json() for text in alerts],
            "storeys": [
                {
                    "floor": floor.level.name,
                    "elevation": floor.level.elevation,
                    "height": self._above_base(floor).value,
                    "weight": floor.weight.value,
                    "centre": floor.centre,
                    "parts": floor.parts,
                }
                for floor in self._floors
            ],
            "x": self._along("x", coefficients["x"]),
            "y": self._along("y", coefficients["y"]),
        }

    def _along(self, axis: str, coefficient: Coefficient) -> SeismicAlong:
        run, link = self._run, ("seismic", "weight")

        def linked(step: Step) -> Step:
            return found(step.symbol, step.value, step.unit, step.title, link=link)

        weight = linked(self._weight)
        masses = [Mass(floor.level.name, linked(floor.weight), self._above_base(floor)) for floor in self._floors]
        shear, forces = distribute(run.code, coefficient, weight, masses)
        title = Text("Base shear of the service earthquake")
        service = coefficient.service and derive("V_ser", "C * W", "kN", title, C=coefficient.service, W=weight)
        results = [coefficient.c, coefficient.k, shear, *([service] if service else [])]
        sections = [
            Section(Text("Base shear along {axis}", axis=axis), results, name=f"shear-{axis}"),
            Section(Text("Storey forces along {axis}", axis=axis), forces, name=f"forces-{axis}"),
        ]
        run.details["seismic", axis] = partial(Detail, sections)
        shears = list(accumulate(force.value for force in reversed(forces)))[::-1]
        eccentricity, system = run.code.value("seismic.eccentricity"), coefficient.system
        return {
            "c": coefficient.c.value,
            "k": coefficient.k.value,
            "period": coefficient.period.value if coefficient.period else None,
            "system": _system_row(system) if system else None,
            "base_shear": shear.value,
            "overturning": sum(force.value * mass.height.value for force, mass in zip(forces, masses, strict=True)),
            "service": {"c": coefficient.service.value, "base_shear": service.value}
            if coefficient.service and service
            else None,
            "storeys": [
                {
                    "floor": floor.level.name,
                    "elevation": floor.level.elevation,
                    "force": force.value,
                    "shear": carried,
                    "torsion": force.value * eccentricity * _width(floor, axis),
                }
                for floor, force, carried in zip(self._floors, forces, shears, strict=True)
            ],
        }

    def _above_base(self, floor: Lumped) -> Step:
        """A sloping top roof has its mass at its mean height."""
        height = (
            self._height.value if floor is self._storeys[-1] is self._floors[-1] else floor.level.elevation - self._base
        )
        return found("h", height, "m", Text("Height of floor {floor} above the base", floor=floor.level.name))

    def _has_penthouse(self) -> bool:
        if len(self._floors) < 2:
            return False
        roof, top = self._floors[-2:]
        is_small = shapely.area(top.level.layout.footprint) < shapely.area(roof.level.layout.footprint) / 2
        if is_small and top.weight.value <= _LIGHT_PENTHOUSE * roof.weight.value:
            self._run.code.rule("seismic.penthouse")
            return True
        return False

    def _alerts(self, coefficients: dict[Axis, Coefficient]) -> Iterator[Text]:
        height, count = self._height.value, len(self._storeys)
        for system in [each.system for each in coefficients.values() if each.system] if self._standard else ():
            assert self._standard is not None
            yield from objections(system, self._standard.zone, self._run.building.risk_group, height, count)
        self._run.code.rule("seismic.limits", "n ≤ 3; H < 50 m")
        weights = [floor.weight.value for floor in self._storeys[:-1]]  # a light roof is no irregularity
        uneven = any(max(pair) > _MASS_JUMP * min(pair) for pair in pairwise(weights))
        if count > _ALWAYS_STATIC and (height >= TALL_HEIGHT or uneven or self._seismic.irregular):
            reason = (
                Text("it is 50 m high or more")
                if height >= TALL_HEIGHT
                else Text("a floor weighs over 1.5 times its neighbour")
                if uneven
                else Text("it is irregular")
            )
            yield Text(
                "By the 4th edition of Standard 2800 the building needs a dynamic analysis for earthquake, since "
                "{reason}. The static base shear serves only to scale it.",
                reason=reason,
            )

    def _warn_of_missing_walls(self) -> None:
        lowest = self._run.levels[0]
        counted = lowest is self._floors[0].level and self._seismic.lowest_walls is None
        if counted and any(wall.kind != "parapet" for wall in lowest.plan.walls):
            text = Text(
                "Walls that stand on the ground are on no plan, so their upper half is not in the seismic weight. "
                "Give their weight, or zero."
            )
            self._run.warn(text, *_WHERE)

    def _warn_of_unnamed_stores(self) -> None:
        """A live load that is typed in does not say whether it is a store's."""
        loads = (surface.live for floor in self._floors for surface in floor.level.surfaces.values())
        if self._seismic.live_share is None and any(
            live.row is None and not live.is_roof and live.uniform.value > _HEAVY_LIVE for live in loads
        ):
            text = Text(
                "A heavy live load that is typed in counts in the seismic weight by the ordinary share. Stores and "
                "libraries count by more: pick their use from the table, or give the share of live load."
            )
            self._run.warn(text, *_WHERE)


def _system_row(system: System) -> LateralSystem:
    return {
        "key": system.key,
        "name": system.name.to_json(),
        "height_limit": system.height,
        "ru": system.behaviour,
        "omega": system.overstrength,
        "cd": system.amplification,
    }


def _width(floor: Lumped, axis: str) -> float:
    """Across the force."""
    layout = floor.level.layout
    low, high = Sense(axis, 1).breadth(shapely.bounds(layout.footprint).tolist()) if layout.panels else (0.0, 0.0)
    return high - low
