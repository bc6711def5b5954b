"""Outgoing mail, where it is set up, and the absolute addresses that go in it."""

import json
import logging
from base64 import urlsafe_b64encode
from datetime import timedelta

from cryptography.fernet import Fernet
from django.conf import settings
from django.core.mail import send_mail
from django.http import HttpRequest
from django.utils import timezone
from django.utils.crypto import salted_hmac
from django_tasks import task

RETRY_MINUTES = (1, 5, 30, 120, 480)

log = logging.getLogger("loadsite.mail")


def site_address(request: HttpRequest) -> str:
    return settings.SITE_URL or request.build_absolute_uri("/").rstrip("/")


def is_set_up() -> bool:
    return bool(settings.EMAIL_HOST)


def send(recipient: str, subject: str, body: str) -> None:
    """Hands a message to the worker, so that a slow mail server holds up no page."""
    if is_set_up():
        deliver_sealed.enqueue(_sealed(recipient, subject, body))


def _sealed(recipient: str, subject: str, body: str) -> str:
    return _seal().encrypt(json.dumps([recipient, " ".join(subject.split()), body]).encode()).decode()


def _seal() -> Fernet:
    """A message may hold a link that opens an account, so the task table never has it in clear."""
    return Fernet(urlsafe_b64encode(salted_hmac("loadsite.mail", "", algorithm="sha256").digest()))


@task(priority=10)
def deliver_sealed(sealed: str, failures: int = 0) -> None:
    recipient, subject, body = json.loads(_seal().decrypt(sealed))
    try:
        send_mail(subject, body, None, [recipient])
    except OSError as error:
        if failures < len(RETRY_MINUTES) and deliver_sealed.get_backend().supports_defer:
            log.warning("Mail to %s was not sent, and will be tried again: %s", recipient, error)
            later = timezone.now() + timedelta(minutes=RETRY_MINUTES[failures])
            deliver_sealed.using(run_after=later).enqueue(sealed, failures + 1)
        else:
            log.error("Mail to %s was not sent: %s", recipient, error)


@task(priority=10)
def deliver(recipient: str, subject: str, body: str) -> None:
    """Release 1.0.0 queued mail under this name."""
    deliver_sealed.call(_sealed(recipient, subject, body))
