"""The base of every calculator's form. Its fields travel in the address, which is what makes a result shareable."""

import json
from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import Any, ClassVar, NamedTuple

from django import forms
from django.utils.translation import gettext_lazy as _

from calculations.building import Building
from calculations.common.display import Display
from calculations.part6.code import Code
from calculations.part6.edition import EDITIONS
from projects.building.forms.questions import NOTHING, Asker, ValueChoiceField, describe, token
from projects.building.kinds import Place, kinds_by_name
from projects.common.fields import QuantityField, UnitsForm

GRAVITIES = {"10": "10 N/kg", "9.81": "9.81 N/kg"}
UNITS = {"kN": "kN", "kgf": "kgf"}
SETTINGS: dict[str, Collection[str]] = {"edition": EDITIONS, "units": UNITS, "gravity": GRAVITIES}


class Borrowed(NamedTuple):
    """Questions of the building's own forms, so that a calculator asks them in the same words."""

    kind: str
    names: str  # separated by spaces
    prefix: str = ""


class CalculatorForm(UnitsForm):
    use_required_attribute = False

    edition = forms.ChoiceField(label=_("Edition"), choices={name: name for name in EDITIONS})
    units = forms.ChoiceField(label=_("Units"), choices=UNITS)
    gravity = forms.ChoiceField(label=_("Gravity"), choices=GRAVITIES)

    borrowed: ClassVar[Sequence[Borrowed]] = ()
    example: ClassVar[Mapping[str, Any]] = {}  # in the engine's units; it fills whatever the address leaves out
    when: ClassVar[Mapping[str, Mapping[str, Collection[Any]]]] = {}  # asked only while those fields have these values
    headings: ClassVar[Mapping[str, Any]] = {}  # by the field that starts each group
    redrawn_by: ClassVar[Sequence[str]] = ()  # besides the settings, the fields on which other fields depend

    def __init__(self, query: Mapping[str, str], corrections: Mapping[str, float] | None = None) -> None:
        settings = {
            name: query[name] if query.get(name) in known else next(iter(known)) for name, known in SETTINGS.items()
        }
        super().__init__({}, display=Display(settings["units"], float(settings["gravity"])))
        self.building = Building.model_validate(settings)
        self.asked, self.conditions = query, dict(self.when)
        self.corrections = corrections
        self._borrow()
        self.adapt()
        self.order_fields([*SETTINGS, *(self.field_order or ())])
        for name, condition in self.conditions.items():
            wanted = {control: [token(value) for value in values] for control, values in condition.items()}
            self.fields[name].widget.attrs["data-when"] = json.dumps(wanted)
        for name in (*SETTINGS, *self.redrawn_by):
            self.fields[name].widget.attrs["data-redraws"] = True
        self.data = {**settings, **self._example_data(is_whole="units" in query), **query}

    def adapt(self) -> None:
        """Add or change fields, now that the edition and the units are known."""

    def code(self) -> Code:
        return Code(self.building.edition, self.building.gravity, self.corrections)

    def applies(self, name: str) -> bool:
        return all(
            self.applies(control) and token(self[control].value()) in map(token, values)
            for control, values in self.conditions.get(name, {}).items()
        )

    def clean(self) -> None:
        for name in self.fields:
            if not self.applies(name):
                self.errors.pop(name, None)
                self.cleaned_data[name] = None

    def answers(self, kind: str, prefix: str = "") -> dict[str, Any]:
        """What was given for the questions borrowed from a kind, by their keys in the building file."""
        names = (
            name for each in self.borrowed if (each.kind, each.prefix) == (kind, prefix) for name in each.names.split()
        )
        return {name: value for name in names if (value := self.cleaned_data[prefix + name]) not in (None, "")}

    def groups(self) -> list[tuple[Any, list[forms.BoundField]]]:
        groups: list[tuple[Any, list[forms.BoundField]]] = []
        for field in self:
            if not groups or field.name in self.headings or groups[-1][1][-1].name == "gravity":
                groups.append((self.headings.get(field.name, ""), []))
            groups[-1][1].append(field)
        return groups

    def stated(self) -> Iterator[tuple[Any, list[tuple[Any, str]]]]:
        """The answers in words, by group, for print."""
        for heading, fields in self.groups():
            answers = [(field.label, self._in_words(field)) for field in fields]
            if answers := [(label, words) for label, words in answers if words != NOTHING]:
                yield heading, answers

    def query(self) -> dict[str, str]:
        """The whole form and nothing else, so that a stored calculation does not lean on today's example."""
        names = (key for name in self.fields for key in (name, f"{name}__in"))
        return {name: str(self.data[name]) for name in names if name in self.data}

    def _in_words(self, field: forms.BoundField) -> str:
        value = self.cleaned_data.get(field.name)
        if value is not None and isinstance(field.field, QuantityField):
            return f"\u2066{describe(field.field, value)} {self.display.label(field.field.unit)}\u2069"
        if value and type(field.field) is forms.ChoiceField:
            return str(dict(field.field.widget.choices)[value])
        return describe(field.field, value)

    def _borrow(self) -> None:
        for kind_name, names, prefix in self.borrowed:
            kind = kinds_by_name()[kind_name]
            asker, asks = Asker(self.building, {}, Place(kind), self.display), {ask.name: ask for ask in kind.asks}
            for name in names.split():
                field = self.fields[prefix + name] = asker.field(asks[name], kind.default(name))
                if isinstance(field, ValueChoiceField) and isinstance(field.widget, forms.RadioSelect):
                    field.widget = forms.Select(choices=field.widget.choices)
                own = {prefix + control: values for control, values in (asks[name].when or {}).items()}
                if own or prefix + name in self.conditions:
                    self.conditions[prefix + name] = own | dict(self.conditions.get(prefix + name, {}))

    def _example_data(self, is_whole: bool) -> dict[str, str]:
        """A whole form leaves out the boxes that are not ticked, so there the example must not tick them."""
        data = {}
        for name, field in self.fields.items():
            value = self.example.get(name, field.initial)
            if name not in SETTINGS and value is not None and not (is_whole and isinstance(field, forms.BooleanField)):
                data[name] = str(field.prepare_value(value))
        return data
