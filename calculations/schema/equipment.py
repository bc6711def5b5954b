"""Stairs, machines, cranes and fittings."""

from __future__ import annotations

from typing import Annotated, Literal, Self, TypeAlias

from pydantic import Field, model_validator

from calculations.common.text import InputError, Text
from calculations.schema.base import (
    Density,
    Element,
    Force,
    Guessed,
    Length,
    Linear,
    LineForce,
    Name,
    Outline,
    Part,
    PartOf,
    Point,
    PositiveLength,
    Pressure,
    Unit,
    Words,
    measured_in,
)

ImpactFactor: TypeAlias = Annotated[float, Field(ge=1, le=10), Unit(""), measured_in("")]
Hand: TypeAlias = Literal["left", "right"]
FittingKind: TypeAlias = Literal[
    "rail", "grab_bar", "vehicle_barrier", "ladder", "stand", "column_impact", "construction", "store", "hall_roof"
]


class StairDesign(Part):
    """A stair apart from where it stands."""

    kind: Literal["straight", "two_flight", "three_flight", "cantilever"] = "two_flight"
    support: Literal["ends", "sides", "columns"] | None = Field(
        default=None, description="By default the beams at its ends; for three flights, the columns at its corners."
    )
    hand: Hand = Field(default="left", description="Of the first flight, or of the beam that holds cantilever treads.")
    riser: PositiveLength
    going: PositiveLength
    waist: Length = Field(description="Square to the slope. Of cantilever treads, the thickness of each.")
    flight_width: PositiveLength | None = Field(default=None, description="By default half the width of two flights.")
    landing: Length | None = Field(
        default=None, description="At the far end. By default a flight's width, if the stair turns."
    )
    floor_landing: Length = Field(default=0, description="At the near end, within the outline.")
    material: Name = Field(default="concrete_reinforced", description="Of the waist and the landings.")
    step_material: Name | None = Field(default=None, description="Of the steps on the waist; by default the waist's.")
    finish_material: Name = Field(default="granite", description="Of the treads and risers.")
    tread_thickness: Length = 0
    riser_thickness: Length = 0
    mortar_thickness: Length = Field(default=0, description="Cement mortar under the treads and behind the risers.")
    plaster_thickness: Length = Field(default=0, description="Gypsum plaster on the soffit.")
    extra: Pressure = Field(default=0, description="Other dead load on plan, such as stringers and rails.")


class Stair(StairDesign, Element):
    """Climbs the storey under its floor, and loads that floor's beams or columns."""

    outline: Outline = Field(description="A rectangle that no panel covers.")
    climbs: Literal["+x", "-x", "+y", "-y"] = Field(description="The direction nearest to that of the first flight.")
    occupancy: Name = Field(
        default="stairs", description="A key of the building's `occupancies`, else of the edition's table."
    )
    guessed: Guessed = False
    part_of: PartOf = None


class MachineDesign(Part):
    """A lift, a machine or a hanger apart from where it stands."""

    kind: Literal["lift", "rotating", "reciprocating", "hanger"]
    weight: Force = Field(description="The machine with its attachments, car and counterweight; a hanger's dead load.")
    live: Force = Field(default=0, description="What it carries or moves, before impact.")
    factor: ImpactFactor | None = Field(default=None, description="The maker's impact factor, used if over the code's.")
    included_factor: ImpactFactor = Field(
        default=1, description="Of a lift: the factor that the maker's loads hold already."
    )


class Machine(MachineDesign, Element):
    name: Words = ""
    at: Point
    guessed: Guessed = False
    part_of: PartOf = None


class CraneDesign(Part):
    """An overhead crane apart from where it stands. A monorail has no bridge, and its trolley runs on the runway."""

    kind: Literal["cab", "pendant", "hand", "monorail"]
    capacity: Force = Field(gt=0, description="The rated load.")
    trolley: Force = Field(description="With the hoist.")
    trolley_wheelbase: Length = 0
    span: PositiveLength | None = Field(default=None, description="Between the two lines of columns.")
    eccentricity: Length = Field(default=0, description="From the centre of a column to its rail.")
    girders: Literal[1, 2] = 2
    girder_weight: LineForce = Field(default=0, description="Of each girder of the bridge.")
    carriage_weight: Force = Field(default=0, description="Of each end carriage.")
    approach: Length = Field(default=0, description="The least distance from a rail to the trolley's nearer wheels.")
    wheelbase: Length = Field(default=0, description="Between the two wheels of an end carriage.")
    runway_weight: LineForce = Field(default=0, description="Of each runway beam with its rail.")
    impact_on_supports: bool = Field(
        default=False, description="Hand a bridge's vertical impact on to the columns too. A monorail's always is."
    )

    @model_validator(mode="after")
    def _has_a_bridge_that_fits(self) -> Self:
        if self.kind == "monorail":
            return self
        if self.span is None or not self.girder_weight:
            raise InputError(Text("Give the span of the bridge and the weight of its girders."))
        if 2 * self.approach + self.trolley_wheelbase >= self.span - 2 * self.eccentricity:
            raise InputError(Text("The trolley has no room on the bridge. Check the span, approach and wheelbase."))
        return self


class Crane(CraneDesign, Linear):
    """Runs in the storey under its floor. `from` and `to` are the ends of one line of its supports."""

    name: Words = ""
    side: Hand | None = Field(
        default=None, description="Where the other line is, looking along this one. By default, found."
    )
    guessed: Guessed = False


class Fitting(Element):
    """Something with a load of its own that the report must list. Only a store adds load to the frame."""

    kind: FittingKind
    name: Words = ""
    height: PositiveLength | None = Field(default=None, description="Of a rail, a ladder or a stack of goods.")
    spacing: PositiveLength | None = Field(
        default=None, description="Of a rail's posts, or of a stand's rows of seats."
    )
    crowded: bool = Field(default=False, description="A rail where crowds gather.")
    load: Force | None = Field(default=None, description="Takes the place of the code's point load.")
    panels: tuple[Name, ...] = Field(default=(), description="Under a stand, a store or construction load.")
    columns: tuple[Name, ...] = Field(default=(), description="That vehicles can hit.")
    beams: tuple[Name, ...] = Field(default=(), description="The trusses and main beams of a hall's roof.")
    exposed_corner: bool = False
    goods: Name | None = Field(default=None, description="A key of the material table.")
    density: Density | None = Field(
        default=None, description="Of the goods as stacked; takes the place of the material's."
    )
    heavy: bool = Field(default=False, description="A heavy store.")

    @model_validator(mode="after")
    def _has_what_its_kind_needs(self) -> Self:
        if self.kind in ("ladder", "store") and self.height is None:
            raise InputError(Text("Give the height."))
        if self.kind == "store" and self.goods is None and self.density is None:
            raise InputError(Text("Pick the goods, or give their density as stacked."))
        if self.kind == "stand" and self.spacing is None:
            raise InputError(Text("Give the spacing of the rows of seats."))
        if self.kind in ("stand", "store") and not self.panels:
            raise InputError(Text("Pick the panels that it stands on."))
        if self.kind == "column_impact" and not self.columns:
            raise InputError(Text("Pick the columns that vehicles can hit."))
        if self.kind == "hall_roof" and not self.beams:
            raise InputError(Text("Pick the trusses and main beams of the roof."))
        return self
