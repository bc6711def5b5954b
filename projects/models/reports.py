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


class ChosenChapter(models.Model):
    """Whether a chapter is printed, and the engineer's own paragraphs at its head."""

    project = models.ForeignKey(Project, models.CASCADE, related_name="chosen_chapters")
    key = models.CharField(max_length=40)
    printed = models.BooleanField(null=True)  # null leaves it to the depth
    text = models.TextField(blank=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["project", "key"], name="chapter_chosen_once")]

    def __str__(self) -> str:
        return self.key
