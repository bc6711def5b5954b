"""What the editor tells of the results: the selected member's loads, and the problems."""

from __future__ import annotations

import json
from typing import Any, NamedTuple

from django.utils.translation import gettext as _

from calculations.problems import Problem
from calculations.results import Results
from projects.building.changes.refusals import subject_of
from projects.building.kinds import kinds_by_name
from projects.building.links import problem_url
from projects.editor.screen import Screen, group_keys
from projects.results.addresses import detail_url
from projects.results.names import KINDS
from projects.wording import digits

_MOST_PROBLEMS_SHOWN = 40


class Loads(NamedTuple):
    url: str
    member: dict[str, Any]
    unit: str
    cases: list[tuple[str, dict[str, Any], float]]  # the letter, the title and the figure of each


class Headline(NamedTuple):
    """The main figures of something that is no member, such as a wall or a stair."""

    url: str
    figures: list[dict[str, Any]]  # each with a title, a value and a unit


class Listed(NamedTuple):
    """A problem either selects its element on a floor, or links to the page that mends it."""

    problem: Problem
    subject: str
    floor: str = ""
    keys: str = ""
    url: str = ""


def floor_results(screen: Screen, results: Results) -> dict[str, Any]:
    return next((floor for floor in results.data["floors"] if floor["name"] == screen.floor.name), {})


def loads_of(screen: Screen, results: Results) -> Loads | None:
    if len(screen.selection) != 1 or screen.selection[0][0] not in KINDS:
        return None
    [(collection, name)] = screen.selection
    member = floor_results(screen, results).get(collection, {}).get(name)
    if member is None:
        return None
    if collection == "panels":
        unit, figures, shown = "kN/m2", member["loads"], ["D", "L0", "Lp", "Lr0"]
    else:
        shown = ["D", "L", "Lp", "Lr", *member.get("worst", {}).values()]
        peaks = {case: load["peak"] for case, load in member.get("cases", {}).items()}
        unit, figures = ("kN", member["axial"]) if collection == "columns" else ("kN/m", peaks)
    known = results.data["cases"]
    cases = [(known[case]["load"], known[case]["title"], figures[case]) for case in shown if figures.get(case)]
    return Loads(detail_url(screen.project, (KINDS[collection], screen.floor.name, name)), member, unit, cases)


def headline_of(screen: Screen, results: Results) -> Headline | None:
    if len(screen.selection) != 1:
        return None
    [(collection, name)], floor = screen.selection, screen.floor.name
    if collection == "walls" and ("walls", floor) in results.details:
        detail = results.detail("walls", floor)
        sections = [each for each, names in zip(detail.sections, detail.data["walls"], strict=True) if name in names]
        steps = [section.steps[-1] for section in sections]
        figures = [{"title": step.title, "value": step.value, "unit": step.unit} for step in steps]
        return Headline(detail_url(screen.project, ("walls", floor), sections[0].name), figures) if steps else None
    for entry in results.data.get("live", {}).get(collection, ()):
        if entry["key"][-1] == name and floor in entry["floors"]:
            return Headline(detail_url(screen.project, tuple(entry["key"])), entry["figures"])
    return None


def runways(screen: Screen, results: Results) -> dict[str, Any]:
    """Both lines of each crane of this floor, by id: the engine finds the second."""
    cranes = results.data.get("live", {}).get("cranes", ())
    return {crane["key"][-1]: crane["runways"] for crane in cranes if screen.floor.name in crane["floors"]}


def side_effects(before: Screen, after: Screen) -> str:
    """What was added and removed, when one step reached more than one kind of element."""
    old, new = before.fingerprints, after.fingerprints
    added = group_keys([key for key in new if key not in old])
    removed = group_keys([key for key in old if key not in new])
    if len({group.kind for group in added + removed}) < 2:
        return ""
    comma = _(", ").strip() + " "
    lines = ((_("Added: %(what)s."), added), (_("Removed: %(what)s."), removed))
    return " ".join(
        line % {"what": comma.join(f"{group.kind.plural} ({digits(group.size)})" for group in groups)}
        for line, groups in lines
        if groups
    )


def list_problems(screen: Screen, results: Results) -> list[Listed]:
    """Errors first, and of those this floor's first."""
    ordered = sorted(results.problems, key=lambda each: (each.severity, screen.floor.name not in each.floors))
    return [_listed(screen, problem) for problem in ordered[:_MOST_PROBLEMS_SHOWN]]


def marks(screen: Screen, results: Results) -> dict[str, str]:
    """The worst severity of each element of this floor that has a problem, by key."""
    return {
        f"{problem.collection}:{problem.element}": problem.severity
        for problem in (*results.warnings, *results.errors)
        if screen.floor.name in problem.floors or (problem.plan == screen.floor.plan and not problem.floors)
    }


def _listed(screen: Screen, problem: Problem) -> Listed:
    kind, subject = kinds_by_name().get(problem.collection), subject_of(problem)
    floors = problem.floors or [floor.name for floor in screen.building.floors if floor.plan == problem.plan]
    if kind and kind.on_plan and floors and problem.element and not problem.element.startswith("#"):
        floor = screen.floor.name if screen.floor.name in floors else floors[0]
        return Listed(problem, subject, floor, json.dumps([f"{problem.collection}:{problem.element}"]))
    return Listed(problem, subject, url=problem_url(screen.project, problem))
