"""What the models of a building are made of. Each has a column for each field of its schema, under the same name."""

from typing import Any

from django.db import models

from projects.models.projects import Project


class Row(models.Model):
    # Derived from the project and the row's place in the building, so that rows can be written in any order.
    id = models.UUIDField(primary_key=True, editable=False)
    project = models.ForeignKey(Project, models.CASCADE, related_name="+")
    key = models.CharField(max_length=80, blank=True, default="")  # its id or name in the building file
    position = models.PositiveIntegerField(default=0)

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return self.key


class NamedRow(Row):
    class Meta:
        abstract = True
        constraints = [models.UniqueConstraint(fields=["project", "key"], name="unique_%(class)s")]


class Plan(NamedRow):
    pass


class PlanRow(Row):
    plan = models.ForeignKey(Plan, models.CASCADE, related_name="+")

    class Meta:
        abstract = True
        constraints = [
            models.UniqueConstraint(fields=["plan", "key"], condition=~models.Q(key=""), name="unique_%(class)s")
        ]


# A null column is read as the schema's default, so a field can be added without rewriting stored buildings.


def figure() -> Any:
    return models.FloatField(null=True)


def whole() -> Any:
    return models.BigIntegerField(null=True)


def word() -> Any:
    return models.TextField(null=True)


def flag() -> Any:
    return models.BooleanField(null=True)


def data() -> Any:
    """A point, an outline, or a list of names or figures."""
    return models.JSONField(null=True)


def reference(model: str, *, required: bool = False) -> Any:
    """A build-up, a section or the like, which the file names by its key. The database checks it at commit."""
    return models.ForeignKey(model, models.DO_NOTHING, null=not required, related_name="+")


def owner(model: type[Row]) -> Any:
    """The row that this one is nested in."""
    return models.ForeignKey(model, models.CASCADE, related_name="+")
