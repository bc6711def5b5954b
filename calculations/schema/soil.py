"""The soil and the groundwater round a basement, from the soil report."""

from __future__ import annotations

from typing import Annotated, Literal, Self, TypeAlias

from pydantic import Field, model_validator

from calculations.common.text import InputError, Text
from calculations.schema.base import Coordinate, Force, Length, Part, Pressure, Unit, Words, measured_in

Side: TypeAlias = Literal["-x", "+x", "-y", "+y"]
SIDES: tuple[Side, ...] = ("-x", "+x", "-y", "+y")
SoilWeight: TypeAlias = Annotated[float, Field(ge=5, le=30), Unit("kN/m3"), measured_in("kN/m3")]
FrictionAngle: TypeAlias = Annotated[float, Field(ge=0, le=55), Unit("deg"), measured_in("deg")]
PressureCoefficient: TypeAlias = Annotated[float, Field(gt=0, le=3), Unit(""), measured_in("")]


class SoilSide(Part):
    """A side of the building on which the ground differs from the rest."""

    side: Side
    retains: bool = Field(default=True, description="False where no soil bears on it, as against another basement.")
    ground: Coordinate = Field(default=0, description="The level of the soil, above the building's ground level.")
    surcharge: Pressure | None = Field(default=None, description="Takes the place of the soil's.")


class Soil(Part):
    """Give `unit_weight`, and `friction_angle` or `coefficient`."""

    source: Words = Field(default="", description="The soil report that the figures are from.")
    state: Literal["at_rest", "active"] = "at_rest"
    unit_weight: SoilWeight | None = None
    friction_angle: FrictionAngle | None = None
    coefficient: PressureCoefficient | None = Field(default=None, description="Takes the place of the angle's K.")
    surcharge: Pressure = Field(default=0, description="Uniform, on the ground beside the walls.")
    swelling: Pressure = Field(default=0, description="The added lateral pressure of a swelling soil.")
    water_depth: Length | None = Field(default=None, description="Of the highest groundwater, below ground level.")
    saturated_weight: SoilWeight | None = None
    seismic_top: Pressure | None = Field(default=None, description="The earthquake's added pressure at the surface.")
    seismic_bottom: Pressure | None = Field(default=None, description="The same, at the foot of the wall.")
    permanent: bool = Field(default=True, description="The soil will stay, so it counts where it relieves.")
    foundation_depth: Length | None = Field(
        default=None, description="From the foot of the lowest columns to the underside. By default as for overturning."
    )
    foundation_weight: Force | None = Field(default=None, description="By default as for overturning.")
    sides: tuple[SoilSide, ...] = Field(default=(), max_length=20)

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        if (self.seismic_top is None) != (self.seismic_bottom is None):
            raise InputError(Text("Give the earthquake's added pressure at both the top and the foot, or at neither."))
        if self.saturated_weight and self.unit_weight and self.saturated_weight < self.unit_weight:
            raise InputError(Text("Saturated soil cannot be lighter than the soil above the water. Check both."))
        return self
