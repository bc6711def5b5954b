"""Submitting a project: its building is frozen at once, and a job computes, prints and stamps the revision."""

from typing import Any

from django.core.files.storage import default_storage
from django.db import transaction
from django.db.models import Max, Q, QuerySet
from django.utils import translation
from django.utils.translation import gettext as _

from calculations.common.text import InputError, Text
from calculations.problems import BuildingError
from calculations.reading import read_building
from calculations.results import ENGINE_VERSION, Results
from calculations.takeoff import takeoff
from projects.building.changes.authorship import authors_of
from projects.building.current import lock, results_of
from projects.common import access, jobs
from projects.models.checked_models import CheckedModel
from projects.models.jobs import Job
from projects.models.offices import Office, User
from projects.models.projects import Project
from projects.models.revisions import UNFINISHED, Revision, State
from projects.reports.options import attached_to, chosen_chapters
from projects.results import frozen
from projects.results.freezing import freeze
from projects.results.picked import picked_members
from projects.reviews import stamping
from projects.reviews.checklist.sheets import Sheet, sheets_of
from projects.wording import say


def possible_reviewers(office: Office, author: User) -> QuerySet[User]:
    engineers = office.memberships.filter(role__in=access.EDITORS).values("user")
    listed = Q(pk__in=engineers) | Q(pk__in=office.outside_reviewers.values("user"))
    return User.objects.filter(listed).exclude(pk=author.pk).order_by("name")


def computes(results: Results) -> bool:
    return results.ok and bool(results.building.floors or results.building.structures)


def _obstacle(project: Project, results: Results, sheets: list[Sheet]) -> Text | None:
    if not computes(results):
        return Text("The building has errors or is out of balance. Mend them, then submit it.")
    if results.open_items:
        return Text("Some loads are missing, guessed or unsaid. Settle the open items first.")
    if not all(sheet.settled for sheet in sheets):
        return Text("Some of the code's values are not checked yet. Finish the checklist first.")
    if project.revisions.filter(state__in=UNFINISHED).exists():
        return Text("An earlier revision is not stamped yet. Finish it or withdraw it first.")
    return None


def submit(
    project: Project, author: User, reviewer: User | None, *, seen_version: int, own_key: bool = False, **details: Any
) -> Revision:
    """`details` are the revision's note, language, depth and site address. Raises `InputError`."""
    stamping.require_licence(author)
    results, computed_from = results_of(project), project.stamp
    sheets, building = sheets_of(project, results), results.building.to_document()
    with transaction.atomic():
        lock(project)
        if project.version != seen_version or project.stamp != computed_from:
            raise InputError(Text("The project has changed since you opened this page. Check it, then submit again."))
        if reviewer and reviewer.pk in authors_of(project):
            raise InputError(
                Text(
                    "{name} has worked on this building, and nobody approves their own work. Pick another reviewer.",
                    name=reviewer.name,
                )
            )
        if obstacle := _obstacle(project, results, sheets):
            raise InputError(obstacle)
        revision = project.revisions.create(
            number=(project.revisions.aggregate(last=Max("number"))["last"] or 0) + 1,
            author=author,
            reviewer=reviewer,
            building=building,
            checks=[check for sheet in sheets for check in sheet.frozen()],
            members_in_full=picked_members(project),
            calculators=attached_to(project),
            chapters=chosen_chapters(project),
            title_block={
                "office": project.office.name,
                "engineer": stamping.credentials(author),
                "reviewer": reviewer and stamping.credentials(reviewer),
            },
            **details,
        )
        for underlay in project.underlays.all():
            underlay.copy(project=None, revision=revision)
        CheckedModel.attach_to(revision)
        start_preparing(revision, own_key=own_key)
    return revision


def start_preparing(revision: Revision, *, own_key: bool) -> None:
    job = jobs.start(prepare, revision.project, revision.author, revision_id=str(revision.pk), own_key=own_key)
    revision.advance(list(State), job=job)


def recomputed(revision: Revision) -> Results:
    """The revision's building through today's engine. Raises `BuildingError`."""
    return takeoff(read_building(revision.building))


def prepare(job: Job, revision_id: str, own_key: bool) -> None:
    """Safe to repeat: the files count only once the state moves, and it moves once."""
    revision = Revision.objects.get(pk=revision_id)
    if revision.state == State.PREPARING:
        _freeze_and_print(job, revision)
    if revision.state == State.UNSTAMPED and not own_key:
        job.report(0.95, _("Stamping"))
        try:
            stamping.stamp(revision, revision.author)
        except InputError as error:
            if revision.state == State.UNSTAMPED:
                raise jobs.JobError(say(error.text)) from None


def _freeze_and_print(job: Job, revision: Revision) -> None:
    freezing, printing_note = _("Freezing the results"), _("Printing the report")
    job.report(0.02, freezing)
    # Imported late, here and in stamping, so that the pages work without WeasyPrint's system libraries.
    from projects.reviews import printing

    try:
        archive = freeze(recomputed(revision), lambda done: job.report(0.02 + 0.38 * done, freezing))
    except BuildingError as error:
        raise jobs.JobError("\n".join(say(problem.text) for problem in error.problems)) from None
    with translation.override(revision.language):
        # From the archive, so that the report shows exactly what the reviewer will browse.
        pdf = printing.report(
            revision, Results.thaw(archive), lambda done: job.report(0.4 + 0.55 * done, printing_note)
        )
    files = {"archive": frozen.keep(archive, "zip"), "unstamped_pdf": frozen.keep(pdf, "pdf")}
    made = {"archive_hash": frozen.sha256(archive), "engine_version": ENGINE_VERSION, **files}
    if not revision.advance([State.PREPARING], state=State.UNSTAMPED, **made):
        for name in files.values():
            default_storage.delete(name)
