"""A project, and the record of changes that undo and redo work from."""

import uuid

from django.db import models
from django.utils import timezone
from django.utils.translation import gettext

from calculations.common.display import Display
from calculations.common.units import STANDARD_GRAVITY
from projects.models.offices import Office, User


class Project(models.Model):
    """The root of a building. Change it, and every row under it, only through `projects.building.changes.service`."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    office = models.ForeignKey(Office, models.CASCADE, related_name="projects")
    archived = models.BooleanField(default=False)
    version = models.PositiveIntegerField(default=1)
    # New at every change. Unlike the version it never recurs, even after a rollback or a restore, so caches key on it.
    stamp = models.UUIDField(default=uuid.uuid4)
    changed = models.DateTimeField(default=timezone.now)
    changed_by = models.ForeignKey(User, models.SET_NULL, null=True, related_name="+")
    # Those whose work is in the building although no `Change` shows it. See `projects.building.changes.authorship`.
    earlier_authors = models.ManyToManyField(User, related_name="+")

    name = models.CharField(max_length=300, blank=True)
    edition = models.CharField(max_length=8, default="1398")
    structure = models.CharField(max_length=20, default="steel")
    units = models.CharField(max_length=8, default="kN")
    gravity = models.FloatField(default=STANDARD_GRAVITY)
    risk_group = models.PositiveSmallIntegerField(default=3)
    half_live = models.BooleanField(default=False)
    ground = models.TextField(null=True)  # noqa: DJ001 (a plan's key, or null as in the building file)

    def __str__(self) -> str:
        return self.name or gettext("Untitled project")

    @property
    def display(self) -> Display:
        return Display(self.units, self.gravity)

    @property
    def kgf_in_a_kilonewton(self) -> str:
        return Display("kgf", self.gravity).number(1, "kN")


class Change(models.Model):
    project = models.ForeignKey(Project, models.CASCADE, related_name="changes")
    user = models.ForeignKey(User, models.CASCADE, related_name="+")
    label = models.TextField()
    patch = models.JSONField()
    undone = models.BooleanField(default=False)

    def __str__(self) -> str:
        return self.label
