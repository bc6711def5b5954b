"""The building: an immutable, validated description in kN and m."""

from __future__ import annotations

from collections import Counter
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, ModelWrapValidatorHandler, field_validator, model_validator

from calculations.common.text import InputError, Text
from calculations.common.units import STANDARD_GRAVITY, plain_digits
from calculations.schema.analysis import Analysis
from calculations.schema.base import (
    Coordinate,
    Element,
    Name,
    Number,
    Part,
    Point,
    PositiveLength,
    Unit,
    Words,
    measured_in,
    read_quantity,
    reading_gravity,
)
from calculations.schema.catalogue import Assembly, Occupancy, Section
from calculations.schema.decisions import Decision
from calculations.schema.elements import (
    Beam,
    BearingWall,
    Column,
    ContinuousRun,
    LineLoad,
    Opening,
    Panel,
    Partition,
    PatchLoad,
    PointLoad,
    Wall,
)
from calculations.schema.equipment import Crane, Fitting, Machine, Stair
from calculations.schema.roofs import Projection, Roof
from calculations.schema.site import Site
from calculations.schema.snow import IcedPart
from calculations.schema.wind import Structure

FORMAT = "loadsite-building/1"
MOST_FLOORS = 200
MOST_IN_A_LIST = 5000
MOST_ELEMENTS = 60_000


def _as_year(value: Any) -> Any:
    return plain_digits(str(value)) if isinstance(value, int | str) else value


def _count_elements(plans: Any, floors: Any) -> int:
    """A plan counts once for each floor that uses it, and once if none does. Anything malformed counts as nothing."""
    listed = floors if isinstance(floors, list | tuple) else ()
    keys = (floor.get("plan") if isinstance(floor, dict) else getattr(floor, "plan", None) for floor in listed)
    uses = Counter(str(key) for key in keys if isinstance(key, str | int))
    return sum(
        len(elements) * max(uses[str(key)], 1)
        for key, plan in (plans.items() if isinstance(plans, dict) else ())
        for elements in (dict(plan) if isinstance(plan, dict | Plan) else {}).values()
        if isinstance(elements, list | tuple)
    )


class SkewLine(Element):
    """A grid line between two points, at any angle. Plans show it; no point is named by it."""

    x1: Coordinate
    y1: Coordinate
    x2: Coordinate
    y2: Coordinate

    @property
    def ends(self) -> tuple[tuple[float, float], tuple[float, float]]:
        return (self.x1, self.y1), (self.x2, self.y2)


class Grid(Part):
    x: dict[Name, Coordinate] = Field(default={}, max_length=500)
    y: dict[Name, Coordinate] = Field(default={}, max_length=500)
    skew: tuple[SkewLine, ...] = Field(default=(), max_length=500)

    @field_validator("x", "y")
    @classmethod
    def _labels_have_no_slash(cls, lines: dict[str, float]) -> dict[str, float]:
        for label in lines:
            if "/" in label:
                raise InputError(Text("The grid label “{label}” holds a slash. Rename it.", label=label))
        return lines

    def locate(self, point: Point) -> tuple[float, float]:
        if not isinstance(point, str):
            return point
        x, y = point.split("/")
        if x not in self.x or y not in self.y:
            raise InputError(
                Text("The grid has no crossing “{point}”. Name the x line first, or add the line.", point=point)
            )
        return self.x[x], self.y[y]


class Plan(Part):
    columns: tuple[Column, ...] = ()
    beams: tuple[Beam, ...] = ()
    bearing_walls: tuple[BearingWall, ...] = ()
    continuous: tuple[ContinuousRun, ...] = ()
    panels: tuple[Panel, ...] = ()
    openings: tuple[Opening, ...] = ()
    walls: tuple[Wall, ...] = ()
    partitions: tuple[Partition, ...] = ()
    point_loads: tuple[PointLoad, ...] = ()
    line_loads: tuple[LineLoad, ...] = ()
    patch_loads: tuple[PatchLoad, ...] = ()
    roofs: tuple[Roof, ...] = ()
    projections: tuple[Projection, ...] = ()
    iced_parts: tuple[IcedPart, ...] = ()
    stairs: tuple[Stair, ...] = ()
    machines: tuple[Machine, ...] = ()
    cranes: tuple[Crane, ...] = ()
    fittings: tuple[Fitting, ...] = ()

    @field_validator("*", mode="before")
    @classmethod
    def _is_within_the_limit(cls, elements: Any) -> Any:
        if isinstance(elements, list | tuple) and len(elements) > MOST_IN_A_LIST:
            raise InputError(Text("Give at most {most} items here.", most=MOST_IN_A_LIST))
        return elements


