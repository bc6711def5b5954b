"""Whose work a project's building is, as far as its record of edits tells."""

from uuid import UUID

from projects.editing.patches import Patch
from projects.models.projects import Project

_WITHOUT_BEARING = {"name": None, "units": None}


def _is_engineering(patch: Patch) -> bool:
    """Anything but the project's name, its cover, and the units that it is shown in."""
    for path, before, after in patch["values"]:
        if path[:1] != ["cover"] and (path or before | _WITHOUT_BEARING != after | _WITHOUT_BEARING):
            return True
    return bool(patch["order"])


def has_edited(project: Project, user_id: UUID) -> bool:
    """An edit that its maker has undone is not in the building."""
    patches = project.changes.filter(user=user_id, undone=False).values_list("patch", flat=True)
    return any(map(_is_engineering, patches))
