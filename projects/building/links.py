"""The page on which to mend an element."""

from urllib.parse import urlencode

from django.urls import reverse

from calculations.problems import Problem
from projects.building.kinds import GEOMETRY, kinds_by_name
from projects.models.projects import Project


def element_url(project: Project, collection: str, element: str = "", plan: str = "") -> str:
    if collection == "ground":
        return plan_url(project, project.ground) if project.ground else _address(project, "floors")
    kinds = kinds_by_name()
    kind = kinds.get(f"{collection}.{element}") or kinds.get(collection or ("plans" if plan else "")) or kinds[""]
    if kind.on_plan and plan and element and GEOMETRY.intersection(kind.fields):
        return _address(project, "plan_editor", plan=plan, select=f"{kind.name}:{element}")
    route = kind.page or ("element_tables" if kind.on_plan else kind.parent.page or "project_settings")
    return _address(project, route, plan=plan, kind=kind.name, element=element)


def plan_url(project: Project, plan: str) -> str:
    return _address(project, "plan_editor", plan=plan)


def _address(project: Project, route: str, **query: str) -> str:
    return f"{reverse(route, args=[project.pk])}?{urlencode({key: value for key, value in query.items() if value})}"


def problem_url(project: Project, problem: Problem) -> str:
    collection = problem.collection or ("floors" if problem.floors else "")
    return element_url(project, collection, problem.element, problem.plan)
