"""The direction of a panel's joists: along an axis, two-way, or at an angle."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from calculations.common.display import Display
from projects.common.fields import QuantityField

_NAMED = {"x": _("Along x"), "y": _("Along y"), "two-way": _("Two-way slab")}
_ANGLE = QuantityField("deg")


class SpanWidget(forms.MultiWidget):
    use_fieldset = False

    def __init__(self) -> None:
        choices = [("", "—"), *_NAMED.items(), ("angle", _("At an angle"))]
        angle = {
            "dir": "ltr",
            "class": "span-angle",
            "aria-label": _("Degrees from x"),
            "placeholder": _("Degrees from x"),
        }
        super().__init__({"": forms.Select(choices=choices), "angle": forms.TextInput(angle)})

    def decompress(self, value: Any) -> list[Any]:
        return [value, ""] if value is None or value in _NAMED else ["angle", _ANGLE.write(value)]

    def id_for_label(self, id_: str) -> str:
        return f"{id_}_0"


class SpanField(forms.Field):
    widget = SpanWidget

    def to_python(self, value: Any) -> Any:
        choice, angle = value
        if choice != "angle":
            return choice or None
        # As shown, it keeps the digits that were not shown.
        return self.initial if [choice, angle] == SpanWidget().decompress(self.initial) else _ANGLE.clean(angle)

    def describe(self, value: Any) -> str:
        return str(_NAMED.get(value) or Display().quantity(value, "deg"))
