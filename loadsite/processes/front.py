"""The server's own process holds the connections and serves static files. A child answers every other request."""

import gc
import io
import logging
import os
import re
import sys
from collections.abc import Iterable
from functools import cache
from typing import Any, TypeAlias
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from django.conf import settings
from django.core.handlers.wsgi import WSGIRequest
from django.core.wsgi import get_wsgi_application
from django.http import HttpResponse
from django.urls import reverse

from loadsite import errors, limits
from loadsite.middleware import chosen_language
from loadsite.processes.child import ChildStopped
from loadsite.processes.pool import Pool

Answer: TypeAlias = tuple[str, list[tuple[str, str]], bytes]

USUAL_MOST = 8
_SUBJECT = re.compile(r"(?:projects|revisions)/([0-9a-f-]{36})/")


class Front:
    def __init__(self, most: int = USUAL_MOST) -> None:
        # At least two, so that one costly request leaves a process ready for the others.
        self.pool = Pool(_prepare, kept=min(max(os.cpu_count() or 1, 2), 4), most=most)

    def __call__(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        path, length = environ.get("PATH_INFO", ""), environ.get("CONTENT_LENGTH") or ""
        if path.startswith(settings.STATIC_URL):
            return _application()(environ, start_response)
        # One that is too large is refused by its stated length.
        fits = length.isdecimal() and int(length) <= settings.MAX_REQUEST_BYTES
        body = environ["wsgi.input"].read(int(length)) if fits else b""
        plain = {key: value for key, value in environ.items() if isinstance(value, str)}
        try:
            with self.pool.lend(next(iter(_SUBJECT.findall(path)), "")) as child:
                status, headers, content = child.call(
                    _answer, plain, body, seconds=settings.REQUEST_SECONDS, megabytes=settings.REQUEST_MEGABYTES
                )
        except ChildStopped as stop:
            logging.getLogger("loadsite.requests").warning("A request was stopped: %s", stop)
            refuse = errors.server_error if stop.cause == "crash" else limits.too_costly
            refusal: HttpResponse = chosen_language(refuse)(WSGIRequest(environ))
            status, headers = f"{refusal.status_code} {refusal.reason_phrase}", list(refusal.items())
            content = refusal.content
        start_response(status, headers)
        return [content]


@cache
def _application() -> WSGIApplication:
    return get_wsgi_application()


def _prepare() -> None:
    _application()
    reverse("home")  # imports every view now, not in the first request
    # Start-up's objects live for good. Walking them in each full collection would stall one request in twenty.
    gc.collect()
    gc.freeze()
    # An edit frees as many objects as it makes. At the default of 700, they would all be walked in between.
    gc.set_threshold(50_000)


def _answer(environ: WSGIEnvironment, body: bytes) -> Answer:
    started: list[Any] = []

    def start_response(status: str, headers: list[tuple[str, str]], *failure: Any) -> Any:
        started[:] = status, headers

    response = _application()(environ | {"wsgi.input": io.BytesIO(body), "wsgi.errors": sys.stderr}, start_response)
    try:
        return started[0], started[1], b"".join(response)
    finally:
        response.close()  # type: ignore[attr-defined]
