"""The form field that asks for one key of the building file, chosen from the key's type in the schema."""

import json
from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Any, Literal, get_args, get_origin

from django import forms
from django.utils.translation import gettext

from calculations.building import Building
from calculations.common.display import Display
from projects import wording
from projects.building.choices import Choices
from projects.building.kinds import Ask, Document, Kind, Place, kinds_by_name
from projects.building.storage.layout import layout_of
from projects.common import fields
from projects.common.introspection import alternatives, unit_of

NOTHING = "—"


def token(value: Any) -> str:
    """How a value is written in a select."""
    return "" if value is None else json.dumps(value) if isinstance(value, dict | list) else str(value)


class ValueChoiceField(forms.ChoiceField):
    """A choice among values of any type. A `current` value that is not offered is kept, as a choice of its own."""

    def __init__(self, offered: Choices, current: Any = None, blank: str | None = None, **options: Any) -> None:
        self.entries = {token(value): (value, label) for value, label in _ungrouped(offered)}
        choices = [] if blank is None else [("", blank)]
        if current is not None and token(current) not in self.entries:
            choices.append((token(current), self.describe(current)))
            self.entries[token(current)] = (current, self.describe(current))
        super().__init__(choices=[*choices, *_tokenised(offered)], **options)

    def prepare_value(self, value: Any) -> str:
        return token(value)

    def clean(self, value: Any) -> Any:
        chosen = super().clean(value)
        return self.entries[chosen][0] if chosen else None

    def describe(self, value: Any) -> str:
        if token(value) in self.entries:
            return str(self.entries[token(value)][1])
        if isinstance(value, dict):
            return ", ".join(f"{key}: {part}" for key, part in value.items() if part not in (None, ""))
        return str(value)


class NamesField(forms.MultipleChoiceField):
    widget = forms.CheckboxSelectMultiple(attrs={"class": "names"})

    def clean(self, value: Any) -> list[str]:
        """Those that were already chosen keep their order."""
        chosen, before = super().clean(value), self.initial or []
        return [name for name in before if name in chosen] + [name for name in chosen if name not in before]


class PointsField(fields.OutlineField):
    """Any number of points, where an outline has three or more."""

    def read(self, text: str) -> list[fields.Point]:
        return [
            fields.PointField.read(self, part.strip()) for part in text.replace("\n", ";").split(";") if part.strip()
        ]


class Asker:
    """Makes the fields for one place in a building."""

    def __init__(self, building: Building, document: Document, place: Place, display: Display) -> None:
        self.building, self.document, self.place, self.display = building, document, place, display

    def field(self, ask: Ask, current: Any = None, *, varies: bool = False) -> forms.Field:
        """`varies`: the elements being edited differ here, and an empty answer leaves each as it is."""
        kind = self.place.kind
        field = ask.field(self.building, self.display) if ask.field else self._typed(ask, current, varies)
        field.label, field.help_text, field.initial = ask.label, ask.help or field.help_text, current
        needed = all(ask.name in s.model_fields and s.model_fields[ask.name].is_required() for s in kind.schemas)
        field.required = needed and not (varies or ask.when or isinstance(field, forms.BooleanField))
        field.heading = ask.heading  # type: ignore[attr-defined]
        if ask.wide:
            field.widget.attrs["data-wide"] = True
        if varies and isinstance(field.widget, forms.TextInput | forms.Textarea):
            field.widget.attrs["placeholder"] = gettext("Varies")
        return field

    def _typed(self, ask: Ask, current: Any, varies: bool) -> forms.Field:
        info = self.place.kind.fields[ask.name]
        annotation = info.rebuild_annotation()
        types = alternatives(annotation)
        item = get_args(types[0])[0] if get_origin(types[0]) is tuple and len(types) == 1 else None
        offered = self._offered(ask, types)
        if offered is not None and item is not None:
            known = dict(_ungrouped(offered))
            return NamesField(choices=[*({name: name for name in current or ()} | known).items()])
        if types == [bool] and not varies and (info.is_required() or info.default is not None):
            return forms.BooleanField()
        if offered is not None or types == [bool]:
            can_be_empty = varies or current is None or info.default is None
            return ValueChoiceField(
                {True: gettext("Yes"), False: gettext("No")} if offered is None else offered,
                current,
                (gettext("Varies") if varies else NOTHING) if can_be_empty else None,
                widget=forms.RadioSelect(attrs={"class": "long"}) if ask.radio else forms.Select,
            )
        if (unit := unit_of(annotation if item is None else item)) is not None:
            return (fields.QuantityField if item is None else fields.QuantityListField)(unit, self.display)
        if _is_point(annotation):
            return fields.PointField(self.building.grid)
        if item is not None and _is_point(item):
            return (fields.OutlineField if ask.name == "outline" else PointsField)(self.building.grid)
        if types in ([int], [float]):
            return fields.CountField() if types == [int] else fields.NumberField()
        if types == [str]:
            return forms.CharField(widget=forms.TextInput(attrs={"autocomplete": "off"}))
        raise NotImplementedError(f"Give the Ask for {self.place.kind.address}.{ask.name} a field or choices")

    def _offered(self, ask: Ask, types: list[Any]) -> Choices | None:
        if ask.choices is not None:
            return ask.choices(self.building) if callable(ask.choices) else ask.choices
        target = kinds_by_name()[ask.names] if ask.names else layout_of(self.place.kind).references.get(ask.name)
        if target is not None:
            return self._names_of(target)
        if all(get_origin(bare) is Literal for bare in types):
            return {value: str(value) for bare in types for value in get_args(bare)}
        return None

    def _names_of(self, target: Kind) -> Choices:
        with suppress(KeyError):  # the plan may have been removed under an open form
            items = Place(target, self.place.parents[: target.address.count("*")]).items(self.document)
            return {key: key if target.on_plan else item.get("name") or key for key, item in items.items()}
        return {}


def describe(field: forms.Field, value: Any) -> str:
    """A stored value, in the words of the field that asks for it."""
    if value is None or value in ("", []):
        return NOTHING
    if hasattr(field, "describe"):
        return str(field.describe(value))
    if isinstance(value, bool):
        return gettext("Yes") if value else NOTHING
    if isinstance(field, fields.QuantityField | fields.CountField):
        return wording.digits(field.prepare_value(value))
    if isinstance(field, forms.ChoiceField) and isinstance(value, list):
        return ", ".join(map(str, value))
    return str(field.prepare_value(value))


def _is_point(annotation: Any) -> bool:
    return alternatives(annotation) == [str, tuple[float, float]]


def _ungrouped(choices: Choices) -> Iterator[tuple[Any, Any]]:
    for value, label in choices.items():
        yield from _ungrouped(label) if isinstance(label, Mapping) else [(value, label)]


def _tokenised(choices: Choices) -> list[tuple[str, Any]]:
    return [
        (token(value), _tokenised(label) if isinstance(label, Mapping) else label) for value, label in choices.items()
    ]
