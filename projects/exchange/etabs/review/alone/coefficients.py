"""C and k, against those of the reviewer's site and system, or else the takeoff's."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from calculations.common.text import Amount, InputError, Text, some
from calculations.common.trace import found
from calculations.schema.results.base import AXES, Axis
from calculations.standard2800.coefficient import coefficient
from calculations.standard2800.editions import standard_of
from projects.exchange.etabs.review.alone.earthquake import design_earthquakes, main_storeys
from projects.exchange.etabs.review.definitions import Earthquake
from projects.exchange.etabs.review.findings import Findings, figures, marked
from projects.exchange.etabs.review.subject import ROUNDING, Subject
from projects.exchange.etabs.review.sums import UNIT_COEFFICIENT, Sums

_PERIODS_TRIED = 11


class Allowed(NamedTuple):
    c: float
    k: float
    period: float | None
    redundancy: float  # the factor on C in the combinations


def check_coefficients(subject: Subject, sums: Sums, findings: Findings) -> dict[Axis, float]:
    """Gives the factor that the combinations must still put on the earthquake, for redundancy."""
    stated = subject.given.stated.site.seismic
    factors: dict[Axis, float] = dict.fromkeys(AXES, 1.0)
    if not (stated and (stated.soil or stated.system)) and not (subject.results and "seismic" in subject.results.data):
        findings.not_made("coefficients", Text("Give the site's hazard, its soil and the lateral system."))
        return factors
    earthquakes = {axis: design_earthquakes(subject, sums, axis) for axis in AXES}
    others = list(dict.fromkeys(each.name for along in earthquakes.values() for each in along if each.c is None))
    if others:
        text = Text(
            "These have no user coefficient, so their base shear needs an analysis: {names}.", names=some(others)
        )
        is_any_typed = any(each.c is not None for along in earthquakes.values() for each in along)
        (findings.partly if is_any_typed else findings.not_made)("coefficients", text)
    for axis in AXES:
        for each in (each for each in earthquakes[axis] if each.c is not None):
            c = (each.c or 0) * sums.scales[each.name]
            allowed = _allowed(subject, findings, axis, each)
            fitting = _check(subject, findings, each, c, allowed)
            factors[axis] = max(fitting.redundancy * min(fitting.c / c, 1), 1) if c > 0 else 1
        for each in _companions(subject, sums, axis, earthquakes[axis]):
            allowed = _allowed(subject, findings, axis, each)
            _check(subject, findings, each, (each.c or 0) * sums.scales[each.name], allowed)
    return factors


def _companions(subject: Subject, sums: Sums, axis: Axis, leading: list[Earthquake]) -> list[Earthquake]:
    """Those that only give the smaller part of the 100/30 rule, unless their C is hidden in that factor."""
    shaken = (line.shaking for line in sums.lines if line.shaking and line.is_for_design)
    names = {name for shaking in shaken if shaking.axis != axis for name in shaking.names_across}
    typed = (each for each in subject.definitions.earthquakes.values() if each.name in names and each not in leading)
    return [each for each in typed if each.c is not None and each.c < UNIT_COEFFICIENT]


def _allowed(subject: Subject, findings: Findings, axis: Axis, earthquake: Earthquake) -> list[Allowed]:
    """With no analysed period, one for each period from the empirical one up to its cap."""
    site, standard = subject.given.stated.site, subject.standard
    if not (site.seismic and (site.seismic.soil or site.seismic.system)):
        assert subject.results is not None
        along = subject.results.data["seismic"][axis]
        return [Allowed(along["c"], along["k"], along["period"], along.get("rho", 1))]
    if not (site.seismic.soil and site.seismic.system):
        raise InputError(Text("Give the site's hazard, its soil and the lateral system."))
    height, storeys = _height(subject, earthquake)
    step = found("H", height, "m", Text("Height of the roof above the base"))

    def at(**periods: float) -> Allowed:
        assert site.seismic is not None
        tried = site.model_copy(update={"seismic": site.seismic.model_copy(update=periods)})
        worked = coefficient(standard_of(subject.code, tried, subject.risk_group), axis, step, storeys)
        assert worked.period is not None
        return Allowed(
            worked.c.value, worked.k.value, worked.period.value, worked.with_redundancy.value / worked.c.value
        )

    first = at()
    text = Text(
        "By the {standard}, for a ground acceleration of {ground}, soil {soil} and risk group {group}.",
        standard=standard.title,
        ground=Amount(standard.ground().value, ""),
        soil=site.seismic.soil,
        group=subject.risk_group,
    )
    findings.note("coefficients", text)
    findings.note(
        "coefficients",
        Text(
            "Along {axis}, for “{system}”: H is {height}, T is {period}, C is {c} and k is {k}.",
            axis=axis,
            system=standard.system((axis == "y" and site.seismic.system_y) or site.seismic.system, height).name,
            height=Amount(height, "m"),
            period=Amount(first.period or 0, "s"),
            c=Amount(first.c, ""),
            k=Amount(first.k, ""),
        ),
    )
    if site.seismic.period if axis == "x" else site.seismic.period_y:
        return [first]
    longer = np.linspace(1, standard.period_cap, _PERIODS_TRIED)[1:] * (first.period or 0)
    return [first, *(at(period=float(period), period_y=float(period)) for period in longer)]


def _height(subject: Subject, earthquake: Earthquake) -> tuple[float, int]:
    """To the roof's mean level, and the count of storeys."""
    model, floors = subject.model, main_storeys(subject)
    base = dict(model.stories).get(earthquake.bottom, model.stories[0].elevation)
    slabs = [each for each in floors[-1].level.slabs if each.shape.area]
    drop = np.average([each.drop for each in slabs], weights=[each.shape.area for each in slabs]) if slabs else 0
    height = floors[-1].elevation - float(drop) - base
    if height <= 0:
        raise InputError(
            Text("The bottom storey of “{name}” is not under the roof. Correct it in ETABS.", name=earthquake.name)
        )
    return height, sum(floor.elevation > base for floor in floors)


