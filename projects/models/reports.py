"""What an engineer has chosen for a project's report."""

from django.db import models

from projects.models.projects import Project


class PickedMember(models.Model):
    """A member to be worked in full. It is named, not linked, so that it outlasts a removal that is undone."""

    project = models.ForeignKey(Project, models.CASCADE, related_name="picked_members")
    kind = models.CharField(max_length=20)
    floor = models.TextField()
    name = models.TextField()

    class Meta:
        ordering = ["pk"]
        constraints = [models.UniqueConstraint(fields=["project", "kind", "floor", "name"], name="member_picked_once")]

    def __str__(self) -> str:
        return f"{self.kind} {self.name} ({self.floor})"
