"""The combinations in which members' vertical loads were taken."""

from collections import Counter
from collections.abc import Iterator

from django.utils.html import format_html
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calculations.members.combined import RESULT_KEYS
from calculations.part6.combinations import Combination
from projects.common.figures import clause
from projects.common.tables import Column, Table
from projects.reports.chapters import Chapter
from projects.reports.description import Report
from projects.results.members import case_labels, members_of, other_loads
from projects.results.names import case_text
from projects.results.schedules import set_titles
from projects.results.working import BASIS_MARKS


def combinations(report: Report) -> Iterator[str]:
    results = report.results
    if not results.data["floors"]:
        return
    counts = [
        Counter(
            (which, member.carrier[which]["combination"])
            for member in members_of(results, kind)
            for which in set_titles()
        )
        for kind in ("beams", "columns")
    ]
    rows: list[list[object]] = []
    starts: dict[str, int] = {}
    for each in results.data["combinations"]:
        which, names = RESULT_KEYS[each["set"]], [each["name"]]
        if each["lower_live"] is not None:
            terms = tuple(each["factors"].items())
            names.append(Combination(each["set"], "", terms, each["lower_live"], "", "").name(lowered=True))
        source = format_html("{}{}", clause(each["clause"]), BASIS_MARKS.get(each["basis"], ""))
        governed = [sum(count[which, name] for name in set(names)) or None for count in counts]
        kind = "" if which in starts else set_titles()[which]
        starts.setdefault(which, len(rows))
        rows.append([kind, each["number"], "  |  ".join(names), source, *governed])
    columns = [Column(), Column(_("No.")), Column(_("Combination")), Column(_("Clause"))]
    labels = case_labels(results)
    cases = [(labels[case], case_text(results, case)) for each in other_loads(results).values() for case in each]
    yield report.html(
        "reports/combinations.html",
        combinations=Table(
            [*columns, Column(_("Beams governed"), ""), Column(_("Columns governed"), "")],
            rows,
            band_ends=[*list(starts.values())[1:], len(rows)],
        ),
        lowered=any(each["lower_live"] is not None for each in results.data["combinations"]),
        cases=cases,
    )


CHAPTERS = [Chapter(gettext_lazy("Load combinations"), 100, combinations, key="combinations", in_short=False)]
