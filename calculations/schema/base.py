"""The types that every part of the building file is made of."""

from __future__ import annotations

import math
import re
from contextvars import ContextVar
from typing import Annotated, Any, NamedTuple, TypeAlias

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field, PlainSerializer, PlainValidator

from calculations.common.text import InputError, Text
from calculations.common.units import LARGEST_FIGURE, STANDARD_GRAVITY, parse_quantity

MOST_VERTICES = 500
LARGEST_COORDINATE = 1e7

# The gravity of the building being read, which its kgf figures need.
reading_gravity: ContextVar[float] = ContextVar("reading_gravity", default=STANDARD_GRAVITY)


class Part(BaseModel):
    """Immutable, and refuses unknown keys."""

    model_config = ConfigDict(
        frozen=True, extra="forbid", populate_by_name=True, serialize_by_alias=True, defer_build=True
    )


class Unit(NamedTuple):
    """Marks a field with the engine unit that it is held in, for forms and workbooks."""

    name: str


def read_quantity(value: Any, unit: str) -> float:
    if isinstance(value, str):
        return parse_quantity(value, unit, reading_gravity.get())
    if isinstance(value, bool) or not isinstance(value, int | float):
        raise InputError(Text("Give a number, or a number with its unit in quotes."))
    if abs(value) > LARGEST_FIGURE or math.isnan(value):
        raise InputError(Text("The figure is not finite, or is too large for a building. Check it and its unit."))
    return float(value)


def measured_in(unit: str) -> BeforeValidator:
    return BeforeValidator(lambda value: read_quantity(value, unit), json_schema_input_type=float | str)


Number: TypeAlias = Annotated[float, Unit(""), measured_in("")]
Factor: TypeAlias = Annotated[float, Field(ge=0), Unit(""), measured_in("")]
PositiveFactor: TypeAlias = Annotated[float, Field(gt=0), Unit(""), measured_in("")]
Fraction: TypeAlias = Annotated[float, Field(ge=0, le=1), Unit(""), measured_in("")]
Percent: TypeAlias = Annotated[float, Field(ge=0), Unit("%"), measured_in("%")]
Angle: TypeAlias = Annotated[float, Unit("deg"), measured_in("deg")]
Coordinate: TypeAlias = Annotated[
    float, Field(ge=-LARGEST_COORDINATE, le=LARGEST_COORDINATE), Unit("m"), measured_in("m")
]
Length: TypeAlias = Annotated[float, Field(ge=0), Unit("m"), measured_in("m")]
PositiveLength: TypeAlias = Annotated[float, Field(gt=0), Unit("m"), measured_in("m")]
Area: TypeAlias = Annotated[float, Field(ge=0), Unit("m2"), measured_in("m2")]
Force: TypeAlias = Annotated[float, Field(ge=0), Unit("kN"), measured_in("kN")]
LineForce: TypeAlias = Annotated[float, Field(ge=0), Unit("kN/m"), measured_in("kN/m")]
Pressure: TypeAlias = Annotated[float, Field(ge=0), Unit("kN/m2"), measured_in("kN/m2")]
Density: TypeAlias = Annotated[float, Field(ge=0), Unit("kg/m3"), measured_in("kg/m3")]
Speed: TypeAlias = Annotated[float, Field(gt=0), Unit("km/h"), measured_in("km/h")]

_UNPRINTABLE = re.compile("[\x00-\x1f\x7f\ud800-\udfff\ufffe\uffff]")


def _read_name(value: Any) -> Any:
    return str(value) if isinstance(value, int) and not isinstance(value, bool) else value


def _printable(words: str) -> str:
    if _UNPRINTABLE.search(words):
        raise InputError(Text("The text holds a line break or a control character. Take it out."))
    return words


Name: TypeAlias = Annotated[
    str, Field(min_length=1, max_length=80), BeforeValidator(_read_name), AfterValidator(_printable)
]
Words: TypeAlias = Annotated[str, Field(max_length=300), BeforeValidator(_read_name), AfterValidator(_printable)]


def _read_point(value: Any) -> str | tuple[float, float]:
    if isinstance(value, str) and value.count("/") == 1 and len(value) <= 161:
        return _printable(value)
    if isinstance(value, list | tuple) and len(value) == 2:
        x, y = read_quantity(value[0], "m"), read_quantity(value[1], "m")
        if abs(x) > LARGEST_COORDINATE or abs(y) > LARGEST_COORDINATE:
            raise InputError(Text("The point is too far from the origin. Check its unit."))
        return x, y
    raise InputError(Text("Give a point as a grid crossing, such as “A/1”, or as [x, y]."))


# A grid crossing stays as it was written, so that it follows its grid lines.
Point: TypeAlias = Annotated[
    str | tuple[float, float],
    PlainValidator(_read_point, json_schema_input_type=str | tuple[float | str, float | str]),
    PlainSerializer(lambda point: point),
]
Outline: TypeAlias = Annotated[tuple[Point, ...], Field(min_length=3, max_length=MOST_VERTICES)]
Guessed: TypeAlias = Annotated[bool, Field(description="Its figures are a first guess, which is an open item.")]
PartOf: TypeAlias = Annotated[
    Name | None,
    Field(description="The stair, lift, well, console or balcony that the editor changes it with, on every plan."),
]


class Element(Part):
    """Anything on a plan. Its id is unique in its own list."""

    id: Name


class Linear(Element):
    start: Point = Field(alias="from")
    end: Point = Field(alias="to")
