"""The kinds of thing in a building. A feature lists its own in the `KINDS` of its `kinds`.

A kind ties one key of the building file to its model and to the questions of its form. That is all it takes to have
it stored, copied, exported, undone, and edited in a table.
"""

from __future__ import annotations

import marshal
import weakref
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache, cached_property
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, Protocol, TypeAlias, get_args, get_origin

from django import forms
from django.db import models
from django.utils.translation import gettext_lazy as _
from pydantic import BaseModel, TypeAdapter
from pydantic.fields import FieldInfo
from pydantic_core import to_jsonable_python

from calculations.building import Building
from calculations.common.display import Display
from projects.building.choices import Choices
from projects.common.introspection import allows_none, alternatives
from projects.discovery import collect

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

Document: TypeAlias = dict[str, Any]  # a building file with every key present
Values: TypeAlias = dict[str, Any]  # one thing in it
Path: TypeAlias = tuple[str, ...]  # such as ("plans", "typical", "beams", "B1")
GEOMETRY = frozenset({"at", "start", "end", "outline"})  # the fields that place an element on its plan


@dataclass(frozen=True)
class Ask:
    """One question of a form, and one column of a table. The schema says what sort of field it is."""

    name: str
    label: StrOrPromise
    help: StrOrPromise = ""
    choices: Choices | Callable[[Building], Choices] | None = None
    radio: bool = False
    when: Mapping[str, Collection[Any]] | None = None  # asked only while those fields have one of these values
    names: str = ""  # the answer is the id, or ids, of that kind on the same plan
    column: bool = True
    wide: bool = False
    heading: StrOrPromise = ""  # of the group of questions that it starts, in a long form
    field: Callable[[Building, Display], forms.Field] | None = None
    is_a_mark: bool = False  # Loadsite gives it, so it is asked only of an element that has it
    rule: str = ""  # a figure of the code; under an edition without it, asked only of an element that has an answer


GUESSED = Ask("guessed", _("Still a guess"), _("Changing its figures clears this."), column=False)
PART_OF = Ask(
    "part_of",
    _("Part of"),
    _("Changed and deleted on all of its floors at once. Empty this to change it here alone."),
    choices={},
    column=False,
    wide=True,
    is_a_mark=True,
)


class Worked(NamedTuple):
    """A column of a table that is worked out, not entered."""

    label: StrOrPromise
    unit: str
    value: Callable[[Building, Values], float | None]


class Keeper(Protocol):
    """Changes things that others depend on in more than name, as points do on grid lines."""

    def add(self, document: Document, key: str, values: Values) -> None: ...
    def update(self, document: Document, key: str, values: Values) -> None: ...
    def rename(self, document: Document, old: str, new: str) -> None: ...
    def remove(self, document: Document, key: str) -> None: ...


