"""A numbered, frozen copy of a project."""

import uuid

from django.db import models

from projects.models.offices import User
from projects.models.projects import Project


class Revision(models.Model):
    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    project = models.ForeignKey(Project, models.PROTECT, related_name="revisions")
    number = models.PositiveIntegerField()
    reviewer = models.ForeignKey(User, models.PROTECT, null=True, related_name="reviews")

    def __str__(self) -> str:
        return f"{self.project} #{self.number}"
