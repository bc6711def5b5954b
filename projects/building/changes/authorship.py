"""Whose work a project's building is: theirs who entered it, and theirs whose edits are still in it."""

from collections.abc import Iterable
from uuid import UUID

from projects.building.changes.patches import Patch
from projects.models.offices import User
from projects.models.projects import Change, Project

_WITHOUT_BEARING = {"name": None, "units": None}


def _is_engineering(patch: Patch) -> bool:
    """Anything but the project's name, its cover, and the units that it is shown in."""
    for path, before, after in patch["values"]:
        if path[:1] != ["cover"] and (path or before | _WITHOUT_BEARING != after | _WITHOUT_BEARING):
            return True
    return bool(patch["order"])


def _makers(changes: Iterable[Change]) -> set[UUID]:
    """An edit that its maker has undone is not in the building."""
    return {change.user_id for change in changes if not change.undone and _is_engineering(change.patch)}


def authors_of(project: Project) -> set[UUID]:
    return {*project.earlier_authors.values_list("pk", flat=True), *_makers(project.changes.all())}


def forget(project: Project, changes: list[Change]) -> None:
    """Drops steps that can no longer be undone. Their work stays in the building, so their makers stay its authors."""
    if changes:
        project.earlier_authors.add(*User.objects.filter(pk__in=_makers(changes)))
        project.changes.filter(pk__in=[change.pk for change in changes]).delete()
