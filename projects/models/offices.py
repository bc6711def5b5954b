"""People, offices, and the role that a person has in an office."""

import uuid
from typing import ClassVar

from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.db import models
from django.utils.translation import gettext_lazy as _


class UserManager(BaseUserManager["User"]):
    def get_by_natural_key(self, username: str | None) -> "User":
        return self.get(email=(username or "").lower())

    def create_user(self, email: str, name: str, password: str | None = None, language: str = "fa") -> "User":
        user = User(email=email.lower(), name=name, language=language)
        user.set_password(password)
        user.save()
        return user


class User(AbstractBaseUser):
    class Grade(models.TextChoices):
        SENIOR = "senior", _("Senior grade")
        FIRST = "1", _("Grade 1")
        SECOND = "2", _("Grade 2")
        THIRD = "3", _("Grade 3")

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    email = models.EmailField(_("Email"), unique=True)
    name = models.CharField(_("Full name"), max_length=120)
    language = models.CharField(max_length=8, default="fa")
    licence_number = models.CharField(_("Licence number"), max_length=40, blank=True)
    grade = models.CharField(_("Licence grade"), max_length=8, choices=Grade, blank=True)
    stamp = models.FileField(upload_to="stamps", blank=True)
    signature = models.FileField(upload_to="stamps", blank=True)

    USERNAME_FIELD = EMAIL_FIELD = "email"
    objects: ClassVar[UserManager] = UserManager()

    def __str__(self) -> str:
        return self.name


def grade_name(grade: str) -> str:
    return str(User.Grade(grade).label) if grade else ""


class Office(models.Model):
    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    name = models.CharField(_("Office name"), max_length=160)
    address = models.CharField(_("Address"), max_length=300, blank=True)
    phone = models.CharField(_("Telephone"), max_length=60, blank=True)
    logo = models.FileField(upload_to="logos", blank=True)
    created = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return self.name


class Role(models.TextChoices):
    OWNER = "owner", _("Owner")
    ENGINEER = "engineer", _("Engineer")
    VIEWER = "viewer", _("Viewer")


class Membership(models.Model):
    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    office = models.ForeignKey(Office, models.CASCADE, related_name="memberships")
    user = models.ForeignKey(User, models.CASCADE, related_name="memberships")
    role = models.CharField(_("Role"), max_length=10, choices=Role)
    created = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["created"]
        constraints = [models.UniqueConstraint(fields=["office", "user"], name="one_role_in_an_office")]

    def __str__(self) -> str:
        return f"{self.user} ({self.role})"


class OutsideReviewer(models.Model):
    """Someone who is not a member, to whom the office may submit revisions."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    office = models.ForeignKey(Office, models.CASCADE, related_name="outside_reviewers")
    user = models.ForeignKey(User, models.CASCADE, related_name="reviews_for")

    class Meta:
        constraints = [models.UniqueConstraint(fields=["office", "user"], name="one_listing_of_a_reviewer")]

    def __str__(self) -> str:
        return str(self.user)


class Invitation(models.Model):
    """A link that works once. Only a hash of its secret is kept."""

    REVIEWER = "reviewer"

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    office = models.ForeignKey(Office, models.CASCADE, related_name="invitations")
    email = models.EmailField(_("Email"))
    role = models.CharField(
        _("Role"), max_length=10, choices=[*Role.choices, (REVIEWER, _("Outside reviewer"))], default=Role.ENGINEER
    )
    secret_hash = models.CharField(max_length=64, unique=True)
    expires = models.DateTimeField()

    def __str__(self) -> str:
        return self.email
