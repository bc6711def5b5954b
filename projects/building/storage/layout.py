"""How a kind's schema lines up with its model."""

from dataclasses import dataclass
from functools import cache
from typing import Any

from django.db import models

from projects.building.kinds import Kind, Path, all_kinds
from projects.common.introspection import allows_none

GIVEN = "_given"  # the suffix of a column that holds what its foreign key cannot


@dataclass(frozen=True)
class Layout:
    plain: dict[str, str]  # file keys, by column
    references: dict[str, Kind]  # the kind referred to, by column
    lenient: frozenset[str]  # the references that may hold something other than a key
    link: str  # the foreign key to the row that this one is nested in, if any
    unstored: dict[str, Any]  # the defaults of the file keys that have no column
    nullable: frozenset[str]  # the file keys for which null is a value, and not the default


@cache
def layout_of(kind: Kind) -> Layout:
    columns = {column.name: column for column in kind.model._meta.fields} if kind.model else {}
    kind_of = {other.model: other for other in all_kinds() if other.model}
    keys = {name: column for name, column in columns.items() if isinstance(column, models.ForeignKey)}
    own = [name for name in kind.fields if name not in (kind.id_field, *kind.children)]
    if not kind.address:
        own.remove("format")
    references = {name: kind_of[keys[name].related_model] for name in own if name in keys}
    links = [name for name, key in keys.items() if kind.address and key.related_model is kind.parent.model]
    return Layout(
        plain={name: kind.file_key(name) for name in own if name in columns and name not in references},
        references=references,
        lenient=frozenset(name for name in references if name + GIVEN in columns),
        link=next((name for name in links if name != "project" and name not in references), ""),
        unstored={kind.file_key(name): kind.default(name) for name in own if name not in columns},
        nullable=frozenset(
            kind.file_key(name)
            for name in own
            if len(kind.schemas) == 1 and allows_none(kind.fields[name]) and kind.default(name) is not None
        ),
    )


def referred_path(target: Kind, source: Path, key: str) -> Path:
    """Where the thing is that `source` names. What lives on a plan is looked for on the same plan."""
    steps = (source[index] if step == "*" else step for index, step in enumerate(target.address.split(".")))
    return (*steps, key)
