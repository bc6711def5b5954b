"""The background job that makes a project's draft report."""

from django.utils.translation import gettext as _

from projects.current import results_of
from projects.models.jobs import Job
from projects.reports.description import Depth, Description
from projects.reports.options import letterhead_of, picked_members


def make_draft(job: Job, language: str, depth: Depth) -> None:
    from projects.reports.booklet import make_report

    project = job.project
    job.report(0.01, _("Computing the loads"))
    office, members = letterhead_of(project.office), picked_members(project)
    printed = make_report(results_of(project), Description(language, depth, members, office, progress=job.report))
    job.attach(f"{str(project)[:80]} - {_('DRAFT')}.pdf", printed.pdf)
