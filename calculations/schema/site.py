"""Where the building stands, and the loads that come with the place."""

from typing import Literal

from calculations.schema.base import Part, Words
from calculations.schema.seismic import Seismic
from calculations.schema.snow import Snow
from calculations.schema.wind import Wind


class Site(Part):
    city: Words = ""
    terrain: Literal["rough", "open"] = "rough"
    snow: Snow | None = None
    wind: Wind | None = None
    seismic: Seismic | None = None
