"""Creating and changing projects: in one transaction, validated, and writing only the rows that differ."""

import uuid
from collections.abc import Callable, Set
from typing import TypeVar

from django.db import transaction
from django.utils import timezone

from calculations.building import Building
from calculations.problems import BuildingError
from calculations.reading import MOST_FAULTS, read_building
from projects.building.changes.authorship import forget
from projects.building.changes.guesses import drop_stale_guesses
from projects.building.changes.patches import difference
from projects.building.current import building_of, lock, remember
from projects.building.kinds import Document, document_of
from projects.building.storage.database import store
from projects.building.storage.records import Records, faults_in, flatten
from projects.models.offices import Office, User
from projects.models.projects import Project

UNDO_DEPTH = 100

Outcome = TypeVar("Outcome")


def create_project(office: Office, user: User, building: Building, authors: Set[uuid.UUID] | None = None) -> Project:
    """The building is `user`'s work, unless `authors` says whose it is.

    Raises `BuildingError` if an id is used twice or a name refers to nothing. Other faults are stored.
    """
    records = storable(building)
    with transaction.atomic():
        project = Project.objects.create(office=office)
        project.earlier_authors.set([user] if authors is None else User.objects.filter(pk__in=authors))
        commit(project, user, building, Records(), records)
    return project


def edit(project: Project, user: User, label: str, change: Callable[[Document], Outcome]) -> Outcome:
    """Lets `change` alter the project's document, and saves the result as one step that `user` can undo.

    Nothing is saved if `change` raises, or if the result is no building, which raises `BuildingError`.
    """
    with transaction.atomic():
        lock(project)
        before = building_of(project)
        document = document_of(before)
        outcome = change(document)
        original = document_of(before)
        drop_stale_guesses(original, document)
        after = read_building(document)
        old, new = flatten(original), storable(after)
        patch = difference(old, new)
        if any(patch.values()):
            commit(project, user, after, old, new)
            own = project.changes.filter(user=user)
            own.filter(undone=True).delete()
            project.changes.create(user=user, label=str(label), patch=patch)
            forget(project, list(own.order_by("-pk")[UNDO_DEPTH:]))
    return outcome


def storable(building: Building) -> Records:
    records = flatten(document_of(building))
    if faults := faults_in(records):
        raise BuildingError(faults[:MOST_FAULTS])
    return records


def commit(project: Project, user: User, building: Building, old: Records, new: Records) -> None:
    """Writes a new state of a locked project."""
    store(project, old, new)
    project.version += bool(old.values)
    project.stamp, project.changed, project.changed_by = uuid.uuid4(), timezone.now(), user
    project.save()
    remember(project, building)
