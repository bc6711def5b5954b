from typing import Any

from django import forms
from django.conf import settings
from django.utils.translation import gettext_lazy as _

from calculations.common.trace import Key
from calculations.results import Results

DEPTHS = {
    "short": _("Short: the loads and their working, for the usual submission"),
    "standard": _("Standard: like members grouped, and one of each sort worked in full"),
    "full": _("Full: every floor, member and case, with more members worked"),
}


class ReportForm(forms.Form):
    language = forms.ChoiceField(label=_("Language"), choices=settings.LANGUAGES, widget=forms.RadioSelect)
    depth = forms.ChoiceField(
        label=_("Depth of the report"), choices=DEPTHS, initial="standard", widget=forms.RadioSelect
    )


class MemberForm(forms.Form):
    kind = forms.ChoiceField(
        label=_("Member"),
        choices={"beam": _("Beam"), "column": _("Column"), "bearing_wall": _("Bearing wall"), "panel": _("Panel")},
    )
    floor = forms.ChoiceField(label=_("Floor"))
    name = forms.CharField(label=_("Id"), max_length=300)

    def __init__(self, results: Results, data: Any = None) -> None:
        super().__init__(data)
        self._results = results
        self.fields["floor"].choices = [(floor["name"],) * 2 for floor in results.data["floors"]]  # type: ignore[attr-defined]

    @property
    def key(self) -> Key:
        return tuple(self.cleaned_data[name] for name in ("kind", "floor", "name"))

    def clean(self) -> None:
        if not self.errors and self.key not in self._results.details:
            self.add_error("name", _("That floor has no such member. Copy its id from the schedules."))
