"""Snow at the site."""

from calculations.schema.base import Part


class Snow(Part):
    zone: int | None = None
