"""The background job that makes a project's draft report."""

from django.utils.translation import gettext as _

from projects.building.current import results_of
from projects.models.jobs import Job
from projects.reports.description import Depth, Description
from projects.reports.options import attached_to, chapter_choices, chosen_chapters, letterhead_of
from projects.results.picked import picked_members


def make_draft(job: Job, language: str, depth: Depth) -> None:
    from projects.reports.booklet import make_report

    project = job.project
    job.report(0.01, _("Computing the loads"))
    description = Description(
        language,
        depth,
        picked_members(project),
        letterhead_of(project.office),
        calculators=attached_to(project),
        chapters=chapter_choices(chosen_chapters(project)),
        progress=job.report,
    )
    printed = make_report(results_of(project), description)
    job.attach(f"{str(project)[:80]} - {_('DRAFT')}.pdf", printed.pdf)
