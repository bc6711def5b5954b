"""Wind at the site, and structures other than the building."""

from calculations.schema.base import Element, Part, Speed


class Wind(Part):
    speed: Speed | None = None


class Structure(Element):
    """A sign, chimney, tank, tower or canopy."""
