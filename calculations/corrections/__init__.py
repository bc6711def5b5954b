"""The results of earlier engines that are corrected, for the manual and for Recompute.

Each row of `corrections.csv` names the last `engine` that gave the old result. Its `needs` are the traits that a
building must have for the correction to touch it: all of those parted by spaces, and any of those parted by `|`.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import NamedTuple

from calculations.common.text import Text
from calculations.part6.edition import read_table
from calculations.results import Results

# The dicts whose keys are users' names.
_NAMED = ("plans", "sections", "assemblies", "occupancies", "beams", "spans", "columns", "bearing_walls", "panels")


class Correction(NamedTuple):
    engine: str
    needs: str
    case: Text
    before: Text
    now: Text

    def may_touch(self, traits: set[str]) -> bool:
        return all(traits.intersection(need.split("|")) for need in self.needs.split())


@cache
def corrections() -> list[Correction]:
    return [
        Correction(
            row["engine"],
            row["needs"],
            *(Text.bilingual(row[f"{part}_en"], row[f"{part}_fa"]) for part in ("case", "before", "now")),
        )
        for row in read_table(Path(__file__).with_name("corrections.csv"))
    ]


def is_older(engine: str, other: str) -> bool:
    return [*map(int, engine.split("."))] < [*map(int, other.split("."))]


def corrections_since(engine: str) -> list[Correction]:
    return [correction for correction in corrections() if not is_older(correction.engine, engine)]


def traits_of(results: Results) -> set[str]:
    """Each key that the building sets or its floors' results hold, as `stairs`, `columns.founded` or
    `panels.span=two-way`."""
    return {*_traits(results.building.to_document(), ""), *_traits(results.data["floors"], "floors")}


def _traits(value: object, holder: str) -> Iterator[str]:
    if isinstance(value, list):
        for item in value:
            yield from _traits(item, holder)
    elif isinstance(value, dict):
        for key, part in value.items():
            if part:
                yield from (key, f"{holder}.{key}")
                if isinstance(part, str):
                    yield f"{holder}.{key}={part}"
                yield from _traits(list(part.values()) if key in _NAMED and isinstance(part, dict) else part, key)
