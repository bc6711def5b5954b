"""Limits on the size and rate of requests."""

from time import time

from django.conf import settings
from django.contrib.auth import SESSION_KEY
from django.core.cache import cache
from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _

from loadsite.errors import bare_refusal
from loadsite.middleware import Handler


def too_often(key: str, limit: int, seconds: int = 60) -> bool:
    """Counts one more use of `key` in the current window. Each web process counts for itself."""
    window = f"rate:{key}:{int(time() // seconds)}"
    cache.add(window, 0, 2 * seconds)
    return cache.incr(window) > limit


def caller(request: HttpRequest) -> str:
    """The account if there is one, since a whole office may share an address."""
    return str(request.session.get(SESSION_KEY) or request.META.get("REMOTE_ADDR"))


def slow_down() -> HttpResponse:
    response = bare_refusal(429, _("Too many requests. Wait a minute and try again."))
    response["Retry-After"] = "60"
    return response


def request_limits(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponse:
        length = request.META.get("CONTENT_LENGTH") or ""
        if length.isdecimal() and int(length) > settings.MAX_REQUEST_BYTES:
            limit = {"limit": settings.MAX_REQUEST_BYTES // 2**20}
            return bare_refusal(413, _("This upload is too large. The limit is %(limit)s MB.") % limit)
        if settings.REQUESTS_A_MINUTE and too_often(caller(request), settings.REQUESTS_A_MINUTE):
            return slow_down()
        return get_response(request)

    return middleware
