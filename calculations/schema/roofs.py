"""The shape of a roof, and what stands on it or beside it."""

from __future__ import annotations

from typing import Annotated, Any, Literal, Self, TypeAlias

from pydantic import Field, PlainSerializer, PlainValidator, model_validator

from calculations.common.text import InputError, Text
from calculations.schema.base import (
    Coordinate,
    Element,
    Fraction,
    Length,
    Name,
    Outline,
    Percent,
    PositiveLength,
    Words,
    read_quantity,
)
from calculations.schema.snow import Exposure, Thermal

Shape: TypeAlias = Literal["flat", "monopitch", "gable", "hip", "arch", "sawtooth", "dome"]
PlanSide: TypeAlias = Literal["-x", "+x", "-y", "+y"]
MOST_BAYS = 50


def _read_direction(value: Any) -> Any:
    if value in ("x", "y"):
        return value
    try:
        return read_quantity(value, "deg")
    except InputError:
        raise InputError(Text("Give the direction as “x”, “y”, or an angle in degrees from x.")) from None


Direction: TypeAlias = Annotated[
    Literal["x", "y"] | float,
    PlainValidator(_read_direction, json_schema_input_type=Literal["x", "y"] | float),
    PlainSerializer(lambda direction: direction),
]


class Roof(Element):
    """A shape over some of a plan's panels. Its width and length are theirs, and its eaves are at their floor."""

    shape: Shape = "flat"
    panels: tuple[Name, ...] = Field(default=(), description="By default, the open panels that no other roof lists.")
    ridge: Direction = Field(default="x", description="Along which the ridge, the crown or a monopitch's eave runs.")
    slope: Percent | None = Field(
        default=None, description="In place of the rise. Of the wider side, if the sides differ."
    )
    rise: PositiveLength | None = Field(default=None, description="From the eaves to the ridge or the crown.")
    high_side: Literal["min", "max"] = Field(
        default="max", description="Of a monopitch: at its least or greatest x or y."
    )
    ridge_at: Fraction = Field(
        default=0.5, description="Of a gable or of each tooth: across it, from its least x or y."
    )
    bays: int = Field(
        default=1, ge=1, le=MOST_BAYS, description="The teeth of a sawtooth, or gables or arches side by side."
    )
    raised: Length = Field(default=0, description="The height of its eaves above its floor.")
    slippery: bool = Field(
        default=False, description="Smooth and unobstructed, with room below the eave for shed snow."
    )
    rafters: bool = Field(default=False, description="Simply supported rafters span from the ridge to the eave.")
    overhang: Length = Field(default=0, description="How far its panels reach past the wall face at the eaves.")
    parapet: Length = Field(
        default=0, description="The height of one round its edge that is not drawn. It adds no weight."
    )
    exposure: Exposure | None = Field(default=None, description="Takes the place of the site's.")
    thermal: Thermal | None = Field(default=None, description="Takes the place of the site's.")
    open_below: bool | None = Field(
        default=None, description="No walls enclose the space under it. By default, as the walls that are drawn show."
    )
    holds_water: bool | None = Field(
        default=None, description="If its drains block. By default, only a flat roof does."
    )

    @model_validator(mode="after")
    def _has_one_height(self) -> Self:
        if self.shape == "flat":
            if self.rise or self.slope:
                raise InputError(Text("A flat roof has no rise or slope. Pick its shape, or leave them out."))
        elif self.shape in ("arch", "dome"):
            if self.rise is None or self.slope is not None:
                raise InputError(Text("Give an arch or a dome its rise, and no slope."))
        elif bool(self.slope) == bool(self.rise):
            raise InputError(Text("Give either the slope or the rise, greater than zero."))
        return self

    @model_validator(mode="after")
    def _has_its_ridges(self) -> Self:
        if self.shape == "sawtooth" and self.bays < 2:
            raise InputError(Text("A sawtooth has two bays or more. Give their number, or pick a gable."))
        if self.bays > 1 and self.shape not in ("gable", "sawtooth", "arch"):
            raise InputError(Text("Only a gable, a sawtooth or an arch has bays. Pick one, or leave them out."))
        if self.shape == "gable" and self.ridge_at in (0, 1):
            raise InputError(Text("The ridge is at the edge of the roof. Move it inward, or pick a monopitch."))
        if self.ridge_at != 0.5 and self.shape not in ("gable", "sawtooth"):
            raise InputError(Text("Only the ridge of a gable or a sawtooth can be off centre. Leave its place out."))
        return self


class Projection(Element):
    """Plant, a tank or a skylight that stands on a roof and is not a floor. It adds no weight."""

    name: Words = ""
    outline: Outline
    height: PositiveLength = Field(description="Above the roof.")


class Neighbour(Element):
    """A building beside this one."""

    side: PlanSide
    gap: Length = 0
    height: PositiveLength = Field(description="Of its nearest edge above ground, with its parapet.")
    length: PositiveLength = Field(description="Of its roof, measured away from this building.")
    covers_from: Coordinate | None = Field(default=None, description="Along that side, if it faces only a part of it.")
    covers_to: Coordinate | None = None
    slope: Percent = Field(default=0, description="Of its roof, where that falls towards this building.")
    slope_length: PositiveLength | None = Field(
        default=None, description="From that eave to its ridge; by default `length`."
    )
    slippery: bool = False

    @model_validator(mode="after")
    def _covers_something(self) -> Self:
        if self.covers_from is not None and self.covers_to is not None and self.covers_to <= self.covers_from:
            raise InputError(Text("It ends before it starts. Give the lesser coordinate first."))
        if self.slope_length is not None and self.slope_length > self.length:
            raise InputError(Text("Its slope is longer than its whole roof. Check both lengths."))
        return self
