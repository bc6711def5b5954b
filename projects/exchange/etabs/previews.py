"""The last few previews, kept so that changing one choice repeats only the work that depends on it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache
from typing import Any

from calculations.reading import read_building
from calculations.results import Results
from calculations.takeoff import takeoff
from projects.exchange.etabs.importer import Imported, import_model
from projects.exchange.etabs.model import Model
from projects.exchange.etabs.reader import read_model

_KEPT = 3


def model_of(text: str, gravity: float | None) -> Model:
    model = _read(text, None)
    return model if gravity in (None, model.gravity) else _read(text, gravity)


def preview_of(
    text: str, gravity: float, roles: Mapping[str, str], weights: Mapping[str, float], settings: Mapping[str, Any]
) -> tuple[Imported, Results]:
    """Raises `InputError` or `BuildingError`."""
    imported = _imported(text, gravity, tuple(roles.items()), tuple(weights.items()))
    results = _taken_off(imported, settings.get("edition", imported.building.edition))
    return _with(imported, settings), results


def forget() -> None:
    for kept in (_read, _imported, _taken_off):
        kept.cache_clear()


_read = lru_cache(_KEPT)(read_model)


@lru_cache(_KEPT)
def _imported(
    text: str, gravity: float, roles: tuple[tuple[str, str], ...], weights: tuple[tuple[str, float], ...]
) -> Imported:
    return import_model(model_of(text, gravity), dict(roles), dict(weights))


@lru_cache(_KEPT)
def _taken_off(imported: Imported, edition: str) -> Results:
    return takeoff(_with(imported, {"edition": edition}).building, partial=True)


def _with(imported: Imported, settings: Mapping[str, Any]) -> Imported:
    return replace(imported, building=read_building(imported.building.to_document() | dict(settings)))
