"""Keys to the API. Only a hash is kept, so a copy of the database opens nothing."""

import hashlib
import secrets
import uuid

from django.db import models

from projects.models.offices import User

_PREFIX = "loadsite_"


def digest_of(secret: str) -> str:
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()


class ApiToken(models.Model):
    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    user = models.ForeignKey(User, models.CASCADE, related_name="api_tokens")
    name = models.CharField(max_length=80)
    digest = models.CharField(max_length=64, unique=True)
    created = models.DateTimeField(auto_now_add=True)
    last_used = models.DateTimeField(null=True)

    class Meta:
        ordering = ["-created"]

    def __str__(self) -> str:
        return self.name

    @classmethod
    def issue(cls, user: User, name: str) -> str:
        """Makes a token and returns its secret, which cannot be had again."""
        secret = _PREFIX + secrets.token_urlsafe(32)
        cls.objects.create(user=user, name=name, digest=digest_of(secret))
        return secret