def _check(subject: Subject, findings: Findings, earthquake: Earthquake, c: float, allowed: list[Allowed]) -> Allowed:
    """Gives the one that the model's C comes from."""
    standard, name = subject.standard, earthquake.name
    least, most = min(allowed, key=lambda each: each.c), max(each.c for each in allowed)
    fitting = [each for each in allowed if c >= each.c * (1 - ROUNDING)]
    if not fitting:
        text = Text("C is under the least that the site and the system allow.")
        findings.add(
            "coefficient_low",
            text,
            standard.rule("coefficient"),
            marked(name, "pattern", None, (), figures(c, least.c)),
        )
    elif c > most * _most_redundancy(allowed) * (1 + ROUNDING):
        text = Text("C is over what the site and the system need, even with the redundancy factor.")
        findings.add(
            "coefficient_high", text, standard.rule("coefficient"), marked(name, "pattern", None, (), figures(c, most))
        )
    elif fitting[0] is not allowed[0]:
        text = Text(
            "The model's C of {c} needs an analysed period of {period} or more. Give the period to have that checked.",
            c=Amount(c, ""),
            period=Amount(fitting[0].period or 0, "s"),
        )
        findings.partly("coefficients", text)
    exponents, k = [each.k for each in fitting or allowed], earthquake.k
    if k is not None and not min(exponents) * (1 - ROUNDING) <= k <= max(exponents) * (1 + ROUNDING):
        mark = marked(name, "pattern", measured=figures(k, min(exponents) if k < min(exponents) else max(exponents)))
        findings.add(
            "exponent_wrong", Text("k is not that of the period which gives C."), standard.rule("exponent"), mark
        )
    return min(fitting or [least], key=lambda each: each.c)


def _most_redundancy(allowed: list[Allowed]) -> float:
    """An office may put it into C. Unless it is known to be more, it is taken as the higher of the two editions'."""
    return max(allowed[0].redundancy, 1.3)
