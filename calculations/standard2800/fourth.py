"""The 4th edition of Standard 2800."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property

from calculations.common.text import InputError, Text
from calculations.common.trace import Step, derive
from calculations.part6.code import Override
from calculations.schema.results.earthquake import Seismic as SeismicResults
from calculations.standard2800.standard import Standard
from calculations.standard2800.systems import TALL_HEIGHT, TALL_STOREYS, System, too_tall
from calculations.standard2800.zones import Town, find_towns

_PERIODS = {
    "steel": "0.08 * H ** 0.75",
    "concrete": "0.05 * H ** 0.9",
    "eccentric": "0.08 * H ** 0.75",
    "other": "0.05 * H ** 0.75",
}
_HIGH_HAZARD = (1, 2)
_ORDINARY_HEIGHT = 15
_LOW_STOREYS = 5


class FourthEdition(Standard):
    name = "2800-4"
    title = Text("4th edition of Standard 2800")
    note = Text(
        "C and k are by the 4th edition of Standard 2800. A 5th edition exists, and Part 6 calls for the latest."
    )
    prefix = "seismic"
    period_cap = 1.25
    vertical_loads = ("D", "L")

    @cached_property
    def towns(self) -> list[Town]:
        """Those that the site's city may be."""
        return find_towns(self.site.city, self.site.province)

    @cached_property
    def zone(self) -> int:
        stated, listed = self.seismic.zone, self._listed_zones
        if stated is not None:
            if listed and stated not in listed:
                self.code.override(Override(self.rule("zone").title, stated, listed[-1], ""))
            return stated
        if len(listed) == 1:
            return listed[0]
        if not listed:
            raise InputError(Text("Loadsite has no hazard zone for this site. Pick it from Standard 2800's map."))
        if len({town.province for town in self.towns}) > 1:
            raise InputError(
                Text(
                    "Towns named “{town}” lie in different hazard zones. Give the site's province, or pick the zone.",
                    town=self.site.city,
                )
            )
        raise InputError(
            Text(
                "The sources put {town} in zone {first} and in zone {second}. Pick the zone from Standard 2800's list.",
                town=self.towns[0].name,
                first=listed[0],
                second=listed[-1],
            )
        )

    def doubts(self) -> Iterator[Text]:
        stated, listed = self.seismic.zone, self._listed_zones
        if stated is not None and listed and stated > listed[-1]:
            yield Text(
                "Hazard zone {zone} is milder than zone {listed}, which Standard 2800 lists for {town}. Clear the "
                "zone, unless the site is elsewhere.",
                zone=stated,
                listed=listed[-1],
                town=self.towns[0].name,
            )

    def describe_site(self, results: SeismicResults) -> None:
        results["zone"] = self.zone
        if self.towns and self.seismic.zone is None:
            town = self.towns[0]
            results["town"] = {"name": town.name.to_json(), "doubt": town.doubt.to_json() if town.doubt else None}

    def ground(self) -> Step:
        return self._acceleration

    def plateau(self) -> Step:
        title = Text("Greatest spectral acceleration")
        return derive("S_max", "A * (1 + S)", "", title, A=self._acceleration, S=self._peak)

    def corners(self) -> list[Step]:
        return self._corners

    def spectrum(self, period: Step) -> Step:
        return derive("S_a", "A * B", "", Text("Spectral acceleration"), A=self._acceleration, B=self._response(period))

    def period_formula(self, system: System) -> str:
        formula = _PERIODS[system.period]
        return f"0.8 * {formula}" if self.seismic.infill and system.family == "moment" else formula

    def minimum(self, behaviour: Step) -> Step:
        return self.derive("minimum", "C_min", "0.12 * A * I", A=self._acceleration, I=self.importance)

    def with_redundancy(self, redundancy: Step, unbounded: Step, c: Step, minimum: Step) -> Step:
        return derive(
            "C_rho", "r * C", "", Text("Base shear coefficient with the redundancy factor"), r=redundancy, C=c
        )

    def redundancy_if_lacking(self) -> float:
        return 1.2

    def height_limit(self, system: System) -> float | None:
        return system.heights[0] if system.heights else None

    def objections(self, system: System, height: float, storeys: int) -> Iterator[Text]:
        limit, group = self.height_limit(system), self.risk_group
        if limit is None and (group <= 2 or (group == 3 and self.zone in _HIGH_HAZARD)):
            yield Text("“{system}” is not allowed at this importance in this hazard zone.", system=system.name)
        elif limit is None and group == 3:
            limit = _ORDINARY_HEIGHT
        if limit is not None and height > limit + 1e-9:
            yield too_tall(system, limit, height)
        if group == 1 and self.zone == 1 and not system.special:
            yield Text("An essential building in the very high hazard zone needs a special system.")
        allowed_tall = system.family == "dual" or (system.family == "moment" and system.special)
        if (height > TALL_HEIGHT or storeys > TALL_STOREYS) and not allowed_tall:
            yield Text("Over 50 m or 15 storeys, only a special moment frame or a dual system is allowed.")

    def drift_limit(self, system: System, storeys: int, redundancy: Step) -> Step:
        return self.figure("drift.low" if storeys <= _LOW_STOREYS else "drift.high", "Delta_a")

    def vertical_factors(self) -> tuple[Step | None, Step | None]:
        factor = self.derive("vertical", "C_v", "0.6 * A * I", A=self._acceleration, I=self.importance)
        self.rule("vertical.members", "F_v = C_v × D; F_v = C_v × (D + L)")
        return factor if self.zone == 1 else None, factor

    @cached_property
    def _listed_zones(self) -> list[int]:
        return sorted({zone for town in self.towns for zone in town.zones})

    @cached_property
    def _acceleration(self) -> Step:
        return self.figure(f"acceleration.{self.zone}", "A")

    @cached_property
    def _soil(self) -> str:
        if self.seismic.soil is None:
            raise InputError(Text("Pick the soil type."))
        if not self.has(f"soil.{self.seismic.soil}.T0"):
            raise InputError(Text("The 4th edition has soil types I to IV only. Pick one of them."))
        return f"soil.{self.seismic.soil}"

    @cached_property
    def _soil_in_zone(self) -> str:
        return f"{self._soil}.{'high' if self.zone in _HIGH_HAZARD else 'low'}"

    @cached_property
    def _corners(self) -> list[Step]:
        return [self.figure(f"{self._soil}.T0", "T_0"), self.figure(f"{self._soil}.Ts", "T_s")]

    @cached_property
    def _peak(self) -> Step:
        return self.figure(f"{self._soil_in_zone}.S", "S")

    def _response(self, period: Step) -> Step:
        (start, corner), peak = self._corners, self._peak
        if period.value < start.value:
            least = self.figure(f"{self._soil_in_zone}.S0", "S_0")
            return self.derive("response", "B", "S0 + (S - S0 + 1) * T / T0", S0=least, S=peak, T=period, T0=start)
        shape = self.derive("shape", "B_1", "(S + 1) * min(Ts / T, 1)", S=peak, Ts=corner, T=period)
        growth = f"1 + {0.7 if self.zone in _HIGH_HAZARD else 0.4} * min(max(T - Ts, 0) / (4 - Ts), 1)"
        correction = self.derive("correction", "N", growth, T=period, Ts=corner)
        return self.derive("response", "B", "B * N", B=shape, N=correction)
