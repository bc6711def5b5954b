"""Work done in the background, with its progress and the file it makes."""

import uuid
from typing import Any

from django.core.files.base import ContentFile
from django.db import models
from django.utils import timezone

from projects.models.offices import User
from projects.models.projects import Project


class Job(models.Model):
    class State(models.TextChoices):
        QUEUED = "queued"
        RUNNING = "running"
        DONE = "done"
        FAILED = "failed"

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    project = models.ForeignKey(Project, models.CASCADE, related_name="jobs")
    user = models.ForeignKey(User, models.CASCADE, related_name="+")
    function = models.CharField(max_length=200)
    arguments = models.JSONField(default=dict)
    language = models.CharField(max_length=8)
    state = models.CharField(max_length=10, choices=State, default=State.QUEUED, db_index=True)
    attempt = models.PositiveSmallIntegerField(default=0)
    percent = models.PositiveSmallIntegerField(default=0)
    note = models.TextField(blank=True)
    file = models.FileField(upload_to="jobs", blank=True)
    file_name = models.TextField(blank=True)
    created = models.DateTimeField(auto_now_add=True)
    heartbeat = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["-created"]

    def __str__(self) -> str:
        return f"{self.function} ({self.state})"

    @property
    def finished(self) -> bool:
        return self.state in (self.State.DONE, self.State.FAILED)

    def record(self, **changes: Any) -> bool:
        """Saves changes and a sign of life, unless the job has since been handed to another worker."""
        mine = Job.objects.filter(pk=self.pk, attempt=self.attempt, state=self.State.RUNNING)
        return bool(mine.update(heartbeat=timezone.now(), **changes))

    def report(self, fraction: float, note: str = "") -> None:
        self.record(percent=round(100 * min(max(fraction, 0), 1)), note=str(note))

    def attach(self, file_name: str, content: bytes) -> None:
        """Keeps the job's product, to be downloaded under `file_name`."""
        self.file.save(str(self.pk), ContentFile(content), save=False)
        if not self.record(file=self.file.name, file_name=file_name):
            self.file.delete(save=False)
