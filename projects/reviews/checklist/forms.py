from collections.abc import Sequence
from typing import Any

from django import forms
from django.utils.translation import gettext as _

from projects.common.fields import QuantityField
from projects.models.reviews import LONGEST_DIFFERENCE
from projects.reviews.checklist.sheets import Finding, Item, fingerprint
from projects.wording import say

_SLIP = 9  # a figure this many times off is in another unit, or has lost its point


class TableForm(forms.Form):
    """A field for each row, left empty where the book agrees. Figures are in the code's own units."""

    seen = forms.CharField(required=False, widget=forms.HiddenInput)

    def __init__(self, edition: str, items: Sequence[Item], data: Any) -> None:
        self.items, self.standing = items, fingerprint(edition, items)
        super().__init__(data, initial={"seen": self.standing} | {item.row.key: item.printed for item in items})
        for item in items:
            field = self.fields[item.row.key] = (
                forms.CharField(max_length=LONGEST_DIFFERENCE, required=False, widget=forms.TextInput({"dir": "auto"}))
                if item.row.value is None
                else QuantityField(item.row.unit, required=False)
            )
            field.widget.attrs["aria-labelledby"] = f"title-{item.row.key}"

    def clean(self) -> None:
        if self.cleaned_data.get("seen") != self.standing:
            self._catch_up()
            raise forms.ValidationError(
                _("The building or the office's answers changed since you opened this page. Look again, then confirm.")
            )
        for item in self.items:
            correction = self._finding(item).correction
            if correction is None:
                continue
            if objection := item.row.objection(correction):
                self.add_error(item.row.key, say(objection))
            elif item.row.value and correction != item.printed and not 1 / _SLIP < correction / item.row.value < _SLIP:
                self.add_error(item.row.key, _("This is many times off. Check its unit; a share of 20 percent is 0.2."))
        for name in list(self.errors)[:1]:
            self.fields[name].widget.attrs["autofocus"] = True

    def findings(self) -> dict[str, Finding]:
        return {item.row.key: self._finding(item) for item in self.items}

    def _finding(self, item: Item) -> Finding:
        printed = self.cleaned_data.get(item.row.key)
        if item.row.value is None:
            return Finding(difference=printed or "")
        return Finding(None if printed == item.row.value else printed)

    def _catch_up(self) -> None:
        """What was typed stays, and an empty field takes what a colleague has found since."""
        newer = {item.row.key: item.printed for item in self.items if not self.data.get(item.row.key)}
        self.data = dict(self.data.items()) | newer | {"seen": self.standing}
