"""Measures in the background what each figure moves. The job's file keeps that until the building changes."""

import hashlib
import json

from django.utils.translation import gettext as _

from calculations.building import Building
from calculations.checking.effects import ERROR, WATCHED, Effect, effects
from calculations.common.text import Amount, Text
from calculations.results import ENGINE_VERSION
from projects.building.current import building_of
from projects.common import jobs
from projects.models.jobs import Job
from projects.models.offices import User
from projects.models.projects import Project
from projects.reviews.checklist.sheets import Sheet

# Correcting a figure hardly alters what an error in it would move, and must not reorder a list that is being worked.
_IGNORED = {"code_values", "name", "cover", "units", "decisions"}


def measure(job: Job, building: str) -> None:
    """`building` only names the state that was measured."""
    assert job.project
    note = _("Measuring what each figure moves in this building…")
    found = effects(building_of(job.project), progress=lambda done: job.report(done, note))
    job.attach("effects.json", json.dumps(found).encode())


def job_for(project: Project) -> Job | None:
    function = f"{measure.__module__}.{measure.__name__}"
    return project.jobs.filter(function=function, arguments__building=_state(building_of(project))).first()


def start(project: Project, user: User) -> Job:
    job = job_for(project)
    if job is None or job.state == Job.State.FAILED:
        return jobs.start(measure, project, user, building=_state(building_of(project)))
    return job


def effects_in(job: Job | None) -> list[Effect]:
    """The greatest first. None until the job is done."""
    if job is None or job.state != Job.State.DONE or not job.file:
        return []
    with job.file.open("rb") as file:
        return sorted((Effect(*each) for each in json.load(file)), key=lambda each: each.weight, reverse=True)


def ranked(sheets: list[Sheet], found: list[Effect]) -> list[tuple[Sheet, Effect | None]]:
    """Each with its greatest effect, and in the order of those."""
    greatest = {effect.table: effect for effect in reversed(found)}
    pairs = [(sheet, greatest.get(sheet.table.key)) for sheet in sheets]
    return sorted(pairs, key=lambda pair: pair[1].weight if pair[1] else (0, 0), reverse=True)


def in_words(sheet: Sheet, effect: Effect) -> Text:
    if not effect.load:
        return Text("No load that was measured moves with it.")
    watched, error = WATCHED[effect.load], Amount(100 * ERROR, "%")
    row = next((item.row for item in sheet.items if item.row.key == effect.row), None)
    if row is None:
        cause = Text("An error of {error} in all its rows", error=error)
    elif row.is_snow_zone:
        cause = Text("An error of one zone")
    else:
        cause = Text("An error of {error} in “{name}”", error=error, name=row.title)
    return Text(
        "{cause} moves {load} by {change}, or {share}.",
        cause=cause,
        load=watched.title,
        change=Amount(float(f"{effect.change:.2g}"), watched.unit),
        share=Amount(float(f"{100 * effect.share:.2g}"), "%"),
    )


def _state(building: Building) -> str:
    return hashlib.sha256((ENGINE_VERSION + building.model_dump_json(exclude=_IGNORED)).encode()).hexdigest()
