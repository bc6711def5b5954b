"""Every combination that an analysis model needs, with wind and earthquake written out over their patterns."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from calculations.common.text import Amount, Text
from calculations.part6.combinations import GRAVITY, Combination, combinations, with_soil
from calculations.run.state import Run
from calculations.schema.results.analysis import Analysis, ByLateralLoad, Comparison, FactoredShears, Overstrength
from calculations.schema.results.base import AXES, Axis
from calculations.schema.results.earthquake import Seismic
from calculations.schema.results.wind import Wind
from calculations.soil.patterns import PATTERN_TITLES, STATIC_PATTERNS
from calculations.summary.variants import Factors, earthquake_variants, name_of, temperature_variants, wind_variants
from calculations.summary.writing_out import Writer

_PATTERNS = {
    "D": Text("Dead load"),
    "L": Text("Floor live load"),
    "Lp": Text("Partition live load"),
    "Lr": Text("Roof live load"),
    "S": Text("Snow"),
    "R": Text("Rain"),
    "Di": Text("Ice"),
    "Wi": Text("Wind on ice"),
    "Wx": Text("Wind storey forces along x"),
    "Wy": Text("Wind storey forces along y"),
    "Wtx": Text("Torsion of partial wind along x"),
    "Wty": Text("Torsion of partial wind along y"),
    "Exp": Text("Earthquake along x, positive eccentricity"),
    "Exn": Text("Earthquake along x, negative eccentricity"),
    "Eyp": Text("Earthquake along y, positive eccentricity"),
    "Eyn": Text("Earthquake along y, negative eccentricity"),
    **PATTERN_TITLES,
}


def list_for_analysis(run: Run) -> None:
    wind, seismic, soil = run.data.get("wind"), run.data.get("seismic"), run.data.get("soil")
    pressing = {force["pattern"] for force in soil["forces"]} if soil else set()
    orthogonal = _orthogonal_share(run, seismic) if seismic else 0.0
    variants = {
        **(wind_variants(wind) if wind else {}),
        **(_earthquakes(seismic, orthogonal, pressing) if seismic else {}),
        **temperature_variants(run.building.analysis),
    }
    upward = seismic["vertical"] if seismic else None
    vertical = upward["whole"] if upward else 0.0
    writer = Writer(variants, vertical, tuple(each for each in STATIC_PATTERNS.values() if each in pressing))
    listed = _listed(run, writer)
    rows = [row for each in listed for row in writer.rows(each)]
    used = set().union(*(row["factors"] for row in rows), pressing)
    analysis: Analysis = {
        "patterns": {name: title.to_json() for name, title in _titles(run).items() if name in used},
        "rules": [writer.rule(each) for each in listed],
        "variants": {load: [name_of(factors) for factors in each] for load, each in variants.items()},
        "combinations": rows,
        "vertical": vertical,
        "comparison": _compare(wind, seismic, listed) if wind and seismic else None,
        "roof_cases": [case.name for case in run.cases.values() if case.load == "W" and not case.is_local],
        "orthogonal": orthogonal,
    }
    if seismic and (factors := _overstrength_factors(seismic)) and run.code.has("analysis.overstrength"):
        amplified = replace(writer, variants={"E": earthquake_variants(factors, orthogonal, pressing)})
        analysis["overstrength"] = _overstrength(run, factors, amplified, listed)
    analysis["notes"] = [text.to_json() for text in _notes(analysis, listed)]
    run.data["analysis"] = analysis


def _orthogonal_share(run: Run, seismic: Seismic) -> float:
    """Only the engineer knows whether a column serves both directions, so the rule holds until they say not."""
    if run.building.analysis.directions_apart:
        if not seismic["irregular_in_plan"]:
            return 0.0
        run.warn(Text("The plan is irregular, so the 100/30 rule is kept. Untick the box."), None, "analysis")
    return run.code.value("analysis.orthogonal")


def _titles(run: Run) -> dict[str, Text]:
    given = run.building.analysis
    return _PATTERNS | {
        "Tr": Text("Temperature rise of {change}", change=Amount(given.temperature_rise, "degC")),
        "Tf": Text("Temperature fall of {change}", change=Amount(given.temperature_fall, "degC")),
    }


def _listed(run: Run, writer: Writer) -> list[Combination]:
    building, seismic = run.building, run.data.get("seismic")
    letters = {*writer.variants, *writer.soil[:1]}
    present = GRAVITY | {case.load for case in run.cases.values()} | letters
    for_members = bool(seismic and seismic["service_required"])
    listed = combinations(run.code, building.structure, present, service_earthquake_on_members=for_members)
    if writer.soil and building.site.soil:
        listed = with_soil(run.code, listed, building.site.soil.permanent)
    for load in sorted(letters & {"H", "T"} - {load for each in listed for load, _ in each.terms}):
        run.warn(Text("No combination of this edition and structure takes {load}. Combine it by hand.", load=load))
    return listed


def _earthquakes(seismic: Seismic, orthogonal: float, soil_patterns: set[str]) -> dict[str, list[Factors]]:
    variants = {"E": earthquake_variants({axis: seismic[axis]["rho"] for axis in AXES}, orthogonal, soil_patterns)}
    services = {axis: service["c"] / seismic[axis]["c"] for axis in AXES if (service := seismic[axis]["service"])}
    if len(services) == len(AXES):
        variants["Eser"] = earthquake_variants(services)
    return variants


def _overstrength_factors(seismic: Seismic) -> dict[Axis, float]:
    factors = {axis: factor for axis in AXES if (factor := seismic[axis]["overstrength"])}
    return factors if len(factors) == len(AXES) else {}


def _overstrength(run: Run, factors: dict[Axis, float], writer: Writer, listed: list[Combination]) -> Overstrength:
    """Concrete members are designed by strength alone, so they need no allowable-stress ones."""
    rule = run.code.rule("analysis.overstrength", "E = Ω_0 × E_h ± E_v")
    sets = ("strength",) if run.building.structure == "concrete" else ("strength", "allowable")
    shaken = [replace(each, clause=rule.clause) for each in listed if each.set in sets and "E" in dict(each.terms)]
    return {"factors": factors, "combinations": [row for each in shaken for row in writer.rows(each)]}


def _notes(analysis: Analysis, listed: list[Combination]) -> Iterator[Text]:
    if analysis["orthogonal"]:
        yield Text(
            "Each earthquake acts with {share} of the other direction's. Ex and Ey have no accidental eccentricity: "
            "Ex is half of Exp with half of Exn.",
            share=analysis["orthogonal"],
        )
    elif "E" in analysis["variants"]:
        yield Text("The two directions of earthquake act apart: the plan is regular, and no column serves both.")
    if overstrength := analysis.get("overstrength"):
        yield Text(
            "Members for which the design code asks for overstrength take {count} more combinations. In them the "
            "horizontal earthquake is multiplied by {x} along x and {y} along y, in place of the redundancy factor.",
            count=len(overstrength["combinations"]),
            x=overstrength["factors"]["x"],
            y=overstrength["factors"]["y"],
        )
    elif "E" in analysis["variants"]:
        yield Text("The combinations with overstrength are not listed. Add them where the design code asks for them.")
    if "Hv" in analysis["patterns"]:
        yield Text("H includes Hv.")
    relieving = {each.set: each.relieving_soil for each in listed if each.relieving_soil is not None}
    if "strength" in relieving:
        yield Text(
            "Where H relieves in a strength combination, the soil alone takes {factor}.", factor=relieving["strength"]
        )
    if "allowable" in relieving:
        yield Text(
            "Where H relieves in an allowable-stress combination, the soil alone takes {factor}.",
            factor=relieving["allowable"],
        )


def _compare(wind: Wind, seismic: Seismic, listed: list[Combination]) -> Comparison:
    """The two base shears, each times its greatest factor in the strength combinations."""
    strength = [dict(each.terms) for each in listed if each.set == "strength"]
    on_wind, on_earthquake = (max(terms.get(load, 0) for terms in strength) for load in "WE")
    factors: ByLateralLoad = {"wind": on_wind, "seismic": on_earthquake * seismic["redundancy"]}

    def along(axis: Axis) -> FactoredShears:
        own: ByLateralLoad = {"wind": on_wind, "seismic": on_earthquake * seismic[axis]["rho"]}
        blown, shaken = on_wind * wind[axis]["base_shear"], own["seismic"] * seismic[axis]["base_shear"]
        return {"wind": blown, "seismic": shaken, "governs": "seismic" if shaken > blown else "wind", "factors": own}

    return {"factors": factors, "x": along("x"), "y": along("y")}
