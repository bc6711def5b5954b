"""Wind at the site, and structures other than the building."""

from __future__ import annotations

from typing import Annotated, Literal, Self, TypeAlias, get_args

from pydantic import Field, model_validator

from calculations.common.text import InputError, Text
from calculations.schema.base import (
    Coordinate,
    Density,
    Element,
    Force,
    Length,
    Name,
    Part,
    PositiveFactor,
    PositiveLength,
    Unit,
    Words,
    measured_in,
)
from calculations.schema.roofs import PlanSide

WindSpeed: TypeAlias = Annotated[float, Field(gt=0, le=400), Unit("km/h"), measured_in("km/h")]
Period: TypeAlias = Annotated[float, Field(gt=0, le=30), Unit("s"), measured_in("s")]
Coefficient: TypeAlias = Annotated[float, Field(ge=-10, le=10), Unit(""), measured_in("")]
Suction: TypeAlias = Annotated[float, Field(ge=-10, lt=0), Unit(""), measured_in("")]
Push: TypeAlias = Annotated[float, Field(gt=0, le=10), Unit(""), measured_in("")]
Solidity: TypeAlias = Annotated[float, Field(gt=0, le=1), Unit(""), measured_in("")]
Movement: TypeAlias = Annotated[float, Unit("mm"), measured_in("mm")]
Size: TypeAlias = Annotated[float, Field(ge=0.001, le=1000), Unit("m"), measured_in("m")]


class Hill(Part):
    """A hill or escarpment under the site. Its speed-up is applied to wind from every side."""

    shape: Literal["ridge", "escarpment", "hill"] = "ridge"
    height: PositiveLength
    length: PositiveLength = Field(description="Upwind from the crest to where the ground is at half the height.")
    distance: Coordinate = Field(default=0, description="From the crest to the site; negative upwind of it.")


class RoofCladding(Part):
    """CgCp read from the code's figure, for a low-rise roof whose curves Loadsite does not have."""

    general: Suction
    edge: Suction
    corner: Suction
    positive: Push


class Footing(Part):
    """What holds the building against overturning and sliding, besides its own dead load."""

    weight: Force = Field(default=0, description="Of the foundation and the soil on it.")
    depth: Length = Field(
        default=0, description="From the foot of the lowest columns to the underside of the foundation."
    )
    projection: Length = Field(default=0, description="Of the foundation beyond the outermost columns.")
    friction: Annotated[float, Field(gt=0, le=1.5), Unit(""), measured_in("")] | None = None
    passive: PositiveFactor | None = Field(default=None, description="Kp of the soil in front of the buried face.")
    soil_density: Density | None = None

    @model_validator(mode="after")
    def _has_the_whole_of_passive_pressure(self) -> Self:
        if (self.passive is None) != (self.soil_density is None):
            raise InputError(Text("Give both the passive coefficient and the soil's density, or neither."))
        return self


class Displacement(Part):
    """How far a floor moves under wind in the analysis model, measured from the ground."""

    floor: Name
    x: Movement | None = None
    y: Movement | None = None


