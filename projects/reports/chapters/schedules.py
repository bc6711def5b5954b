"""The schedules of beams, bearing walls and columns. A long one keeps its heaviest members, and says so."""

import re
import textwrap
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import zip_longest
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calculations.common.text import Text
from calculations.results import Results
from projects.common.tables import Cell, Column, Table
from projects.reports.chapters import Chapter
from projects.reports.description import Report
from projects.reports.grouping import alike, figures_of, floors_title
from projects.results.members import Member, case_labels, members_of, span_by_span
from projects.results.names import case_text, floor_list
from projects.results.schedules import Field, fields_of, in_use, included
from projects.wording import direction

_MOST_LINES = 260
_LINES_IN_A_PIECE = 200
_NAME_WIDTH = 16


def _fields(report: Report, collection: str, members: Sequence[Member]) -> list[Field]:
    without = ("reduction", "Lr0", "L0") if collection != "columns" else ("Lr0", "L0")
    codes = _case_codes(report.results)
    brief: dict[str, Callable[[Member], str]] = {
        "worst": lambda each: "".join(codes[case] for case in each.worst_cases.values() if case in codes),
        "combination": lambda each: each.worst.combination.replace(" ", "") + _marks(each),
    }
    fields = [
        replace(field, value=brief.get(field.name, field.value)) for field in fields_of(report.results, collection)
    ]
    return in_use(fields, members, (*without, "includes"))


def _marks(member: Member) -> str:
    return "".join(sorted({"*" if kind == "pattern" else "†" for kind in included(member)}))


def _case_codes(results: Results) -> dict[str, str]:
    """Of the loads that have several cases."""
    return {case: label for case, label in case_labels(results).items() if label != case}


def _notes(report: Report, collection: str, shown: int = 0, whole: int = 0) -> str:
    cases = [(code, case_text(report.results, case)) for case, code in _case_codes(report.results).items()]
    framed = any(member.spans or member.torque for member in members_of(report.results, collection))
    marked = any(map(_marks, span_by_span(members_of(report.results, collection))))
    counts = {"shown": shown, "whole": whole}
    return report.html(
        "reports/schedule_notes.html", collection=collection, cases=cases, framed=framed, marked=marked, **counts
    )


def _name_lines(members: Sequence[Member]) -> list[str]:
    names = ", ".join(member.id.replace(" ", "\xa0") for member in members)
    lines = textwrap.wrap(names, _NAME_WIDTH, break_long_words=False, break_on_hyphens=False)
    return [re.sub(",$", "،", line) if direction(line) == "rtl" else line for line in lines] or [""]


def _pieces(report: Report, title: Text | None, columns: Sequence[Column], rows: Sequence[Any]) -> Iterator[str]:
    for start in range(0, len(rows), _LINES_IN_A_PIECE):
        lines, ends = rows[start : start + _LINES_IN_A_PIECE], [0]
        for place, line in enumerate(lines):
            # A line with no figures carries on the names above it, so no rule may part them.
            if place - ends[-1] >= 5 and line[1] != "":
                ends.append(place)
        schedule = Table(columns, lines, band_ends=[*ends[1:], len(lines)])
        yield report.html("reports/schedule.html", title=None if start else title, schedule=schedule)


def _weight(members: Sequence[Member]) -> tuple[float, float]:
    """A member that is lifted is never the one to leave out."""
    return max(member.uplift or 0 for member in members), max(abs(member.combined()) for member in members)


def _heaviest(groups: Sequence[Sequence[Member]], count: int) -> list[Sequence[Member]]:
    """The most heavily loaded groups, and the most lifted, in their own order."""
    places = range(len(groups))
    kept = set(sorted(places, key=lambda place: -_weight(groups[place])[1])[:count])
    most_lifted = max(places, key=lambda place: _weight(groups[place]))
    return [groups[place] for place in sorted(kept | {most_lifted})]


