"""A table of the things in one place of a building, with the form that is open in it."""

import hashlib
import json
from collections.abc import Iterator
from functools import cached_property
from typing import Any, NamedTuple
from urllib.parse import urlencode

from django.core.paginator import Page, Paginator
from django.urls import reverse

from calculations.common.text import InputError
from projects import wording
from projects.building.current import building_of
from projects.building.forms.elements import ElementForm
from projects.building.forms.questions import NOTHING, Asker, describe
from projects.building.kinds import GEOMETRY, Document, Place, Values, Worked, document_of
from projects.common.fields import CountField, PointField, QuantityField
from projects.models.projects import Project

PAGE_SIZE = 100
Focus = tuple[str | None, str | None]


class Heading(NamedTuple):
    label: object
    unit: str
    style: str


class Cell(NamedTuple):
    name: str
    text: str
    style: str


class Row(NamedTuple):
    key: str
    cells: list[Cell]
    is_open: bool


def place_url(route: str, project: Project, place: Place) -> str:
    query = urlencode({"kind": place.kind.name, "in": place.parents}, doseq=True)
    return f"{reverse(route, args=[project.pk])}?{query}"


def fingerprint(place: Place, document: Document) -> str:
    """Changes whenever a table would. A removal carries it, so that nothing is removed unseen."""
    own = [
        [key, [value for name, value in item.items() if name not in place.kind.children]]
        for key, item in place.items(document).items()
    ]
    return hashlib.sha256(json.dumps(own).encode()).hexdigest()[:16]


class Table:
    def __init__(
        self,
        project: Project,
        place: Place,
        form: ElementForm | None = None,
        page: str = "",
        focus: Focus = (None, None),
    ) -> None:
        """`focus` is the key and the field of the cell that takes the keyboard."""
        self.place, self.kind, self.form = place, place.kind, form
        self.building = building_of(project)
        document = document_of(self.building)
        self.items, self.fingerprint = place.items(document), fingerprint(place, document)
        self.url = place_url("element_table", project, place)
        self.id = "table-" + hashlib.sha256(self.url.encode()).hexdigest()[:8]
        self.display = project.display
        asker = Asker(self.building, document, place, self.display)
        self.fields = {ask.name: asker.field(ask) for ask in self.kind.asks if ask.column}
        self.open_key = form.keys[0] if form and len(form.keys) == 1 else None
        self.focus_key, self.focus_field = focus
        self._wanted_page = page

    @cached_property
    def page(self) -> "Page[str]":
        keys, shown = list(self.items)[:: -1 if self.kind.last_first else 1], self.open_key or self.focus_key
        return Paginator(keys, PAGE_SIZE).get_page(
            keys.index(shown) // PAGE_SIZE + 1 if shown in self.items else self._wanted_page
        )

    def headings(self) -> list[Heading]:
        asked = [Heading(field.label, getattr(field, "unit", ""), _style(field)) for field in self.fields.values()]
        return asked + [Heading(worked.label, worked.unit, "num") for worked in self.kind.worked]

    @property
    def width(self) -> int:
        return len(self.fields) + len(self.kind.worked) + 2 + bool(self.kind.row_actions)

    @property
    def can_edit_together(self) -> bool:
        return not self.kind.keeper and any(ask.name not in GEOMETRY for ask in self.kind.asks)

    def rows(self) -> Iterator[Row]:
        for key in self.page:
            item = self.items[key]
            cells = [
                Cell(name, describe(field, item.get(self.kind.file_key(name))), _style(field))
                for name, field in self.fields.items()
            ]
            cells += [Cell("", self._worked_out(worked, item), "num") for worked in self.kind.worked]
            yield Row(key, cells, key == self.open_key)

    def nested(self) -> list[Place]:
        """What is kept inside the element that is open."""
        key = self.open_key or ""
        if not self.kind.asks:
            return []  # a plan's elements and a build-up's layers have pages of their own
        return [
            self.place.child(kind, key) for kind in self.kind.children.values() if kind.key in self.items.get(key, ())
        ]

    def _worked_out(self, worked: Worked, item: Values) -> str:
        try:
            value = worked.value(self.building, item)
        except InputError:
            value = None  # the results name the fault
        return NOTHING if value is None else wording.number(value, worked.unit, self.display)


def _style(field: Any) -> str:
    return "num" if isinstance(field, QuantityField | CountField) else "points" if isinstance(field, PointField) else ""
