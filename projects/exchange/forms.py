"""The choices that go with importing and exporting files."""

import re
from collections.abc import Mapping
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from calculations.common.display import Display
from calculations.common.text import InputError
from calculations.reading import LARGEST_FILE
from calculations.results import Results
from projects import wording
from projects.building import choices
from projects.common.fields import QuantityField
from projects.exchange.etabs.into.loader import Choices
from projects.exchange.etabs.into.naming import roles_for
from projects.exchange.etabs.model import Model
from projects.exchange.etabs.patterns import PATTERNS, ROLES, SKIP, check_names
from projects.exchange.office_tables import TABLES

_GRAVITIES = {"10": _("1 kN = 100 kgf"), "9.81": _("1 kN = 101.9 kgf")}


class UploadField(forms.FileField):
    """Cleans to the content, cut just past the limit so that its reader refuses it."""

    def __init__(self, accept: str, **options: Any) -> None:
        super().__init__(widget=forms.FileInput({"accept": accept}), allow_empty_file=True, **options)

    def clean(self, data: Any, initial: Any = None) -> bytes:
        content: bytes = super().clean(data, initial).read(LARGEST_FILE + 1)
        return content


class WorkbookForm(forms.Form):
    file = UploadField(".xlsx", label=_("Workbook"))


class ModelOrWorkbookForm(forms.Form):
    file = UploadField(
        ".e2k,.$et,.xlsx",
    )


class CheckedTablesForm(forms.Form):
    file = UploadField(".json", label=_("File of checked tables"))


class TableUploadForm(forms.Form):
    table = forms.ChoiceField(choices={key: table.title for key, table in TABLES.items()})
    edition = forms.ChoiceField(label=_("Edition"), choices=choices.EDITIONS, help_text=_("For rows that name none."))
    gravity = forms.TypedChoiceField(label=_("Loads given in kgf"), choices=_GRAVITIES, coerce=float)
    file = UploadField(".csv,.tsv,.txt,.xlsx", label=_("A CSV file or a workbook"))


class ModelChoicesForm(forms.Form):
    """The fields for patterns and sections are numbered, since their names are the file's own."""

    name = forms.CharField(label=_("Project name"), max_length=300, required=False)
    edition = forms.ChoiceField(label=_("Edition"), choices=choices.EDITIONS)
    gravity = forms.ChoiceField(label=_("Loads given in kgf"), choices=_GRAVITIES)

    def __init__(self, data: Any, model: Model, roles: Mapping[str, str], name: str) -> None:
        super().__init__(data, initial={"name": name, "edition": "1398", "gravity": f"{model.gravity:g}"})
        self.display = Display("kgf" if model.in_kgf else "kN", model.gravity)
        self._guessed = roles
        if not model.in_kgf:
            del self.fields["gravity"]
        self.role_fields = {name: f"role{number}" for number, name in enumerate(roles)}
        meanings = {role: wording.say(title) for role, title in ROLES.items()}
        for pattern, field in self.role_fields.items():
            widget = forms.Select({"aria-label": pattern})
            self.fields[field] = forms.ChoiceField(
                label=pattern, choices=meanings, initial=roles[pattern], widget=widget
            )
        self.weight_fields = {name: f"weight{number}" for number, name in enumerate(model.unknown_weights())}
        for section, unit in model.unknown_weights().items():
            field = self.weight_fields[section]
            self.fields[field] = QuantityField(unit, self.display, min_value=0, label=section, required=False)

    @staticmethod
    def gravity_in(data: Mapping[str, Any]) -> float | None:
        return float(data["gravity"]) if data.get("gravity") in _GRAVITIES else None

    def clean_name(self) -> str:
        return " ".join(
            "".join(c if c.isprintable() or c == "\u200c" else " " for c in self.cleaned_data["name"]).split()
        )

    def answers(self) -> tuple[dict[str, str], dict[str, float], dict[str, Any]]:
        """The roles, weights and settings for `import_model`; the guesses, for what has no valid answer."""
        given = self.cleaned_data if self.is_bound and self.errors is not None else {}
        roles = {name: given.get(field, self._guessed[name]) for name, field in self.role_fields.items()}
        weights = {name: given[field] for name, field in self.weight_fields.items() if given.get(field) is not None}
        return roles, weights, {key: given[key] for key in ("name", "edition") if key in given}


