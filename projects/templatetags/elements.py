"""Tables and forms of a building's elements, for any page of a project."""

from typing import Any

from django import template
from django.template import Context

from calculations.building import Building
from calculations.problems import Problem
from projects.building import links
from projects.building.changes.mends import mark_of
from projects.building.changes.refusals import subject_of
from projects.building.current import building_of, results_of
from projects.building.element_table import Table
from projects.building.forms.elements import ElementForm
from projects.building.kinds import Place, document_of, place
from projects.building.storeys import floors_on
from projects.building.views.elements import part_context

register = template.Library()
register.filter("subject", subject_of)


@register.inclusion_tag("building/elements/table.html", takes_context=True)
def element_table(context: Context, kind: str | Place, *parents: str) -> dict[str, Any]:
    """The element that the page's address names starts open."""
    request, where = context["request"], place(kind, *parents) if isinstance(kind, str) else kind
    project, key, form = request.project, request.GET.get("element"), None
    if request.GET.get("kind") == where.kind.name and key in where.items(document_of(building_of(project))):
        form = ElementForm(project, where, [key])
        form.focus("id")
    return {"request": request, "table": Table(project, where, form)}


@register.inclusion_tag("building/elements/form.html", takes_context=True)
def element_form(context: Context, kind: str | Place, *parents: str) -> dict[str, Any]:
    request, where = context["request"], place(kind, *parents) if isinstance(kind, str) else kind
    return {"request": request, **part_context(request.project, ElementForm(request.project, where))}


@register.simple_tag(takes_context=True)
def problem_url(context: Context, problem: Problem) -> str:
    return links.problem_url(context["request"].project, problem)


@register.inclusion_tag("building/mend.html", takes_context=True)
def mend_button(context: Context, problem: Problem, back: str = "") -> dict[str, Any]:
    """Only for a problem of the project as it stands, and to someone who may edit it."""
    request = context["request"]
    is_editable = hasattr(request, "project") and not hasattr(request, "revision") and request.can_edit
    if not (problem.mend and is_editable and problem in results_of(request.project).every_problem):
        return {}
    back = back or request.get_full_path()
    shown = {"title": problem.mend.title, "display": request.project.display}
    return {"request": request, "mark": mark_of(problem), "back": back, **shown}


register.filter(floors_on)


@register.filter
def shares_plan(building: Building, name: str) -> bool:
    return any(floor.name == name and len(floors_on(building, floor.plan)) > 1 for floor in building.floors)
