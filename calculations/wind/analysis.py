"""Wind on one building: the set of coefficients that applies, and all that follows from it."""

from __future__ import annotations

from functools import cached_property

import numpy as np
from shapely.geometry.base import BaseGeometry

from calculations.common.text import Amount, Text
from calculations.common.trace import Section, derive
from calculations.loadpath.geometry import rings_of
from calculations.part6.wind.cladding import Cladding
from calculations.part6.wind.climate import Climate
from calculations.part6.wind.doubts import doubts
from calculations.part6.wind.internal import internal_pressure
from calculations.part6.wind.limits import Limit, building_limits
from calculations.part6.wind.low_rise import LowRise
from calculations.part6.wind.shape_factors import ShapeFactors
from calculations.part6.wind.stations import PROVISIONAL
from calculations.part6.wind.surfaces import Coefficients, Measures, Pattern, Surface, Walls, measure
from calculations.part6.wind.tall import Tall
from calculations.schema.results.wind import FaceRow, Rings, WindAlong, WindOnBody
from calculations.shapes.body import SENSES, Body
from calculations.wind.forces import Elevations, Forces

# The partial cases of a tall building: the share of the storey forces along the wind, along the other axis, and of
# the torsion F·b/8 that full pressure on half of a face gives.
PARTIAL_CASES = {"A": (1, 0, 0), "B": (0.5, 0, 1), "C": (0.75, 0.75, 0), "D": (0.5625, 0.5625, 0.375)}


class Analysis:
    """Raises `InputError` where a coefficient has to come from the user."""

    def __init__(self, climate: Climate, body: Body, structure: str = "steel") -> None:
        self.climate, self.code, self.body, self._structure = climate, climate.code, body, structure
        self.measures = measure(climate, body)
        kind, self.reason = _choose(climate, self.measures)
        self.rules = kind(climate, body, self.measures)
        self.internal = internal_pressure(climate, self.rules.height, body.volume)
        self._elevations = Elevations(self.rules)
        patterns = [pattern for sense in SENSES for pattern in self.rules.patterns(sense)]
        self.forces = [Forces(self.rules, self._elevations, pattern) for pattern in patterns]
        if body.parapets:
            self.code.rule("wind.parapets")

    def along(self, axis: str) -> list[Forces]:
        return [forces for forces in self.forces if forces.pattern.sense.axis == axis]

    def governing(self, axis: str) -> Forces:
        """The pattern with the greatest base shear and, among equals, the greatest torsion."""
        return max(self.along(axis), key=lambda each: (round(each.base_shear, 6), round(abs(each.torsions.sum()), 6)))

    @cached_property
    def cladding(self) -> Cladding:
        return Cladding(self.rules, self.internal)

    @cached_property
    def alerts(self) -> list[Text]:
        """The limits of the static method that the building is past."""
        return [limit.warning() for limit in self._limits if limit.exceeded]

    @property
    def warnings(self) -> list[Text]:
        return [*self.climate.warnings(), *self.rules.warnings, *self.cladding.warnings, *doubts(self.rules)]

    def data(self, ground_floor: str | None = None) -> WindOnBody:
        climate = self.climate
        return {
            "speed": climate.speed.value,
            "speed_typed": climate.speed.origin == "input",
            "speed_note": PROVISIONAL.to_json() if climate.is_provisional else None,
            "basic_pressure": climate.basic.value,
            "terrain": climate.exposure.terrain,
            "height": self.measures.height.value,
            "set": self.rules.name,
            "reason": self.reason.to_json(),
            "internal": [step.value for step in self.internal] if self.internal else None,
            "service_factor": self._service_factor,
            "partial_cases": self._partial_cases,
            "limits": [limit.to_json() for limit in self._limits],
            "alerts": [alert.to_json() for alert in self.alerts],
            "cladding": self.cladding.rows,
            "cladding_missing": [text.to_json() for text in self.cladding.warnings],
            "plan": _rings(self.body.storeys[0].plan),
            "x": self._axis_data("x", ground_floor),
            "y": self._axis_data("y", ground_floor),
        }

    def basis_sections(self) -> list[Section]:
        measures = self.measures
        sizes = [measures.height, *measures.sizes.values(), self.rules.height]
        return [
            Section(Text("Basic pressure"), [self.climate.constant], self.climate.notes(), "basic"),
            Section(Text("Choice of coefficients"), [*sizes, self.rules.reference], [self.reason], "set"),
            *([Section(Text("Internal pressure"), self.internal, name="internal")] if self.internal else []),
            Section(
                Text("Limits of the static method"),
                [step for limit in self._limits for step in limit[:2]],
                self.alerts,
                "limits",
            ),
        ]

    def axis_sections(self, axis: str) -> list[Section]:
        forces = self.governing(axis)
        walls, sense = forces.pattern.walls, forces.pattern.sense.name
        pressures = [surface.pressure for surface in surfaces_of(forces.pattern)]
        steps = forces.steps()
        if self._service_factor:
            share = self.code.figure("wind.service", "k")
            steps.append(
                derive("V_ser", "k ** 2 * V", "kN", Text("Base shear of the service wind"), k=share, V=steps[-1])
            )
        return [
            Section(
                Text("Pressures, wind towards {sense}", sense=sense),
                [walls.end_width, *pressures] if walls.end_width else pressures,
                [walls.note] if walls.note else [],
                f"pressures-{axis}",
            ),
            Section(Text("Storey forces, wind towards {sense}", sense=sense), steps, name=f"forces-{axis}"),
        ]

    def cladding_section(self) -> Section:
        return Section(Text("Cladding pressures"), self.cladding.steps, self.cladding.warnings, "cladding")

    @cached_property
    def _limits(self) -> list[Limit]:
        return building_limits(self.code, self.climate.wind, self.body, self.measures.height, self._structure)

    @cached_property
    def _service_factor(self) -> float | None:
        return self.code.value("wind.service") ** 2 if self.code.has("wind.service") else None

    @cached_property
    def _partial_cases(self) -> dict[str, list[float]]:
        if not isinstance(self.rules, Tall):
            return {}
        self.code.rule("wind.partial")
        self.code.rule("wind.partial.half", "B: F / 2, T = F × b / 8")
        return {case: list(map(float, shares)) for case, shares in PARTIAL_CASES.items()}

    def _axis_data(self, axis: str, ground_floor: str | None) -> WindAlong:
        forces = self.governing(axis)
        pattern, rows = forces.pattern, forces.rows(ground_floor, bool(self._partial_cases))
        senses: dict[str, Forces] = {}
        for each in sorted(self.along(axis), key=lambda each: each.base_shear):
            senses[each.pattern.sense.name] = each
        end = pattern.walls.end_width
        other = next(sense for sense in SENSES if sense.axis != axis)
        return {
            "sense": pattern.sense.name,
            "base_shear": forces.base_shear,
            "overturning": forces.overturning,
            "torsion": sum(row["torsion"] for row in rows),
            "partial_torsion": sum(row["partial_torsion"] for row in rows),
            "service_base_shear": self._service_factor and self._service_factor * forces.base_shear,
            "storeys": rows,
            "senses": {
                name: {"base_shear": each.base_shear, "overturning": each.overturning}
                for name, each in sorted(senses.items())
            },
            "note": pattern.walls.note.to_json() if pattern.walls.note else None,
            "faces": [_face(surface, pattern.walls) for surface in surfaces_of(pattern)],
            "end_zone": {"width": end.value, "high": bool(pattern.variant)} if end else None,
            "profile": self._profile(pattern.walls),
            "side_view": _rings(self._elevations.outline(other)),
            "zones": [
                {
                    "zone": zone.surface.zone,
                    "floor": zone.facet.floor,
                    "pressure": zone.surface.pressure.value,
                    "outline": _rings(zone.shape),
                    "label_at": list(zone.shape.point_on_surface().coords[0]),
                }
                for zone in pattern.zones
            ],
        }

    def _profile(self, walls: Walls) -> list[list[float]]:
        """Height, windward pressure and leeward pressure, with two rows at a step."""
        top = self.body.top
        kinks = [z + gap for z in self.climate.exposure.kinks() if z < top for gap in (0, 1e-6)]
        heights = np.unique([*np.linspace(0, top, 13), *kinks] if walls.varies else [0, top])
        windward = walls.windward.general
        reference = self.climate.over(heights) if walls.varies else np.full(2, windward.reference.value)
        pressures = (reference * windward.coefficient.value).tolist()
        return [[z, p, walls.leeward.general.pressure.value] for z, p in zip(heights.tolist(), pressures, strict=True)]


