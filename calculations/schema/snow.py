"""Snow, rain and ice."""

from __future__ import annotations

from typing import Annotated, Literal, Self, TypeAlias

from pydantic import Field, model_validator

from calculations.common.text import InputError, Text
from calculations.schema.base import (
    Area,
    Length,
    Linear,
    Part,
    PositiveFactor,
    PositiveLength,
    Unit,
    Words,
    measured_in,
)

Exposure: TypeAlias = Literal["exposed", "partial", "sheltered"]
Thermal: TypeAlias = Literal["heated", "above_freezing", "unheated", "freezer"]
Outlet: TypeAlias = Literal[
    "edge",
    "drain_100",
    "drain_150",
    "drain_200",
    "open_150",
    "open_600",
    "closed_150x100",
    "closed_600x100",
    "closed_150x150",
    "closed_600x150",
]
Millimetres: TypeAlias = Annotated[float, Field(ge=0, le=5000), Unit("mm"), measured_in("mm")]
_GroundLoad: TypeAlias = Annotated[float, Field(gt=0, le=20), Unit("kN/m2"), measured_in("kN/m2")]
_UnitWeight: TypeAlias = Annotated[float, Field(ge=0.5, le=10), Unit("kN/m3"), measured_in("kN/m3")]


class Snow(Part):
    zone: int | None = Field(default=None, ge=1, le=6, strict=True, description="By default, that of the site's city.")
    studied: _GroundLoad | None = Field(
        default=None, description="From a study of the site, in place of the zone's load."
    )
    exposure: Exposure = "partial"
    thermal: Thermal = "heated"
    bare_ground: bool = Field(
        default=False, description="Open terrain is flat and bare, which the 1392 edition sets apart."
    )
    method: Literal["edition", "ansi", "1388"] = "edition"
    ce: PositiveFactor | None = Field(default=None, description="The exposure factor of the ANSI method.")
    ct: PositiveFactor | None = Field(default=None, description="The thermal factor of the ANSI method.")
    importance: PositiveFactor | None = Field(default=None, description="The importance factor of the ANSI method.")
    unit_weight: _UnitWeight | None = Field(
        default=None, description="Of snow in the ANSI method; by default its table's."
    )

    @model_validator(mode="after")
    def _has_the_factors_of_its_method(self) -> Self:
        factors = (self.ce, self.ct, self.importance)
        if self.method == "ansi" and None in factors:
            raise InputError(
                Text("The ANSI method needs its exposure, thermal and importance factors. Give all three.")
            )
        if self.method != "ansi" and (any(factors) or self.unit_weight):
            raise InputError(Text("Only the ANSI method takes typed factors. Pick it, or leave them out."))
        return self


class Rain(Part):
    """Water on the roofs when their primary drains are blocked."""

    static_head: Millimetres = Field(description="From the roof's lowest point up to the secondary outlet.")
    hydraulic_head: Millimetres | None = Field(default=None, description="Above that outlet at the design flow.")
    outlet: Outlet | None = Field(default=None, description="In place of the hydraulic head, with the next two keys.")
    drained_area: Area | None = Field(default=None, description="Served by one outlet.")
    rainfall: Millimetres | None = Field(default=None, description="In one hour, once in 100 years.")

    @model_validator(mode="after")
    def _has_a_hydraulic_head(self) -> Self:
        if (self.hydraulic_head is None) == (self.outlet is None):
            raise InputError(Text("Give either the hydraulic head or the kind of secondary outlet."))
        if self.outlet not in (None, "edge") and not (self.drained_area and self.rainfall):
            raise InputError(Text("Give the area that one outlet drains, and the rainfall in one hour."))
        return self


class IcedPart(Linear):
    """A railing, pipe, ladder or sign that gathers ice. It bears along its line, or at a point if the ends are one."""

    name: Words = ""
    form: Literal["member", "vertical_plate", "horizontal_plate", "solid"] = "member"
    diameter: PositiveLength | None = Field(default=None, description="Of the circle round a member's section.")
    length: PositiveLength | None = Field(default=None, description="Of all its members; by default that of its line.")
    area: Area | None = Field(
        default=None, description="One face of a plate, or the largest section of a dome or sphere."
    )
    height: Length = Field(default=0, description="Above its floor.")
    thickness: Millimetres | None = Field(
        default=None, description="Of ice, from a local study, in place of the zone's."
    )

    @model_validator(mode="after")
    def _has_a_size(self) -> Self:
        if not (self.diameter if self.form == "member" else self.area):
            raise InputError(Text("Give a member its diameter, and a plate or a solid its area."))
        return self
