"""Earthquake at the site."""

from calculations.schema.base import Part, PositiveFactor


class Seismic(Part):
    c: PositiveFactor | None = None
