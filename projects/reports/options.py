"""What a project and its office put into a report."""

from collections.abc import Mapping
from typing import Any

from projects.models.offices import Office
from projects.models.projects import Project
from projects.reports.description import ChapterChoice, Letterhead

MOST_PICKED = 60


def letterhead_of(office: Office) -> Letterhead:
    # Importing the renderer takes a second, which a page that only lists the picked members should not pay.
    from projects.common.pdf import picture_address

    return Letterhead(office.name, office.address, office.phone, picture_address(office.logo))


def attached_to(project: Project) -> list[dict[str, Any]]:
    return [dict(row) for row in project.calculations.values("calculator", "query", "note")]


def chosen_chapters(project: Project) -> dict[str, dict[str, Any]]:
    """As a revision stores them."""
    return {row.key: {"printed": row.printed, "text": row.text} for row in project.chosen_chapters.all()}


def chapter_choices(stored: Mapping[str, Mapping[str, Any]]) -> dict[str, ChapterChoice]:
    return {key: ChapterChoice(**choice) for key, choice in stored.items()}
