"""The pressures of one pattern summed into storey forces.

A floor takes the wind from the middle of the storey under it to the middle of the storey over it. The lowest half
storey goes straight to the ground, and is the first row.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from calculations.common.text import Text
from calculations.common.trace import Step, derive, found, total
from calculations.loadpath.geometry import Floats
from calculations.part6.wind.surfaces import Coefficients, Pattern, Wall, Zone
from calculations.schema.results.wind import WindStorey
from calculations.shapes.body import Sense
from calculations.shapes.integral import Slices, integrate


@dataclass(frozen=True)
class _Face:
    """Forces for a coefficient of 1: on the whole wall, and on its end zone alone."""

    wall: Wall
    whole: Slices
    end: Slices | None

    def sums(self) -> Floats:
        """Force, its moment across the wind and its moment about the ground, for each row."""
        general = self.wall.general.coefficient.value
        sums: Floats = general * np.array(self.whole[1:4])
        if self.wall.end and self.end:
            sums += (self.wall.end.coefficient.value - general) * np.array(self.end[1:4])
        return sums


class Elevations:
    """The building as one wind sees it. Patterns share these, since cutting them up is most of the work."""

    def __init__(self, rules: Coefficients) -> None:
        self._rules = rules
        body = rules.body
        self.cuts = [0.0, *((storey.bottom + storey.top) / 2 for storey in body.storeys), body.top]
        self._outlines: dict[tuple[str, int], BaseGeometry] = {}
        self._slices: dict[object, Slices] = {}

    def outline(self, sense: Sense, facing: int = 0) -> BaseGeometry:
        key = self._key(sense, facing)
        if key not in self._outlines:
            self._outlines[key] = self._rules.body.elevation(Sense(sense.axis, 1), key[1])
        return self._outlines[key]

    def face(self, pattern: Pattern, facing: int) -> _Face:
        walls = pattern.walls
        wall = walls.windward if facing > 0 else walls.leeward
        uniform = None if walls.varies and facing > 0 else wall.general.reference.value
        end = None
        if walls.end_width:
            low, _, high, _ = self.outline(pattern.sense, facing).bounds
            start = high - walls.end_width.value if pattern.variant else low
            end = self._integrate(pattern.sense, facing, uniform, (start, start + walls.end_width.value))
        return _Face(wall, self._integrate(pattern.sense, facing, uniform), end)

    def _key(self, sense: Sense, facing: int) -> tuple[str, int]:
        alike = self._rules.loads_roofs_as_walls or not self._rules.body.gables
        return sense.axis, 0 if alike else facing * sense.sign

    def _integrate(
        self, sense: Sense, facing: int, uniform: float | None, strip: tuple[float, float] | None = None
    ) -> Slices:
        key = self._key(sense, facing), uniform, strip
        if key not in self._slices:
            climate, outline = self._rules.climate, self.outline(sense, facing)
            if strip:
                outline = outline & shapely.box(strip[0], 0, strip[1], self.cuts[-1])
            pressure = climate.over if uniform is None else lambda z: np.full_like(z, uniform)
            self._slices[key] = integrate(outline, self.cuts, pressure, climate.exposure.kinks())
        return self._slices[key]


class Forces:
    def __init__(self, rules: Coefficients, elevations: Elevations, pattern: Pattern) -> None:
        self.pattern, self._storeys = pattern, rules.body.storeys
        self._windward, self._leeward = elevations.face(pattern, 1), elevations.face(pattern, -1)
        sums = self._windward.sums() - self._leeward.sums()
        self._rows = {storey.floor: row for row, storey in enumerate(self._storeys, 1)}
        zones = [zone for zone in pattern.zones if not rules.loads_roofs_as_walls or zone.facet in rules.body.lean_tos]
        self._sloping = [zone for zone in zones if self._shadow(zone)]
        for zone in self._sloping:
            centre, force = zone.shape.centroid.coords[0], zone.surface.pressure.value * self._shadow(zone)
            arms = 1, pattern.sense.across(centre), zone.facet.height_at(centre)
            sums[:, self._rows[zone.facet.floor]] += force * np.array(arms)
        self.forces, self._across, moments = sums
        self.base_shear, self.overturning = float(self.forces.sum()), float(moments.sum())
        self.widths = np.maximum(self._windward.whole.width, self._leeward.whole.width)

    @cached_property
    def torsions(self) -> Floats:
        """About the centre of each storey's plan; anticlockwise is positive."""
        sense = self.pattern.sense
        turn = sense.sign * (1 if sense.axis == "y" else -1)
        return np.asarray(turn * (self._across - self.forces * self._centres))

    def rows(self, ground_floor: str | None, partial: bool) -> list[WindStorey]:
        floors = [(ground_floor, 0.0), *((storey.floor, storey.top) for storey in self._storeys)]
        lines = np.divide(self._across, self.forces, out=self._centres.copy(), where=np.abs(self.forces) > 1e-9)
        shears, torsions = self.forces[::-1].cumsum()[::-1], self.torsions.round(9) + 0.0
        partial_torsions = np.abs(self.forces) * self.widths / 8 * partial
        return [
            {
                "floor": floor,
                "elevation": elevation,
                "force": float(self.forces[row]),
                "shear": float(shears[row]),
                "torsion": float(torsions[row]),
                "at": float(lines[row]),
                "width": float(self.widths[row]),
                "partial_torsion": float(partial_torsions[row]),
            }
            for row, (floor, elevation) in enumerate(floors)
        ]

    def steps(self) -> list[Step]:
        """The force on each row, and then the base shear."""
        titles = [Text("Wind that goes straight to the ground")]
        titles += [Text("Wind force on floor {floor}", floor=storey.floor) for storey in self._storeys]
        forces = [self._step(row, title) for row, title in enumerate(titles)]
        return [*forces, total("V", forces, "kN", Text("Base shear"))]

    @cached_property
    def _centres(self) -> Floats:
        centres = shapely.get_coordinates(shapely.centroid([storey.plan for storey in self._storeys]))
        return np.array([self.pattern.sense.across(centre) for centre in (centres[0], *centres)])

    def _shadow(self, zone: Zone) -> float:
        """The area that a zone shows to the wind; negative if it faces away."""
        return round(self.pattern.sense.along(zone.facet.gradient), 12) * float(zone.shape.area)

    def _step(self, row: int, title: Text) -> Step:
        named: dict[str, Step] = {}
        terms = []
        for tag, face in (("w", self._windward), ("l", self._leeward)):
            whole, general = face.whole, face.wall.general
            end = float(face.end.area[row]) if face.end else 0.0
            named[f"A{tag}"] = found(f"A_{general.zone}", whole.area[row] - end, "m2", _area_of(general.title))
            if tag == "w" and self.pattern.walls.varies:
                mean = whole.force[row] / whole.area[row]
                named["q"] = found("q_m", mean, "kN/m2", Text("Reference pressure, integrated over that area"))
                named["C"], term = general.coefficient, "q * C * Aw"
            else:
                named[f"p{tag}"], term = general.pressure, f"p{tag} * A{tag}"
            terms.append(term)
            if face.wall.end and end:
                named[f"pe{tag}"] = face.wall.end.pressure
                named[f"Ae{tag}"] = found(f"A_{face.wall.end.zone}", end, "m2", _area_of(face.wall.end.title))
                terms[-1] += f" {'+' if tag == 'w' else '-'} pe{tag} * Ae{tag}"
        roof = [self._roof_step(zone) for zone in self._sloping if self._rows[zone.facet.floor] == row]
        if roof:
            named["R"] = total("F_r", roof, "kN", Text("Horizontal force on the roof"))
        return derive(f"F_{row}", " - ".join(terms) + " + R" * bool(roof), "kN", title, named)

    def _roof_step(self, zone: Zone) -> Step:
        surface = zone.surface
        title = Text("Its area seen along the wind; negative if it faces away")
        area = found("A_v", self._shadow(zone), "m2", title)
        return derive(f"F_r{surface.zone}", "p * A", "kN", surface.title, p=surface.pressure, A=area)


def _area_of(surface: Text) -> Text:
    return Text("Area: {surface}", surface=surface)
