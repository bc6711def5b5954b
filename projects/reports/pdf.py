"""HTML to PDF, with our fonts and with no way to fetch anything else."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit
from urllib.request import url2pathname

from django.utils.safestring import mark_safe
from weasyprint import CSS, HTML, Document
from weasyprint.text.fonts import FontConfiguration
from weasyprint.urls import FatalURLFetchingError, URLFetcher, URLFetcherResponse

from loadsite.installation import ASSETS
from projects.reports.description import print_html

_STATIC = (ASSETS / "static").resolve()
_INLINE_IMAGES = ("data:image/png;", "data:image/jpeg;")


class FetchError(Exception):
    """A document asked for something that is not ours, or that is missing."""


class _OwnAssets(URLFetcher):  # type: ignore[misc]
    def __init__(self) -> None:
        super().__init__(allowed_protocols={"file", "data"}, allow_redirects=False, fail_on_errors=True)

    def fetch(self, url: str, headers: Any = None) -> URLFetcherResponse:
        if not (url.startswith(_INLINE_IMAGES) or _is_own_file(url)):
            raise ValueError("Only the application's own static files can be printed")
        return super().fetch(url, headers)


def _is_own_file(url: str) -> bool:
    parts = urlsplit(url)
    if parts.scheme != "file" or parts.netloc or parts.query or parts.fragment:
        return False
    return Path(url2pathname(parts.path)).resolve().is_relative_to(_STATIC)


class Press:
    """Sets documents in the active language. Fonts and styles are read once, however many it sets."""

    def __init__(self) -> None:
        self._fonts, self._fetcher = FontConfiguration(), _OwnAssets()
        sheets = sorted((_STATIC / "css" / "print").glob("*.css"))
        with _refusals():
            self._styles = [CSS(sheet, font_config=self._fonts, url_fetcher=self._fetcher) for sheet in sheets]

    def set(self, body: str, kind: str, title: str = "") -> tuple[bytes, Document]:
        """The PDF and its layout. `body` must be safe HTML; `kind` names its page style."""
        context = {"body": mark_safe(body), "kind": kind, "title": title}
        html = print_html("reports/document.html", context)
        with _refusals():
            source = HTML(string=html, base_url=f"{_STATIC.as_uri()}/", url_fetcher=self._fetcher)
            document = source.render(self._fonts, stylesheets=self._styles)
            return document.write_pdf(), document


@contextmanager
def _refusals() -> Iterator[None]:
    """WeasyPrint's error is no `Exception`, and would end the worker rather than the job."""
    try:
        yield
    except FatalURLFetchingError as error:
        raise FetchError(str(error)[:200]) from error


def template_to_pdf(template: str, context: Mapping[str, Any], title: str = "") -> bytes:
    """A plain A4 sheet, from a template that holds only the body."""
    return Press().set(print_html(template, context), "plain", title)[0]
