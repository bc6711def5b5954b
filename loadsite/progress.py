"""How far a slow request has come, for the page that waits for it. The server's own process keeps it, by browser."""

from contextvars import ContextVar
from dataclasses import dataclass

from django.conf import settings
from django.core.cache import cache
from django.http import HttpRequest, HttpResponse

from loadsite.middleware import Handler
from loadsite.processes.child import in_parent

State = tuple[int | None, str]  # a percentage where it is known, and what is being done


@dataclass
class _Watched:
    key: str
    state: State | None = None


_watched: ContextVar[_Watched | None] = ContextVar("watched", default=None)


def report(note: str, fraction: float | None = None) -> None:
    """Does nothing outside a request."""
    state = (None if fraction is None else round(100 * fraction), str(note))
    if (watched := _watched.get()) and watched.key and watched.state != state:
        watched.state = state
        in_parent(_keep, watched.key, state)


def state_for(request: HttpRequest) -> State | None:
    return in_parent(_kept, _key(request))


def watch_progress(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponse:
        watched = _Watched(_key(request))
        token = _watched.set(watched)
        try:
            return get_response(request)
        finally:
            _watched.reset(token)
            if watched.state:
                in_parent(_keep, watched.key, None)

    return middleware


def _key(request: HttpRequest) -> str:
    browser = request.COOKIES.get(settings.CSRF_COOKIE_NAME, "")
    return f"progress:{browser[:64]}" if browser.isascii() and browser.isalnum() else ""


def _keep(key: str, state: State | None) -> None:
    # A request that is killed clears nothing.
    cache.set(key, state, settings.REQUEST_SECONDS or 3600)


def _kept(key: str) -> State | None:
    state: State | None = cache.get(key) if key else None
    return state
