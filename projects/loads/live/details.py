"""The pages of a stair, a continuous beam, a machine, a crane, a fitting and a concentrated load."""

from typing import Any

from calculations.common.trace import Detail, Key
from projects.loads.live.listing import DRAWINGS, UNDRAWN, tables_of, title_of
from projects.results.details import DetailPage
from projects.results.source import Source


def _context(source: Source, key: Key, detail: Detail) -> dict[str, Any]:
    draw = DRAWINGS.get(key[0])
    return {
        "title": title_of(source.results, key),
        "drawings": draw(detail, source.results.display) if draw else [],
        "tables": tables_of(key[0], detail),
    }


PAGES = [DetailPage(kind, _context, "loads/live/detail.html") for kind in (*DRAWINGS, *UNDRAWN)]
