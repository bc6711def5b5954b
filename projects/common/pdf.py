"""Lays HTML out as PDF pages. The renderer can fetch nothing but our own static files and `data:` addresses."""

import base64
import mimetypes
import threading
from typing import TYPE_CHECKING
from urllib.parse import unquote

from PIL import ImageFile
from weasyprint import HTML, Document
from weasyprint.text.fonts import FontConfiguration
from weasyprint.urls import FatalURLFetchingError, URLFetcher, URLFetcherResponse

from loadsite.installation import ASSETS, STATIC_URL

if TYPE_CHECKING:
    from django.db.models.fields.files import FieldFile

# WeasyPrint switches this on for the whole process, and half of a damaged stamp would then pass as a stamp.
ImageFile.LOAD_TRUNCATED_IMAGES = False

# Never contacted: it only gives relative addresses something to resolve against.
ORIGIN = "https://loadsite.invalid"
STATIC = (ASSETS / "static").resolve()


class OwnAssets(URLFetcher):  # type: ignore[misc]
    def __init__(self) -> None:
        # A missing font would otherwise be replaced silently.
        super().__init__(allowed_protocols={"data"}, fail_on_errors=True)

    def fetch(self, url: str, headers: dict[str, str] | None = None) -> URLFetcherResponse:
        prefix = ORIGIN + STATIC_URL
        if not url.startswith(prefix):
            return super().fetch(url, headers)
        path = (STATIC / unquote(url.removeprefix(prefix))).resolve()
        if not path.is_relative_to(STATIC):
            raise ValueError(f"{url} is not one of our files")
        kind = "text/css" if path.suffix == ".css" else mimetypes.guess_type(path)[0] or "application/octet-stream"
        return URLFetcherResponse(url, path.read_bytes(), {"Content-Type": kind})


class _Fonts(threading.local):
    """Kept, since Pango never gives back the ten megabytes that each one takes."""

    def __init__(self) -> None:
        self.configuration = FontConfiguration()


_fonts = _Fonts()


def layout(html: str) -> Document:
    try:
        return HTML(string=html, base_url=f"{ORIGIN}/", url_fetcher=OwnAssets()).render(_fonts.configuration)
    except FatalURLFetchingError as error:
        # It is not an Exception, and would pass every handler and stop the worker's job unrecorded.
        raise OSError(str(error)) from error


def picture_address(picture: "FieldFile") -> str:
    """A stored PNG as a `data:` address, or "" if there is none."""
    if not picture.name:
        return ""
    with picture.storage.open(picture.name) as file:
        return f"data:image/png;base64,{base64.b64encode(file.read()).decode()}"
