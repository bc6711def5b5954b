"""Reading and writing a building's rows, in a number of queries that follows the kinds and not the elements."""

import hashlib
import uuid
from collections import defaultdict
from collections.abc import Callable, Iterable
from typing import Any

from django.db import DEFAULT_DB_ALIAS, connection, connections
from django.db.models import Manager, Model

from calculations.building import Building
from projects.building.kinds import Kind, Path, Values, all_kinds, kinds_by_name
from projects.building.storage.layout import GIVEN, layout_of, referred_path
from projects.building.storage.records import Records, assemble, kind_at
from projects.models.projects import Project

_MOST_IDS_IN_A_QUERY = 900


def load(project: Project) -> Building:
    root = layout_of(kinds_by_name()[""])
    records = Records({(): {key: getattr(project, column) for column, key in root.plain.items()}})
    paths: dict[uuid.UUID, Path] = {}
    for kind in sorted(all_kinds(), key=lambda kind: kind.address.count(".")):
        if kind.address and kind.model:
            _read(project, kind, records, paths)
    return Building.model_validate(assemble(records))


def _read(project: Project, kind: Kind, records: Records, paths: dict[uuid.UUID, Path]) -> None:
    """Adds the records of one kind. `paths` has those of the rows that others are nested in."""
    layout = layout_of(kind)
    columns = layout.plain | {f"{name}__key": name for name in layout.references}
    columns |= {name + GIVEN: name for name in layout.lenient}
    if kind.id_field:
        columns["key"] = kind.id_field
    links = [layout.link] * bool(layout.link) + ["id"] * bool(kind.children)
    for row in _rows(kind).filter(project=project).order_by("position").values(*{"key", *columns, *links}):
        path = (*paths[row[layout.link]], kind.key) if layout.link else tuple(kind.address.split("."))
        if kind.shape != "one":
            siblings = records.order.setdefault(path, [])
            siblings.append(row["key"] or f"#{len(siblings) + 1}")
            path = (*path, siblings[-1])
        row["key"] = row["key"] or None
        records.values[path] = {
            key: row[column] for column, key in columns.items() if row[column] is not None or key in layout.nullable
        }
        if kind.children:
            paths[row["id"]] = path


def prepare_store(project: Project, old: Records, new: Records) -> Callable[[], None]:
    """Gives what writes the rows that differ, so that only the writing needs the lock.

    That sets the project's own columns too, and leaves them for the caller to save.
    """
    changed = {path for path, values in new.values.items() if path and _differs(path, values, old, new)}
    reordered = {held for held, keys in new.order.items() if old.order.get(held) != keys}
    # A part that has only ever had its defaults may have no row yet for its children to point at.
    changed |= {path[:end] for path in changed for end in (1, 2) if path[:end] in new.values and _is_one(path[:end])}
    touched = reordered | {path[:-1] for path in changed if not _is_one(path)}
    positions, moved = _positions(project, touched, old, new)
    upserts = []
    for kind, paths in _by_kind(changed | moved).items():
        model = _rows(kind).model
        rows = [model(**_columns(project, kind, path, new), position=positions.get(path, 0)) for path in paths]
        upserts.append(_upsert(rows))
    gone = _by_kind(old.values.keys() - new.values.keys())
    removals = {kind: [_row_id(project, path) for path in paths] for kind, paths in gone.items()}

    def write() -> None:
        for column, key in layout_of(kinds_by_name()[""]).plain.items():
            setattr(project, column, new.values[()][key])
        with connection.cursor() as cursor:
            for statement, values in upserts:
                cursor.executemany(statement, values)
        for kind, ids in removals.items():
            for start in range(0, len(ids), _MOST_IDS_IN_A_QUERY):
                _rows(kind).filter(id__in=ids[start : start + _MOST_IDS_IN_A_QUERY]).delete()

    return write


def _upsert(rows: list[Model]) -> tuple[str, list[list[Any]]]:
    """`bulk_create` would convert the values as it writes, which is nine tenths of its time."""
    table, database = rows[0]._meta, connections[DEFAULT_DB_ALIAS]
    names = [database.ops.quote_name(str(column.column)) for column in table.fields]
    statement = (
        f"INSERT INTO {database.ops.quote_name(table.db_table)} ({', '.join(names)}) "
        f"VALUES ({', '.join(['%s'] * len(names))}) "
        f"ON CONFLICT (id) DO UPDATE SET {', '.join(f'{name} = EXCLUDED.{name}' for name in names)}"
    )
    return statement, [
        [column.get_db_prep_save(getattr(row, column.attname), database) for column in table.fields] for row in rows
    ]


def _differs(path: Path, values: Values, old: Records, new: Records) -> bool:
    if old.values.get(path) != values:
        return True
    kind = kind_at(path)
    return any(_target(kind, name, path, old) != _target(kind, name, path, new) for name in layout_of(kind).lenient)


def _positions(project: Project, lists: set[Path], old: Records, new: Records) -> tuple[dict[Path, int], set[Path]]:
    """Positions for the members of some lists, and those that moved. Gaps are kept, so that few rows move."""
    positions: dict[Path, int] = {}
    moved: set[Path] = set()
    for kind, held_in in _by_kind(lists).items():
        rows = _rows(kind).filter(project=project)
        stored = dict(rows.values_list("id", "position")) if any(held in old.order for held in held_in) else {}
        for held in held_in:
            position = -1
            for path in ((*held, key) for key in new.order[held]):
                before = stored.get(_row_id(project, path), -1) if stored else -1
                positions[path] = position = max(before, position + 1)
                if position != before:
                    moved.add(path)
    return positions, moved


def _columns(project: Project, kind: Kind, path: Path, records: Records) -> dict[str, Any]:
    layout, values = layout_of(kind), records.values[path]
    columns = {column: values.get(key) for column, key in layout.plain.items()}
    columns["key"] = path[-1] if kind.shape == "dict" else values.get(kind.id_field) or ""
    for name in layout.references:
        target = _target(kind, name, path, records)
        columns[f"{name}_id"] = _row_id(project, target) if target else None
        if name in layout.lenient:
            columns[name + GIVEN] = None if target else values.get(name)
    if layout.link:
        columns[f"{layout.link}_id"] = _row_id(project, path[: -1 if kind.shape == "one" else -2])
    return columns | {"id": _row_id(project, path), "project_id": project.pk}


def _target(kind: Kind, name: str, path: Path, records: Records) -> Path | None:
    key = records.values[path].get(name)
    target = referred_path(layout_of(kind).references[name], path, key) if isinstance(key, str) else None
    return target if target in records.values else None


def _row_id(project: Project, path: Path) -> uuid.UUID:
    # Stored rows depend on this: changing it takes a migration. No name holds a line break.
    return uuid.UUID(bytes=hashlib.blake2b("\n".join(path).encode(), digest_size=16, salt=project.pk.bytes).digest())


def _is_one(path: Path) -> bool:
    return kind_at(path).shape == "one"


def _by_kind(paths: Iterable[Path]) -> dict[Kind, list[Path]]:
    grouped = defaultdict(list)
    for path in paths:
        grouped[kind_at(path)].append(path)
    return {kind: members for kind, members in grouped.items() if kind.model}


def _rows(kind: Kind) -> "Manager[Any]":
    assert kind.model is not None
    return kind.model._default_manager
