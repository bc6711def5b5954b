"""Who did what and when, and the notices that tell people of it."""

from typing import Any, NoReturn

from django.db import models
from django.utils.translation import gettext_lazy as _

from projects.models.offices import Office, User
from projects.models.revisions import Revision


class HistoryIsAppendOnly(Exception):
    pass


class AppendOnly(models.QuerySet["Event"]):
    def update(self, **changes: Any) -> NoReturn:
        raise HistoryIsAppendOnly

    def delete(self) -> NoReturn:
        raise HistoryIsAppendOnly


class Action(models.TextChoices):
    FOUNDED = "founded", _("Created the office")
    INVITED = "invited", _("Sent an invitation")
    UNINVITED = "uninvited", _("Cancelled an invitation")
    JOINED = "joined", _("Accepted an invitation")
    ROLE_CHANGED = "role_changed", _("Changed a member's role")
    REMOVED = "removed", _("Removed someone from the office")
    RESET_LINK = "reset_link", _("Made a password reset link")
    VALUE_CONFIRMED = "value_confirmed", _("Confirmed a code value")
    VALUE_CORRECTED = "value_corrected", _("Corrected a code value")
    TABLE_CONFIRMED = "table_confirmed", _("Confirmed a table of the code")
    TABLE_WITHDRAWN = "table_withdrawn", _("Withdrew the confirmation of a table")
    TABLES_IMPORTED = "tables_imported", _("Imported checked tables")
    BOOK_UPLOADED = "book_uploaded", _("Uploaded a book")
    SUBMITTED = "submitted", _("Stamped and submitted for review")
    ISSUED = "issued", _("Stamped and issued without review")
    COMMENTED = "commented", _("Wrote a comment")
    REPLIED = "replied", _("Replied to a comment")
    RESOLVED = "resolved", _("Resolved a comment")
    REOPENED = "reopened", _("Reopened a comment")
    CHANGES_REQUESTED = "changes_requested", _("Asked for changes")
    APPROVED = "approved", _("Approved and stamped")
    SUPERSEDED = "superseded", _("Replaced it with a later revision")
    WITHDRAWN = "withdrawn", _("Withdrew the revision")
    RECOMPUTED = "recomputed", _("Recomputed the revision")


class Event(models.Model):
    office = models.ForeignKey(Office, models.PROTECT, related_name="events")
    revision = models.ForeignKey(Revision, models.PROTECT, null=True, related_name="events")
    user = models.ForeignKey(User, models.PROTECT, related_name="+")
    user_name = models.CharField(max_length=120)
    action = models.CharField(max_length=24, choices=Action)
    detail = models.TextField(blank=True)
    at = models.DateTimeField(auto_now_add=True)

    objects = AppendOnly.as_manager()

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return f"{self.user_name}: {self.action}"

    def save(self, *args: Any, **kwargs: Any) -> None:
        if not self._state.adding:
            raise HistoryIsAppendOnly
        super().save(*args, **kwargs)

    def delete(self, *args: Any, **kwargs: Any) -> NoReturn:
        raise HistoryIsAppendOnly


class Notice(models.Model):
    user = models.ForeignKey(User, models.CASCADE, related_name="notices")
    event = models.ForeignKey(Event, models.PROTECT, related_name="+")
    seen = models.BooleanField(default=False)

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return str(self.event)


def record(subject: Office | Revision, user: User, action: Action, detail: str = "") -> Event:
    office, revision = (subject.project.office, subject) if isinstance(subject, Revision) else (subject, None)
    return Event.objects.create(
        office=office, revision=revision, user=user, user_name=user.name, action=action, detail=detail
    )
