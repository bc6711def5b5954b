"""Where each clause is printed. The pages were read in the recognised text of the 1398 and 1392 editions."""

from __future__ import annotations

from functools import cache
from typing import NamedTuple

from calculations.part6.edition import read_table

# The PDF's page less the printed one, in the copies that were read.
USUAL_OFFSETS = {"1398": 14, "1392": 16}


class Pages(NamedTuple):
    first: int
    last: int
    part: str = ""  # of a long table; empty for the whole


def printed_pages(edition: str, clause: str, part: str = "") -> Pages | None:
    """Those of the part, else of the clause, else of the section that holds it. A chapter is too wide to help."""
    known = _known(edition)
    section = clause.rpartition("-")[0] if clause[:1].isdigit() and clause.count("-") > 2 else None
    found = known.get((clause, part)) or known.get((clause, ""))
    return found or (printed_pages(edition, section) if section else None)


def last_page(edition: str) -> int:
    """The last that is known; zero if none is."""
    return max((pages.last for pages in _known(edition).values()), default=0)


@cache
def _known(edition: str) -> dict[tuple[str, str], Pages]:
    return {
        (row["clause"], part): Pages(int(row["first"]), int(row["last"]), row["parts"].split(" ")[0])
        for row in read_table("pages.csv")
        if row["edition"] == edition
        for part in row["parts"].split(" ")
    }
