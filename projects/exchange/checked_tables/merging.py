"""What importing a file would change, and making those changes."""

import hashlib
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

from calculations.checking.rows import Row, catalogue
from calculations.common.text import Text
from projects.exchange.checked_tables.file import CheckedRow, CheckedTables
from projects.exchange.office_tables import TABLES, Values
from projects.models.history import Action, record
from projects.models.offices import Office, User
from projects.models.reviews import CodeAnswer
from projects.reviews.checklist.answering import replace_answers
from projects.reviews.checklist.sheets import covers, finding_in
from projects.wording import digits

# Each list of the file: the office's table that it goes to, and the column that holds its figure.
_LISTS = {"wind_speeds": ("speeds", "speed"), "snow_zones": ("cities", "zone")}


@dataclass(frozen=True)
class Answer:
    row: Row
    theirs: CodeAnswer
    ours: CodeAnswer | None  # given only where it found otherwise


@dataclass(frozen=True)
class ListRow:
    table: str
    name: str
    values: Values
    unit: str
    theirs: float
    ours: float | None

    @property
    def title(self) -> Any:
        return TABLES[self.table].title


@dataclass
class Merger:
    answers: list[Answer] = field(default_factory=list)
    rows: list[ListRow] = field(default_factory=list)
    alike: int = 0  # the office has these already, and keeps its own credit for them
    passed_over: list[tuple[str, Text]] = field(default_factory=list)

    @property
    def has_conflicts(self) -> bool:
        return any(each.ours for each in self.answers) or any(each.ours is not None for each in self.rows)

    @property
    def fingerprint(self) -> str:
        """Of what would be overwritten, which must be what the preview showed."""
        answers = [(each.ours.pk, finding_in(each.ours)) for each in self.answers if each.ours]
        rows = [(each.name, each.ours) for each in self.rows if each.ours is not None]
        return hashlib.sha256(repr((answers, rows)).encode()).hexdigest()


def compare(office: Office, user: User, tables: CheckedTables) -> Merger:
    merger = Merger()
    stored = {(each.edition, each.key): each for each in office.code_answers.select_related("user")}
    for check in tables.checks:
        row, theirs = catalogue(check.edition).get(check.key), _answer(office, user, check)
        if row is None:
            merger.passed_over.append((check.key, Text("This version asks for no such check.")))
        elif not _holds(theirs, row):
            merger.passed_over.append((check.key, Text("It was checked against another value or formula.")))
        elif (ours := stored.get((check.edition, check.key))) is None or not _holds(ours, row):
            merger.answers.append(Answer(row, theirs, None))
        elif finding_in(ours) != finding_in(theirs):
            merger.answers.append(Answer(row, theirs, ours))
        elif covers(theirs, row) and not covers(ours, row):
            merger.answers.append(Answer(row, theirs, None))
        else:
            merger.alike += 1
    for each in _list_rows(office, tables):
        if each.ours == each.theirs:
            merger.alike += 1
        else:
            merger.rows.append(each)
    return merger


@transaction.atomic
def merge(office: Office, user: User, tables: CheckedTables, seen: str, *, overwrite: bool) -> int | None:
    """The count of rows taken. None, with nothing saved, if the office's rows are no longer those `seen`."""
    Office.objects.select_for_update(no_key=True).get(pk=office.pk)
    merger = compare(office, user, tables)
    if merger.fingerprint != seen:
        return None
    answers = [each.theirs for each in merger.answers if overwrite or each.ours is None]
    rows = [each for each in merger.rows if overwrite or each.ours is None]
    replace_answers(office, answers)
    for table, _figure in _LISTS.values():
        TABLES[table].save(office, (each.values for each in rows if each.table == table))
    if count := len(answers) + len(rows):
        record(
            office, user, Action.TABLES_IMPORTED, f"{tables.office}\n" + _("Rows: %(count)s") % {"count": digits(count)}
        )
    return count


def _holds(answer: CodeAnswer, row: Row) -> bool:
    """An answer of release 1.0.0 holds for those of a rule's lines that it had."""
    had = [line for line in row.lines if line.in_first_release] if answer.formula is None else []
    return covers(answer, row, had or None)


def _answer(office: Office, user: User, check: CheckedRow) -> CodeAnswer:
    return CodeAnswer(
        office=office,
        user=user,
        asked_about=check.value,
        correction=None if check.correction == check.value else check.correction,
        source=check.office,
        **check.model_dump(include={"edition", "key", "formula", "difference", "by", "at"}),
    )


def _list_rows(office: Office, tables: CheckedTables) -> Iterator[ListRow]:
    for listed, (key, figure) in _LISTS.items():
        table = TABLES[key]
        stored, unit = table.stored(office), next(column.unit for column in table.columns if column.key == figure)
        for values in (each.model_dump() for each in getattr(tables, listed)):
            ours = getattr(stored.get(table.identity(values)), figure, None)
            yield ListRow(key, values[table.columns[0].key], values, unit or "", values[figure], ours)
