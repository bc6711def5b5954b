"""The steps of a revision: stamp, approve, return and withdraw. One that cannot be taken raises `InputError`."""

from collections.abc import Collection
from typing import Any

from django.core.files.storage import default_storage
from django.db import transaction
from django.utils import timezone

from calculations.common.text import InputError, Text
from projects.building.current import lock
from projects.models.history import Action, record
from projects.models.offices import User
from projects.models.revisions import IN_FORCE, STANDING, UNDER_REVIEW, Revision, State
from projects.results import frozen
from projects.reviews import comments
from projects.reviews.notices import announce
from projects.reviews.signing import ENGINEER_FIELD, REVIEWER_FIELD, keys

OVERTAKEN = Text("This revision has moved on since you opened the page. Its present state is shown.")


def credentials(user: User) -> dict[str, str]:
    return {"name": user.name, "licence_number": user.licence_number, "grade": user.grade}


def require_licence(user: User) -> None:
    if not user.licence_number:
        raise InputError(Text("A stamp needs your licence number. Enter it in your profile."))


def _signed(
    revision: Revision, source: str | None, field: str, user: User, own: keys.Identity | None
) -> dict[str, Any]:
    """Signs and stores a copy of the report. Returns its name, hash and size."""
    from projects.reviews import printing
    from projects.reviews.signing import pades

    require_licence(user)
    appearance = printing.stamp(user, revision.language, approving=field == REVIEWER_FIELD)
    pdf = pades.sign(frozen.read(source), field, own or keys.issued_to(user.name), appearance, revision.verify_url)
    return {"name": frozen.keep(pdf, "pdf"), "pdf_hash": frozen.sha256(pdf), "pdf_size": len(pdf)}


def _move(revision: Revision, from_states: Collection[State], state: State, new_file: str = "", **changes: Any) -> None:
    # The project's lock puts this in order with what happens to its other revisions.
    lock(revision.project)
    if not revision.advance(from_states, state=state, **changes):
        if new_file:
            default_storage.delete(new_file)
        raise InputError(OVERTAKEN)


def _supersede_earlier(revision: Revision, by: User) -> None:
    """One under review gives way to any later revision; one in force, only to a later one in force."""
    replaced = (*UNDER_REVIEW, *IN_FORCE) if revision.state in IN_FORCE else UNDER_REVIEW
    for earlier in revision.project.revisions.filter(number__lt=revision.number, state__in=replaced):
        if earlier.advance(replaced, state=State.SUPERSEDED):
            record(earlier, by, Action.SUPERSEDED)


def stamp(revision: Revision, user: User, own: keys.Identity | None = None) -> None:
    if user != revision.author:
        raise InputError(Text("Only the engineer who submitted this revision can stamp it."))
    if revision.state != State.UNSTAMPED:
        raise InputError(OVERTAKEN)
    signed = _signed(revision, revision.unstamped_pdf.name, ENGINEER_FIELD, user, own)
    name = signed.pop("name")
    state, action = (State.SUBMITTED, Action.SUBMITTED) if revision.reviewer else (State.ISSUED, Action.ISSUED)
    with transaction.atomic():
        _move(revision, [State.UNSTAMPED], state, name, stamped=timezone.now(), stamped_pdf=name, **signed)
        comments.carry_over(revision)
        _supersede_earlier(revision, user)
        announce(revision, user, action, revision.note)


def _require_reviewer(revision: Revision, user: User) -> None:
    if user != revision.reviewer:
        raise InputError(Text("Only the reviewer to whom this revision was submitted can decide on it."))


def approve(revision: Revision, user: User, note: str = "", own: keys.Identity | None = None) -> None:
    _require_reviewer(revision, user)
    if revision.state not in UNDER_REVIEW:
        raise InputError(OVERTAKEN)
    signed = _signed(revision, revision.stamped_pdf.name, REVIEWER_FIELD, user, own)
    name = signed.pop("name")
    with transaction.atomic():
        _move(revision, UNDER_REVIEW, State.APPROVED, name, approved=timezone.now(), approved_pdf=name, **signed)
        _supersede_earlier(revision, user)
        announce(revision, user, Action.APPROVED, note)


@transaction.atomic
def request_changes(revision: Revision, user: User, note: str) -> None:
    _require_reviewer(revision, user)
    if not note and not revision.threads.filter(resolved_by=None).exists():
        raise InputError(Text("Say what should change, here or in a comment."))
    _move(revision, [State.SUBMITTED], State.RETURNED)
    announce(revision, user, Action.CHANGES_REQUESTED, note)


@transaction.atomic
def withdraw(revision: Revision, user: User, reason: str) -> None:
    _move(revision, STANDING, State.WITHDRAWN)
    announce(revision, user, Action.WITHDRAWN, reason)
