"""The report's chapters. A feature lists its own in the `CHAPTERS` of its `chapters`."""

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
    return sorted(collect("chapters", "CHAPTERS"), key=lambda chapter: chapter.order)
