"""Invitations to an office, by a link that works once and expires."""

import hashlib
import secrets
from datetime import timedelta

from django.db import transaction
from django.urls import reverse
from django.utils import timezone

from projects.models.history import Action, record
from projects.models.offices import Invitation, Office, User

LIFETIME = timedelta(days=7)


def _hash(secret: str) -> str:
    return hashlib.sha256(secret.encode()).hexdigest()


@transaction.atomic
def invite(office: Office, by: User, email: str, role: str) -> str:
    """Returns the link's path, which cannot be recovered later. An earlier link to the same person stops working."""
    secret = secrets.token_urlsafe(24)
    office.invitations.filter(email=email).delete()
    office.invitations.create(email=email, role=role, secret_hash=_hash(secret), expires=timezone.now() + LIFETIME)
    record(office, by, Action.INVITED, f"{email} ({role})")
    return reverse("invitation", args=[secret])


def find(secret: str) -> Invitation | None:
    """Call in a transaction: the row stays locked, so two people cannot both use it."""
    return Invitation.objects.select_for_update().filter(secret_hash=_hash(secret), expires__gt=timezone.now()).first()


def accept(invitation: Invitation, user: User) -> None:
    office = invitation.office
    if invitation.role == Invitation.REVIEWER:
        office.outside_reviewers.get_or_create(user=user)
    else:
        office.memberships.get_or_create(user=user, defaults={"role": invitation.role})
        office.outside_reviewers.filter(user=user).delete()
    record(office, user, Action.JOINED, f"{invitation.email} ({invitation.role})")
    invitation.delete()
