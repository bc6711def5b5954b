"""Outgoing mail, where it is set up, and the absolute addresses that go in it."""

import logging

from django.conf import settings
from django.core.mail import send_mail
from django.http import HttpRequest
from django_tasks import task


def site_address(request: HttpRequest) -> str:
    return settings.SITE_URL or request.build_absolute_uri("/").rstrip("/")


def is_set_up() -> bool:
    return bool(settings.EMAIL_HOST)


def send(recipient: str, subject: str, body: str) -> None:
    """Hands a message to the worker, so that a slow mail server holds up no page."""
    if is_set_up():
        deliver.enqueue(recipient, " ".join(subject.split()), body)


@task(priority=10)
def deliver(recipient: str, subject: str, body: str) -> None:
    try:
        send_mail(subject, body, None, [recipient])
    except OSError as error:
        logging.getLogger("loadsite.mail").error("Mail to %s was not sent: %s", recipient, error)
