"""All that a report needs besides the results, as plain values."""

import datetime
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Literal

from django.template.loader import render_to_string
from django.utils import timezone
from django.utils.translation import get_language, get_language_bidi

from calculations.common.display import Display
from calculations.common.text import Text
from calculations.common.trace import Key
from calculations.results import Results

Depth = Literal["short", "standard", "full"]
Box = tuple[float, float, float, float]  # left, bottom, right and top on the first page, in points


@dataclass(frozen=True)
class Letterhead:
    name: str = ""
    address: str = ""
    phone: str = ""
    logo: str = ""  # a `data:` address


@dataclass(frozen=True)
class Signer:
    name: str
    licence_number: str = ""
    grade: str = ""


@dataclass(frozen=True)
class Check:
    """An answer on the checklist of unconfirmed values."""

    title: Text
    clause: str
    value: float | None
    unit: str
    corrected: float | None
    by: str
    date: datetime.date | None
    difference: str = ""  # what the engineer found the printed rule to say; the results do not follow it
    key: str = ""
    basis: str = ""
    source: str = ""  # the office that an imported answer came from
    checked: bool = True  # against print; if not, `by` is who chose to stamp without


@dataclass(frozen=True)
class Issue:
    """The revision that a report is stamped for."""

    number: int
    verify_url: str
    engineer: Signer
    reviewer: Signer | None = None
    checks: Sequence[Check] = ()


@dataclass(frozen=True)
class ChapterChoice:
    printed: bool | None = None  # None leaves it to the depth
    text: str = ""  # the engineer's own, printed at its head

    @property
    def paragraphs(self) -> list[str]:
        return [line.strip() for line in self.text.splitlines() if line.strip()]


@dataclass(frozen=True)
class Description:
    language: str = "fa"
    depth: Depth = "standard"
    members: Sequence[Key] = ()  # to be worked in full, besides those that the report picks
    office: Letterhead = field(default_factory=Letterhead)
    date: datetime.date = field(default_factory=timezone.localdate)
    issue: Issue | None = None  # None makes a draft
    calculators: Sequence[Mapping[str, Any]] = ()  # read by the chapter of attached calculators
    progress: Callable[[float, str], None] = lambda fraction, note: None
    chapters: Mapping[str, ChapterChoice] = field(default_factory=dict)  # by their keys
    enclosures: Mapping[str, Any] = field(default_factory=dict)  # of a revision, each read by its own chapter


class _RoundedResults(Results):
    @property
    def display(self) -> Display:
        return replace(super().display, rounded=True)


@dataclass(frozen=True)
class Report:
    """What a chapter is written from."""

    results: Results
    description: Description

    def __post_init__(self) -> None:
        rounded = _RoundedResults(self.results.building, self.results.data, self.results.details)
        object.__setattr__(self, "results", rounded)

    @property
    def full(self) -> bool:
        return self.description.depth == "full"

    @property
    def short(self) -> bool:
        return self.description.depth == "short"

    def html(self, template: str, /, **context: Any) -> str:
        return print_html(
            template, {"report": self, "results": self.results, "display": self.results.display} | context
        )


@dataclass(frozen=True)
class Printed:
    pdf: bytes
    pages: int
    boxes: dict[str, Box]  # "engineer" and "reviewer": the empty places for their stamps


def print_html(template: str, context: Mapping[str, Any]) -> str:
    """A template rendered for print. Put `display` in the context."""
    language = {"LANGUAGE_CODE": get_language(), "LANGUAGE_BIDI": get_language_bidi()}
    return render_to_string(template, {**context, **language, "printing": True})
