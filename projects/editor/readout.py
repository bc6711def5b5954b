"""What the editor tells of the results: the selected member's loads, and the problems."""

from __future__ import annotations

import json
from typing import NamedTuple

from django.utils.translation import gettext as _

from calculations.common.text import Text, TextJson
from calculations.problems import Problem
from calculations.results import Results
from calculations.schema.results.base import Coordinates
from calculations.schema.results.live import HeadlineFigure
from calculations.schema.results.member_details import WallsData
from calculations.schema.results.members import ElementRow, FloorRow
from projects.building.changes.mends import mark_of
from projects.building.changes.refusals import subject_of
from projects.building.kinds import kinds_by_name
from projects.building.links import problem_url
from projects.editor.screen import Screen, group_keys
from projects.results.addresses import detail_url
from projects.results.ground import GROUND_STEPS
from projects.results.members import rows_of
from projects.results.names import KINDS
from projects.wording import digits

_MOST_PROBLEMS_SHOWN = 40


class Loads(NamedTuple):
    url: str
    member: ElementRow
    unit: str
    cases: list[tuple[str, TextJson, float]]  # the letter, the title and the figure of each


class Headline(NamedTuple):
    """The main figures of something that is no member, such as a wall or a stair."""

    url: str
    figures: list[HeadlineFigure]


class Listed(NamedTuple):
    """A problem either selects its element on a floor, or links to the page that mends it."""

    problem: Problem
    subject: str
    floor: str = ""
    keys: str = ""
    url: str = ""

    @property
    def mend(self) -> str:
        return mark_of(self.problem) if self.problem.mend else ""


def floor_results(screen: Screen, results: Results) -> FloorRow | None:
    return next((floor for floor in results.data["floors"] if floor["name"] == screen.floor.name), None)


def loads_of(screen: Screen, results: Results) -> Loads | None:
    if len(screen.selection) != 1 or screen.selection[0][0] not in KINDS:
        return None
    [(collection, name)] = screen.selection
    floor = floor_results(screen, results)
    member = rows_of(floor, collection).get(name) if floor else None
    if member is None:
        return None
    if "loads" in member:
        unit, figures, shown = "kN/m2", member["loads"], ["D", "L0", "Lp", "Lr0"]
    else:
        shown = ["D", "L", "Lp", "Lr", *member.get("worst", {}).values()]
        if "axial" in member:
            unit, figures = "kN", member["axial"]
        else:
            unit, figures = "kN/m", {case: load["peak"] for case, load in member["cases"].items()}
    known = results.data["cases"]
    cases = [(known[case]["load"], known[case]["title"], figures[case]) for case in shown if figures.get(case)]
    return Loads(detail_url(screen.project, (KINDS[collection], screen.floor.name, name)), member, unit, cases)


def headline_of(screen: Screen, results: Results) -> Headline | None:
    if len(screen.selection) != 1:
        return None
    [(collection, name)], floor = screen.selection, screen.floor.name
    if screen.is_on_the_ground:
        walls = results.data["ground"]["walls"] if collection == "walls" and "ground" in results.data else []
        title = Text("Line load of the wall").to_json()
        loads = dict.fromkeys(wall["load"] for wall in walls if wall["id"] == name)
        figures = [HeadlineFigure(title=title, value=load, unit="kN/m") for load in loads]
        return Headline(detail_url(screen.project, GROUND_STEPS), figures) if figures else None
    if collection == "walls" and ("walls", floor) in results.details:
        detail = results.detail("walls", floor)
        sections = [
            each
            for each, names in zip(detail.sections, detail.data_as(WallsData)["walls"], strict=True)
            if name in names
        ]
        steps = [section.steps[-1] for section in sections]
        figures = [HeadlineFigure(title=step.title.to_json(), value=step.value, unit=step.unit) for step in steps]
        return Headline(detail_url(screen.project, ("walls", floor), sections[0].name), figures) if steps else None
    listed = {str(group): entries for group, entries in results.data.get("live", {}).items()}
    for entry in listed.get(collection, ()):
        if entry["key"][-1] == name and floor in entry["floors"]:
            return Headline(detail_url(screen.project, tuple(entry["key"])), entry["figures"])
    return None


def runways(screen: Screen, results: Results) -> dict[str, list[list[Coordinates]]]:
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
        for problem in reversed(results.every_problem)
        if screen.floor.name in problem.floors or (problem.plan == screen.floor.plan and not problem.floors)
    }


def _listed(screen: Screen, problem: Problem) -> Listed:
    kind, subject = kinds_by_name().get(problem.collection), subject_of(problem)
    shown = (*screen.building.floors, *filter(None, [screen.ground]))
    floors = problem.floors or [floor.name for floor in shown if floor.plan == problem.plan]
    if kind and kind.on_plan and floors and problem.element and not problem.element.startswith("#"):
        floor = screen.floor.name if screen.floor.name in floors else floors[0]
        return Listed(problem, subject, floor, json.dumps([f"{problem.collection}:{problem.element}"]))
    return Listed(problem, subject, url=problem_url(screen.project, problem))
