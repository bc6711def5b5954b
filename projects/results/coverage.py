"""The loads that results may leave out. A feature lists its own in the `LOADS` of its `omitted`."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import TYPE_CHECKING

from calculations.building import Building
from projects.discovery import collect

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise


@dataclass(frozen=True)
class Load:
    key: str  # in the results' `not_considered`
    name: "StrOrPromise"
    is_given: Callable[[Building], bool] | None = None  # for one that only some buildings have


@cache
def loads() -> dict[str, Load]:
    return {load.key: load for load in collect("omitted", "LOADS")}
