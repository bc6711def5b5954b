"""The report's chapters. Each module here lists its own in `CHAPTERS`."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING

from projects.discovery import collect
from projects.reports.description import Report

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise


@dataclass(frozen=True)
class Chapter:
    title: "StrOrPromise"
    order: int
    # Yields HTML in pieces of a few pages each, with <h2> as its top heading. If it yields none, it is left out.
    write: Callable[[Report], Iterable[str]]
    new_page: bool = False


def chapters() -> list[Chapter]:
    return sorted(collect(__name__, "CHAPTERS"), key=lambda chapter: chapter.order)
