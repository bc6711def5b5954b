"""Undo and redo. Each user steps through their own changes, and never over someone else's."""

from collections.abc import Callable

from calculations.building import Building
from calculations.common.text import InputError, Text
from calculations.problems import BuildingError
from calculations.reading import read_building
from projects.building.changes.authorship import forget
from projects.building.changes.patches import Overtaken, inverse, patched
from projects.building.changes.service import prepare_commit, storable, write_unless_overtaken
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
    def prepare(before: Building) -> Callable[[], str | Text]:
        waiting = project.changes.filter(user=user, undone=not undoing)
        change = waiting.order_by("-pk" if undoing else "pk").first()
        if change is None:
            raise InputError(Text("There is nothing to undo.") if undoing else Text("There is nothing to redo."))

        def skip(reason: Text) -> Text:
            forget(project, [change])  # left in place, it would bar the way to every earlier step
            return Text("The step “{step}” was skipped: {reason}. Nothing changed.", step=change.label, reason=reason)

        old = flatten(document_of(before))
        try:
            building = read_building(assemble(patched(old, inverse(change.patch) if undoing else change.patch)))
            commit = prepare_commit(project, user, building, old, storable(building))
        except Overtaken as overtaken:
            kind = kind_at(overtaken.path)
            element = f"{kind.singular} {overtaken.path[-1] if kind.shape != 'one' else ''}".strip()
            return lambda: skip(Text("someone else has since changed {element}", element=element))
        except BuildingError:
            return lambda: skip(Text("someone else's later work depends on it"))

        def take() -> str:
            commit()
            change.undone = undoing
            change.save(update_fields=["undone"])
            return change.label

        return take

    outcome = write_unless_overtaken(project, prepare)
    if isinstance(outcome, Text):
        raise InputError(outcome)
    return outcome
