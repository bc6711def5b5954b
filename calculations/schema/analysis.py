"""What the engineer says of the combinations for the analysis model."""

from typing import Annotated, TypeAlias

from pydantic import Field

from calculations.schema.base import Part, Unit, measured_in

TemperatureChange: TypeAlias = Annotated[float, Field(ge=0, le=150), Unit("degC"), measured_in("degC")]


class Analysis(Part):
    temperature_rise: TemperatureChange = Field(default=0, description="Above the temperature at construction.")
    temperature_fall: TemperatureChange = Field(default=0, description="Below the temperature at construction.")
    directions_apart: bool = Field(
        default=False,
        description="The plan is regular and no column serves two lateral systems, so the 100/30 rule is not needed.",
    )
