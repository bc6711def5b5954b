"""A building from its workbook. Every fault is named with its sheet and row, and one fault refuses the whole."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, NamedTuple

from pydantic import ValidationError

from calculations.building import Building
from calculations.common.text import InputError, Text
from calculations.common.units import STANDARD_GRAVITY
from calculations.reading import describe_fault
from projects.building.kinds import Document, Kind, Values, document_of
from projects.building.storage.records import faults_in, flatten
from projects.exchange.workbooks import building as layout
from projects.exchange.workbooks.fields import Field, fields_of
from projects.exchange.workbooks.files import Sheet, read_workbook
from projects.exchange.workbooks.tables import (
    Faults,
    Table,
    as_flag,
    as_text,
    find_table,
    folded,
    is_remark,
    spellings,
    stated_key,
)


class _Origin(NamedTuple):
    sheet: str
    row: int
    titles: Mapping[str, str]  # of its columns, by key


def read_building_workbook(content: bytes) -> Building:
    """Raises `BuildingError` or `InputError`."""
    return _Reader(read_workbook(content)).building()


class _Reader:
    def __init__(self, sheets: list[Sheet]) -> None:
        self._faults = Faults()
        self._document: Document = {}
        self._gravity = STANDARD_GRAVITY
        self._origins: dict[tuple[Any, ...], _Origin] = {}  # by path in the document
        self._by_name: dict[tuple[str, str, str], _Origin] = {}  # by plan, collection and id
        self._members: dict[tuple[Kind, tuple[str, ...]], tuple[Values, tuple[Any, ...]]] = {}
        self._left_out: set[Kind] = set()
        named = self._sort_out(sheets)
        if layout.SETTINGS in named:
            self._read_settings(named[layout.SETTINGS])
        for kind in sorted(layout.listed_kinds(), key=lambda kind: kind.address.count(".")):
            if kind.name in named:
                self._read_list(kind, named[kind.name])

    def building(self) -> Building:
        self._faults.raise_any()
        # Without its settings a building would still compute, but by other rules and with no snow or wind.
        for key in (key for key in ("edition", "gravity") if key not in self._document):
            self._faults.add(Text("This is missing. Add it."), str(layout.SETTINGS_TITLE), column=key)
        self._faults.raise_any()
        try:
            building = Building.model_validate(self._document)
        except ValidationError as error:
            for fault in error.errors(include_url=False):
                self._place_fault(fault["loc"], describe_fault(fault))
            self._faults.raise_any()
            raise
        for problem in faults_in(flatten(document_of(building))):
            keys = (problem.plan, problem.collection, problem.element), ("", problem.collection, problem.element)
            origin = self._by_name.get(keys[0]) or self._by_name.get(keys[1])
            self._faults.add(problem.text, *(origin[:2] if origin else ("", None)))
        self._faults.raise_any()
        return building

    def _sort_out(self, sheets: list[Sheet]) -> dict[str, Sheet]:
        titles = {kind.name: kind.plural for kind in layout.listed_kinds()} | {layout.SETTINGS: layout.SETTINGS_TITLE}
        names = {spelling: name for name, title in titles.items() for spelling in spellings(name, title)}
        named: dict[str, Sheet] = {}
        for sheet in sheets:
            if is_remark(sheet.name):
                continue
            stated = (
                stated_key(cell)
                for row in sheet.rows[:10]
                if sum(each is not None for each in row.cells) == 1
                for cell in row.cells
            )
            name = next((key for key in stated if key in titles), None) or names.get(folded(sheet.name))
            if name is None:
                text = Text("A building has no such sheet. Put # before its name to have it passed over.")
                self._faults.add(text, sheet.name)
            elif named.setdefault(name, sheet) is not sheet:
                self._faults.add(
                    Text("It repeats the sheet “{name}”. Join the two.", name=named[name].name), sheet.name
                )
        if "floors" not in named and layout.SETTINGS not in named:
            raise InputError(Text("This is not a building's workbook. Download one from a project, and edit that."))
        return named

    def _table(self, sheet: Sheet, labels: Mapping[str, Any], needed: list[str]) -> Table | None:
        table = find_table([sheet], {key: spellings(label) for key, label in labels.items()})
        if table is None:
            self._faults.add(Text("It has no header row. Put back the one that it was downloaded with."), sheet.name)
            return None
        for heading in table.strangers:
            text = Text("The column “{name}” is unknown. Check its header, or put # before it.", name=heading.title)
            self._faults.add(text, *table.place(table.header))
        if missing := [key for key in needed if key not in table.headings]:
            self._faults.add(
                Text("The column “{name}” is missing. Add it.", name=missing[0]), *table.place(table.header)
            )
            return None
        return table

    def _read_settings(self, sheet: Sheet) -> None:
        table = self._table(sheet, layout.SETTINGS_COLUMNS, ["key", "value"])
        known = {folded(key): key for key in layout.settings()}
        rows: dict[str, tuple[int, dict[str, Any]]] = {}
        for number, cells in table.rows(self._faults) if table else ():
            with self._faults.at(sheet.name, number):
                key = known.get(folded(as_text(cells.get("key", ""))))
                if "value" in cells and (key is None or key in rows):
                    raise InputError(Text("The row's key is missing, unknown or given twice. Put back the right one."))
                if key and "value" in cells:
                    rows[key] = number, cells
        # Figures in kgf need the gravity, and a part must be known to be there before its settings are read.
        for key in sorted(rows, key=lambda key: (key not in ("gravity", "units"), key.count("."))):
            number, cells = rows[key]
            with self._faults.at(sheet.name, number, key):
                self._read_setting(layout.settings()[key], cells, _Origin(sheet.name, number, {}))

    def _read_setting(self, setting: layout.Setting, cells: dict[str, Any], origin: _Origin) -> None:
        kind, field = setting
        if field is None and not as_flag(cells["value"]):
            self._left_out.add(kind)
            return
        values, path = self._holder(kind, ())
        self._origins.setdefault(path, origin)
        if field:
            typed = as_text(cells["unit"]) if "unit" in cells else None
            value = values[field.key] = self._read_cell(field, cells["value"], typed)
            self._origins[*path, field.key] = origin
            if (*path, field.key) == ("gravity",) and isinstance(value, float) and value > 0:
                self._gravity = value

    def _read_list(self, kind: Kind, sheet: Sheet) -> None:
        keys, fields = layout.key_columns(kind), {field.key: field for field in fields_of(kind)}
        table = self._table(sheet, keys | {key: field.label for key, field in fields.items()}, list(keys))
        if table is None:
            return
        titles = {key: heading.title for key, heading in table.headings.items()}
        for number, cells in table.rows(self._faults):
            values: Values = {}
            for key in (key for key in cells if key in fields):
                with self._faults.at(sheet.name, number, titles[key]):
                    values[key] = self._read_cell(fields[key], cells[key], table.headings[key].unit)
            with self._faults.at(sheet.name, number):
                if missing := [key for key in keys if key not in cells]:
                    raise InputError(
                        Text("{key}: {fault}", key=titles[missing[0]], fault=Text("This is missing. Add it."))
                    )
                names = tuple(layout.read_key(cells[key]) for key in keys)
                self._add(kind, names, values, _Origin(sheet.name, number, titles))

    def _read_cell(self, field: Field, cell: Any, typed: str | None) -> Any:
        value = field.read(cell, self._gravity, typed)
        unsure = typed is None and field.unit.startswith("kN") and self._document.get("units") == "kgf"
        if unsure and value != field.read(cell, self._gravity, field.unit.replace("kN", "kgf")):
            raise InputError(Text("This could be in kgf or in kN. Put its unit back in the header, or after it."))
        return value

    def _add(self, kind: Kind, names: tuple[str, ...], values: Values, origin: _Origin) -> None:
        parents = names[:-1] if kind.shape == "dict" else names
        holder, path = self._holder(kind.parent, parents)
        if kind.shape == "dict":
            name, held = names[-1], holder.setdefault(kind.key, {})
            if name in held:
                raise InputError(Text("“{name}” is in an earlier row too. Keep one of them.", name=name))
            held[name], path = values if kind.schemas else values.get("value"), (*path, kind.key, name)
        else:
            held = holder.setdefault(kind.key, [])
            held.append(values)
            name, path = str(values.get(kind.id_field) or f"#{len(held)}"), (*path, kind.key, len(held) - 1)
        self._members[kind, (*parents, name)] = values, path
        self._origins[path] = self._by_name[parents[0] if kind.on_plan else "", kind.key, name] = origin

    def _holder(self, kind: Kind, names: tuple[str, ...]) -> tuple[Values, tuple[Any, ...]]:
        """The object of this kind that holds a row, with its path."""
        if not kind.address:
            return self._document, ()
        if kind.shape != "one":
            if (kind, names) not in self._members:
                text = Text(
                    "The sheet “{sheet}” has no “{name}”. Add it there, or correct this.",
                    sheet=str(kind.plural),
                    name=names[-1],
                )
                raise InputError(text)
            return self._members[kind, names]
        if kind in self._left_out:
            raise InputError(
                Text("The settings say that {key} is not considered. Change that, or clear this.", key=kind.name)
            )
        holder, path = self._holder(kind.parent, names)
        return holder.setdefault(kind.key, {}), (*path, kind.key)

    def _place_fault(self, location: tuple[int | str, ...], text: Text) -> None:
        for length in range(len(location), 0, -1):
            if origin := self._origins.get(location[:length]):
                key = str(location[length]) if length < len(location) else ""
                self._faults.add(text, origin.sheet, origin.row, origin.titles.get(key, "" if key == "[key]" else key))
                return
        self._faults.add(text, column=".".join(map(str, location)))
