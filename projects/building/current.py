"""A project's building and results as they stand, kept in this process until the project changes."""

import threading
import uuid
from collections import OrderedDict
from dataclasses import dataclass, field

from django.db import transaction
from django.utils.translation import gettext as _

from calculations.building import Building
from calculations.results import Results
from calculations.run.layout import Layout
from calculations.takeoff import retake
from loadsite import progress
from projects.building.storage.database import load
from projects.models.projects import Project

_TRIES_WITHOUT_THE_LOCK = 3
_MOST_PROJECTS = 24
# Results take memory in step with the elements of all floors, so one tower displaces many small buildings.
_MOST_ELEMENTS = 30_000


@dataclass
class _State:
    stamp: uuid.UUID
    building: Building
    size: int
    layouts: dict[str, Layout] = field(default_factory=dict)  # the plans' geometry, kept across edits
    results: Results | None = None
    computing: threading.Lock = field(default_factory=threading.Lock)


_states: OrderedDict[uuid.UUID, _State] = OrderedDict()
_guard = threading.Lock()


def building_of(project: Project) -> Building:
    return _state_of(project).building


def results_of(project: Project) -> Results:
    """What can be computed of the building, with its problems."""
    state = _state_of(project)
    with state.computing:
        if state.results is None:
            progress.report(_("Computing the loads"))
            state.results = retake(state.building, state.layouts)
        return state.results


def lock(project: Project) -> None:
    """Keeps other writers out until the transaction ends, and brings `project` up to date."""
    _copy(Project.objects.select_for_update(no_key=True).get(pk=project.pk), project)


def catch_up(project: Project) -> None:
    """Unlike `refresh_from_db`, it keeps the related rows that `project` has fetched."""
    _copy(Project.objects.get(pk=project.pk), project)


def _copy(latest: Project, project: Project) -> None:
    for column in Project._meta.fields:
        setattr(project, column.attname, getattr(latest, column.attname))


def remember(project: Project, building: Building) -> _State:
    sizes = {key: sum(len(elements) for _kind, elements in plan) for key, plan in building.plans.items()}
    state = _State(project.stamp, building, sum(sizes.get(floor.plan, 0) for floor in building.floors))
    with _guard:
        if previous := _states.pop(project.pk, None):
            state.layouts = previous.layouts.copy()
        while _states and (
            len(_states) >= _MOST_PROJECTS or state.size + sum(kept.size for kept in _states.values()) > _MOST_ELEMENTS
        ):
            _states.popitem(last=False)
        _states[project.pk] = state
    return state


def _state_of(project: Project) -> _State:
    with _guard:
        state = _states.get(project.pk)
        if state is not None and state.stamp == project.stamp:
            _states.move_to_end(project.pk)
            return state
    # Loading takes many queries, and an edit between two of them would give half of each building.
    for _try in range(_TRIES_WITHOUT_THE_LOCK):
        catch_up(project)
        state = _states.get(project.pk)
        if state is not None and state.stamp == project.stamp:
            return state
        try:
            building = load(project)
        except Exception:
            if _is_current(project):
                raise
        else:
            if _is_current(project):
                return remember(project, building)
    with transaction.atomic():
        lock(project)
        return remember(project, load(project))


def _is_current(project: Project) -> bool:
    return Project.objects.filter(pk=project.pk, stamp=project.stamp).exists()
