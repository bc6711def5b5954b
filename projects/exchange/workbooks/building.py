"""The building as a workbook: a sheet for each list in the schema, and one of settings for all that occurs once."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache
from typing import Any, NamedTuple

from django.utils.translation import gettext_lazy as _

from calculations.building import Building
from calculations.common.display import Display
from calculations.common.units import STANDARD_GRAVITY
from projects.building.kinds import Document, Kind, Values, all_kinds, document_of, kinds_by_name, places_of
from projects.exchange.workbooks.fields import Field, fields_of
from projects.exchange.workbooks.writing import TEXT, Book, Header

SETTINGS = "settings"
SETTINGS_TITLE = _("Settings")
SETTINGS_COLUMNS = {"part": _("Part"), "setting": _("Setting"), "value": _("Value"), "unit": _("Unit"), "key": _("Key")}
OWN_KEY = "key"


class Setting(NamedTuple):
    kind: Kind
    field: Field | None  # None for the row that says whether an optional part is there at all


@cache
def settings() -> dict[str, Setting]:
    rows = {}
    for kind in all_kinds():
        if kind.shape == "one":
            if kind.optional:
                rows[kind.name] = Setting(kind, None)
            rows |= {f"{kind.name}.{field.key}".lstrip("."): Setting(kind, field) for field in fields_of(kind)}
    return rows


def listed_kinds() -> list[Kind]:
    return [kind for kind in all_kinds() if kind.shape != "one"]


def holders_of(kind: Kind) -> list[Kind]:
    """The lists that it lies within, outermost first. Each takes a column: a beam's plan, a layer's build-up."""
    if not kind.address:
        return []
    return holders_of(kind.parent) + [kind.parent] * (kind.parent.shape != "one")


def key_columns(kind: Kind) -> dict[str, Any]:
    """The labels of the columns that say where a row belongs, by their keys."""
    columns: dict[str, Any] = {f"in_{holder.key}": holder.singular for holder in holders_of(kind)}
    return columns | ({OWN_KEY: _("Key")} if kind.shape == "dict" else {})


def write_building(building: Building) -> bytes:
    """In the active language, and in the units that the building is shown in."""
    book, document, display = Book(), document_of(building), Display(building.units, building.gravity)
    headers = [Header(f"{label}\n[{key}]") for key, label in SETTINGS_COLUMNS.items()]
    book.add(str(SETTINGS_TITLE), headers, list(_setting_rows(document, display)), f"{SETTINGS_TITLE} [{SETTINGS}]")
    for kind in listed_kinds():
        headers = [Header(f"{label}\n[{key}]", TEXT) for key, label in key_columns(kind).items()]
        frozen = len(headers) + bool(kind.id_field)
        headers += [_header(field, display) for field in fields_of(kind)]
        rows = [
            [
                *map(_write_key, (*parents, key) if kind.shape == "dict" else parents),
                *(_cell(field, values, display) for field in fields_of(kind)),
            ]
            for parents, key, values in _members(kind, document)
        ]
        book.add(str(kind.plural), headers, rows, f"{kind.plural} [{kind.name}]", frozen)
    return book.to_bytes()


def read_key(cell: Any) -> str:
    return str(_name_field().read(cell, STANDARD_GRAVITY))


def _write_key(key: str) -> Any:
    return _name_field().write(key, Display())


@cache
def _name_field() -> Field:
    """A key is a name like any other."""
    return Field(kinds_by_name()["floors"], "name")


def _members(kind: Kind, document: Document) -> Iterator[tuple[tuple[str, ...], str, Values]]:
    for place in places_of(kind, document):
        held = place.holder(document).get(kind.key) if kind.address else document
        for key, values in kind.members(held):
            yield place.parents, key, values


def _setting_rows(document: Document, display: Display) -> Iterator[list[Any]]:
    for key, (kind, field) in settings().items():
        values = next((values for _, _, values in _members(kind, document)), None)
        if field is None:
            yield [str(kind.singular), str(_("Considered")), values is not None, None, key]
        else:
            value = field.write(values[field.key], display) if values else None
            yield [str(kind.singular), str(field.label), value, display.label(field.unit), key]


def _header(field: Field, display: Display) -> Header:
    unit = f" ({display.label(field.unit)})" if field.unit else ""
    numeric = field.is_figure or field.is_flag
    return Header(f"{field.label}{unit}\n[{field.key}]", "General" if numeric else TEXT, list(map(str, field.choices)))


def _cell(field: Field, values: Values, display: Display) -> Any:
    """A default is left empty, so that what was entered stands out."""
    value = values.get(field.key)
    return None if value == field.kind.default(field.name) and not field.choices else field.write(value, display)
