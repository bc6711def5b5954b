"""The unconfirmed values of the code that a building uses, and what its office has answered about each."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

from calculations.common.text import Text
from calculations.part6.edition import BASES
from calculations.results import Results
from calculations.schema.results.summary import FigureRow
from projects.building.changes.service import edit
from projects.building.kinds import Document
from projects.models.history import Action, record
from projects.models.offices import Office, User
from projects.models.projects import Project
from projects.models.reviews import CodeAnswer
from projects.wording import say


@dataclass(frozen=True)
class Item:
    figure: FigureRow
    in_building: float | None  # the building's own correction
    answer: CodeAnswer | None

    @property
    def key(self) -> str:
        return self.figure["key"]

    @property
    def is_figure(self) -> bool:
        return isinstance(self.figure["value"], int | float)

    @property
    def basis(self) -> Text:
        return BASES[self.figure["basis"]]

    @property
    def settled(self) -> bool:
        """Answered, and computed with the figure that the answer gives."""
        return self.answer is not None and self.answer.correction == self.in_building

    def frozen(self) -> dict[str, Any]:
        assert self.answer
        answer = {"correction": self.answer.correction, "difference": self.answer.difference}
        return {**self.figure, **answer, "by": self.answer.user.name, "at": self.answer.at.isoformat()}


@dataclass(frozen=True)
class Finding:
    """With neither part, the value is as printed."""

    correction: float | None = None
    difference: str = ""


def items_of(office: Office, results: Results) -> list[Item]:
    building = results.building
    answers = {answer.key: answer for answer in office.code_answers.filter(edition=building.edition).select_related()}
    items = []
    for figure in results.data["unconfirmed"]:
        answer, correction = answers.get(figure["key"]), building.code_values.get(figure["key"])
        current = answer if answer and answer.asked_about == figure["value"] else None
        items.append(Item(figure, None if correction == figure["value"] else correction, current))
    return items


@transaction.atomic
def save(project: Project, user: User, items: list[Item], findings: Mapping[str, Finding]) -> None:
    """Remembers the findings for the office, and puts the corrections into this building."""

    def correct(document: Document) -> None:
        for key, finding in findings.items():
            if finding.correction is None:
                document["code_values"].pop(key, None)
            else:
                document["code_values"][key] = finding.correction

    edit(project, user, _("Check of the code's values"), correct)
    for item in items:
        finding = findings.get(item.key)
        if finding is None or (item.answer and finding == Finding(item.answer.correction, item.answer.difference)):
            continue
        answer = {"asked_about": item.figure["value"], "user": user, **vars(finding)}
        project.office.code_answers.update_or_create(edition=project.edition, key=item.key, defaults=answer)
        found = finding.difference or finding.correction
        action = Action.VALUE_CONFIRMED if found is None else Action.VALUE_CORRECTED
        title = say(Text.from_json(item.figure["title"]))
        change = " → ".join(str(part) for part in (item.figure["value"], found) if part is not None)
        record(project.office, user, action, f"{title} ({project.edition})\n{change}".strip())
