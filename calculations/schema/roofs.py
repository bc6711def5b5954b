"""The shape of a roof."""

from calculations.schema.base import Element, Name


class Roof(Element):
    panels: tuple[Name, ...] = ()
