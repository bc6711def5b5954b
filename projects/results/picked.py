"""The members that the engineer has picked for the report to work in full."""

from calculations.common.trace import Key
from projects.models.projects import Project


def picked_members(project: Project) -> list[Key]:
    return list(project.picked_members.values_list("kind", "floor", "name"))
