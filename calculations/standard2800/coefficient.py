"""The base shear coefficient C and the exponent k along one axis: typed in, or worked out by either edition."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

from calculations.common.text import InputError, Text
from calculations.common.trace import Step, derive, found, given
from calculations.standard2800.standard import Standard
from calculations.standard2800.systems import System

REDUNDANCY = Text("Redundancy factor")
_INCOMPLETE = Text("Give both C and k, or else the soil and the lateral system to have them worked out.")
_LOW_STOREYS, _LOW_HEIGHT = 3, 10


class Drift(NamedTuple):
    """The coefficients with which to find drift, and its limit."""

    c: Step
    k: Step
    period: Step
    limit: Step


class Coefficient(NamedTuple):
    c: Step
    k: Step
    with_redundancy: Step
    service: Step | None = None
    overstrength: float | None = None
    period: Step | None = None
    acceleration: Step | None = None
    minimum: Step | None = None
    systems: tuple[System, ...] = ()  # from the bottom up
    drift: Drift | None = None

    def drift_steps(self) -> list[Step]:
        """Those that differ from the steps for strength."""
        if self.drift is None:
            return []
        return [self.drift.limit] if self.drift.c is self.c else [self.drift.c, self.drift.k, self.drift.limit]


def redundancy_of(standard: Standard, height: float, storeys: int) -> Step | None:
    """None while the engineer has yet to give it."""
    if standard.seismic.redundancy is not None:
        return given("rho", standard.seismic.redundancy, "", REDUNDANCY)
    if standard.has("redundancy") and (storeys < _LOW_STOREYS or height < _LOW_HEIGHT):
        return found("rho", 1, "", REDUNDANCY, standard.rule("redundancy", "n < 3; H < 10 m").title)
    return None


def coefficient(standard: Standard, axis: str, height: Step, storeys: int) -> Coefficient:
    """Raises `InputError`."""
    seismic = standard.seismic
    redundancy = redundancy_of(standard, height.value, storeys) or found("rho", 1, "", REDUNDANCY, Text("Not given"))
    if seismic.is_typed:
        return _typed(standard, axis, redundancy)
    if seismic.soil is None or seismic.system is None:
        raise InputError(_INCOMPLETE)
    systems = _systems(standard, axis, height.value)
    behaviour = _behaviour(standard, systems)
    minimum = standard.minimum(behaviour)
    empirical = _empirical_period(standard, systems, height)
    analysed = seismic.period if axis == "x" else seismic.period_y
    stated = None if analysed is None else given("T_a", analysed, "s", Text("Period from the analysis"))
    period = empirical
    if stated:
        period = standard.derive("period", "T", f"min(a, {standard.period_cap} * e)", "s", a=stated, e=empirical)
    acceleration = standard.spectrum(period)
    terms = {"S": acceleration, "I": standard.importance, "R": behaviour}
    c = standard.derive("coefficient", "C", "max(S * I / R, least)", least=minimum, **terms)
    unbounded = derive("C_0", "S * I / R", "", Text("Base shear coefficient before its minimum"), terms)
    k = _exponent(standard, period)
    limits = (standard.drift_limit(system, storeys, redundancy) for system in systems)
    drift = Drift(c, k, period, min(limits, key=lambda limit: limit.value))
    if stated and stated.value > period.value and standard.risk_group != 1:
        drift = _uncapped(standard, drift, stated, behaviour, minimum)
    return Coefficient(
        c,
        k,
        standard.with_redundancy(redundancy, unbounded, c, minimum),
        standard.derive("service", "C_ser", "S * I / 6", S=acceleration, I=standard.importance),
        max(system.overstrength for system in systems),
        period,
        acceleration,
        minimum,
        systems,
        drift,
    )


def _typed(standard: Standard, axis: str, redundancy: Step) -> Coefficient:
    seismic = standard.seismic
    if seismic.c is None or seismic.k is None:
        raise InputError(_INCOMPLETE)
    c, k = (seismic.c_y or seismic.c, seismic.k_y or seismic.k) if axis == "y" else (seismic.c, seismic.k)
    typed, service = given("C", c, "", Text("Base shear coefficient")), seismic.service_c
    return Coefficient(
        typed,
        given("k", k, "", Text("Exponent of the distribution over the height")),
        derive("C_rho", "r * C", "", Text("Base shear coefficient with the redundancy factor"), r=redundancy, C=typed),
        None if service is None else given("C_ser", service, "", Text("Coefficient of the service earthquake")),
        seismic.overstrength,
    )


def _systems(standard: Standard, axis: str, height: float) -> tuple[System, ...]:
    seismic = standard.seismic
    lower, upper = seismic.system, seismic.upper_system
    if axis == "y":
        lower, upper = seismic.system_y or lower, seismic.upper_system_y or upper
    if upper and not (seismic.lower_height and seismic.lower_height < height):
        raise InputError(Text("Give the height at which the upper system starts, between the base and the roof."))
    return tuple(standard.system(key, height) for key in dict.fromkeys((lower, upper)) if key)


def _behaviour(standard: Standard, systems: tuple[System, ...]) -> Step:
    lower, *upper = (standard.behaviour(system) for system in systems)
    if not upper:
        return lower
    return standard.derive(
        "stacked", "R_u", "min(a, b)", a=replace(lower, symbol="R_1"), b=replace(upper[0], symbol="R_2")
    )


def _empirical_period(standard: Standard, systems: tuple[System, ...], height: Step) -> Step:
    """Of stacked systems, the mean by height of what each would have over the whole height."""
    symbols = ["T_e"] if len(systems) == 1 else ["T_1", "T_2"]
    lower, *upper = (
        standard.derive("empirical_period", symbol, standard.period_formula(system), "s", H=height)
        for symbol, system in zip(symbols, systems, strict=True)
    )
    if not upper:
        return lower
    change = given("H_1", standard.seismic.lower_height or 0, "m", Text("Height of the lower system"))
    mean = "(a * h + b * (H - h)) / H"
    return standard.derive("stacked_period", "T_e", mean, "s", a=lower, b=upper[0], h=change, H=height)


def _exponent(standard: Standard, period: Step) -> Step:
    return standard.derive("exponent", "k", "min(max(0.5 * T + 0.75, 1), 2)", T=period)


def _uncapped(standard: Standard, drift: Drift, period: Step, behaviour: Step, minimum: Step) -> Drift:
    rule = standard.rule("drift.period", "T = T_a")
    terms = {"S": standard.spectrum(period), "I": standard.importance, "R": behaviour, "least": minimum}
    title = Text("Base shear coefficient for drift")
    c = derive("C_drift", "max(S * I / R, least)", "", title, terms, clause=rule.clause, basis=rule.basis)
    return Drift(c, replace(_exponent(standard, period), symbol="k_drift"), period, drift.limit)
