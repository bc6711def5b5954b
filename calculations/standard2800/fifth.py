"""The 5th edition of Standard 2800."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from calculations.common.text import InputError, Text
from calculations.common.trace import Step, derive, found, given
from calculations.schema.results.earthquake import Seismic as SeismicResults
from calculations.standard2800.site_factors import site_factor
from calculations.standard2800.standard import Standard
from calculations.standard2800.systems import System, too_tall

_PERIODS = {
    "steel": "0.072 * H ** 0.8",
    "concrete": "0.047 * H ** 0.9",
    "eccentric": "0.073 * H ** 0.75",
    "other": "0.049 * H ** 0.75",
}
_LEAST_COUPLED_HEIGHT = 18  # m
_NEAR_FAULT = 0.6  # S1
_STRONG_SHAKING = {"Ss": 1.15, "S1": 0.5}
_NOISE = 1e-9


class _Note(NamedTuple):
    categories: tuple[int, ...]  # in which it holds
    text: Text
    height: float = 0  # to which it raises the system's limit; none if it only restricts the system
    is_for_one_storey: bool = False


_NOTES = {
    "2": _Note(
        (2,),
        Text(
            "In design category 2, ordinary concrete walls must have no openings, be as long as the storey is high, "
            "and carry a vertical stress of at most 0.15 of the concrete's strength."
        ),
    ),
    "3": _Note(
        (1, 2),
        Text("The system may reach 70 m if there is no extreme torsion and no frame takes over 60 % of the shear."),
        70,
    ),
    "6": _Note((3,), Text("The system is allowed in a light building of one storey, up to 15 m."), 15, True),
    "7": _Note((1, 2), Text("The system is allowed in a light building of one storey, up to 20 m."), 20, True),
}
_SOURCES = {
    "map": Text("Read from the standard's maps."),
    "study": Text("From the soil report."),
    "sample": Text("A sample value, not read from the maps."),
}


class FifthEdition(Standard):
    name = "2800-5"
    title = Text("5th edition of Standard 2800")
    note = Text(
        "C and k are by the 5th edition of Standard 2800, as secondary sources give it. The shares of load in the "
        "weight, the limits of the static method, the service earthquake, diaphragms, overturning, the gap and the "
        "walls are carried over from the 4th."
    )
    prefix = "seismic5"
    period_cap = 1.4
    vertical_loads = ("D",)

    @property
    def awaits_accelerations(self) -> bool:
        seismic = self.seismic
        return bool(seismic.soil and seismic.system) and not (seismic.ss and seismic.s1)

    @cached_property
    def ss(self) -> Step:
        return self._mapped("Ss", "S_s", self.seismic.ss, Text("Spectral acceleration on rock at short periods"))

    @cached_property
    def s1(self) -> Step:
        return self._mapped("S1", "S_1", self.seismic.s1, Text("Spectral acceleration on rock at one second"))

    @cached_property
    def fs(self) -> Step:
        return site_factor(self, "Fs", "F_s", self.ss)

    @cached_property
    def f1(self) -> Step:
        return site_factor(self, "F1", "F_1", self.s1)

    @cached_property
    def sds(self) -> Step:
        if self._is_studied:
            if not self.seismic.sds:
                raise InputError(Text("Soil type VI has no site factors. Give SDS from the study of the site."))
            return given(
                "S_DS", self.seismic.sds, "", self.listed("design.Ss").title, Text("From the study of the site.")
            )
        return self.derive("design.Ss", "S_DS", "2 / 3 * F * S", F=self.fs, S=self.ss)

    @cached_property
    def sd1(self) -> Step:
        return self.derive("design.S1", "S_D1", "2 / 3 * F * S", F=self.f1, S=self.s1)

    @cached_property
    def category(self) -> Step:
        importance = self.importance.value
        is_mild = importance * self.sds.value <= 0.75 + _NOISE and importance * self.sd1.value <= 0.4 + _NOISE
        if self.risk_group == 1 or importance * self.s1.value > _NEAR_FAULT + _NOISE:
            number, why = 3, Text("Group 1, or I × S1 over 0.6.")
        elif self.risk_group >= 3 and is_mild:
            number, why = 1, Text("Group 3 or 4, with I × SDS up to 0.75 and I × SD1 up to 0.4.")
        else:
            number, why = 2, Text("The conditions of neither category 1 nor category 3 hold.")
        rule = self.rule("category")
        category = found("SDC", number, "", rule.title, why, uses=(self.importance, self.sds, self.sd1))
        return replace(category, clause=rule.clause, basis=rule.basis)

    def doubts(self) -> Iterator[Text]:
        if self.seismic.ss and self.seismic.s1 and self.seismic.s1 > self.seismic.ss:
            yield Text("S1 is greater than Ss, which is unlikely. See that they are not swapped.")
        if self.seismic.sds and not self._is_studied:
            yield Text("The SDS that is given counts only on soil type VI, with a typed C. Clear it.")

    def system(self, key: str, height: float) -> System:
        system = super().system(key, height)
        if "1" in system.notes and height < _LEAST_COUPLED_HEIGHT:
            return super().system(key.replace("coupled", "special"), height)
        return system

    def conditions(self, system: System) -> Iterator[Text]:
        return (note.text for note in self._notes(system).values())

    def notes_relied_on(self, system: System, height: float, storeys: int) -> Iterator[tuple[str, Text]]:
        is_within = height <= self._listed_height(system) + _NOISE
        for number, note in self._notes(system).items():
            is_lifted = height <= note.height + _NOISE and (storeys == 1 or not note.is_for_one_storey)
            if (is_lifted and not is_within) or (is_within and not note.height):
                yield number, note.text

    def site_steps(self) -> list[Step]:
        return [self.sds, self.sd1, *self._corners[:2], self.category]

    def describe_site(self, results: SeismicResults) -> None:
        start, corner, long = self._corners
        results["spectrum"] = {
            "ss": self.ss.value,
            "s1": self.s1.value,
            "source": self.seismic.source,
            "fs": self.fs.value,
            "f1": self.f1.value,
            "sds": self.sds.value,
            "sd1": self.sd1.value,
            "t0": start.value,
            "ts": corner.value,
            "tl": long.value,
            "category": int(self.category.value),
        }

    def ground(self) -> Step:
        return self._ground

    def plateau(self) -> Step:
        return self.sds

    def corners(self) -> list[Step]:
        return self._corners

    def spectrum(self, period: Step) -> Step:
        start, _, long = self._corners
        if period.value < start.value:
            return self.derive("spectrum", "S_a", "S * (0.4 + 0.6 * T / T0)", S=self.sds, T=period, T0=start)
        if period.value <= long.value:
            return self.derive("spectrum", "S_a", "min(S, D / T)", S=self.sds, D=self.sd1, T=period)
        return self.derive("spectrum", "S_a", "min(S, D * L / T ** 2)", S=self.sds, D=self.sd1, L=long, T=period)

    def period_formula(self, system: System) -> str:
        return _PERIODS["other" if self.seismic.infill else system.period]

    def minimum(self, behaviour: Step) -> Step:
        site = {"S": self.sds, "I": self.importance}
        if self.s1.value < _NEAR_FAULT:
            return self.derive("minimum", "C_min", "max(0.044 * S * I, 0.01)", **site)
        formula = "max(0.044 * S * I, 0.01, 0.5 * S1 * I / R)"
        return self.derive("minimum", "C_min", formula, S1=self.s1, R=behaviour, **site)

    def with_redundancy(self, redundancy: Step, unbounded: Step, c: Step, minimum: Step) -> Step:
        return self.derive("redundant", "C_rho", "max(r * C, least)", r=redundancy, C=unbounded, least=minimum)

    def redundancy_if_lacking(self) -> float:
        return 1.3 if self.risk_group == 1 or self.category.value == 3 else 1.2

    def height_limit(self, system: System) -> float:
        lifted = (note.height for number, note in self._notes(system).items() if number in self.notes_met)
        return max([self._listed_height(system), *lifted])

    def objections(self, system: System, height: float, storeys: int) -> Iterator[Text]:
        limit, category = self.height_limit(system), int(self.category.value)
        if not limit:
            yield Text("“{system}” is not allowed in design category {number}.", system=system.name, number=category)
        elif height > limit + _NOISE:
            yield too_tall(system, limit, height)

    def drift_limit(self, system: System, storeys: int, redundancy: Step) -> Step:
        if system.family != "moment":
            return self.figure(f"drift.{self.risk_group}", "Delta_a")
        row = "drift" if system.special else "drift.less_ductile"
        listed = self.figure(f"{row}.{self.risk_group}", "Delta_0")
        title = Text("Limit of drift over storey height")
        return derive("Delta_a", "d / r", "", title, clause=listed.clause, basis=listed.basis, d=listed, r=redundancy)

    def vertical_factors(self) -> tuple[Step | None, Step | None]:
        whole = self.derive("vertical", "C_v", "0.2 * S", S=self.sds)
        is_unmapped = not (self.seismic.ss and self.seismic.s1)  # a studied site then takes the worse
        if is_unmapped or self.ss.value > _STRONG_SHAKING["Ss"] or self.s1.value > _STRONG_SHAKING["S1"]:
            return whole, self.derive("vertical.members", "C_vm", "0.65 * S", S=self.sds)
        return whole, None

    @property
    def _is_studied(self) -> bool:
        return self.seismic.soil == "VI" and self.seismic.is_typed

    @cached_property
    def _ground(self) -> Step:
        return self.derive("ground", "A", "0.4 * S", S=self.sds)

    @cached_property
    def _corners(self) -> list[Step]:
        design = {"D": self.sd1, "S": self.sds}
        start = self.derive("T0", "T_0", "0.2 * D / S", "s", **design)
        return [start, self.derive("Ts", "T_s", "D / S", "s", **design), self.figure("TL", "T_L")]

    def _listed_height(self, system: System) -> float:
        return system.heights[int(self.category.value) - 1]

    def _notes(self, system: System) -> dict[str, _Note]:
        """Those that hold in this design category."""
        listed = {number: _NOTES[number] for number in system.notes if number in _NOTES}
        return {number: note for number, note in listed.items() if self.category.value in note.categories}

    def _mapped(self, name: str, symbol: str, value: float | None, title: Text) -> Step:
        if value is None or not (self.seismic.ss and self.seismic.s1):
            raise InputError(Text("The 5th edition needs Ss and S1. Give them from its maps or from the soil report."))
        source = self.seismic.source
        stated = given(symbol, value, "", title, _SOURCES[source] if source else None)
        if source != "map" or value <= (cap := self.figure(f"map.{name}", "S_cap")).value:
            return stated
        return derive(symbol, "min(S, cap)", "", cap.title, clause=cap.clause, basis=cap.basis, S=stated, cap=cap)
