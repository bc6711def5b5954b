"""What a project and its office put into a report."""

from typing import Any

from projects.models.offices import Office
from projects.models.projects import Project
from projects.reports.description import Letterhead

MOST_PICKED = 60


def letterhead_of(office: Office) -> Letterhead:
    # Importing the renderer takes a second, which a page that only lists the picked members should not pay.
    from projects.common.pdf import picture_address

    return Letterhead(office.name, office.address, office.phone, picture_address(office.logo))


def attached_to(project: Project) -> list[dict[str, Any]]:
    return [dict(row) for row in project.calculations.values("calculator", "query", "note")]
