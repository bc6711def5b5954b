"""A material that an office adds to the code's table."""

from django import forms
from django.utils.translation import gettext_lazy as _
from pydantic import TypeAdapter, ValidationError

from calculations.common.display import Display
from calculations.reading import describe_fault
from calculations.schema.base import Words
from projects import wording
from projects.building.buildups.usual import GRAVITY
from projects.common.fields import QuantityField
from projects.models.library import OfficeMaterial

LIBRARY_DISPLAY = Display("kgf", GRAVITY)
_KILOGRAMS = 1000 / GRAVITY  # in one kN


class MaterialForm(forms.Form):
    name = forms.CharField(label=_("Name"), max_length=300)
    density = QuantityField(
        "kg/m3", LIBRARY_DISPLAY, positive=True, max_value=25_000, required=False, label=_("Density")
    )
    weight = QuantityField("kN/m2", LIBRARY_DISPLAY, positive=True, required=False, label=_("Or weight per m²"))

    def __init__(self, material: OfficeMaterial, data: dict[str, str] | None = None) -> None:
        figure = {"density": material.value} if material.unit == "kg/m3" else {"weight": material.value / _KILOGRAMS}
        super().__init__(data, initial={"name": material.name, **figure})
        self.material = material

    def clean_name(self) -> str:
        try:
            name: str = TypeAdapter(Words).validate_python(self.cleaned_data["name"])
        except ValidationError as error:
            raise forms.ValidationError(wording.say(describe_fault(error.errors()[0]))) from None
        if self.material.office.materials.filter(name=name).exclude(pk=self.material.pk).exists():
            raise forms.ValidationError(_("The office already has a material of this name. Edit that one."))
        return name

    def clean(self) -> None:
        if not self.errors and (self.cleaned_data["density"] is None) == (self.cleaned_data["weight"] is None):
            raise forms.ValidationError(_("Give either a density or a weight per m²."))

    def save(self) -> None:
        material, given = self.material, self.cleaned_data
        material.name, material.unit = given["name"], "kg/m3" if given["density"] else "kg/m2"
        material.value = given["density"] or round(given["weight"] * _KILOGRAMS, 9)
        material.save()
