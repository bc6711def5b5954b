"""The form of storey heights, each beside the floor that one stands on in that storey."""

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext as _

from calculations.building import Building
from projects.building.changes.floors import set_height
from projects.building.kinds import Document
from projects.building.storeys import storeys_of
from projects.common.fields import QuantityField
from projects.wording import name


class HeightsForm(forms.Form):
    """A field is named after the floor that keeps its height, so it stays right if a colleague inserts a floor."""

    def __init__(self, building: Building, data: QueryDict | None = None) -> None:
        super().__init__(data, auto_id="%s")
        for number, storey in reversed(list(enumerate(storeys_of(building)))):
            if storey.over and (data is None or f"under:{storey.over.name}" in data):
                label = _("Floor %(names)s") % {"names": name(storey.name)} if storey.name.isdigit() else storey.name
                field = QuantityField("m", positive=True, label=label, initial=storey.height)
                field.widget.attrs["id"] = f"height-{number}"
                self.fields[f"under:{storey.over.name}"] = field

    def shown(self) -> list[tuple[forms.BoundField, str]]:
        """Each field with the text that it was first shown with. Only one that differs from that is applied."""
        return [(field, self.data.get(f"was:{field.name}", field.value())) for field in self]

    def apply(self, document: Document) -> None:
        for field, was in self.shown():
            if field.value() != was:
                set_height(document, field.name.removeprefix("under:"), self.cleaned_data[field.name])
