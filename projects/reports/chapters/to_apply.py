"""The opening sheet, for whoever builds the model. A load lists its blocks in the `TO_APPLY` of its `chapters`."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate

from django.utils.translation import gettext_lazy

from projects.common.tables import Table
from projects.discovery import collect
from projects.reports.chapters import Chapter
from projects.reports.description import Report
from projects.results.basis import method_limits, not_considered
from projects.results.names import listed
from projects.results.open_items import left_out

_ROWS_OF_A_HEADING = 4


@dataclass(frozen=True)
class Block:
    title: str
    table: Table
    note: str = ""
    narrow: bool = False  # half the page is enough
    left_out: int = 0
    warning: str = ""


@dataclass(frozen=True)
class ToApply:
    order: int
    blocks: Callable[[Report], Iterable[Block]]


def sheet(report: Report) -> Iterator[str]:
    loads = sorted(collect("chapters", "TO_APPLY"), key=lambda each: each.order)
    blocks = [block for each in loads for block in each.blocks(report) if block.table.rows]
    if blocks:
        yield report.html(
            "reports/to_apply.html",
            wide=[block for block in blocks if not block.narrow],
            columns=_in_two_columns([block for block in blocks if block.narrow]),
            alerts=method_limits(report.results),
            not_considered=listed(not_considered(report.results)),
            left_out=listed(left_out(report.results)),
        )


def _in_two_columns(blocks: Sequence[Block]) -> list[Sequence[Block]]:
    """As nearly of one height as they can be."""
    heights = list(accumulate(len(block.table.rows) + _ROWS_OF_A_HEADING for block in blocks))
    first = 1 + min(range(len(blocks)), key=lambda last: abs(2 * heights[last] - heights[-1]), default=0)
    return [blocks[:first], blocks[first:]] if blocks else []


CHAPTERS = [Chapter(gettext_lazy("Loads to apply"), 5, sheet, key="to_apply", alone=True)]
