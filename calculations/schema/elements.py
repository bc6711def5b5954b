"""The frame, floors, walls and extra loads of a plan."""

from __future__ import annotations

from typing import Annotated, Any, Literal, TypeAlias

from pydantic import Discriminator, Field, PlainSerializer, PlainValidator, Tag

from calculations.common.text import InputError, Text
from calculations.schema.base import (
    Element,
    Force,
    Fraction,
    Guessed,
    Length,
    Linear,
    LineForce,
    Name,
    Outline,
    Part,
    PartOf,
    Percent,
    Point,
    PositiveLength,
    Pressure,
    Unit,
    Words,
    measured_in,
    read_quantity,
)
from calculations.schema.catalogue import Occupancy
from calculations.schema.roofs import PlanSide

ElementFactor: TypeAlias = Annotated[float, Field(ge=1, le=4), Unit(""), measured_in("")]
LoadCase: TypeAlias = Literal["D", "L", "Lp", "Lr", "S"]
OnBeams: TypeAlias = Annotated[
    tuple[Name, ...], Field(description="Only these take it, as where a level beam lies over a sloping one.")
]
_NamedSpan: TypeAlias = Literal["x", "y", "two-way"]


def _read_span(value: Any) -> Any:
    if value in ("x", "y", "two-way"):
        return value
    try:
        return read_quantity(value, "deg")
    except InputError:
        raise InputError(Text("Give the span as “x”, “y”, “two-way”, or an angle in degrees from x.")) from None


Span: TypeAlias = Annotated[
    _NamedSpan | float,
    PlainValidator(_read_span, json_schema_input_type=_NamedSpan | float),
    PlainSerializer(lambda span: span),
]
Use: TypeAlias = Annotated[
    Annotated[Name, Tag("<key>")] | Annotated[Occupancy, Tag("<object>")],
    Discriminator(lambda value: "<object>" if isinstance(value, dict | Occupancy) else "<key>"),
]


class Column(Element):
    """Stands in the storey under its floor."""

    at: Point
    section: Name | None = None
    self_weight: LineForce | None = Field(default=None, description="Takes the place of the section's.")
    kll: ElementFactor | None = Field(default=None, description="Takes the place of the K_LL found from the geometry.")
    founded: bool = Field(default=False, description="Stands on its own footing although a lower floor exists.")


class Beam(Linear):
    section: Name | None = None
    depth: Length | None = Field(default=None, description="Takes the place of the section's.")
    self_weight: LineForce | None = Field(default=None, description="Takes the place of the section's.")
    kll: ElementFactor | None = Field(default=None, description="Takes the place of the K_LL found from the geometry.")
    cantilever: bool = Field(default=False, description="Free at its `to` end, and fixed to what holds the other.")
    joined: bool = Field(
        default=False, description="At its `from` end it is one piece with the beam that ends there, as in a curve."
    )
    lower_end: Literal["from", "to"] | None = Field(
        default=None, description="Of a beam that slopes between two floors: the end that stands on the floor below."
    )
    carries_crossing: bool | None = Field(
        default=None, description="Whether the beams that cross it rest on it. By default, the framing's rules decide."
    )
    part_of: PartOf = None


class BearingWall(Linear):
    """Carries its floor as a beam would, and stands in the storey under it."""

    assembly: Name | None = Field(default=None, description="Gives its own weight.")
    lateral_only: bool = Field(default=False, description="It is meant to carry no floor, so that is not warned of.")
    founded: bool = Field(default=False, description="Stands on its own footing although a lower floor exists.")


class ContinuousRun(Element):
    """Beams end to end in one line, or one beam over several supports, that act as one continuous beam."""

    beams: tuple[Name, ...] = Field(min_length=1, max_length=50)


class Panel(Element):
    outline: Outline
    span: Span
    assembly: Name
    occupancy: Use = Field(description="A key of the building's `occupancies`, else of the edition's table.")
    slope: Percent = 0
    climbs: Literal["+x", "-x", "+y", "-y"] | None = Field(
        default=None, description="Of a ramp from the floor below up to this one: the nearest direction to its climb."
    )
    open_to_sky: bool | None = Field(default=None, description="By default, roofs are and other panels are not.")
    continuous_joists: bool = Field(
        default=False, description="Overhanging joists, its own or those beside it, lever against their back span."
    )
    part_of: PartOf = None


class Opening(Element):
    """A hole in whichever panels it overlaps."""

    outline: Outline
    part_of: PartOf = None


class Wall(Linear):
    """Stands on its floor, and carries nothing but itself."""

    assembly: Name
    kind: Literal["wall", "partition", "parapet"] = "wall"
    height: PositiveLength | None = Field(
        default=None, description="By default the storey above less the beam over it."
    )
    facade_height: PositiveLength | None = Field(
        default=None,
        description="Of the layers marked `facade`; by default the storey above, or `height` if that is given.",
    )
    openings: Fraction = Field(default=0, description="The share of the clear face that is doors and windows.")
    opening_weight: Pressure = Field(default=0, description="Of those doors and windows.")
    guessed: Guessed = False
    edge: PlanSide | None = Field(
        default=None, description="The side of the building on which the editor keeps it at the floor's edge."
    )
    part_of: PartOf = None


class Partition(Part):
    """Movable partitions, spread over the listed panels or over all of the plan's."""

    id: Name | None = None
    assembly: Name
    length: Length
    height: PositiveLength
    panels: tuple[Name, ...] = ()
    guessed: Guessed = False


class ExtraLoad(Element):
    """Live load given this way has no tributary area, so it is never reduced."""

    name: Words = ""
    case: LoadCase = "D"
    tank: bool = Field(default=False, description="A tank's contents, which count in full in the seismic weight.")
    guessed: Guessed = False


class PointLoad(ExtraLoad):
    at: Point
    load: Force
    beams: OnBeams = ()


class LineLoad(ExtraLoad, Linear):
    load: LineForce
    end_load: LineForce | None = Field(default=None, description="At the `to` end, where the load varies.")
    beams: OnBeams = ()


class PatchLoad(ExtraLoad):
    outline: Outline
    load: Pressure
