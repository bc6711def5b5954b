"""The example buildings that come with the program."""

from functools import cache
from pathlib import Path

import calculations
from calculations.building import Building
from calculations.reading import read_building
from projects.building.changes.service import create_project
from projects.models.offices import Office, User
from projects.models.projects import Project


@cache
def examples() -> dict[str, Building]:
    paths = sorted((Path(calculations.__file__).parent / "examples").glob("*.json"))
    return {path.stem: read_building(path.read_bytes()) for path in paths}


def add_example(office: Office, user: User, name: str = "apartment") -> Project:
    return create_project(office, user, examples()[name], authors=set())
