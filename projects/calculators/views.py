"""The quick calculators. They hold nobody's data, so anyone may use them; attaching one to a report needs an editor."""

import uuid
from urllib.parse import urlencode

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase, QueryDict
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_GET, require_POST

from loadsite import limits, progress
from loadsite.errors import refusal
from projects.calculators.sheet import Calculation, calculate, calculators
from projects.common import access
from projects.common.downloads import download
from projects.models.projects import Project

_SHEETS_A_MINUTE = 20

MOST_ATTACHED = 40


@access.public
@require_GET
def index(request: HttpRequest) -> HttpResponse:
    return render(request, "calculators/index.html", {"calculators": calculators().values()})


@access.public
@require_GET
def page(request: HttpRequest, key: str) -> HttpResponse:
    calculation = _calculate(key, request.GET)
    context = calculation.context() | {"query": urlencode(calculation.form.query())}
    if request.headers.get("HX-Target") == "outcome":
        return render(request, "calculators/outcome.html", context)
    if request.user.is_authenticated:
        memberships = {"office__memberships__user": request.user, "office__memberships__role__in": access.EDITORS}
        context["projects"] = Project.objects.filter(archived=False, **memberships).order_by("-changed")[:50]
    return render(request, "calculators/page.html", context | {"calculators": calculators().values()})


@access.public
@require_GET
def sheet(request: HttpRequest, key: str) -> HttpResponseBase:
    # Importing the renderer takes a second, which the other pages should not pay.
    from projects.calculators.printing import one_page

    if limits.too_often(f"sheet:{limits.caller(request)}", _SHEETS_A_MINUTE):
        return limits.slow_down()
    progress.report(_("Writing the file"))
    calculation = _calculate(key, request.GET)
    if calculation.sheet is None:
        return refusal(request, 422, " ".join(calculation.faults))
    return download(one_page(calculation), f"{key}.pdf")


@access.project_view
@require_GET
def attached(request: access.Request, project: Project) -> HttpResponse:
    rows = [(row, calculators()[row.calculator], urlencode(row.query)) for row in project.calculations.all()]
    return render(request, "calculators/attached.html", {"rows": rows})


@access.project_edit
@require_POST
def attach(request: access.Request, project: Project, key: str) -> HttpResponse:
    calculation = _calculate(key, request.GET)
    note = " ".join(request.POST.get("note", "").replace("\0", "").split())[:200]
    if calculation.sheet is None:
        return refusal(request, 422, " ".join(calculation.faults))
    if project.calculations.count() >= MOST_ATTACHED:
        return refusal(
            request, 422, _("A report takes %(most)s calculations. Remove one first.") % {"most": MOST_ATTACHED}
        )
    project.calculations.create(calculator=key, query=calculation.form.query(), note=note)
    messages.success(request, _("The calculation is attached to this project's report."))
    if calculation.form.building.edition != project.edition:
        messages.warning(request, _("It follows another edition than the project does. The report will say so."))
    return redirect("project_calculations", project.pk)


@access.project_edit
@require_POST
def detach(request: access.Request, project: Project, calculation: uuid.UUID) -> HttpResponse:
    get_object_or_404(project.calculations, pk=calculation).delete()
    return redirect("project_calculations", project.pk)


def _calculate(key: str, query: QueryDict) -> Calculation:
    if key not in calculators():
        raise Http404
    return calculate(calculators()[key], {name: str(query[name]) for name in query})
