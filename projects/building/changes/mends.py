"""Making the change that a problem offers. A request only names a mend; what it does comes from the results."""

import hashlib
import json

from calculations.common.mends import Mend, as_lists
from calculations.common.text import InputError, Text
from calculations.problems import Problem
from projects.building.changes.refusals import subject_of
from projects.building.changes.service import edit
from projects.building.current import results_of
from projects.building.geometry.partitions import partitions_following
from projects.building.geometry.sheet import GEOMETRY_KEYS, Document, Sheet
from projects.models.offices import User
from projects.models.projects import Project
from projects.wording import say


class MendGone(InputError):
    """The problem is no longer as its user saw it."""


def mark_of(problem: Problem) -> str:
    """Names a problem with its mend, and changes when either does."""
    return hashlib.sha256(json.dumps(problem.to_json(), sort_keys=True).encode()).hexdigest()[:20]


def make_mend(project: Project, user: User, mark: str) -> str:
    """Gives the name of the step, which `user` can undo."""
    problem, mend = _offered(project, mark)
    label = ": ".join(filter(None, (subject_of(problem), say(mend.title, project.display))))

    def change(document: Document) -> None:
        _offered(project, mark)  # again, in case someone else's edit has landed
        apply_mend(Sheet(document, problem.plan), mend)

    edit(project, user, label, change)
    return label


def apply_mend(sheet: Sheet, mend: Mend) -> None:
    element = sheet.find(mend.collection, mend.element)
    with partitions_following(sheet):
        if not mend.changes:
            sheet.remove(mend.collection, element)
            sheet.hand_over(mend.collection, mend.element, [])
        for key, value in mend.changes:
            element[key] = _written(sheet, value) if key in GEOMETRY_KEYS else as_lists(value)


def _written(sheet: Sheet, place: object) -> object:
    """A point or an outline."""
    assert isinstance(place, tuple)
    return [_written(sheet, corner) for corner in place] if isinstance(place[0], tuple) else sheet.write(place)


def _offered(project: Project, mark: str) -> tuple[Problem, Mend]:
    for problem in results_of(project).every_problem:
        if problem.mend and mark_of(problem) == mark:
            return problem, problem.mend
    raise MendGone(Text("The building has changed since this was offered, so nothing was done. Look at it again."))
