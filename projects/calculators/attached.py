"""The calculations attached to a project's report."""

from typing import Any

from projects.models.projects import Project

MOST_ATTACHED = 40


def attached_to(project: Project) -> list[dict[str, Any]]:
    return [dict(row) for row in project.calculations.values("calculator", "query", "note")]
