"""What is kept of files that are exchanged with other programs."""

from __future__ import annotations

import uuid
import zlib
from datetime import timedelta

from django.db import models
from django.utils import timezone

from projects.models.offices import Office, User
from projects.models.projects import Project

KEPT_FOR = timedelta(days=1)
_MOST_FOR_A_USER = 5


class PendingImport(models.Model):
    """An upload that waits while its user looks at the preview."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    office = models.ForeignKey(Office, models.CASCADE, related_name="+")
    user = models.ForeignKey(User, models.CASCADE, related_name="+")
    kind = models.CharField(max_length=20)
    name = models.CharField(max_length=300, blank=True)
    packed = models.BinaryField()
    created = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["-created"]

    def __str__(self) -> str:
        return self.kind

    @classmethod
    def keep(cls, office: Office, user: User, kind: str, text: str, name: str = "") -> PendingImport:
        older = cls.objects.filter(user=user).values_list("pk", flat=True)[_MOST_FOR_A_USER - 1 :]
        cls.objects.filter(pk__in=list(older)).delete()
        cls.forget_old()
        return cls.objects.create(office=office, user=user, kind=kind, name=name, packed=zlib.compress(text.encode()))

    @classmethod
    def forget_old(cls) -> None:
        cls.objects.filter(created__lt=timezone.now() - KEPT_FOR).delete()

    @property
    def text(self) -> str:
        return zlib.decompress(self.packed).decode()


class ImportNote(models.Model):
    """One thing that was left out or mended when a project was made from an ETABS model."""

    project = models.ForeignKey(Project, models.CASCADE, related_name="import_notes")
    kind = models.CharField(max_length=10)
    text = models.JSONField()

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.kind


class PatternNames(models.Model):
    """What an office calls its load patterns in ETABS, where that differs from the usual name."""

    office = models.OneToOneField(Office, models.CASCADE, related_name="+")
    names = models.JSONField(default=dict)

    def __str__(self) -> str:
        return str(self.office)

    @classmethod
    def of(cls, office: Office) -> dict[str, str]:
        return cls.objects.filter(office=office).values_list("names", flat=True).first() or {}
