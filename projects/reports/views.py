"""The report's page: its options and chapters, the members to work in full, and the drafts made so far."""

from django.contrib import messages
from django.db import transaction
from django.http import HttpResponse, QueryDict
from django.shortcuts import redirect
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from projects.building.current import results_of
from projects.common import access, jobs
from projects.models.jobs import Job
from projects.models.projects import Project
from projects.reports.chapters import chapters
from projects.reports.description import ChapterChoice
from projects.reports.drafts import make_draft
from projects.reports.forms import ChapterForm, MemberForm, ReportForm
from projects.reports.options import MOST_PICKED, chapter_choices, chosen_chapters
from projects.results.addresses import detail_url
from projects.results.names import detail_text
from projects.results.picked import picked_members
from projects.results.source import Source

_MOST_WAITING = 2


def _drafts(request: access.Request, project: Project) -> list[Job]:
    return list(project.jobs.filter(user=request.user, function=f"{make_draft.__module__}.{make_draft.__name__}")[:5])


def _chapter_forms(project: Project, data: QueryDict | None = None) -> list[ChapterForm]:
    choices = chapter_choices(chosen_chapters(project))
    return [ChapterForm(each, choices.get(each.key, ChapterChoice()), data) for each in chapters() if each.key]


def _page(
    request: access.Request,
    project: Project,
    form: ReportForm | None = None,
    member_form: MemberForm | None = None,
    chapter_forms: list[ChapterForm] | None = None,
) -> HttpResponse:
    results, drafts = results_of(project), _drafts(request, project)
    context = {
        "form": form or ReportForm(initial=drafts[0].arguments if drafts else {"language": get_language()}),
        "member_form": member_form or MemberForm(results),
        "picked": [
            (key, detail_text(key), detail_url(project, key) if key in results.details else "")
            for key in picked_members(project)
        ],
        "drafts": drafts,
        "chapter_forms": chapter_forms or _chapter_forms(project),
    }
    return Source(request, project, results).render(
        "reports/page.html", context, 422 if form or member_form or chapter_forms else 200
    )


@access.project_view
def report(request: access.Request, project: Project) -> HttpResponse:
    if request.method != "POST":
        return _page(request, project)
    form = ReportForm(request.POST)
    if form.is_valid() and sum(not job.finished for job in _drafts(request, project)) >= _MOST_WAITING:
        form.add_error(None, _("Your earlier drafts are still being made. Wait for them to finish."))
    if form.errors:
        return _page(request, project, form)
    jobs.start(make_draft, project, request.user, **form.cleaned_data)
    return redirect("project_report", project.pk)


@access.project_edit
def pick_member(request: access.Request, project: Project) -> HttpResponse:
    if request.method != "POST":
        return redirect("project_report", project.pk)
    named = {field: request.POST.get(field, "").replace("\0", "") for field in ("kind", "floor", "name")}
    if "remove" in request.POST:
        project.picked_members.filter(**named).delete()
    else:
        form = MemberForm(results_of(project), request.POST)
        if form.is_valid() and project.picked_members.count() >= MOST_PICKED:
            form.add_error(
                None, _("A report works at most %(most)s picked members. Remove one.") % {"most": MOST_PICKED}
            )
        if form.errors:
            return _page(request, project, member_form=form)
        project.picked_members.get_or_create(**form.cleaned_data)
    if "from_member" in request.POST:
        return redirect(detail_url(project, tuple(named.values())))
    return redirect("project_report", project.pk)


@access.project_edit
def choose_chapters(request: access.Request, project: Project) -> HttpResponse:
    if request.method != "POST":
        return redirect("project_report", project.pk)
    rows = _chapter_forms(project, request.POST)
    if not all(row.is_valid() for row in rows):
        return _page(request, project, chapter_forms=rows)
    with transaction.atomic():
        for row in (row for row in rows if row.has_changed()):
            project.chosen_chapters.update_or_create(key=row.chapter.key, defaults=row.changes())
            if "text" in row.changed_data:
                # Whoever writes part of the report cannot be its reviewer.
                project.earlier_authors.add(request.user)
    messages.success(request, _("The chapters are saved. They go into drafts and revisions from now on."))
    return redirect("project_report", project.pk)