def span_schedule(collection: str, report: Report) -> Iterator[str]:
    results = report.results
    every = fields_of(results, collection)
    floors = [
        members
        for floor in results.data["floors"]
        if (members := span_by_span(members_of(results, collection, floor["name"])))
    ]
    storeys = alike(floors[::-1], lambda members: tuple((each.id, figures_of(each, every)) for each in members))
    grouped = [alike(storey[0], lambda member: figures_of(member, every)) for storey in storeys]
    if not storeys:
        return
    if not report.full and sum(len(_name_lines(group)) for groups in grouped for group in groups) > _MOST_LINES:
        yield from _span_summary(report, collection, storeys, grouped)
        return
    yield _notes(report, collection)
    for storey, groups in zip(storeys, grouped, strict=True):
        fields, rows = _fields(report, collection, storey[0]), []
        for group in groups:
            first, *rest = _name_lines(group)
            rows.append([first, *(field.cell(group[0]) for field in fields)])
            rows += [[line, *[""] * len(fields)] for line in rest]
        title = floors_title(results, (members[0].floor for members in storey))
        yield from _pieces(report, title, [Column(_("Member")), *(field.column for field in fields)], rows)


def _span_summary(
    report: Report,
    collection: str,
    storeys: Sequence[Sequence[Sequence[Member]]],
    grouped: Sequence[Sequence[Sequence[Member]]],
) -> Iterator[str]:
    results, count = report.results, max(_MOST_LINES // len(storeys) - 1, 1)
    kept = [
        (storey, group) for storey, groups in zip(storeys, grouped, strict=True) for group in _heaviest(groups, count)
    ]
    fields = _fields(report, collection, [group[0] for _storey, group in kept])
    rows = [
        [
            floor_list(results, (members[0].floor for members in storey)),
            group[0].id,
            len(group),
            *(field.cell(group[0]) for field in fields),
        ]
        for storey, group in kept
    ]
    shown, whole = (
        sum(len(storey) * len(group) for storey, group in kept),
        sum(len(each) * len(each[0]) for each in storeys),
    )
    yield _notes(report, collection, shown, whole)
    columns = [Column(_("Floor")), Column(_("Member")), Column(_("Alike"), ""), *(field.column for field in fields)]
    yield from _pieces(report, None, columns, rows)


def column_schedule(report: Report) -> Iterator[str]:
    results = report.results
    members = list(members_of(results, "columns"))
    if not members:
        return
    fields = _fields(report, "columns", members)
    stacks = [stack[::-1] for stack in alike(members, lambda member: member.id)]
    groups = alike(stacks, lambda stack: tuple((member.floor, figures_of(member, fields)) for member in stack))
    lines = sum(len(group[0]) for group in groups)
    if not report.full and lines > _MOST_LINES:
        count = max(_MOST_LINES // max(map(len, stacks)) - 1, 1)
        kept = {stack[0].id for stack in _heaviest([group[0] for group in groups], count)}
        groups = [group for group in groups if group[0][0].id in kept]
    shown = sum(len(group) * len(group[0]) for group in groups)
    yield _notes(report, "columns", shown, len(members))
    columns = [Column(_("Column")), Column(_("Under floor")), *(field.column for field in fields)]
    rows: list[list[Any]] = []
    bands = []
    for group in groups:
        names = _name_lines([stack[0] for stack in group])
        for name, member in zip_longest(names, group[0]):
            figures = [member.floor, *(field.cell(member) for field in fields)] if member else [""] * (len(fields) + 1)
            rows.append([Cell(name or "", strong=True), *figures])
        bands.append(len(rows))
        if len(rows) >= _LINES_IN_A_PIECE or group is groups[-1]:
            yield report.html("reports/schedule.html", schedule=Table(columns, rows, band_ends=bands))
            rows, bands = [], []


CHAPTERS = [
    Chapter(gettext_lazy("Beam schedule"), 120, partial(span_schedule, "beams"), key="beams", in_short=False),
    Chapter(
        gettext_lazy("Bearing wall schedule"),
        125,
        partial(span_schedule, "bearing_walls"),
        key="bearing_walls",
        in_short=False,
    ),
    Chapter(gettext_lazy("Column schedule"), 130, column_schedule, key="columns", in_short=False),
]
