"""What a project and its office put into a report."""

from calculations.common.trace import Key
from projects.models.offices import Office
from projects.models.projects import Project
from projects.reports.description import Letterhead

MOST_PICKED = 60


def picked_members(project: Project) -> list[Key]:
    return list(project.picked_members.values_list("kind", "floor", "name"))


def letterhead_of(office: Office) -> Letterhead:
    # Importing the renderer takes a second, which a page that only lists the picked members should not pay.
    from projects.pdf import picture_address

    return Letterhead(office.name, office.address, office.phone, picture_address(office.logo))
