"""A building's checklist: the tables that it uses, and what its office has answered about each row."""

import hashlib
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, NamedTuple

from calculations.checking.rows import Row, rows_by_table
from calculations.checking.tables import TABLES, CodeTable
from calculations.common.text import Text
from calculations.part6.edition import BASES
from calculations.part6.formulas import Line
from calculations.results import Results
from projects.models.projects import Project
from projects.models.reviews import CodeAnswer, UncheckedTable


class Finding(NamedTuple):
    """With neither part, the row is as printed."""

    correction: float | None = None
    difference: str = ""


def finding_in(answer: CodeAnswer) -> Finding:
    return Finding(answer.correction, answer.difference)


def covers(answer: CodeAnswer, row: Row, lines: Iterable[Line] | None = None) -> bool:
    """Whether whoever answered was shown this value and these lines, by default all the row's."""
    lines = row.lines if lines is None else lines
    if answer.formula is None:
        return answer.asked_about == row.value and all(line.in_first_release for line in lines)
    return answer.asked_about == row.value and all(str(line) in answer.formula for line in lines)


@dataclass(frozen=True)
class Item:
    row: Row
    stored: CodeAnswer | None
    in_building: float | None  # the building's own correction

    @property
    def answer(self) -> CodeAnswer | None:
        """None if it has lapsed."""
        return self.stored if self.stored and covers(self.stored, self.row, self.row.applied) else None

    @property
    def basis(self) -> Text:
        return BASES[self.row.basis]

    @property
    def is_at_odds(self) -> bool:
        """The building is computed with another figure than the one that the office found."""
        return self.row.is_used and self.answer is not None and self.answer.correction != self.in_building

    @property
    def printed(self) -> float | str | None:
        """What the book is taken to give, where that is not Loadsite's own."""
        if self.in_building is not None or self.answer is None:
            return self.in_building
        return self.answer.difference or self.answer.correction


@dataclass(frozen=True)
class Sheet:
    table: CodeTable
    items: list[Item]
    mark: UncheckedTable | None

    @property
    def used(self) -> list[Item]:
        return [item for item in self.items if item.row.is_used]

    @property
    def unanswered(self) -> list[Item]:
        return [item for item in self.used if item.answer is None]

    @property
    def at_odds(self) -> list[Item]:
        return [item for item in self.items if item.is_at_odds]

    @property
    def is_disputed(self) -> bool:
        return any(item.answer and item.answer.difference for item in self.used)

    @property
    def must_be_checked(self) -> bool:
        return any(item.row.is_provisional for item in self.unanswered)

    @property
    def is_unchecked(self) -> bool:
        """It is to be stamped as not checked against print."""
        return bool(self.mark and self.unanswered) and not self.must_be_checked

    @property
    def settled(self) -> bool:
        return not self.at_odds and (self.is_unchecked or not self.unanswered)

    @property
    def credits(self) -> list[CodeAnswer]:
        """One answer of each person who confirmed a row that is used."""
        answers = (item.answer for item in self.used if item.answer)
        return list({(answer.checker, answer.source): answer for answer in answers}.values())

    def frozen(self) -> list[dict[str, Any]]:
        """The rows that are used, as a revision keeps them."""
        return [_frozen(item, self.mark) for item in self.used]


def sheets_of(project: Project, results: Results) -> list[Sheet]:
    """In the order of the books."""
    building = results.building
    answers = {each.key: each for each in project.office.code_answers.filter(edition=building.edition).select_related()}
    marks = {mark.table: mark for mark in project.unchecked_tables.filter(edition=building.edition).select_related()}

    def item(row: Row) -> Item:
        correction = building.code_values.get(row.key) if row.value is not None else None
        return Item(row, answers.get(row.key), None if correction == row.value else correction)

    rows = rows_by_table(results)
    return [Sheet(table, list(map(item, rows[key])), marks.get(key)) for key, table in TABLES.items() if key in rows]


def fingerprint(edition: str, items: Iterable[Item]) -> str:
    """Of all that a page shows, so that one left open confirms nothing else and undoes no later answer."""
    shown = [
        (item.row.key, item.row.value, item.row.lines, item.in_building, finding_in(item.answer) if item.answer else 0)
        for item in items
    ]
    return hashlib.sha256(repr((edition, shown)).encode()).hexdigest()


def _frozen(item: Item, mark: UncheckedTable | None) -> dict[str, Any]:
    row, answer = item.row, item.answer
    figure = {name: getattr(row, name) for name in ("key", "value", "unit", "basis", "clause")} | {
        "title": row.title.to_json(),
        "statement": [str(line) for line in row.applied or ()],
        "corrected": item.in_building,
        "correction": item.in_building,
        "checked": answer is not None,
    }
    if answer:
        said = {"difference": answer.difference, "by": answer.checker, "source": answer.source}
        return figure | said | {"at": answer.at.isoformat()}
    assert mark
    return figure | {"difference": "", "by": mark.user.name, "source": "", "at": mark.at.isoformat()}