def surfaces_of(pattern: Pattern) -> list[Surface]:
    walls = [surface for wall in pattern.walls[:3] for surface in wall if surface]
    roofs = sorted(dict.fromkeys(zone.surface for zone in pattern.zones), key=lambda surface: surface.zone)
    return [*walls, *roofs]


def _face(surface: Surface, walls: Walls) -> FaceRow:
    at_the_top = walls.varies and surface is walls.windward.general
    title = Text("{surface}, at the top", surface=surface.title) if at_the_top else surface.title
    return {
        "zone": surface.zone,
        "title": title.to_json(),
        "reference": surface.reference.value,
        "coefficient": surface.coefficient.value,
        "pressure": surface.pressure.value,
    }


def _rings(shape: BaseGeometry) -> Rings:
    return [[list(point) for point in ring] for ring in rings_of(shape)]


def _choose(climate: Climate, measures: Measures) -> tuple[type[Coefficients], Text]:
    code = climate.code
    if not code.has("wind.low_rise.height"):
        return ShapeFactors, Text("This edition has one set of shape factors for every building.")
    height, limit = measures.height.value, code.value("wind.low_rise.height")
    least = min(size.value for size in measures.sizes.values())
    facts = _amounts(height=height, limit=limit, least=least)
    if height < min(limit, least) - 1e-9:
        text = Text("Low-rise: H = {height} is under both {limit} and the smaller plan dimension, {least}.", **facts)
        return LowRise, text
    if height <= min(limit, least) + 1e-9:
        code.rule("wind.low_rise.boundary")
    return Tall, Text("Tall: H = {height} is not under both {limit} and the smaller plan dimension, {least}.", **facts)


def _amounts(**lengths: float) -> dict[str, Amount]:
    return {name: Amount(length, "m") for name, length in lengths.items()}
