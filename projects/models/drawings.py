"""The architect's drawings, and how each lies under a plan."""

from __future__ import annotations

import uuid
from collections.abc import Sequence
from typing import Any

from django.db import models

from projects.models.projects import Project
from projects.models.revisions import Revision


class DrawingFile(models.Model):
    """An upload and what was read from it. It never changes, and is reached only through an underlay."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    name = models.CharField(max_length=300)
    original = models.FileField(upload_to="drawings")
    linework = models.FileField(upload_to="drawings")
    picture = models.FileField(upload_to="drawings", blank=True)  # of a PDF or a photo
    picture_box = models.JSONField(default=list)
    header_unit = models.CharField(max_length=2, blank=True)
    notes = models.JSONField(default=list)
    created = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return self.name


class Underlay(models.Model):
    """Belongs to a project, or as a frozen copy to a revision. Its points are in the drawing's own coordinates."""

    project = models.ForeignKey(Project, models.CASCADE, null=True, related_name="underlays")
    revision = models.ForeignKey(Revision, models.CASCADE, null=True, related_name="underlays")
    drawing = models.ForeignKey(DrawingFile, models.PROTECT, related_name="underlays")
    # Names and not keys, since undo removes and remakes plans. The floor finds a plan that has been renamed.
    plan = models.TextField()
    floor = models.TextField()
    stamp = models.UUIDField(default=uuid.uuid4)  # new at every change

    window = models.JSONField(default=list)
    scale = models.FloatField()
    turn = models.FloatField(default=0)
    origin = models.JSONField(default=list)
    scale_confirmed = models.BooleanField(default=False)

    roles = models.JSONField(default=dict)  # of the layers whose guess was corrected
    struck = models.JSONField(default=list)
    traced = models.JSONField(default=list)  # walls: two ends and a thickness
    earlier_walls = models.JSONField(null=True)  # on the plan, from the drawing that this one replaced

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(fields=["project", "plan"], name="one_underlay_for_a_plan"),
            models.CheckConstraint(
                condition=models.Q(project=None) ^ models.Q(revision=None), name="an_underlay_has_one_owner"
            ),
        ]

    def __str__(self) -> str:
        return self.plan

    def copy(self, **changes: Any) -> Underlay:
        values = {field.name: getattr(self, field.name) for field in self._meta.fields if not field.primary_key}
        return Underlay.objects.create(**values | {"stamp": uuid.uuid4()} | changes)

    @staticmethod
    def among(underlays: Sequence[Underlay], plan: str, plans_by_floor: dict[str, str]) -> Underlay | None:
        renamed = (
            each
            for each in underlays
            if each.plan not in plans_by_floor.values() and plans_by_floor.get(each.floor) == plan
        )
        return next((each for each in underlays if each.plan == plan), None) or next(renamed, None)
