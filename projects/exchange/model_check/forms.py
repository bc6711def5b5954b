"""The model to check, and what the reviewer says of its site and its patterns."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from calculations.building import Building
from calculations.common.display import Display
from calculations.part6.edition import EDITIONS
from projects import wording
from projects.building.fields.site import CityField
from projects.building.forms.questions import NOTHING, Asker
from projects.building.kinds import Place, kinds_by_name
from projects.common.fields import NumberField, QuantityField
from projects.exchange.etabs.review.file import FindingsFile
from projects.exchange.etabs.review.given import SEISMIC_ANSWERS, TOLERANCE, WIDEST_TOLERANCE
from projects.exchange.etabs.review.subject import ALL_ROLES
from projects.exchange.forms import UploadField

_BORROWED = {"": ("risk_group",), "site.snow": ("zone",), "site.seismic": (*SEISMIC_ANSWERS, "redundancy")}
_ORDER = "edition city snow_zone risk_group standard zone ss s1 soil system system_y period period_y redundancy infill"


class CheckForm(forms.Form):
    """With a project, its site is the takeoff's. The numbered fields are for the names in the file last checked."""

    file = UploadField(".e2k,.$et", label=_("An ETABS text model (.e2k or .$et)"))

    def __init__(
        self, data: Any, files: Any, choices: dict[str, Any], last: FindingsFile | None, *, has_a_project: bool
    ) -> None:
        super().__init__(data, files)
        self._choices, self._names = choices, dict[str, tuple[str, str]]()
        if has_a_project:
            self.fields["tolerance"] = NumberField(
                label=_("Tolerance, in percent"),
                initial=TOLERANCE,
                positive=True,
                max_value=WIDEST_TOLERANCE,
                required=False,
            )
        else:
            self._ask_for_the_site()
        self._answers = [name for name in self.fields if name != "file"]
        self.initial = {name: value for name, value in choices.get("answers", {}).items() if value is not None}
        if last:
            del self.fields["file"]
            self._ask_about(last)

    def site_fields(self) -> list[forms.BoundField]:
        return [self[name] for name in self._answers]

    def named_fields(self) -> list[tuple[Any, list[forms.BoundField]]]:
        titles = {
            "roles": _("What each pattern is"),
            "weights": _("Sections whose weight the file does not give"),
            "storeys": _("The model's storey for each floor"),
        }
        groups = (
            (title, [self[field] for field, (of, _name) in self._names.items() if of == key])
            for key, title in titles.items()
        )
        return [(title, fields) for title, fields in groups if fields]

    def choices(self) -> dict[str, Any]:
        """As they are stored. A guess that is left as it is stays a guess."""
        chosen: dict[str, Any] = {
            key: dict(self._choices.get(key, {})) if self._names else {} for key in ("roles", "weights", "storeys")
        }
        for field, (key, name) in self._names.items():
            if (value := self.cleaned_data[field]) in (None, ""):
                chosen[key].pop(name, None)
            elif value != self.fields[field].initial:
                chosen[key][name] = str(value)
        return chosen | {"answers": {name: self.cleaned_data[name] for name in self._answers}}

    def _ask_for_the_site(self) -> None:
        self.fields["edition"] = forms.ChoiceField(
            label=_("Edition"), choices={each: wording.digits(each) for each in EDITIONS}, required=False
        )
        self.fields["city"] = CityField()
        for kind_name, names in _BORROWED.items():
            kind = kinds_by_name()[kind_name]
            asker, asks = Asker(Building(), {}, Place(kind), Display()), {ask.name: ask for ask in kind.asks}
            for name in names:
                field = asker.field(asks[name], None if name == "standard" else kind.default(name))
                field.required = False
                if isinstance(field, forms.ChoiceField):
                    field.widget = forms.Select(field.widget.attrs | {"class": ""}, field.widget.choices)
                self.fields["snow_zone" if kind_name == "site.snow" else name] = field
        self.fields["system"].help_text = _("With the soil and the hazard, it lets C and k be checked.")
        self.fields["standard"].help_text = _("If empty, the 5th when Ss is given.")
        for name in ("period", "period_y"):
            self.fields[name].help_text = _("If empty, any from the empirical one up to its cap is allowed.")
        self.order_fields(["file", *_ORDER.split()])

    def _ask_about(self, last: FindingsFile) -> None:
        roles = {role: wording.say(title) for role, title in ALL_ROLES.items()}
        for each in last["patterns"]:
            self._add("roles", each["name"], forms.ChoiceField(choices=roles, initial=each["role"]))
        display = Display(last["units"], last["gravity"])
        for name, unit in last["model"]["unweighed"].items():
            given = self._choices.get("weights", {}).get(name)
            self._add("weights", name, QuantityField(unit, display, min_value=0, initial=given and float(given)))
        if compared := last["comparison"]:
            storeys = {"": NOTHING} | {name: name for name in last["model"]["storeys"][1:]}
            for floor, storey in compared["floors"].items():
                self._add("storeys", floor, forms.ChoiceField(choices=storeys, initial=storey))

    def _add(self, key: str, name: str, field: forms.Field) -> None:
        field.label, field.required = name, False
        self._names[numbered := f"{key}{len(self._names)}"] = key, name
        self.fields[numbered] = field
