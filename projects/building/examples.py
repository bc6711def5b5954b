"""The example buildings that come with the program."""

from functools import cache
from pathlib import Path

import calculations
from calculations.building import Building
from calculations.reading import read_building
from projects.building.changes.operations import rename
from projects.building.changes.service import create_project
from projects.building.kinds import document_of, place
from projects.models.offices import Office, User
from projects.models.projects import Project
from projects.wording import is_persian

_PERSIAN_PLANS = {
    "ground": "روی زمین",
    "parking": "پارکینگ",
    "typical": "تیپ",
    "roof": "بام",
    "penthouse": "خرپشته",
    "lean-to": "سایبان",
}


@cache
def examples() -> dict[str, Building]:
    paths = sorted((Path(calculations.__file__).parent / "examples").glob("*.json"))
    return {path.stem: read_building(path.read_bytes()) for path in paths}


def add_example(office: Office, user: User, name: str = "apartment") -> Project:
    example = examples()[name]
    return create_project(office, user, _with_persian_plans(example) if is_persian() else example, authors=set())


def _with_persian_plans(example: Building) -> Building:
    """The files name their plans in English, for those who call them from a program."""
    document = document_of(example)
    for key in example.plans:
        rename(document, place("plans"), key, _PERSIAN_PLANS[key])
    return read_building(document)
