"""Undo and redo. Each user steps through their own changes, and never over someone else's."""

from django.db import transaction

from calculations.common.text import InputError, Text
from calculations.problems import BuildingError
from calculations.reading import read_building
from projects.building.changes.authorship import forget
from projects.building.changes.patches import Overtaken, inverse, patched
from projects.building.changes.service import commit, storable
from projects.building.current import building_of, lock
from projects.building.kinds import document_of
from projects.building.storage.records import assemble, flatten, kind_at
from projects.models.offices import User
from projects.models.projects import Project


def undo(project: Project, user: User) -> str:
    """Takes back the user's last change, and returns its label. Raises `InputError`."""
    return _step(project, user, undoing=True)


def redo(project: Project, user: User) -> str:
    return _step(project, user, undoing=False)


def _step(project: Project, user: User, *, undoing: bool) -> str:
    with transaction.atomic():
        lock(project)
        waiting = project.changes.filter(user=user, undone=not undoing)
        change = waiting.order_by("-pk" if undoing else "pk").first()
        if change is None:
            raise InputError(Text("There is nothing to undo.") if undoing else Text("There is nothing to redo."))
        old = flatten(document_of(building_of(project)))
        try:
            building = read_building(assemble(patched(old, inverse(change.patch) if undoing else change.patch)))
            new = storable(building)
        except Overtaken as overtaken:
            kind = kind_at(overtaken.path)
            element = f"{kind.singular} {overtaken.path[-1] if kind.shape != 'one' else ''}".strip()
            reason = Text("someone else has since changed {element}", element=element)
        except BuildingError:
            reason = Text("someone else's later work depends on it")
        else:
            commit(project, user, building, old, new)
            change.undone = undoing
            change.save(update_fields=["undone"])
            return change.label
        # Left in place, it would bar the way to every earlier step.
        forget(project, [change])
    raise InputError(
        Text("The step “{step}” was skipped: {reason}. Nothing changed.", step=change.label, reason=reason)
    )
