"""Comments on revisions, and an office's answers about the code's unconfirmed values."""

import uuid

from django.db import models
from django.utils import timezone

from projects.models.offices import Office, User
from projects.models.projects import Project
from projects.models.revisions import Revision

LONGEST_DIFFERENCE = 500


class Thread(models.Model):
    """A comment with its replies. It is shown on the revision where it was raised and on those it carried over to."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    revisions = models.ManyToManyField(Revision, related_name="threads")
    # What it is pinned to: a detail of the results, and perhaps one section or step of it. Empty for the whole.
    key = models.JSONField(default=list)
    section = models.CharField(max_length=200, blank=True)
    step = models.CharField(max_length=200, blank=True)
    title = models.CharField(max_length=300, blank=True)
    resolved_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    created = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["created"]

    def __str__(self) -> str:
        return self.title


class Comment(models.Model):
    thread = models.ForeignKey(Thread, models.PROTECT, related_name="comments")
    revision = models.ForeignKey(Revision, models.PROTECT, related_name="+")
    author = models.ForeignKey(User, models.PROTECT, related_name="+")
    body = models.TextField()
    created = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.body


class CodeAnswer(models.Model):
    """What an engineer found in the printed code. It lapses if the program's own value or formula changes."""

    office = models.ForeignKey(Office, models.CASCADE, related_name="code_answers")
    edition = models.CharField(max_length=8)
    key = models.CharField(max_length=200)
    asked_about = models.JSONField(null=True)
    formula = models.JSONField(null=True)  # the lines that were shown; release 1.0.0 did not record them
    correction = models.FloatField(null=True)
    difference = models.TextField(blank=True)  # for a rule, which no figure can correct
    user = models.ForeignKey(User, models.PROTECT, related_name="+")  # who answered, or who imported the answer
    by = models.CharField(max_length=120, blank=True)
    source = models.CharField(max_length=300, blank=True)  # the office of an imported answer
    at = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["office", "edition", "key"], name="one_answer_for_a_value")]

    def __str__(self) -> str:
        return f"{self.edition} {self.key}"

    @property
    def checker(self) -> str:
        return self.by or self.user.name


class UncheckedTable(models.Model):
    """A table that a project is to be stamped with as not checked against print."""

    project = models.ForeignKey(Project, models.CASCADE, related_name="unchecked_tables")
    edition = models.CharField(max_length=8)
    table = models.CharField(max_length=40)
    user = models.ForeignKey(User, models.PROTECT, related_name="+")
    at = models.DateTimeField(auto_now_add=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["project", "edition", "table"], name="one_mark_for_a_table")]

    def __str__(self) -> str:
        return f"{self.edition} {self.table}"