class ExportForm(forms.Form):
    loads = forms.ChoiceField(
        label=_("Floor loads"),
        widget=forms.RadioSelect,
        initial="slabs",
        choices={
            "slabs": _("On the slabs, for ETABS to hand to the beams"),
            "beams": _("On the beams, as worked out here; the slabs carry none"),
        },
    )
    wind = forms.ChoiceField(
        label=_("Combinations with wind"),
        choices={"governing": _("Leave out those that the earthquake exceeds"), "all": _("Write them all")},
    )
    units = forms.ChoiceField(label=_("Units"), choices=choices.UNITS)


class OwnModelForm(forms.Form):
    file = UploadField(".e2k,.$et")


class OwnModelChoicesForm(ExportForm):
    """How a takeoff goes into the engineer's own model. Fields are numbered, since their names are the user's own."""

    def __init__(self, data: Any, model: Model, results: Results, names: Mapping[str, str]) -> None:
        super().__init__(data)
        del self.fields["units"]
        self._names = names
        meanings = {role: wording.say(title) for role, title in ROLES.items()} | {SKIP: _("None of these")}
        stories = {"": _("Found by position")} | {story.name: story.name for story in model.stories[1:]}
        for number, (pattern, role) in enumerate(roles_for(model, names).items()):
            if role != SKIP or not re.match("SEISMIC|QUAKE|WIND|NOTIONAL", model.patterns[pattern].type.upper()):
                widget = forms.Select({"aria-label": pattern})
                self.fields[f"role{number}"] = forms.ChoiceField(
                    label=pattern, choices=meanings, initial=role, widget=widget, required=False
                )
        for number, floor in reversed(list(enumerate(results.data["floors"]))):
            widget = forms.Select({"aria-label": floor["name"]})
            self.fields[f"storey{number}"] = forms.ChoiceField(
                label=floor["name"], choices=stories, required=False, widget=widget
            )
        for number, (section, unit) in enumerate(model.unknown_weights().items()):
            self.fields[f"weight{number}"] = QuantityField(
                unit, results.display, min_value=0, label=section, required=False
            )

    def roles(self) -> list[forms.BoundField]:
        return self._numbered("role")

    def storeys(self) -> list[forms.BoundField]:
        return self._numbered("storey")

    def weights(self) -> list[forms.BoundField]:
        return self._numbered("weight")

    def choices(self) -> Choices:
        """The guesses stand for what has no valid answer."""
        given = self.cleaned_data if self.is_bound and self.errors is not None else {}
        roles, weights, storeys = (
            {str(field.label): given[field.name] for field in fields if given.get(field.name) not in (None, "")}
            for fields in (self.roles(), self.weights(), self.storeys())
        )
        return Choices(given.get("loads") == "beams", given.get("wind") == "all", self._names, roles, weights, storeys)

    def _numbered(self, stem: str) -> list[forms.BoundField]:
        return [field for field in self if field.name.startswith(stem)]


class PatternNamesForm(forms.Form):
    def __init__(self, data: Any, names: Mapping[str, str]) -> None:
        super().__init__(data, initial=dict(names))
        for key, pattern in PATTERNS.items():
            widget = forms.TextInput({"placeholder": pattern.name, "dir": "ltr"})
            self.fields[key] = forms.CharField(label=wording.say(pattern.title), required=False, widget=widget)

    def clean(self) -> dict[str, Any]:
        names = {key: name for key, name in self.cleaned_data.items() if name}
        try:
            check_names(names)
        except InputError as error:
            raise forms.ValidationError(wording.say(error.text)) from None
        return names