class Wind(Part):
    speed: WindSpeed | None = Field(default=None, description="By default that of the station.")
    station: Words = Field(default="", description="A station of the edition's table. By default the site's city.")
    rough_fetch: PositiveLength | None = Field(
        default=None, description="How far rough ground runs upwind, if under 1 km."
    )
    hill: Hill | None = None
    openings: Literal["sealed", "ordinary", "large"] = Field(
        default="ordinary", description="Sets the internal pressure."
    )
    open_sides: tuple[PlanSide, ...] = Field(
        default=(), max_length=4, description="Sides with no wall. The openings are then large."
    )
    party_walls: tuple[PlanSide, ...] = Field(
        default=(), max_length=4, description="Sides that stand against a neighbour. They take the full wind."
    )
    opening_height: PositiveLength | None = Field(default=None, description="Above ground, of the governing opening.")
    opening_area: Annotated[float, Field(gt=0), Unit("m2"), measured_in("m2")] | None = Field(
        default=None,
        description="Of all outside openings. If given, Cgi is worked out from it and the building's volume.",
    )
    roof_height: PositiveLength | None = Field(
        default=None, description="H. By default the mean level of the highest roof."
    )
    period: Period | None = Field(default=None, description="By default estimated from the height and the system.")
    system: Literal["moment_frame", "other"] = "moment_frame"
    ribs: bool = Field(default=False, description="The walls have vertical ribs deeper than 1 m.")
    windward_slope: tuple[Coefficient, ...] = Field(
        default=(), max_length=2, description="Coefficients of a windward roof slope for which Loadsite has none."
    )
    roof_cladding: RoofCladding | None = None
    stepped: bool = Field(
        default=False, description="1388: take Ce from the table of height bands, not from the formula."
    )
    shortcut: bool = Field(default=False, description="1388: put the whole load on the windward wall.")
    footing: Footing | None = None
    displacements: tuple[Displacement, ...] = Field(default=(), max_length=200)

    @model_validator(mode="after")
    def _has_walls_to_load(self) -> Self:
        if len(set(self.open_sides)) == len(get_args(PlanSide)):
            raise InputError(Text("Every side is open. Clear them, and mark the roof as open below instead."))
        if set(self.open_sides) & set(self.party_walls):
            raise InputError(Text("A side is both open and a party wall. Take it out of one list."))
        return self

    @model_validator(mode="after")
    def _moves_each_floor_once(self) -> Self:
        floors = [each.floor for each in self.displacements]
        if twice := next((floor for floor in floors if floors.count(floor) > 1), None):
            raise InputError(Text("Floor {floor} has two rows of displacements. Keep one.", floor=twice))
        return self


class Structure(Element):
    """A sign, free wall, chimney, silo, elevated tank, lattice tower or open canopy."""

    name: Words = ""
    kind: Literal["sign", "wall", "chimney", "silo", "tank", "tower", "canopy"]
    width: Size = Field(description="Across the wind: a length, a diameter, or a tower's width at its foot.")
    height: Size = Field(description="Of the body itself; of a canopy, from the ground to its roof.")
    clearance: Length = Field(default=0, description="From the ground to the underside of a sign or a tank.")
    section: Literal["round", "ribbed", "deep_ribbed", "polygon", "square"] = "round"
    triangular: bool = Field(default=False, description="A tower has three legs, not four.")
    top_width: Size | None = Field(default=None, description="Of a tower or a chimney that tapers.")
    solidity: Solidity | None = Field(
        default=None, description="Solid share of a tower's face, a tank's stand or a sign."
    )
    tubular: bool = False
    coefficient: Push | None = Field(default=None, description="Takes the place of the code's force coefficient.")
    directional: bool = Field(
        default=False, description="Apply the direction factor, which the code's figures leave out."
    )
    weight: Force | None = Field(default=None, description="When empty, without its footing.")
    footing_weight: Force = 0
    footing_width: Size | None = Field(default=None, description="Along the wind.")
    footing_depth: Length = 0
    period: Period | None = None
    depth: Size | None = Field(default=None, description="Of a canopy, along the wind.")
    slope: Annotated[float, Field(ge=0, le=45), Unit("deg"), measured_in("deg")] = 0
    fascia: Length = Field(default=0, description="The height of a canopy's edge.")
    posts: int = Field(default=2, ge=1, le=500, description="A canopy stands on one row of posts.")
    offset: Length = Field(default=0, description="From that row to the middle of the roof.")
    fixing_coefficient: Push | None = Field(
        default=None, description="The suction on a canopy's sheets, gust included."
    )
    bolt_diameter: Annotated[float, Field(gt=0), Unit("mm"), measured_in("mm")] | None = None
    bolt_strength: Annotated[float, Field(ge=1e5, le=2e6), Unit("kN/m2"), measured_in("kN/m2")] | None = None
    purlin_spacing: Size | None = None
