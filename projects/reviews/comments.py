"""Comments pinned to a revision, their replies, and their passage to the next revision."""

from collections.abc import Sequence

from django.db import transaction
from django.db.models import Exists, OuterRef, Prefetch, QuerySet

from calculations.common.text import InputError, Text
from projects.building.current import lock
from projects.models.history import Action
from projects.models.offices import User
from projects.models.reviews import Comment, Thread
from projects.models.revisions import Revision
from projects.reviews.notices import announce


def _later(revision: Revision) -> QuerySet[Revision]:
    return revision.project.revisions.filter(number__gt=revision.number, stamped__isnull=False)


def is_open(revision: Revision) -> bool:
    """The discussion is always on the latest stamped revision."""
    return revision.stamped is not None and not _later(revision).exists()


def threads_of(revision: Revision) -> QuerySet[Thread]:
    """Without what was written on later revisions, which this one's reviewer may not be entitled to."""
    so_far = Comment.objects.filter(revision__number__lte=revision.number).select_related("author", "revision")
    so_far = so_far.defer("revision__building", "revision__checks")
    return (
        revision.threads.annotate(carried_on=Exists(_later(revision).filter(threads=OuterRef("pk"))))
        .select_related("resolved_by")
        .prefetch_related(Prefetch("comments", so_far))
    )


def carry_over(revision: Revision) -> None:
    """Resolved comments come along too until there is an approval, so that the reviewer can check each mend."""
    previous = revision.project.revisions.filter(number__lt=revision.number, stamped__isnull=False).first()
    if previous:
        threads = previous.threads.filter(resolved_by=None) if previous.approved else previous.threads.all()
        revision.threads.add(*threads)


def _require_open(revision: Revision) -> None:
    lock(revision.project)
    if not is_open(revision):
        raise InputError(Text("Comments go on the latest stamped revision. Open that one and write it there."))


@transaction.atomic
def pin(
    revision: Revision,
    user: User,
    body: str,
    key: Sequence[str] = (),
    section: str = "",
    step: str = "",
    title: str = "",
) -> Thread:
    _require_open(revision)
    thread = revision.threads.create(key=list(key), section=section, step=step, title=title)
    thread.comments.create(revision=revision, author=user, body=body)
    announce(revision, user, Action.COMMENTED, f"{thread.title}\n{body}".strip())
    return thread


@transaction.atomic
def respond(revision: Revision, thread: Thread, user: User, body: str = "", resolved: bool | None = None) -> None:
    """Adds a reply, resolves or reopens the thread, or both."""
    _require_open(revision)
    writers = [comment.author for comment in thread.comments.select_related("author")]
    if body:
        thread.comments.create(revision=revision, author=user, body=body)
        announce(revision, user, Action.REPLIED, f"{thread.title}\n{body}".strip(), writers)
    if resolved is not None and resolved != (thread.resolved_by is not None):
        thread.resolved_by = user if resolved else None
        thread.save()
        announce(revision, user, Action.RESOLVED if resolved else Action.REOPENED, thread.title, writers)
