"""What a building defines once and its plans refer to by name: build-ups, sections and uses."""

from __future__ import annotations

from typing import Literal, Self, TypeAlias

from pydantic import Field, model_validator

from calculations.common.text import InputError, Text
from calculations.schema.base import (
    Area,
    Density,
    Factor,
    Force,
    Fraction,
    Guessed,
    Length,
    LineForce,
    Name,
    Part,
    PositiveLength,
    Pressure,
    Words,
)

Reduction: TypeAlias = Literal["normal", "none", "parking", "roof"]

_LAYER_FIGURES = ("thickness", "width", "area", "spacing", "weight", "line_weight", "piece_weight", "count")
_LAYERS_BY_VOLUME = ({"thickness"}, {"thickness", "width", "spacing"}, {"area", "spacing"})
_LAYERS_BY_WEIGHT = ({"weight"}, {"line_weight", "spacing"}, {"piece_weight", "count"})


class Layer(Part):
    """A layer, an item given per m², or a part that repeats at a spacing."""

    name: Words = ""
    material: Name | None = Field(default=None, description="A key of the material table.")
    density: Density | None = Field(default=None, description="Takes the place of the material's.")
    thickness: Length | None = None
    width: Length | None = Field(default=None, description="Of a repeated part, with its thickness and spacing.")
    area: Area | None = Field(default=None, description="The cross-section of a repeated part, with its spacing.")
    spacing: PositiveLength | None = None
    weight: Pressure | None = Field(default=None, description="Of an item given per m².")
    line_weight: LineForce | None = Field(default=None, description="Of a repeated part, with its spacing.")
    piece_weight: Force | None = Field(default=None, description="Of one block, with their count.")
    count: Factor | None = Field(default=None, description="Pieces in one m².")
    share: Fraction = Field(
        default=1, description="The part of the layer that is this material: 0.7 for masonry units."
    )
    facade: bool = Field(default=False, description="In a wall: the layer runs past the beam over it.")
    level: bool = Field(default=False, description="In a sloping panel: the layer is level, like a false ceiling.")

    @model_validator(mode="after")
    def _is_one_kind_of_layer(self) -> Self:
        figures = {name for name in _LAYER_FIGURES if getattr(self, name) is not None}
        by_volume = figures in _LAYERS_BY_VOLUME and (self.material is not None or self.density is not None)
        by_weight = self.density is None and (figures in _LAYERS_BY_WEIGHT or (not figures and self.material))
        if not (by_volume or by_weight):
            raise InputError(
                Text(
                    "Give a material or density with a thickness (and width and spacing, if it repeats) or with an "
                    "area and spacing; or a weight per m²; or a weight per metre and spacing; or a piece weight "
                    "and count."
                )
            )
        return self


class Assembly(Part):
    """A build-up: its weight per m² of its own surface, given whole or as layers."""

    name: Words = ""
    kind: Literal["floor", "roof", "wall", "partition", "stair"] | None = None
    weight: Pressure | None = None
    layers: tuple[Layer, ...] = Field(default=(), max_length=100)
    guessed: Guessed = False

    @model_validator(mode="after")
    def _is_weight_or_layers(self) -> Self:
        if self.weight is not None and self.layers:
            raise InputError(Text("Give either a weight or layers, not both."))
        return self


class Section(Part):
    """A member's cross-section: width and depth, a diameter, an area, or just a weight per metre."""

    material: Name = "concrete_reinforced"
    density: Density | None = Field(default=None, description="Takes the place of the material's.")
    width: PositiveLength | None = None
    depth: PositiveLength | None = None
    diameter: PositiveLength | None = None
    area: Area | None = None
    weight: LineForce | None = None
    slab_depth: Length = Field(
        default=0, description="The part of a beam's depth whose weight the floor already counts."
    )
    guessed: Guessed = False

    @model_validator(mode="after")
    def _has_a_size(self) -> Self:
        if self.weight is None and self.area is None and not self.diameter and not (self.width and self.depth):
            raise InputError(Text("Give a width and a depth, a diameter, an area, or a weight per metre."))
        if self.slab_depth > (self.depth or 0):
            raise InputError(Text("The slab is deeper than the section. Reduce the slab depth."))
        return self


class Occupancy(Part):
    """A use of the edition's table with what its rule needs, or a custom live load."""

    name: Words = ""
    use: Name | None = Field(default=None, description="A key of the edition's table.")
    serves: Name | None = Field(
        default=None, description="The use that a balcony, a corridor or an assembly roof serves."
    )
    height: PositiveLength | None = Field(default=None, description="Of shelves or of a cold store.")
    live: Pressure | None = Field(default=None, description="Takes the place of the table's load.")
    reduction: Reduction | None = Field(default=None, description="By default the use's; without a use, none.")
    concentrated: Force | None = None

    @model_validator(mode="after")
    def _has_a_load(self) -> Self:
        if self.use is None and self.live is None:
            raise InputError(Text("Give a use from the table, or a live load."))
        return self
