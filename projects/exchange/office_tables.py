"""The tables that an office keeps for itself: their columns, and how their rows are found and saved."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, TypeAlias

from django.db import models
from django.utils.translation import gettext_lazy as _

from calculations.common.display import Display
from calculations.common.text import search_form
from projects.building import choices
from projects.models.lateral import SavedWindSpeed
from projects.models.library import OfficeMaterial
from projects.models.office_tables import OfficeCity, OfficeUse
from projects.models.offices import Office

Values: TypeAlias = dict[str, Any]


@dataclass(frozen=True)
class Column:
    key: str  # also the field of the model
    label: Any
    aliases: tuple[str, ...] = ()
    unit: str | None = None  # None for words
    least: float = 0
    most: float = 0
    choices: Mapping[Any, Any] = field(default_factory=dict)
    required: bool = True
    default: Any = ""

    @property
    def heading(self) -> str:
        """A material's unit varies, and has a column of its own."""
        is_fixed = self.unit and self.unit not in MASS_UNITS
        return f"{self.label} ({Display().label(self.unit or '')})" if is_fixed else str(self.label)


@dataclass(frozen=True)
class OfficeTable:
    title: Any
    purpose: Any
    model: Any
    columns: tuple[Column, ...]  # the first names the row
    derived: Callable[[Values], Values] = lambda values: {}

    @property
    def has_editions(self) -> bool:
        return _EDITION in self.columns

    def identity(self, values: Mapping[str, Any]) -> tuple[str, str]:
        return values.get("edition", ""), search_form(values[self.columns[0].key])

    def rows(self, office: Office) -> models.QuerySet[Any]:
        rows: models.QuerySet[Any] = self.model.objects.filter(office=office)
        return rows

    def values_of(self, row: models.Model) -> Values:
        return {column.key: getattr(row, column.key) for column in self.columns}

    def stored(self, office: Office) -> dict[tuple[str, str], Any]:
        return {self.identity(vars(row)): row for row in self.rows(office)}

    def save(self, office: Office, rows: Iterable[Values]) -> None:
        """A row takes the place of the one with its name and edition. Call it in a transaction."""
        stored = self.stored(office)
        for values in rows:
            row = stored.get(self.identity(values)) or self.model(office=office)
            for key, value in (values | self.derived(values)).items():
                setattr(row, key, value)
            row.save()


_NAMES = ("name_fa", "نام", "نام فارسی")
_CITIES = (*_NAMES, "name", "city", "city_fa", "town", "شهر", "نام شهر")
_EDITION = Column("edition", _("Edition"), choices=dict.fromkeys(choices.EDITIONS, ""), required=False)
MASS_UNITS = {"kg/m3": "kg/m³", "kg/m2": "kg/m²"}

TABLES = {
    "materials": OfficeTable(
        _("Materials"),
        _("These are offered beside the code's materials in the layers of a build-up."),
        OfficeMaterial,
        (
            Column("name", _("Material"), (*_NAMES, "نام مصالح", "مصالح", "شرح")),
            Column(
                "value",
                _("Unit mass"),
                ("density", "mass", "weight", "unit weight", "مقدار", "چگالی", "جرم مخصوص", "وزن مخصوص", "جرم", "وزن"),
                "kg/m3",
                0.001,
                25_000,
            ),
            Column("unit", _("Unit"), ("یکا",), choices=MASS_UNITS, required=False),
        ),
    ),
    "cities": OfficeTable(
        _("Snow zones of cities"),
        _("The search for a project's city finds these first."),
        OfficeCity,
        (
            Column("name", _("City"), _CITIES),
            Column("name_en", _("Name in English"), ("city_en", "english"), required=False),
            Column("zone", _("Snow zone"), ("منطقه", "ناحیه"), choices=dict.fromkeys(range(1, 7), "")),
            _EDITION,
        ),
    ),
    "speeds": OfficeTable(
        _("Wind speeds"),
        _("The wind page of a project offers these for its station."),
        SavedWindSpeed,
        (
            Column("station", _("Station"), (*_CITIES, "نام ایستگاه")),
            # The least keeps out a speed in m/s whose unit was left off.
            Column(
                "speed",
                _("Basic wind speed"),
                ("speed_kmh", "wind speed", "v", "سرعت", "سرعت باد", "سرعت مبنا"),
                "km/h",
                50,
                400,
            ),
            _EDITION,
        ),
        lambda values: {"folded": search_form(values["station"])},
    ),
    "uses": OfficeTable(
        _("Uses"),
        _("A project takes these from its Uses page."),
        OfficeUse,
        (
            Column("name", _("Use"), (*_NAMES, "occupancy", "نوع کاربری", "شرح")),
            Column("live", _("Live load"), ("uniform", "uniform load", "بار گسترده"), "kN/m2", 0.01, 49),
            Column("concentrated", _("Concentrated load"), (), "kN", 0.01, 99, required=False, default=None),
            Column("reduction", _("Reduction"), choices=choices.REDUCTIONS, required=False, default="none"),
            _EDITION,
        ),
    ),
}