@dataclass(frozen=True, eq=False)
class Kind:
    address: str  # its keys in the building file, with * for any plan or element
    model: type[models.Model] | None  # None for an object that only groups other kinds
    plural: StrOrPromise
    singular: StrOrPromise
    order: int = 100
    prefix: str = ""  # of the ids made for new ones
    asks: Sequence[Ask] = ()
    worked: Sequence[Worked] = ()
    initial: Mapping[str, Any] = field(default_factory=dict)
    page: str = ""  # the route of the page that edits it, if not the tables
    keyed_by: str = "id"
    keeper: Keeper | None = None
    last_first: bool = False  # in its table
    row_actions: str = ""  # a template for the end of each row

    @cached_property
    def name(self) -> str:
        return self.address.removeprefix("plans.*.").replace("*.", "")

    @cached_property
    def key(self) -> str:
        return self.address.rpartition(".")[2]

    @cached_property
    def parent(self) -> Kind:
        address = self.address.rpartition(".")[0].removesuffix(".*")
        return next(kind for kind in all_kinds() if kind.address == address)

    @cached_property
    def children(self) -> dict[str, Kind]:
        return {kind.key: kind for kind in all_kinds() if kind.address and kind.parent is self}

    @cached_property
    def on_plan(self) -> bool:
        return self.address.startswith("plans.*.")

    @cached_property
    def shape(self) -> Literal["list", "dict", "one"]:
        origin = get_origin(alternatives(self._holder.annotation)[0]) if self.address else None
        return "list" if origin is tuple else "dict" if origin is dict else "one"

    @cached_property
    def optional(self) -> bool:
        return bool(self.address) and allows_none(self._holder)

    @cached_property
    def schemas(self) -> list[type[BaseModel]]:
        """More than one where a list mixes them; none for a dict of plain figures."""
        return [bare for bare in alternatives(self._item) if isinstance(bare, type) and issubclass(bare, BaseModel)]

    @cached_property
    def fields(self) -> dict[str, FieldInfo]:
        """By Python name. A plain figure is treated as an object with one field, `value`."""
        if not self.schemas:
            return {"value": FieldInfo.from_annotation(self._item)}
        return {name: info for schema in self.schemas for name, info in schema.model_fields.items()}

    @cached_property
    def id_field(self) -> str:
        """The field that names a member of a list. Without one, members are named by their place: `#1`."""
        return self.keyed_by if self.shape == "list" and self.keyed_by in self.fields else ""

    def file_key(self, name: str) -> str:
        return self.fields[name].alias or name

    def default(self, name: str) -> Any:
        info = self.fields[name]
        return None if info.is_required() else to_jsonable_python(info.get_default(call_default_factory=True))

    def members(self, held: Any) -> list[tuple[str, Values]]:
        """The keys and values of what the file holds under this kind's key."""
        if self.shape == "one":
            return [] if held is None else [("", held)]
        if self.shape == "dict":
            return [(key, item if self.schemas else {"value": item}) for key, item in (held or {}).items()]
        return [(item.get(self.id_field) or f"#{number}", item) for number, item in enumerate(held or (), 1)]

    def holding(self, members: Collection[tuple[str, Values]]) -> Any:
        """The reverse of `members`."""
        if self.shape == "one":
            return next((item for _, item in members), None)
        if self.shape == "dict":
            return {key: item if self.schemas else item["value"] for key, item in members}
        return [item for _, item in members]

    def validate(self, values: Values) -> None:
        """Raises Pydantic's `ValidationError` unless these are the values of one such thing."""
        self._adapter.validate_python(values if self.schemas else values.get("value"))

    @cached_property
    def _adapter(self) -> TypeAdapter[Any]:
        return TypeAdapter(self._item)

    @cached_property
    def _holder(self) -> FieldInfo:
        return self.parent.fields[self.key]

    @cached_property
    def _item(self) -> Any:
        if not self.address:
            return Building
        if self.shape == "one":
            return self._holder.annotation
        return get_args(alternatives(self._holder.annotation)[0])[0 if self.shape == "list" else 1]


@dataclass(frozen=True)
class Place:
    """Where things of one kind are kept: the beams of one plan, the layers of one build-up."""

    kind: Kind
    parents: tuple[str, ...] = ()  # a key for each * in the kind's address

    @property
    def plan(self) -> str:
        return self.parents[0] if self.kind.on_plan else ""

    def child(self, kind: Kind, key: str) -> Place:
        return Place(kind, self.parents if self.kind.shape == "one" else (*self.parents, key))

    def holder(self, document: Document) -> Values:
        """The object that has this kind's key. Raises `KeyError` if the building has no such place."""
        parent = self.kind.parent
        if parent.shape == "one":
            return Place(parent, self.parents).items(document)[""]
        return Place(parent, self.parents[:-1]).items(document)[self.parents[-1]]

    def items(self, document: Document) -> dict[str, Values]:
        """By key, in order. A one-to-one part has the key ""."""
        if not self.kind.address:
            return {"": document}
        return dict(self.kind.members(self.holder(document).get(self.kind.key)))

    def put(self, document: Document, members: Collection[tuple[str, Values]]) -> None:
        if self.kind.address:
            self.holder(document)[self.kind.key] = self.kind.holding(members)


@cache
def all_kinds() -> list[Kind]:
    return sorted(collect("kinds", "KINDS"), key=lambda kind: kind.order)


@cache
def kinds_by_name() -> dict[str, Kind]:
    """The building itself has the name ""."""
    return {kind.name: kind for kind in all_kinds()}


def plan_kinds() -> list[Kind]:
    return list(kinds_by_name()["plans"].children.values())


def place(name: str, *parents: str) -> Place:
    return Place(kinds_by_name()[name], parents)


def places_of(kind: Kind, document: Document) -> list[Place]:
    """Every place in a building where things of this kind can be."""
    if not kind.address:
        return [Place(kind)]
    return [above.child(kind, key) for above in places_of(kind.parent, document) for key in above.items(document)]


_packed: dict[int, bytes] = {}  # by the building's identity, for as long as it lives
_WITHOUT_SHARING = 2  # the version of marshal that gives each list and dict a copy of its own


def document_of(building: Building) -> Document:
    """A copy that the caller may change. One edit needs several, and unpacking is far quicker than dumping again."""
    if id(building) not in _packed:
        _packed[id(building)] = marshal.dumps(building.model_dump(mode="json"), _WITHOUT_SHARING)
        weakref.finalize(building, _packed.pop, id(building), None)
    document: Document = marshal.loads(_packed[id(building)])
    return document
