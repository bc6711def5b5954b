import uuid

from django.db import models

from projects.models.projects import Project


class AttachedCalculation(models.Model):
    """A quick calculation that the project's report prints. It keeps the answers, and is worked out afresh."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    project = models.ForeignKey(Project, models.CASCADE, related_name="calculations")
    calculator = models.CharField(max_length=40)
    query = models.JSONField()
    note = models.CharField(max_length=200, blank=True)
    created = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["created"]

    def __str__(self) -> str:
        return self.note or self.calculator
