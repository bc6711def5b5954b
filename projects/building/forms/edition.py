"""Asks what stands for each use that another edition's table lacks."""

from collections.abc import Mapping
from typing import Any

from django import forms
from django.utils.translation import gettext as _

from calculations.building import Building
from calculations.common.display import Display
from calculations.part6.live.uses import TableUse, uses
from projects.building.changes.edition import Answers, missing_uses
from projects.building.choices import table_uses
from projects.building.forms.questions import NOTHING
from projects.building.kinds import document_of
from projects.common.fields import QuantityField


class UsesForm(forms.Form):
    def __init__(self, building: Building, edition: str, data: Mapping[str, Any] | None = None) -> None:
        super().__init__(data)
        self.missing = [uses(building.edition)[key] for key in missing_uses(document_of(building), edition)]
        rows, display = [("", NOTHING), *table_uses(edition).items()], Display(building.units, building.gravity)
        for use in self.missing:
            self.fields[f"use-{use.key}"] = forms.ChoiceField(label=_("Row of the table"), choices=rows)
            self.fields[f"live-{use.key}"] = QuantityField(
                "kN/m2",
                display,
                min_value=0,
                required=False,
                label=_("Live load"),
                help_text=_("If empty, that row's."),
            )

    def questions(self) -> list[tuple[TableUse, forms.BoundField, forms.BoundField]]:
        return [(use, self[f"use-{use.key}"], self[f"live-{use.key}"]) for use in self.missing]

    def answers(self) -> Answers:
        given = self.cleaned_data
        return {use.key: (given[f"use-{use.key}"], given[f"live-{use.key}"]) for use in self.missing}
