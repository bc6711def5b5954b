"""Earthquake at the site."""

from __future__ import annotations

from typing import Annotated, Literal, Self, TypeAlias

from pydantic import Field, model_validator

from calculations.common.text import InputError, Text
from calculations.schema.base import Force, Fraction, Name, Part, Unit, measured_in
from calculations.schema.wind import Period

BaseShearCoefficient: TypeAlias = Annotated[float, Field(gt=0, le=2), Unit(""), measured_in("")]
Exponent: TypeAlias = Annotated[float, Field(ge=1, le=2), Unit(""), measured_in("")]


class Seismic(Part):
    """Give `c` and `k`, or a `soil` and a `system` for the 4th edition of Standard 2800 to work them out."""

    c: BaseShearCoefficient | None = None
    k: Exponent | None = None
    c_y: BaseShearCoefficient | None = Field(default=None, description="Along y, where it differs.")
    k_y: Exponent | None = Field(default=None, description="Along y, where it differs.")
    service_c: BaseShearCoefficient | None = Field(
        default=None, description="Of the service earthquake, with a typed `c`."
    )
    zone: Literal[1, 2, 3, 4] | None = Field(default=None, description="1 is very high hazard. By default the city's.")
    soil: Literal["I", "II", "III", "IV"] | None = None
    system: Name | None = Field(default=None, description="A key of the table of lateral systems.")
    system_y: Name | None = Field(default=None, description="Along y, where it differs.")
    period: Period | None = Field(default=None, description="Along x, from an analysis.")
    period_y: Period | None = Field(default=None, description="Along y, from an analysis.")
    infill: bool = Field(default=False, description="Infill walls stiffen the moment frames.")
    irregular: bool = Field(default=False, description="It has torsional irregularity or a soft storey.")
    redundancy: Annotated[float, Field(ge=1, le=1.5), Unit(""), measured_in("")] = 1
    base: Literal["foundation", "ground"] = Field(
        default="foundation", description="The base level, if there are basements."
    )
    live_share: Fraction | None = Field(
        default=None, description="Takes the place of the standard's shares of live load."
    )
    snow_share: Fraction | None = Field(default=None, description="Takes the place of the standard's share of snow.")
    lowest_walls: Force | None = Field(default=None, description="The weight of the walls that stand on the ground.")

    @model_validator(mode="after")
    def _is_typed_or_worked_out(self) -> Self:
        if self.soil and any((self.c, self.k, self.c_y, self.k_y, self.service_c)):
            raise InputError(Text("Give either C and k, or a soil to have them worked out, not both."))
        return self
