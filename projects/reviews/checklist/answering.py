"""What an engineer does with a table: confirm it, take that back, or leave it as not checked."""

from collections.abc import Iterable, Mapping, Sequence

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from projects.building.changes.service import edit
from projects.building.kinds import Document
from projects.models.history import Action, record
from projects.models.offices import Office, User
from projects.models.projects import Project
from projects.models.reviews import CodeAnswer
from projects.reviews.checklist.sheets import Finding, Item, Sheet, covers, finding_in
from projects.wording import digits, say


def confirm(project: Project, user: User, sheet: Sheet, findings: Mapping[str, Finding]) -> None:
    """`findings` has each row that was shown. They are the office's from now on, and correct this building."""
    edition, shown = project.edition, [item for item in sheet.items if item.row.key in findings]
    _correct(project, user, [(item, findings[item.row.key].correction) for item in shown if item.row.is_used])
    # Whoever found the same before keeps the credit.
    news = [item for item in shown if not _is_known(item, findings[item.row.key])]
    with transaction.atomic():
        replace_answers(
            project.office, [_answer(project, edition, user, item, findings[item.row.key]) for item in news]
        )
        if all(item.row.key in findings for item in sheet.used):
            project.unchecked_tables.filter(edition=edition, table=sheet.table.key).delete()
        if news:
            record(project.office, user, Action.TABLE_CONFIRMED, _summary(sheet, edition, len(news)))
        for item in news:
            finding = findings[item.row.key]
            if (found := finding.difference or finding.correction) is not None:
                change = " → ".join(str(part) for part in (item.row.value, found) if part is not None)
                record(project.office, user, Action.VALUE_CORRECTED, f"{say(item.row.title)} ({edition})\n{change}")


def replace_answers(office: Office, answers: Sequence[CodeAnswer]) -> None:
    CodeAnswer.objects.bulk_create(
        answers,
        update_conflicts=True,
        unique_fields=["office", "edition", "key"],
        update_fields=["asked_about", "formula", "correction", "difference", "user", "by", "source", "at"],
    )


@transaction.atomic
def withdraw(project: Project, user: User, sheet: Sheet) -> None:
    """For the whole office. Corrections stay, since buildings are computed with them."""
    plain = [item.stored.pk for item in sheet.items if item.stored and finding_in(item.stored) == Finding()]
    if count := project.office.code_answers.filter(pk__in=plain).delete()[0]:
        record(project.office, user, Action.TABLE_WITHDRAWN, _summary(sheet, project.edition, count))


def leave_unchecked(project: Project, user: User, sheets: Iterable[Sheet]) -> None:
    """For this project alone."""
    for sheet in sheets:
        if sheet.unanswered and not sheet.must_be_checked:
            project.unchecked_tables.get_or_create(
                edition=project.edition, table=sheet.table.key, defaults={"user": user}
            )


def take_office_figures(project: Project, user: User, items: Iterable[Item]) -> None:
    _correct(project, user, [(item, item.answer.correction) for item in items if item.answer])


def _correct(project: Project, user: User, corrections: Iterable[tuple[Item, float | None]]) -> None:
    changes = {item.row.key: value for item, value in corrections if value != item.in_building}

    def correct(document: Document) -> None:
        merged = document["code_values"] | changes
        document["code_values"] = {key: value for key, value in merged.items() if value is not None}

    if changes:
        edit(project, user, _("Check of the code's values"), correct)


def _is_known(item: Item, finding: Finding) -> bool:
    return item.stored is not None and covers(item.stored, item.row) and finding_in(item.stored) == finding


def _answer(project: Project, edition: str, user: User, item: Item, finding: Finding) -> CodeAnswer:
    return CodeAnswer(
        office=project.office,
        edition=edition,
        key=item.row.key,
        asked_about=item.row.value,
        formula=[str(line) for line in item.row.lines],
        user=user,
        by=user.name,
        at=timezone.now(),
        **finding._asdict(),
    )


def _summary(sheet: Sheet, edition: str, count: int) -> str:
    return f"{say(sheet.table.title)} ({edition})\n" + _("Rows: %(count)s") % {"count": digits(count)}
