"""An office's own build-ups and materials. A project copies from them and never points at them."""

import uuid

from django.db import models
from django.utils.translation import gettext_lazy as _

from projects.models.offices import Office


class LibraryBuildUp(models.Model):
    """One that the office added, or its version of the usual detail that has the same key."""

    office = models.ForeignKey(Office, models.CASCADE, related_name="build_ups")
    key = models.CharField(max_length=80)
    assembly = models.JSONField(null=True)  # as in a building file; null where a usual detail was removed

    class Meta:
        ordering = ["pk"]
        constraints = [models.UniqueConstraint(fields=["office", "key"], name="unique_library_build_up")]

    def __str__(self) -> str:
        return self.key


class OfficeMaterial(models.Model):
    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    office = models.ForeignKey(Office, models.CASCADE, related_name="materials")
    name = models.CharField(_("Name"), max_length=300)
    value = models.FloatField()
    unit = models.CharField(max_length=8, choices={"kg/m3": "kg/m³", "kg/m2": "kg/m²"}, default="kg/m3")

    class Meta:
        ordering = ["name"]
        constraints = [models.UniqueConstraint(fields=["office", "name"], name="unique_office_material")]

    def __str__(self) -> str:
        return self.name
