"""Navigation. A feature lists its links in the `TABS` of its `tabs`."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import TYPE_CHECKING, Literal

from projects.discovery import collect

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

    from projects.models.offices import User

# The first four are a project's tabs, and their routes take the project. A "revision" route takes the revision and an
# "office" route the office. "personal" (signed in) and "public" routes take nothing.
Group = Literal["model", "loads", "results", "issue", "revision", "office", "personal", "public"]


@dataclass(frozen=True)
class Tab:
    label: "StrOrPromise"
    route: str
    order: int
    group: Group
    count: "Callable[[User], int] | None" = None  # of things that await the user, for a "personal" link


@cache
def tabs_in(group: Group) -> list[Tab]:
    return sorted((tab for tab in collect("tabs", "TABS") if tab.group == group), key=lambda tab: tab.order)
