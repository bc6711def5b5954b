"""Creating and changing projects: in one transaction, validated, and writing only the rows that differ."""

import math
import time
import uuid
from collections.abc import Callable, Set
from contextlib import nullcontext
from functools import cache
from typing import TypeVar

from django.db import transaction
from django.utils import timezone

from calculations.building import Building
from calculations.common.text import InputError, Text
from calculations.problems import BuildingError
from calculations.reading import MOST_FAULTS, read_building
from projects.building.changes.authorship import forget
from projects.building.changes.guesses import drop_stale_guesses
from projects.building.changes.patches import difference
from projects.building.current import building_of, catch_up, lock, remember
from projects.building.kinds import Document, document_of
from projects.building.storage.database import prepare_store
from projects.building.storage.records import Records, faults_in, flatten
from projects.discovery import collect
from projects.models.offices import Office, User
from projects.models.projects import Project

UNDO_DEPTH = 100
_TRIES = 3
_QUICK_SECONDS = 0.5

Outcome = TypeVar("Outcome")


def create_project(
    office: Office,
    user: User,
    building: Building,
    authors: Set[uuid.UUID] | None = None,
    also: Callable[[Project], object] = lambda project: None,
) -> Project:
    """The building is `user`'s work, unless `authors` says whose it is. `also` writes in the same transaction.

    Raises `BuildingError` if an id is used twice or a name refers to nothing. Other faults are stored.
    """
    project = Project(office=office)
    commit = prepare_commit(project, user, building, Records(), storable(building))
    with transaction.atomic():
        project.save()
        project.earlier_authors.set([user] if authors is None else User.objects.filter(pk__in=authors))
        commit()
        also(project)
    return project


def edit(
    project: Project, user: User, label: str, change: Callable[[Document], Outcome], *, as_given: bool = False
) -> Outcome:
    """Lets `change` alter the project's document, and saves the result as one step that `user` can undo.

    Nothing is saved if `change` raises, or if the result is no building, which raises `BuildingError`. `change` runs
    again if someone else's edit lands first, so it must alter nothing but the document.

    What follows from it, such as an outer wall from its floor's edge, is in the same step, unless it is `as_given`.
    """

    def prepare(before: Building) -> Callable[[], Outcome]:
        document = document_of(before)
        outcome = change(document)
        original = document_of(before)
        drop_stale_guesses(original, document)
        after = read_building(document)
        after = after if as_given else followed(original, after)
        old, new = flatten(original), storable(after)
        patch = difference(old, new)
        if not any(patch.values()):
            return lambda: outcome
        commit = prepare_commit(project, user, after, old, new)

        def write() -> Outcome:
            commit()
            own = project.changes.filter(user=user)
            own.filter(undone=True).delete()
            project.changes.create(user=user, label=str(label), patch=patch)
            forget(project, list(own.order_by("-pk")[UNDO_DEPTH:]))
            return outcome

        return write

    return write_unless_overtaken(project, prepare)


def write_unless_overtaken(project: Project, prepare: Callable[[Building], Callable[[], Outcome]]) -> Outcome:
    """`prepare` works without the lock, and gives what to do under it if the project has not changed meanwhile.

    Otherwise it works again: under the lock if it was quick, so that no one is overtaken for ever.
    """
    seconds = math.inf
    for _ in range(_TRIES):
        is_quick, started = seconds < _QUICK_SECONDS, time.monotonic()
        with transaction.atomic() if is_quick else nullcontext():
            (lock if is_quick else catch_up)(project)
            before, stamp = building_of(project), project.stamp
            write = prepare(before)
            seconds = time.monotonic() - started
            with transaction.atomic():
                lock(project)
                if project.stamp == stamp:
                    return write()
    raise InputError(Text("Others kept changing the project while this was worked out. Nothing changed: try again."))


def followed(original: Document, building: Building) -> Building:
    """Each feature's `FOLLOWERS` get the document from before a change, and may alter the one from after it."""
    document = document_of(building)
    acted = [follow(original, document) for follow in _followers()]
    return read_building(document) if any(acted) and document != document_of(building) else building


@cache
def _followers() -> list[Callable[[Document, Document], bool]]:
    """Each gives whether it found anything to follow."""
    return collect("followers", "FOLLOWERS")


def storable(building: Building) -> Records:
    records = flatten(document_of(building))
    if faults := faults_in(records):
        raise BuildingError(faults[:MOST_FAULTS])
    return records


def prepare_commit(project: Project, user: User, building: Building, old: Records, new: Records) -> Callable[[], None]:
    """Gives what writes the new state, once the project is locked."""
    store = prepare_store(project, old, new)

    def commit() -> None:
        store()
        project.version += bool(old.values)
        project.stamp, project.changed, project.changed_by = uuid.uuid4(), timezone.now(), user
        project.save()
        remember(project, building)

    return commit
