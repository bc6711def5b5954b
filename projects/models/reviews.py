"""Comments on revisions, and an office's answers about the code's unconfirmed values."""

import uuid

from django.db import models

from projects.models.offices import Office, User
from projects.models.revisions import Revision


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
    """What an engineer of the office found in the printed code. It lapses if the program's own value changes."""

    office = models.ForeignKey(Office, models.CASCADE, related_name="code_answers")
    edition = models.CharField(max_length=8)
    key = models.CharField(max_length=200)
    asked_about = models.JSONField(null=True)
    correction = models.FloatField(null=True)
    difference = models.TextField(blank=True)  # for a rule, which no figure can correct
    user = models.ForeignKey(User, models.PROTECT, related_name="+")
    at = models.DateTimeField(auto_now=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["office", "edition", "key"], name="one_answer_for_a_value")]

    def __str__(self) -> str:
        return f"{self.edition} {self.key}"
