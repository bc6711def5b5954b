"""What the page of a detail shows above its steps. Each module here lists its own in `PAGES`."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import Any

from calculations.common.trace import Detail, Key
from projects.discovery import collect
from projects.results.source import Source


@dataclass(frozen=True)
class DetailPage:
    kind: str  # the first word of the key
    context: Callable[[Source, Key, Detail], dict[str, Any]]  # may give `title`, `drawings` and `tables`
    template: str = "results/detail.html"


@cache
def detail_pages() -> dict[str, DetailPage]:
    return {page.kind: page for page in collect(__name__, "PAGES")}