class Floor(Part):
    name: Name
    height: PositiveLength = Field(description="Of the storey under this floor.")
    plan: Name
    basement: bool = Field(default=False, description="The storey under this floor is below ground.")


class Cover(Part):
    client: Words = ""
    address: Words = ""
    plot: Words = ""
    permit: Words = ""


class Building(Part):
    format: Literal["loadsite-building/1"] = "loadsite-building/1"
    name: Words = ""
    cover: Cover = Field(default_factory=Cover)
    edition: Annotated[Literal["1398", "1392", "1388"], BeforeValidator(_as_year)] = "1398"
    structure: Literal["steel", "concrete"] = "steel"
    units: Literal["kN", "kgf"] = Field(default="kN", description="How pages and reports show forces. Files are in kN.")
    gravity: Annotated[float, Field(ge=9.7, le=10), Unit(""), measured_in("")] = Field(
        default=STANDARD_GRAVITY, description="Newtons in one kgf."
    )
    risk_group: Literal[1, 2, 3, 4] = 3
    half_live: bool = Field(default=False, description="Use the lower factor on L where the edition allows it.")
    code_values: dict[Name, Number] = Field(default={}, description="Corrections to figures of the code, by their key.")
    grid: Grid = Field(default_factory=Grid)
    assemblies: dict[Name, Assembly] = Field(default={}, max_length=MOST_IN_A_LIST)
    sections: dict[Name, Section] = Field(default={}, max_length=MOST_IN_A_LIST)
    occupancies: dict[Name, Occupancy] = Field(default={}, max_length=MOST_IN_A_LIST)
    plans: dict[Name, Plan] = Field(default={}, max_length=MOST_FLOORS)
    floors: tuple[Floor, ...] = Field(default=(), max_length=MOST_FLOORS, description="Bottom up.")
    ground: Name | None = Field(default=None, description="The plan that lies on the ground, under the lowest storey.")
    site: Site = Field(default_factory=Site)
    structures: tuple[Structure, ...] = Field(default=(), max_length=100)
    analysis: Analysis = Field(default_factory=Analysis)
    decisions: tuple[Decision, ...] = Field(default=(), max_length=200, description="About open items.")

    @model_validator(mode="wrap")
    @classmethod
    def _read_with_its_own_gravity(cls, data: Any, handler: ModelWrapValidatorHandler[Self]) -> Self:
        try:
            gravity = read_quantity(data["gravity"], "") or STANDARD_GRAVITY
        except (InputError, KeyError, TypeError):
            gravity = STANDARD_GRAVITY  # a bad figure is reported by the field itself
        token = reading_gravity.set(gravity)
        try:
            return handler(data)
        finally:
            reading_gravity.reset(token)

    @model_validator(mode="before")
    @classmethod
    def _is_within_the_limit(cls, data: Any) -> Any:
        """Before the elements are read, since reading too many is itself what must be spared."""
        if isinstance(data, dict) and _count_elements(data.get("plans"), data.get("floors")) > MOST_ELEMENTS:
            raise InputError(
                Text("The building has over {most} elements. Split it at its expansion joints.", most=MOST_ELEMENTS)
            )
        return data

    def to_document(self) -> dict[str, Any]:
        """The building file, as JSON data, without the keys that are at their defaults."""
        stated = {"format": FORMAT, "name": self.name, "edition": self.edition, "gravity": self.gravity}
        return stated | self.model_dump(mode="json", exclude_defaults=True)
