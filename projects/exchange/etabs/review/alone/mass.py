"""The mass source: each pattern's share, and against a takeoff the whole seismic weight."""

from __future__ import annotations

import math

from calculations.common.text import Text
from calculations.earthquake.weights import LIGHTEST_COUNTED_SNOW_ZONE
from calculations.part6.snow.zones import find_snow_city
from projects.exchange.etabs.review.definitions import MassSource
from projects.exchange.etabs.review.findings import Findings, figures, marked
from projects.exchange.etabs.review.floors import NOTHING
from projects.exchange.etabs.review.subject import FLOOR_LIVE, ROUNDING, Subject

_SHORT = Text("The mass source takes too little of these patterns, or leaves them out.")


def check_mass(subject: Subject, findings: Findings) -> None:
    mass, rule = subject.definitions.mass, subject.standard.rule("weight")
    if subject.results and "seismic" not in subject.results.data:
        findings.not_made("mass_source", Text("The takeoff has no earthquake."))
        return
    if mass is None:
        if subject.definitions.earthquakes:
            text = Text("The model has no mass source, so ETABS takes the mass of the members alone.")
            findings.add("mass_short", text, rule)
        else:
            findings.not_made("mass_source", Text("The model has no mass source and no earthquake."))
        return
    if not mass.is_lateral:
        findings.add("mass_short", Text("The mass source leaves out the lateral mass, which earthquakes act on."), rule)
    weighed = {name for floor in subject.floors for name, force in floor.forces.items() if force > NOTHING}
    for name, share in _shares(subject).items():
        factor = mass.factors.get(name, 0)
        mark = marked(name, "pattern", measured=figures(factor, share))
        if name in weighed and factor < share * (1 - ROUNDING) and not _is_made_up(subject, mass, name, share - factor):
            findings.add("mass_short", _SHORT, rule, mark)
        elif name in subject.loaded and factor > 1 + ROUNDING:
            findings.add(
                "mass_excess", Text("The mass source takes more than the whole of these patterns."), rule, mark
            )
    _check_roofs(subject, findings, mass, weighed)
    _check_self_weight(subject, findings, mass)
    if subject.results:
        _compare_weight(subject, findings, mass)
    else:
        findings.note("mass_source", Text("Stores and tanks take a higher share. A model does not say which they are."))


def _shares(subject: Subject) -> dict[str, float]:
    if subject.results:
        live = subject.results.data["seismic"]["shares"]["L"]
    else:
        live = subject.standard.figure("share.live", "k_L").value
    whole = subject.patterns("dead", "partitions", "mass")
    return dict.fromkeys(whole, 1.0) | dict.fromkeys(subject.patterns(*FLOOR_LIVE), live)


def _is_made_up(subject: Subject, mass: MassSource, pattern: str, lacking: float) -> bool:
    """On every floor that the earthquake reaches, by patterns that are there for the mass alone."""
    levels = dict(subject.model.stories)
    bases = (levels.get(each.bottom, -math.inf) for each in subject.definitions.earthquakes.values())
    base = min(bases, default=-math.inf)
    others = [name for name in subject.patterns("mass") if name != pattern]
    return all(
        sum(mass.factors.get(name, 0) * floor.forces[name] for name in others) >= lacking * floor.forces[pattern]
        for floor in subject.floors
        if floor.forces[pattern] > NOTHING and floor.elevation > base
    )


def _check_roofs(subject: Subject, findings: Findings, mass: MassSource, weighed: set[str]) -> None:
    """Either snow or roof live load may stand for the roof's share."""
    patterns = [name for name in subject.patterns("snow", "roof") if name in weighed - subject.further_snow]
    share = _roof_share(subject)
    if share is None and patterns:
        findings.partly("mass_source", Text("The roof's share of snow or live load needs the city or the snow zone."))
    if share and patterns and (factor := max(mass.factors.get(name, 0) for name in patterns)) < share * (1 - ROUNDING):
        mark = marked(patterns[-1], "pattern", measured=figures(factor, share))
        findings.add("mass_short", _SHORT, subject.standard.rule("weight"), mark)


def _roof_share(subject: Subject) -> float | None:
    site = subject.given.stated.site
    city = find_snow_city(site.city)
    if zone := (site.snow and site.snow.zone) or (city and city.zone):
        return subject.standard.figure("share.snow", "k_S").value if zone >= LIGHTEST_COUNTED_SNOW_ZONE else 0
    shares = subject.results.data["seismic"]["shares"] if subject.results else None
    return max(shares["S"], shares["Lr"]) if shares else None


def _times_weighed(subject: Subject, mass: MassSource) -> float:
    return mass.of_elements + sum(by * subject.model.patterns[name].self_weight for name, by in mass.factors.items())


def _check_self_weight(subject: Subject, findings: Findings, mass: MassSource) -> None:
    """A wrong multiplier has its own finding."""
    rule, times = subject.standard.rule("weight"), _times_weighed(subject, mass)
    marks = [
        marked(name, "pattern", measured=figures(times, 1))
        for name in subject.patterns("dead", "mass")
        if subject.model.patterns[name].self_weight
    ]
    if times > max(subject.self_weight, 1) + 0.5:
        text = Text("The members' own mass is counted more than once: as elements, or in more than one pattern.")
        findings.add("mass_excess", text, rule, *marks)
    elif times < min(subject.self_weight, 1) - ROUNDING:
        findings.add("mass_short", _SHORT, rule, *marks)


def _compare_weight(subject: Subject, findings: Findings, mass: MassSource) -> None:
    """Of the takeoff's storeys above its base, counted down from the top. Half of the lowest columns rest on it."""
    assert subject.results is not None
    seismic, times = subject.results.data["seismic"], _times_weighed(subject, mass)
    built = [floor for floor in subject.floors if floor.own_weight or floor.forces]
    depth = seismic["storeys"][-1]["elevation"] - seismic["base"]
    floors = [floor for floor in built if floor.elevation - floor.height / 2 > built[-1].elevation - depth]
    weight = sum(
        times * floor.own_weight + sum(by * floor.forces[name] for name, by in mass.factors.items()) for floor in floors
    )
    weight -= times * floors[0].upright_weight / 2 if floors else 0
    if abs(weight - seismic["weight"]) > subject.given.tolerance * seismic["weight"]:
        mark = marked("W", "pattern", measured=figures(weight, seismic["weight"], "kN"))
        kind = "mass_short" if weight < seismic["weight"] else "mass_excess"
        text = Text("The weight that the mass source gives differs from the takeoff's seismic weight.")
        findings.add(kind, text, subject.standard.rule("weight"), mark)
