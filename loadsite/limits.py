"""Limits on the size, rate and cost of requests."""

from time import time

from django.conf import settings
from django.contrib.auth import SESSION_KEY
from django.core.cache import cache
from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _

from loadsite.errors import bare_refusal, early_refusal
from loadsite.middleware import Handler
from loadsite.processes.child import in_parent


def too_often(key: str, limit: int, seconds: int = 60) -> bool:
    """Counts one more use of `key` in the current window. Each server counts for itself."""
    return in_parent(_count, f"rate:{key}:{int(time() // seconds)}", seconds) > limit


def _count(window: str, seconds: int) -> int:
    cache.add(window, 0, 2 * seconds)
    return cache.incr(window)


def caller(request: HttpRequest) -> str:
    """The account if there is one, since a whole office may share an address."""
    return str(request.session.get(SESSION_KEY) or request.META.get("REMOTE_ADDR"))


def slow_down(request: HttpRequest | None = None) -> HttpResponse:
    """Given the request, it answers the API in JSON."""
    reason = _("Too many requests. Wait a minute and try again.")
    response = early_refusal(request, 429, "too_many_requests", reason) if request else bare_refusal(429, reason)
    response["Retry-After"] = "60"
    return response


def too_costly(request: HttpRequest) -> HttpResponse:
    return early_refusal(request, 503, "too_costly", too_costly_reason())


def too_costly_reason() -> str:
    return _(
        "This took too much time or memory, and was stopped. Look for elements that are repeated or cross one "
        "another, or split the building at its expansion joints."
    )


def request_limits(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponse:
        length = request.META.get("CONTENT_LENGTH") or ""
        if length.isdecimal() and int(length) > settings.MAX_REQUEST_BYTES:
            limit = {"limit": settings.MAX_REQUEST_BYTES // 2**20}
            return early_refusal(
                request, 413, "too_large", _("This upload is too large. The limit is %(limit)s MB.") % limit
            )
        if settings.REQUESTS_A_MINUTE and too_often(caller(request), settings.REQUESTS_A_MINUTE):
            return slow_down(request)
        return get_response(request)

    return middleware
