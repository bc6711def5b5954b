"""The whole check of a model, on one screen."""

from __future__ import annotations

import hashlib
from typing import NamedTuple

from shapely.errors import GEOSException

from calculations.common.text import InputError, Text, some
from calculations.problems import BuildingError
from calculations.results import Results
from calculations.schema.results.base import AXES
from projects.exchange.decoding import check_size, decode
from projects.exchange.etabs.matching.match import match_model
from projects.exchange.etabs.reader import is_model
from projects.exchange.etabs.review.against.members import compare_members
from projects.exchange.etabs.review.against.totals import compare_totals
from projects.exchange.etabs.review.alone.coefficients import check_coefficients
from projects.exchange.etabs.review.alone.combinations import CombinationCheck
from projects.exchange.etabs.review.alone.earthquake import check_earthquake
from projects.exchange.etabs.review.alone.mass import check_mass
from projects.exchange.etabs.review.alone.outer_walls import check_outer_walls
from projects.exchange.etabs.review.alone.partitions import check_partitions
from projects.exchange.etabs.review.alone.reduction import check_reducible_patterns, check_reducible_slabs
from projects.exchange.etabs.review.alone.self_weight import check_multipliers, check_weights
from projects.exchange.etabs.review.alone.slabs import check_slabs
from projects.exchange.etabs.review.alone.twins import check_twins
from projects.exchange.etabs.review.file import FORMAT, Comparison, FindingsFile, PatternRow
from projects.exchange.etabs.review.findings import Findings
from projects.exchange.etabs.review.given import Given
from projects.exchange.etabs.review.plans import plans_of
from projects.exchange.etabs.review.subject import Subject
from projects.exchange.etabs.review.sums import Sums

_GUESSING_CHECKS = ("slab_loads", "live_minimum", "outer_walls", "partitions", "twins")


class Submitted(NamedTuple):
    name: str
    sha256: str
    text: str

    @classmethod
    def of(cls, content: bytes, name: str = "") -> Submitted:
        """Raises `InputError`."""
        check_size(content)
        text = decode(content, lenient=True)
        if not is_model(text):
            raise InputError(Text("This is no ETABS text model. In ETABS, choose File, Export, ETABS .e2k Text File."))
        return cls(name, hashlib.sha256(content).hexdigest(), text)


def review_model(submitted: Submitted, given: Given | None = None, results: Results | None = None) -> FindingsFile:
    """Raises `InputError`, or `BuildingError` for results that may lack load."""
    if results and not results.ok:
        raise BuildingError(results.errors)
    findings = Findings()
    try:
        subject = Subject(submitted.text, given or Given(), results)
        comparison = _compare(subject, results, findings) if results else _check_alone(subject, findings)
        _check_definitions(subject, findings)
    except GEOSException:
        raise InputError(Text("The model has slabs too tangled to read. Run Check Model in ETABS.")) from None
    model, storeys = subject.model, [story.name for story in subject.model.stories]
    rows = findings.rows(storeys)
    drawn = {each["storey"] or "" for row in rows for each in row["objects"] if each["points"]}
    return {
        "format": FORMAT,
        "model": {
            "name": submitted.name,
            "sha256": submitted.sha256,
            "version": model.version,
            "units": list(model.units),
            "storeys": storeys,
            "unweighed": subject.unweighed,
        },
        "edition": subject.code.edition.name,
        "units": results.building.units if results else "kgf" if model.in_kgf else "kN",
        "gravity": model.gravity,
        "findings": rows,
        "checks": findings.checks(),
        "patterns": _patterns(subject),
        "comparison": comparison,
        "plans": plans_of(subject, drawn),
    }


def _check_alone(subject: Subject, findings: Findings) -> Comparison | None:
    for check in (check_slabs, check_outer_walls, check_partitions, check_weights, check_reducible_slabs, check_twins):
        check(subject, findings)
    for name in ("totals", "members"):
        findings.not_made(name, Text("No takeoff was given."))
    return None


def _compare(subject: Subject, results: Results, findings: Findings) -> Comparison:
    matching = match_model(subject.model, results, subject.given.storeys)
    totals = compare_totals(subject, matching, findings)
    compare_members(subject, matching, findings)
    for check in _GUESSING_CHECKS:
        findings.replaced(check)
    if results.open_items:
        text = Text("The takeoff has open items, so it may itself lack load. Check the model by itself too.")
        findings.partly("totals", text)
    if any(case["load"] in ("S", "R", "Di") and name != "S" for name, case in results.data["cases"].items()):
        findings.note("totals", Text("Of the roof's cases, only roof live load and balanced snow are compared."))
    return {
        "name": results.building.name,
        "tolerance": subject.given.tolerance,
        "shift": list(matching.shift),
        "floors": {
            match.row["name"]: subject.model.stories[match.story].name if match.story else None
            for match in matching.floors
        },
        "totals": totals,
    }


def _check_definitions(subject: Subject, findings: Findings) -> None:
    sums = Sums(subject)
    check_multipliers(subject, findings)
    check_reducible_patterns(subject, findings)
    check_mass(subject, findings)
    is_shaken = check_earthquake(subject, sums, findings)
    redundancy = check_coefficients(subject, sums, findings) if is_shaken else dict.fromkeys(AXES, 1.0)
    CombinationCheck(subject, sums, findings, redundancy).run()
    findings.not_made(
        "lateral_forces", Text("Only their place in the combinations is checked. Compare their size by eye.")
    )
    weighing = subject.patterns("dead", "reducible", "parking", "live", "partitions", "roof", "snow")
    if unread := sorted({each.pattern for each in subject.model.unread} & {*weighing}):
        text = Text("Moments and level forces in these patterns are not read: {names}.", names=some(unread))
        findings.note("members" if subject.results else "slab_loads", text)


def _patterns(subject: Subject) -> list[PatternRow]:
    return [
        {
            "name": name,
            "type": pattern.type,
            "role": subject.roles[name],
            "is_guessed": name not in subject.given.roles,
            "self_weight": pattern.self_weight,
            "force": round(sum(floor.forces[name] for floor in subject.floors), 3),
        }
        for name, pattern in subject.model.patterns.items()
    ]
