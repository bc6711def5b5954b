"""An office's own copy of the code's tables. A project copies what it takes from them, so old results never move."""

from django.db import models

from projects.models.offices import Office


class OfficeCity(models.Model):
    office = models.ForeignKey(Office, models.CASCADE, related_name="cities")
    edition = models.CharField(max_length=8)
    name = models.CharField(max_length=80)
    name_en = models.CharField(max_length=80, blank=True)
    zone = models.PositiveSmallIntegerField()

    class Meta:
        ordering = ["-edition", "name"]
        constraints = [models.UniqueConstraint(fields=["office", "edition", "name"], name="one_office_city")]

    def __str__(self) -> str:
        return self.name


class OfficeUse(models.Model):
    office = models.ForeignKey(Office, models.CASCADE, related_name="uses")
    edition = models.CharField(max_length=8)
    name = models.CharField(max_length=80)
    live = models.FloatField()
    concentrated = models.FloatField(null=True)
    reduction = models.CharField(max_length=10)

    class Meta:
        ordering = ["-edition", "name"]
        constraints = [models.UniqueConstraint(fields=["office", "edition", "name"], name="one_office_use")]

    def __str__(self) -> str:
        return self.name
