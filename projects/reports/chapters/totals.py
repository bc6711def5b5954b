"""Foundation loads, storey weights and the balance check."""

from collections.abc import Iterator

from django.utils.translation import gettext_lazy

from projects.reports.chapters import Chapter
from projects.reports.description import Report
from projects.reports.grouping import cut
from projects.results import totals
from projects.results.drawings.foundation import foundation_drawing
from projects.results.ground import ground_tables
from projects.results.members import supports_of

_MOST_SUPPORTS = 200


def foundation(report: Report) -> Iterator[str]:
    results = report.results
    members = [member for member, _place in supports_of(results)]
    if not members:
        return
    if len(members) > _MOST_SUPPORTS:
        members.sort(key=lambda member: (-(member.uplift or 0), -member.combined()))
    listed, left_out = cut(report, members, _MOST_SUPPORTS)
    plan = foundation_drawing(results, ["D", "L", "governing"], 570, 440 if len(members) < 40 else 500)
    loads, feet = totals.foundation_table(results, listed), totals.feet_table(results)
    points, ground = totals.wall_points_table(listed), ground_tables(results)
    yield report.html(
        "reports/foundation.html", plan=plan, points=points, loads=loads, feet=feet, ground=ground, left_out=left_out
    )


def balance(report: Report) -> Iterator[str]:
    results = report.results
    if results.data["floors"]:
        yield report.html(
            "reports/balance.html",
            heights=totals.heights_table(results),
            weights=totals.weights_table(results),
            balance=totals.balance_table(results),
        )


CHAPTERS = [
    Chapter(gettext_lazy("Foundation loads"), 140, foundation, key="foundation"),
    Chapter(gettext_lazy("Storey weights and balance check"), 150, balance, key="balance", in_short=False),
]
