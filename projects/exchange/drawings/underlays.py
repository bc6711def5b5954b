"""Keeps underlays: reading an upload in a job, and what follows from a stored one."""

import json
import math
import uuid
from collections.abc import Sequence
from functools import lru_cache, partial
from typing import Any

from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.db import transaction
from django.utils.translation import gettext as _

from calculations.building import Building, Floor
from calculations.common.text import InputError, Text
from projects.building.current import building_of, lock
from projects.building.geometry.plane import TOLERANCE, XY, Segment
from projects.common import jobs
from projects.exchange.drawings.finding.structure import Structure, find_structure
from projects.exchange.drawings.finding.walls import FoundWall
from projects.exchange.drawings.linework import Linework, Placement
from projects.exchange.drawings.model.comparing import best_shift
from projects.exchange.drawings.model.proposal import Proposal, propose
from projects.exchange.drawings.opening import Opened, open_drawing
from projects.models.drawings import DrawingFile, Underlay
from projects.models.jobs import Job
from projects.models.projects import Project
from projects.models.revisions import Revision
from projects.results import frozen
from projects.wording import say


def underlay_of(owner: Project | Revision, building: Building, plan: str) -> Underlay | None:
    underlays = list(owner.underlays.select_related("drawing"))
    return Underlay.among(underlays, plan, {floor.name: floor.plan for floor in building.floors})


def read_upload(job: Job, stored: str, name: str, page: int, plan: str, floor: str, revised: bool) -> None:
    """The plan keeps its old drawing unless the new one is read."""
    if DrawingFile.objects.filter(original=stored).exists():
        return
    note = _("Reading the drawing")
    try:
        opened = open_drawing(frozen.read(stored), page=page, progress=lambda done: job.report(done, note))
    except InputError as error:
        default_storage.delete(stored)
        raise jobs.JobError(say(error.text)) from None
    old = underlay_of(job.project, building_of(job.project), plan)
    new = Underlay(project=job.project, plan=plan, floor=floor, window=opened.window or [])
    new.drawing = _files_of(opened, stored, name)
    set_placement(new, opened.placement)
    if old and revised and bool(old.drawing.picture) == bool(opened.picture):
        _lay_as_before(new, old)
    with transaction.atomic():
        lock(job.project)
        if current := underlay_of(job.project, building_of(job.project), plan):
            remove(current)
        new.drawing.save()
        new.save()


def _lay_as_before(new: Underlay, old: Underlay) -> None:
    """With the old box and place, unless the architect has moved the plan on its sheet."""
    before, guessed, guessed_window = structure_of(old), placement_of(new), new.window
    new.window, new.scale_confirmed = old.window, old.scale_confirmed
    new.roles, new.struck, new.traced = old.roles, old.struck, old.traced
    set_placement(new, placement_of(old))
    if new.drawing.picture:
        new.scale_confirmed &= new.drawing.picture_box == old.drawing.picture_box
        return
    new.earlier_walls = [_wall_as_json(wall) for wall in before.walls]

    found_again = 2 * len(structure_of(new).columns) >= len(before.columns) and len(boxed_linework(new))
    if not found_again:
        new.window = guessed_window
        new.scale_confirmed &= guessed.scale == old.scale
        set_placement(new, guessed)
    move = best_shift([each.at for each in structure_of(new).columns], [each.at for each in before.columns])
    if move and math.hypot(*move) > TOLERANCE:
        set_placement(new, placement_of(new).with_origin_at((-move[0], -move[1])))
    # Traced walls stay where they were on the plan.
    was, now = placement_of(old), placement_of(new)
    new.traced = [[*now.to_drawing(was.to_plan(ends)).tolist(), thickness] for *ends, thickness in old.traced]


def _files_of(opened: Opened, stored: str, name: str) -> DrawingFile:
    drawing = DrawingFile(
        name=name, original=stored, header_unit=opened.header_unit, picture_box=opened.picture_box or []
    )
    drawing.notes = [note.to_json() for note in opened.notes]
    drawing.linework.save(f"{drawing.pk}.npz", ContentFile(opened.linework), save=False)
    if opened.picture:
        drawing.picture.save(f"{drawing.pk}.webp", ContentFile(opened.picture), save=False)
    return drawing


def remove(underlay: Underlay) -> None:
    """Its files go too, unless another plan or a revision has them."""
    drawing = underlay.drawing
    underlay.delete()
    if not drawing.underlays.exists():
        names = [file.name for file in (drawing.original, drawing.linework, drawing.picture) if file.name]
        drawing.delete()
        for name in names:
            transaction.on_commit(partial(default_storage.delete, name))


def share(underlay: Underlay, project: Project, floors: Sequence[Floor]) -> None:
    """With the plans of these floors that have none."""
    building = building_of(project)
    for floor in floors:
        if underlay_of(project, building, floor.plan) is None:
            underlay.copy(plan=floor.plan, floor=floor.name)


def save(underlay: Underlay) -> None:
    # A setting under which the search runs out of time must not be kept, or the page would never open again.
    proposal_of(underlay)
    with transaction.atomic():
        if not Underlay.objects.filter(pk=underlay.pk, stamp=underlay.stamp).update(stamp=(stamp := uuid.uuid4())):
            raise overtaken()
        underlay.stamp = stamp
        underlay.save()


def overtaken() -> InputError:
    return InputError(Text("Someone has changed this drawing since you saw it. Look again, and repeat your step."))


def placement_of(underlay: Underlay) -> Placement:
    return Placement(underlay.scale, underlay.turn, tuple(underlay.origin))


def set_placement(underlay: Underlay, placement: Placement) -> None:
    underlay.scale, underlay.turn, underlay.origin = placement.scale, placement.turn, list(placement.origin)


def boxed_linework(underlay: Underlay) -> Linework:
    return _boxed(underlay.drawing.linework.name, json.dumps(underlay.window))


@lru_cache(maxsize=4)
def _boxed(name: str, window: str) -> Linework:
    return Linework.from_bytes(frozen.read(name)).within(json.loads(window))


def structure_of(underlay: Underlay) -> Structure:
    if underlay.drawing.picture:
        return Structure()
    name, window = underlay.drawing.linework.name, json.dumps(underlay.window)
    return _found(name, window, placement_of(underlay), json.dumps(underlay.roles))


@lru_cache(maxsize=16)
def _found(name: str, window: str, placement: Placement, roles: str) -> Structure:
    return find_structure(_boxed(name, window).placed(placement), json.loads(roles))


def proposal_of(underlay: Underlay) -> Proposal:
    placement = placement_of(underlay)
    traced = [FoundWall(_segment(placement.to_plan(ends).tolist()), thickness) for *ends, thickness in underlay.traced]
    return propose(structure_of(underlay), set(underlay.struck), traced)


def earlier_walls(underlay: Underlay) -> list[FoundWall]:
    return [
        FoundWall(_segment(ends), thickness, tuple(map(tuple, openings)))
        for ends, thickness, openings in underlay.earlier_walls or ()
    ]


def _wall_as_json(wall: FoundWall) -> list[Any]:
    return [wall.line, wall.thickness, [*wall.doors, *wall.windows]]


def _segment(ends: Sequence[XY]) -> Segment:
    (x1, y1), (x2, y2) = ends
    return Segment((x1, y1), (x2, y2))
