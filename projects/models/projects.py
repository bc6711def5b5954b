import uuid

from django.db import models

from projects.models.offices import Office


class Project(models.Model):
    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    office = models.ForeignKey(Office, models.CASCADE, related_name="projects")
    name = models.CharField(max_length=200)
    archived = models.BooleanField(default=False)

    def __str__(self) -> str:
        return self.name
