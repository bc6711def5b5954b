"""Thicknesses and the sizes of sections, which people think of in centimetres."""

import re

from calculations.building import Building
from calculations.common.display import Display
from calculations.common.text import InputError, Text
from calculations.common.units import plain_digits
from projects.common.fields import QuantityField


class SmallLengthField(QuantityField):
    """In metres, like every length. A bare 5 more likely means centimetres, so it is asked about."""

    def read(self, text: str) -> float:
        value: float = super().read(text)
        if value >= 1 and re.fullmatch(r"[0-9.,/٫]+", plain_digits(text)):
            raise InputError(Text("Is this {text} cm or {text} m? Type the unit.", text=text))
        return value


def size_field(building: Building, display: Display) -> SmallLengthField:
    return SmallLengthField("m", display)
