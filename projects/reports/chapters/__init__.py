"""The report's chapters. A feature lists its own in the `CHAPTERS` of its `chapters`."""

from collections.abc import Callable, Iterable
from dataclasses import KW_ONLY, dataclass
from typing import TYPE_CHECKING

from projects.discovery import collect
from projects.reports.description import ChapterChoice, Description, Report

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise


@dataclass(frozen=True)
class Chapter:
    title: "StrOrPromise"
    order: int
    # Yields HTML in pieces of a few pages each, with <h2> as its top heading. If it yields none, it is left out.
    write: Callable[[Report], Iterable[str]]
    new_page: bool = False  # but for the short depth
    _: KW_ONLY
    key: str = ""  # the engineer's choices are stored under it; a chapter with none offers no choice
    required: bool = False  # it takes paragraphs, but cannot be left out
    in_short: bool = True
    appendix: bool = False
    alone: bool = False  # what follows it starts a page

    def choice(self, description: Description) -> ChapterChoice:
        return description.chapters.get(self.key, ChapterChoice())

    def is_left_out(self, description: Description) -> bool:
        """By the engineer, with its paragraphs."""
        return not self.required and self.choice(description).printed is False

    def is_written(self, description: Description) -> bool:
        by_depth = self.in_short or description.depth != "short"
        return not self.is_left_out(description) and (by_depth or bool(self.choice(description).printed))


def chapters() -> list[Chapter]:
    return sorted(collect("chapters", "CHAPTERS"), key=lambda chapter: (chapter.appendix, chapter.order))
