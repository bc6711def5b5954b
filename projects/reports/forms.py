from typing import Any

from django import forms
from django.conf import settings
from django.utils.translation import gettext_lazy as _

from calculations.common.trace import Key
from calculations.results import Results
from projects.reports.chapters import Chapter
from projects.reports.description import ChapterChoice

LONGEST_TEXT = 6000
_PRINTED = {"": None, "always": True, "never": False}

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


class ChapterForm(forms.Form):
    """One chapter's row. Only what was changed is saved, so a page left open undoes no colleague's other edits."""

    printed = forms.ChoiceField(label=_("Printed"), required=False, show_hidden_initial=True)
    text = forms.CharField(
        label=_("Your own paragraphs"),
        required=False,
        max_length=LONGEST_TEXT,
        show_hidden_initial=True,
        widget=forms.Textarea({"rows": 4, "dir": "auto"}),
    )

    def __init__(self, chapter: Chapter, choice: ChapterChoice, data: Any = None) -> None:
        printed = next(word for word, value in _PRINTED.items() if value is choice.printed)
        super().__init__(data, prefix=chapter.key, initial={"printed": printed, "text": choice.text})
        self.chapter = chapter
        usually = _("At every depth") if chapter.in_short else _("Not in the short report")
        choices = {"": usually} | ({} if chapter.in_short else {"always": _("At every depth")})
        self.fields["printed"].choices = choices | {"never": _("Not printed")}  # type: ignore[attr-defined]
        self.fields["printed"].widget.attrs["aria-label"] = chapter.title
        if chapter.required:
            del self.fields["printed"]

    def changes(self) -> dict[str, Any]:
        values = self.cleaned_data | {"printed": _PRINTED[self.cleaned_data.get("printed", "")]}
        return {name: values[name] for name in self.changed_data}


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
