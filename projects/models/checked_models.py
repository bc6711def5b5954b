"""ETABS models that were handed in to be checked."""

from __future__ import annotations

import uuid
import zlib
from datetime import timedelta

from django.db import models
from django.utils import timezone

from projects.models.offices import User
from projects.models.projects import Project
from projects.models.revisions import Revision

KEPT_FOR = timedelta(days=30)
MOST_FOR_A_USER = 10


class CheckedModel(models.Model):
    """Belongs to a project, or as a frozen copy to a revision. With neither, it is its user's own for a while."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    user = models.ForeignKey(User, models.PROTECT, related_name="+")
    project = models.OneToOneField(Project, models.CASCADE, null=True, related_name="checked_model")
    revision = models.OneToOneField(Revision, models.CASCADE, null=True, related_name="checked_model")
    name = models.CharField(max_length=200)
    sha256 = models.CharField(max_length=64)  # of the file as it was sent
    packed = models.BinaryField()
    choices = models.JSONField(default=dict)
    findings = models.JSONField(null=True)
    refusal = models.JSONField(null=True)  # why there are none
    project_stamp = models.UUIDField(null=True)  # of the building that they were found against
    changed = models.DateTimeField(auto_now=True)

    class Meta:
        ordering = ["-changed"]

    def __str__(self) -> str:
        return self.name

    @property
    def content(self) -> bytes:
        return zlib.decompress(self.packed)

    def keep(self, content: bytes) -> None:
        self.packed = zlib.compress(content)

    @classmethod
    def loose(cls, user: User) -> models.QuerySet[CheckedModel]:
        return cls.objects.filter(user=user, project=None, revision=None, changed__gt=timezone.now() - KEPT_FOR)

    @classmethod
    def forget_old(cls, user: User) -> None:
        surplus = list(cls.loose(user).values_list("pk", flat=True)[MOST_FOR_A_USER:])
        old = models.Q(project=None, revision=None, changed__lt=timezone.now() - KEPT_FOR)
        cls.objects.filter(old | models.Q(pk__in=surplus)).delete()

    @classmethod
    def attach_to(cls, revision: Revision) -> None:
        """Its project's, if that has one. It is checked when the revision's results are frozen."""
        for each in cls.objects.filter(project=revision.project):
            kept = {name: getattr(each, name) for name in ("user", "name", "sha256", "packed", "choices")}
            cls.objects.create(revision=revision, **kept)
