"""The forces along one axis: the base shear, its share at each floor, and the forces on the diaphragms."""

from __future__ import annotations

from contextlib import suppress
from itertools import accumulate

import shapely

from calculations.common.text import InputError, Text
from calculations.common.trace import Section, Step, derive
from calculations.earthquake.mass import Masses
from calculations.earthquake.weights import Lumped
from calculations.schema.results.earthquake import DriftFigures, LateralSystem, SeismicAlong, SeismicStorey
from calculations.shapes.body import Sense
from calculations.standard2800.coefficient import Coefficient, coefficient
from calculations.standard2800.distribution import diaphragm_forces, distribute
from calculations.standard2800.standard import Standard
from calculations.standard2800.systems import System


class Forces:
    """Raises `InputError`."""

    def __init__(self, standard: Standard, masses: Masses, axis: str) -> None:
        self._standard, self._masses, self.axis = standard, masses, axis
        self.coefficient = coefficient(standard, axis, masses.height, len(masses.storeys))
        self.base_shear, self._forces = distribute(standard, self.coefficient, masses.whole, masses.all)
        self._shears = list(accumulate(force.value for force in reversed(self._forces)))[::-1]
        self.moment = sum(force.value * mass.height.value for force, mass in zip(self._forces, masses.all, strict=True))
        self._service: Step | None = None
        if service := self.coefficient.service:
            title = Text("Base shear of the service earthquake")
            self._service = derive("V_ser", "C * W", "kN", title, C=service, W=masses.whole)
        self.diaphragms: list[Step] = []
        with suppress(InputError):  # a typed C may come without the site's hazard, which a warning asks for
            self.diaphragms = diaphragm_forces(standard, masses.all, self._shears)

    def sections(self) -> list[Section]:
        axis, worked = self.axis, self.coefficient
        results = [worked.c, worked.k, self.base_shear, *([self._service] if self._service else [])]
        results += [worked.with_redundancy] if worked.with_redundancy.value != worked.c.value else []
        sections = [
            Section(Text("Base shear along {axis}", axis=axis), results, name=f"shear-{axis}"),
            Section(Text("Storey forces along {axis}", axis=axis), self._forces, name=f"forces-{axis}"),
        ]
        if steps := worked.drift_steps():
            sections.append(Section(Text("Drift along {axis}", axis=axis), steps, name=f"drift-{axis}"))
        if self.diaphragms:
            title = Text("Diaphragm forces along {axis}", axis=axis)
            sections.append(Section(title, self.diaphragms, name=f"diaphragms-{axis}"))
        return sections

    def to_json(self) -> SeismicAlong:
        worked = self.coefficient
        systems = [self._system_row(system) for system in worked.systems]
        return {
            "c": worked.c.value,
            "k": worked.k.value,
            "period": worked.period.value if worked.period else None,
            "system": systems[0] if systems else None,
            "upper_system": systems[1] if len(systems) > 1 else None,
            "acceleration": worked.acceleration.value if worked.acceleration else None,
            "c_min": worked.minimum.value if worked.minimum else None,
            "rho": worked.with_redundancy.value / worked.c.value,
            "overstrength": worked.overstrength,
            "drift": _drift(worked),
            "base_shear": self.base_shear.value,
            "overturning": self.moment,
            "service": {"c": worked.service.value, "base_shear": self._service.value}
            if worked.service and self._service
            else None,
            "storeys": [self._storey(number, floor) for number, floor in enumerate(self._masses.floors)],
        }

    def _storey(self, number: int, floor: Lumped) -> SeismicStorey:
        force = self._forces[number].value
        return {
            "floor": floor.level.name,
            "elevation": floor.level.elevation,
            "force": force,
            "shear": self._shears[number],
            "torsion": force * self._standard.figure("eccentricity", "e").value * _width(floor, self.axis),
            "diaphragm": self.diaphragms[number].value if self.diaphragms else None,
        }

    def _system_row(self, system: System) -> LateralSystem:
        return {
            "key": system.key,
            "name": system.name.to_json(),
            "height_limit": self._standard.height_limit(system),
            "ru": self._standard.behaviour(system).value,
            "omega": system.overstrength,
            "cd": system.amplification,
        }


def _drift(worked: Coefficient) -> DriftFigures | None:
    if (drift := worked.drift) is None:
        return None
    return {
        "c": drift.c.value,
        "k": drift.k.value,
        "period": drift.period.value,
        "cd": max(system.amplification for system in worked.systems),
        "limit": drift.limit.value,
    }


def _width(floor: Lumped, axis: str) -> float:
    """Across the force."""
    layout = floor.level.layout
    low, high = Sense(axis, 1).breadth(shapely.bounds(layout.footprint).tolist()) if layout.panels else (0.0, 0.0)
    return high - low
