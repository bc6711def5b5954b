import logging
import time
from collections.abc import Callable

from django.conf import settings
from django.contrib.auth import SESSION_KEY, get_user_model
from django.http import HttpRequest, HttpResponse
from django.utils import translation
from django.utils.cache import patch_vary_headers

Handler = Callable[[HttpRequest], HttpResponse]
SLOW_SECONDS = 1


def is_for_the_api(request: HttpRequest) -> bool:
    return request.path_info.startswith("/api/")


def chosen_language(get_response: Handler) -> Handler:
    """Persian until the user switches. Accept-Language is ignored: most browsers in Iran ask for English."""

    def middleware(request: HttpRequest) -> HttpResponse:
        chosen, usual = request.COOKIES.get(settings.LANGUAGE_COOKIE_NAME, ""), settings.LANGUAGE_CODE
        if is_for_the_api(request):
            chosen, usual = request.GET.get("language", ""), "en"
        language = chosen if chosen in dict(settings.LANGUAGES) else usual
        with translation.override(language):
            response = get_response(request)
        response.headers.setdefault("Content-Language", language)
        patch_vary_headers(response, ["Cookie"])
        return response

    return middleware


def request_log(get_response: Handler) -> Handler:
    """One line for each request that changes something or is slow. It names the route, as a path may hold a secret."""

    def middleware(request: HttpRequest) -> HttpResponse:
        started = time.perf_counter()
        response = get_response(request)
        seconds = time.perf_counter() - started
        logging.getLogger("loadsite.requests").log(
            logging.DEBUG if request.method == "GET" and seconds < SLOW_SECONDS else logging.INFO,
            "%s %s %d %.0f ms user=%s from=%s",
            request.method,
            request.resolver_match.view_name if request.resolver_match else "-",
            response.status_code,
            1000 * seconds,
            _who(request),
            request.META.get("REMOTE_ADDR"),
        )
        return response

    return middleware


def _who(request: HttpRequest) -> object:
    """Only as far as the request has already found out, so that logging asks the database nothing."""
    user = vars(request).get("user")
    if is_for_the_api(request) and issubclass(type(user), get_user_model()):
        return getattr(user, "pk", "-")
    return request.session.get(SESSION_KEY, "-") if request.session.accessed else "-"
