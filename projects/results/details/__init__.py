"""What the page of a detail shows above its steps. A feature lists its own in the `PAGES` of its `details`."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import Any

from calculations.common.trace import Detail, Key
from projects.common.tables import Table
from projects.discovery import collect
from projects.results.members import Member
from projects.results.source import Source


@dataclass(frozen=True)
class DetailPage:
    kind: str  # the first word of the key
    context: Callable[[Source, Key, Detail], dict[str, Any]]  # may give `title`, `drawings` and `tables`
    template: str = "results/detail.html"


@cache
def detail_pages() -> dict[str, DetailPage]:
    return {page.kind: page for page in collect("details", "PAGES")}


@cache
def member_tables_of_loads() -> list[Callable[[Source, Member], tuple[str, Table] | None]]:
    """Each gives a heading and a table for the page of a member that its load reaches."""
    return collect("details", "MEMBER_TABLES")
