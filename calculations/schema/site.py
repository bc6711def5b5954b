"""Where the building stands, and the loads that come with the place."""

from typing import Literal

from pydantic import Field

from calculations.schema.base import Part, Words
from calculations.schema.roofs import Neighbour
from calculations.schema.seismic import Seismic
from calculations.schema.snow import Rain, Snow
from calculations.schema.soil import Soil
from calculations.schema.wind import Wind


class Site(Part):
    city: Words = ""
    province: Words = Field(default="", description="Tells towns of one name apart in the list of hazard zones.")
    terrain: Literal["rough", "open"] = "rough"
    snow: Snow | None = None
    rain: Rain | None = None
    neighbours: tuple[Neighbour, ...] = Field(default=(), max_length=20)
    wind: Wind | None = None
    seismic: Seismic | None = None
    soil: Soil | None = None
