"""Stairs, machines, cranes and fittings."""

from calculations.schema.base import Element


class Stair(Element):
    """A stair."""


class Machine(Element):
    """A lift, a machine or a hanger."""


class Crane(Element):
    """An overhead crane."""


class Fitting(Element):
    """A rail, barrier, ladder or the like."""
