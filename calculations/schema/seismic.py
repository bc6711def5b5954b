"""Earthquake at the site."""

from __future__ import annotations

from typing import Annotated, Literal, Self, TypeAlias

from pydantic import Field, model_validator

from calculations.common.text import InputError, Text
from calculations.schema.base import Force, Fraction, Length, Name, Part, PositiveLength, Unit, measured_in
from calculations.schema.wind import Period

StandardName: TypeAlias = Literal["2800-4", "2800-5"]
BaseShearCoefficient: TypeAlias = Annotated[float, Field(gt=0, le=2), Unit(""), measured_in("")]
Exponent: TypeAlias = Annotated[float, Field(ge=1, le=2), Unit(""), measured_in("")]
Acceleration: TypeAlias = Annotated[float, Field(ge=0.01, le=4), Unit(""), measured_in("")]
Increase: TypeAlias = Annotated[float, Field(ge=1, le=1.5), Unit(""), measured_in("")]
Overstrength: TypeAlias = Annotated[float, Field(ge=1, le=4), Unit(""), measured_in("")]


class Seismic(Part):
    """Give a `soil` and a `system` for Standard 2800 to work out C and k, or else `c` and `k`."""

    standard: StandardName = Field(default="2800-4", description="The edition. The 5th needs `ss` and `s1`.")
    ss: Acceleration | None = Field(default=None, description="Spectral acceleration on rock at short periods, in g.")
    s1: Acceleration | None = Field(default=None, description="Spectral acceleration on rock at one second, in g.")
    source: Literal["map", "study", "sample"] | None = Field(
        default=None, description="Of `ss` and `s1`. Those from the maps are capped."
    )
    zone: Literal[1, 2, 3, 4] | None = Field(default=None, description="1 is very high hazard. By default the city's.")
    soil: Literal["I", "II", "III", "IV", "V", "VI"] | None = None
    sds: Acceleration | None = Field(default=None, description="On soil VI, from the study of the site, in g.")
    measured_rock: bool = Field(default=False, description="Soil type I is shown by three boreholes or more.")
    c: BaseShearCoefficient | None = None
    k: Exponent | None = None
    c_y: BaseShearCoefficient | None = Field(default=None, description="Along y, where it differs.")
    k_y: Exponent | None = Field(default=None, description="Along y, where it differs.")
    service_c: BaseShearCoefficient | None = Field(
        default=None, description="Of the service earthquake, with a typed `c`."
    )
    overstrength: Overstrength | None = Field(default=None, description="Ω0, with a typed `c`.")
    system: Name | None = Field(default=None, description="A key of the edition's table of lateral systems.")
    system_y: Name | None = Field(default=None, description="Along y, where it differs.")
    upper_system: Name | None = Field(default=None, description="Stands on `system`, from `lower_height` up.")
    upper_system_y: Name | None = Field(default=None, description="Along y, where it differs.")
    lower_height: PositiveLength | None = Field(default=None, description="From the base to the upper system.")
    period: Period | None = Field(default=None, description="Along x, from an analysis.")
    period_y: Period | None = Field(default=None, description="Along y, from an analysis.")
    infill: bool = Field(default=False, description="Infill walls stiffen the frames.")
    irregular: bool = Field(default=False, description="It has torsional irregularity or a soft storey.")
    redundancy: Increase | None = Field(default=None, description="ρ. An open item asks for it while it is not given.")
    base: Literal["foundation", "ground"] = Field(
        default="foundation", description="The base level, if there are basements."
    )
    live_share: Fraction | None = Field(
        default=None, description="Takes the place of the standard's shares of live load."
    )
    snow_share: Fraction | None = Field(
        default=None, description="Takes the place of the standard's share of a roof's snow or live load."
    )
    roof_share_everywhere: bool = Field(default=False, description="A roof's share counts in every snow zone.")
    lowest_walls: Force | None = Field(default=None, description="The weight of the walls that stand on the ground.")
    wall_importance: Increase | None = Field(default=None, description="Takes the place of the standard's Ip.")
    footing_weight: Force | None = Field(default=None, description="Against overturning; by default the wind's.")
    footing_depth: Length | None = Field(default=None, description="Against overturning; by default the wind's.")
    footing_projection: Length | None = Field(default=None, description="Against overturning; by default the wind's.")

    @property
    def is_typed(self) -> bool:
        return any((self.c, self.k, self.c_y, self.k_y))

    @model_validator(mode="after")
    def _is_typed_or_worked_out(self) -> Self:
        if self.soil and self.system and (self.is_typed or self.service_c or self.overstrength):
            raise InputError(Text("Give either C and k, or a lateral system to have them worked out, not both."))
        return self
