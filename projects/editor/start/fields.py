"""The fields that several kinds of new building share."""

import re
from collections.abc import Collection
from string import ascii_uppercase
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from calculations.common.text import InputError, Text
from projects.building.buildups.usual import floor_systems
from projects.common.fields import FiguresInput, TypedField
from projects.editor.start.bays import parse_bays
from projects.wording import number

USES = {
    "residential": _("Housing"),
    "office": _("Offices"),
    "hotel_room": _("Hotel or dormitory"),
    "retail_ground": _("Shops"),
    "classroom": _("School"),
    "patient_room": _("Hospital"),
    "mosque": _("Mosque"),
    "assembly_no_fixed_seats": _("Assembly halls"),
    "parking_car": _("Car park"),
    "industrial_light": _("Light industry"),
    "storage": _("Warehouse"),
}


class BaysField(TypedField):
    widget = FiguresInput(attrs={"dir": "ltr", "autocomplete": "off"})

    def read(self, text: str) -> list[float]:
        return parse_bays(text)


class BayField(TypedField):
    """A bay by the crossing at its lower left corner, as two indices."""

    widget = forms.TextInput(attrs={"dir": "ltr", "autocomplete": "off"})

    def read(self, text: str) -> tuple[int, int]:
        if found := re.fullmatch(r"([A-Za-z])[\s/-]*(\d{1,3})", text.strip()):
            return ascii_uppercase.index(found[1].upper()), int(found[2]) - 1
        raise InputError(Text("Give the bay's lower left column, such as B2."))


def use_field(*keys: str) -> forms.ChoiceField:
    offered = {key: USES[key] for key in keys or USES}
    return forms.ChoiceField(label=_("Use"), choices=offered, help_text=_("It also sets the risk group."))


def floor_system_field(without: Collection[str] = ()) -> forms.ChoiceField:
    return forms.ChoiceField(
        label=_("Floor system"),
        choices=lambda: [(key, system.name) for key, system in floor_systems().items() if key not in without],
    )


def stair_bay_fault(given: dict[str, Any], least: tuple[float, float]) -> str:
    """Empty if the bay exists and has room, or if the answers that say so are themselves at fault."""
    if not all(given.get(name) for name in ("stair_bay", "x_bays", "y_bays")):
        return ""
    (across, up), x_bays, y_bays = given["stair_bay"], given["x_bays"], given["y_bays"]
    if across >= len(x_bays) or not 0 <= up < len(y_bays):
        return str(_("No bay has this column at its lower left. Give another, or none."))
    if min(sizes := (x_bays[across], y_bays[up])) < least[0] - 1e-9 or max(sizes) < least[1] - 1e-9:
        fault = _("This bay is too small for this stair, which needs %(width)s by %(length)s m. Give another, or none.")
        return fault % {"width": number(least[0]), "length": number(least[1])}
    return ""
