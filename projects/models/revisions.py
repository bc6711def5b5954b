"""A numbered, frozen copy of a project, with its stamped report."""

import secrets
import uuid
from collections.abc import Collection
from typing import Any

from django.db import models
from django.db.models import F, Q
from django.db.models.fields.files import FieldFile
from django.urls import reverse
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from projects import wording
from projects.models.jobs import Job
from projects.models.offices import Role, User
from projects.models.projects import Project


class State(models.TextChoices):
    PREPARING = "preparing", _("Being prepared")
    UNSTAMPED = "unstamped", _("Waiting for its engineer's stamp")
    SUBMITTED = "submitted", _("Waiting for review")
    RETURNED = "returned", _("Changes requested")
    APPROVED = "approved", _("Reviewed and approved")
    ISSUED = "issued", _("Issued, not reviewed")
    SUPERSEDED = "superseded", _("Superseded")
    WITHDRAWN = "withdrawn", _("Withdrawn")


UNFINISHED = (State.PREPARING, State.UNSTAMPED)
UNDER_REVIEW = (State.SUBMITTED, State.RETURNED)
IN_FORCE = (State.APPROVED, State.ISSUED)
STANDING = (*UNFINISHED, *UNDER_REVIEW, *IN_FORCE)


class RevisionIsFrozen(Exception):
    pass


def new_public_code() -> str:
    return secrets.token_hex(16)


class Revisions(models.QuerySet["Revision"]):
    def submitted_to(self, user: User) -> "Revisions":
        """A reviewer's access ends when the office no longer lists them as an engineer or an outside reviewer."""
        as_engineer = user.memberships.exclude(role=Role.VIEWER).values("office")
        listed = Q(project__office__in=as_engineer) | Q(project__office__in=user.reviews_for.values("office"))
        return self.filter(listed, reviewer=user, stamped__isnull=False)

    def visible_to(self, user: User) -> "Revisions":
        return self.filter(project__office__in=user.memberships.values("office")) | self.submitted_to(user)


class Revision(models.Model):
    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    project = models.ForeignKey(Project, models.PROTECT, related_name="revisions")
    number = models.PositiveIntegerField()
    state = models.CharField(max_length=12, choices=State, default=State.PREPARING)
    author = models.ForeignKey(User, models.PROTECT, related_name="+")
    reviewer = models.ForeignKey(User, models.PROTECT, null=True, related_name="reviews")
    job = models.ForeignKey(Job, models.SET_NULL, null=True, related_name="+")

    # As they were at submission.
    created = models.DateTimeField(auto_now_add=True)
    note = models.TextField(blank=True)
    language = models.CharField(max_length=8, default="fa")
    depth = models.CharField(max_length=12, default="standard")
    building = models.JSONField(default=dict)
    title_block = models.JSONField(default=dict)
    checks = models.JSONField(default=list)
    members_in_full = models.JSONField(default=list)
    calculators = models.JSONField(default=list)
    chapters = models.JSONField(default=dict)
    site_address = models.TextField(blank=True)
    public_code = models.CharField(max_length=32, unique=True, default=new_public_code)

    # Each is written once, by the step that makes it.
    engine_version = models.CharField(max_length=20, blank=True)
    archive = models.FileField(upload_to="revisions", blank=True)
    archive_hash = models.CharField(max_length=64, blank=True)
    unstamped_pdf = models.FileField(upload_to="revisions", blank=True)
    stamped = models.DateTimeField(null=True)
    stamped_pdf = models.FileField(upload_to="revisions", blank=True)
    approved = models.DateTimeField(null=True)
    approved_pdf = models.FileField(upload_to="revisions", blank=True)
    # Of the PDF that counts: the approved one once there is one.
    pdf_hash = models.CharField(max_length=64, blank=True, db_index=True)
    pdf_size = models.PositiveBigIntegerField(default=0)

    objects = Revisions.as_manager()

    class Meta:
        ordering = ["-number"]
        constraints = [
            models.UniqueConstraint(fields=["project", "number"], name="revision_numbers_differ"),
            models.CheckConstraint(condition=~Q(reviewer=F("author")), name="nobody_reviews_their_own_revision"),
        ]

    def __str__(self) -> str:
        return f"{self.name} – {self.label}"

    def save(self, *args: Any, **kwargs: Any) -> None:
        if not self._state.adding:
            raise RevisionIsFrozen
        super().save(*args, **kwargs)

    def get_absolute_url(self) -> str:
        return reverse("revision", args=[self.pk])

    def advance(self, from_states: Collection[State], **changes: Any) -> bool:
        """The only way that a revision changes. Of two who try the same step at once, one gets False."""
        moved = Revision.objects.filter(pk=self.pk, state__in=from_states).update(**changes)
        self.refresh_from_db()
        return bool(moved)

    @property
    def name(self) -> str:
        return self.building.get("name") or gettext("Untitled project")

    @property
    def label(self) -> str:
        return gettext("Revision %(number)s") % {"number": wording.digits(self.number)}

    @property
    def verify_url(self) -> str:
        return self.site_address + reverse("verify", args=[self.public_code])

    @property
    def pdf(self) -> FieldFile:
        file: FieldFile = self.approved_pdf or self.stamped_pdf
        return file
