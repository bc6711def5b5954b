"""The base shear coefficient C and the exponent k: typed in, or by the 4th edition of Standard 2800."""

from __future__ import annotations

from typing import NamedTuple

from calculations.common.text import InputError, Text
from calculations.common.trace import Step, derive, given
from calculations.part6.code import Code
from calculations.part6.edition import Figure
from calculations.schema.seismic import Seismic
from calculations.standard2800.systems import System, system_named
from calculations.standard2800.zones import find_town

_PERIODS = {
    "steel": "0.08 * H ** 0.75",
    "concrete": "0.05 * H ** 0.9",
    "eccentric": "0.08 * H ** 0.75",
    "other": "0.05 * H ** 0.75",
}
_HIGH_HAZARD = (1, 2)


class Coefficient(NamedTuple):
    c: Step
    k: Step
    service: Step | None = None
    period: Step | None = None
    system: System | None = None


def typed_coefficient(seismic: Seismic, axis: str) -> Coefficient:
    """Raises `InputError`."""
    if seismic.c is None or seismic.k is None:
        raise InputError(Text("Give both C and k, or else the soil and the lateral system to have them worked out."))
    c, k = (seismic.c_y or seismic.c, seismic.k_y or seismic.k) if axis == "y" else (seismic.c, seismic.k)
    service = seismic.service_c
    return Coefficient(
        given("C", c, "", Text("Base shear coefficient")),
        given("k", k, "", Text("Exponent of the distribution over the height")),
        None if service is None else given("C_ser", service, "", Text("Coefficient of the service earthquake")),
    )


class FourthEdition:
    """Raises `InputError` unless the zone, the soil and the system are known."""

    def __init__(self, code: Code, seismic: Seismic, risk_group: int = 3, city: str = "") -> None:
        town = find_town(city)
        zone = seismic.zone or (town.zone if town else None)
        if seismic.soil is None or seismic.system is None:
            raise InputError(
                Text("Give both C and k, or else the soil and the lateral system to have them worked out.")
            )
        if zone is None:
            raise InputError(Text("Loadsite has no hazard zone for this site. Pick it from Standard 2800's map."))
        self._code, self._seismic, self.zone = code, seismic, zone
        self._systems = {"x": system_named(seismic.system), "y": system_named(seismic.system_y or seismic.system)}
        self.acceleration = code.figure(f"seismic.acceleration.{zone}", "A")
        self.importance = code.figure(f"seismic.importance.{risk_group}", "I")

    def coefficient(self, axis: str, height: Step) -> Coefficient:
        code, system = self._code, self._systems[axis]
        period = self._period(system, height, self._seismic.period if axis == "x" else self._seismic.period_y)
        title, clause = Text("Behaviour factor: {system}", system=system.name), code.rule("seismic.coefficient").clause
        behaviour = code.cite(
            Figure(f"seismic.system.{system.key}", title, system.behaviour, "", system.basis, clause), "R_u"
        )
        site = {"A": self.acceleration, "B": self._response(period), "I": self.importance}
        return Coefficient(
            code.derive(
                "seismic.coefficient", "C", "max(A * B * I / R, 0.12 * A * I)", "", note=None, R=behaviour, **site
            ),
            code.derive("seismic.exponent", "k", "min(max(0.5 * T + 0.75, 1), 2)", "", T=period),
            code.derive("seismic.service", "C_ser", "A * B * I / 6", "", note=None, **site),
            period,
            system,
        )

    def vertical(self) -> Step:
        return self._code.derive("seismic.vertical", "C_v", "0.6 * A * I", "", A=self.acceleration, I=self.importance)

    def _period(self, system: System, height: Step, analysed: float | None) -> Step:
        stiffened = "0.8 * " * (self._seismic.infill and system.family == "moment")
        empirical = self._code.derive(
            "seismic.empirical_period", "T_e", stiffened + _PERIODS[system.period], "s", H=height
        )
        if analysed is None:
            return empirical
        stated = given("T_a", analysed, "s", Text("Period from the analysis"))
        return self._code.derive("seismic.period", "T", "min(a, 1.25 * e)", "s", a=stated, e=empirical)

    def _response(self, period: Step) -> Step:
        code, soil, high = self._code, f"seismic.soil.{self._seismic.soil}", self.zone in _HIGH_HAZARD
        start, corner = code.figure(f"{soil}.T0", "T_0"), code.figure(f"{soil}.Ts", "T_s")
        hazard = f"{soil}.{'high' if high else 'low'}"
        peak = code.figure(f"{hazard}.S", "S")
        if period.value < start.value:
            least = code.figure(f"{hazard}.S0", "S_0")
            rising = "S0 + (S - S0 + 1) * T / T0"
            return code.derive("seismic.response", "B", rising, "", S0=least, S=peak, T=period, T0=start)
        shape = code.derive("seismic.shape", "B_1", "(S + 1) * min(Ts / T, 1)", "", S=peak, Ts=corner, T=period)
        growth = f"1 + {0.7 if high else 0.4} * min(max(T - Ts, 0) / (4 - Ts), 1)"
        correction = code.derive("seismic.correction", "N", growth, "", T=period, Ts=corner)
        return derive("B", "B * N", "", code.rule("seismic.response").title, B=shape, N=correction)
