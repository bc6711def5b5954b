"""The first account of an installation, and the founding of an office."""

from django.conf import settings
from django.db import transaction
from django.http import HttpRequest
from django.urls import reverse
from django.utils.crypto import constant_time_compare, salted_hmac

from projects.building.examples import add_example
from projects.models.history import Action, record
from projects.models.offices import Office, Role, User

PROXY_HEADERS = ("Forwarded", "Via", "X-Forwarded-For", "X-Forwarded-Host", "X-Forwarded-Proto", "X-Real-IP")


def is_unclaimed() -> bool:
    return not User.objects.exists()


def _setup_code() -> str:
    return salted_hmac("loadsite.first-account", "", algorithm="sha256").hexdigest()[:32]


def first_account_path() -> str:
    return f"{reverse('sign_up')}?code={_setup_code()}"


def _is_from_this_computer(request: HttpRequest) -> bool:
    # Behind a proxy every request comes from the loopback address, so a networked installation never relies on it.
    proxied = settings.NETWORKED or any(header in request.headers for header in PROXY_HEADERS)
    return not proxied and request.META.get("REMOTE_ADDR") in ("127.0.0.1", "::1")


def may_sign_up(request: HttpRequest) -> bool:
    if is_unclaimed():
        return _is_from_this_computer(request) or constant_time_compare(request.GET.get("code", ""), _setup_code())
    return settings.OPEN_SIGN_UP


@transaction.atomic
def found_office(name: str, owner: User) -> Office:
    office = Office.objects.create(name=name)
    office.memberships.create(user=owner, role=Role.OWNER)
    record(office, owner, Action.FOUNDED)
    add_example(office, owner)
    return office
