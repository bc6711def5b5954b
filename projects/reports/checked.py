"""A building's unconfirmed values by table, and under each table by who checked them."""

import datetime
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from django.utils import timezone

from calculations.checking.tables import TABLES, table_of
from calculations.common.text import Text
from calculations.results import Results
from projects.reports.description import Check
from projects.results.basis import bases_in_brief

_MOST_IN_A_SENTENCE = 14


@dataclass(frozen=True)
class Credit:
    """Values with one answer: by one person on one day, or not checked."""

    checks: Sequence[Check]

    @property
    def answer(self) -> Check:
        return self.checks[0]

    @property
    def is_long(self) -> bool:
        """Too long to read as a sentence, so each value has a line."""
        return len(self.checks) > _MOST_IN_A_SENTENCE


@dataclass(frozen=True)
class CheckedTable:
    title: Text
    credits: Sequence[Credit]

    @property
    def checks(self) -> list[Check]:
        return [check for credit in self.credits for check in credit.checks]

    @property
    def clauses(self) -> list[str]:
        clauses = {check.clause for check in self.checks if check.clause}
        return sorted(clauses, key=lambda clause: re.sub(r"\d+", lambda number: number[0].zfill(4), clause))

    @property
    def bases(self) -> str:
        return bases_in_brief({check.basis for check in self.checks})


def check_from(row: Mapping[str, Any]) -> Check:
    """From a revision's answer, or from an unconfirmed figure of the results, which nobody has answered."""
    return Check(
        title=Text.from_json(row["title"]),
        corrected=row.get("correction", row.get("corrected")),
        date=timezone.localdate(datetime.datetime.fromisoformat(row["at"])) if "at" in row else None,
        checked=row.get("checked", "at" in row),  # release 1.0.0 stamped nothing unchecked
        **{name: row[name] for name in ("key", "clause", "value", "unit", "basis")},
        **{name: row.get(name, "") for name in ("by", "source", "difference")},
    )


def checks_of(answers: Sequence[Mapping[str, Any]], results: Results) -> list[Check]:
    """A revision that was submitted before an upgrade, and computed after it, may use figures that nobody was asked."""
    asked = {answer["key"] for answer in answers}
    unasked = [figure for figure in results.data["unconfirmed"] if figure["key"] not in asked]
    return [check_from(row) for row in (*answers, *unasked)]


def by_table(checks: Iterable[Check]) -> list[CheckedTable]:
    tables: dict[str, dict[object, list[Check]]] = {key: {} for key in TABLES}
    for check in checks:
        credit = (check.by, check.source, check.date) if check.checked else None
        tables[table_of(check.key).key].setdefault(credit, []).append(check)
    return [CheckedTable(TABLES[key].title, list(map(Credit, each.values()))) for key, each in tables.items() if each]


def unchecked_tables(checks: Iterable[Check]) -> list[Text]:
    return [
        table.title if len(table.credits) == 1 else Text("{table} (in part)", table=table.title)
        for table in by_table(checks)
        if not all(check.checked for check in table.checks)
    ]
