"""Soil and water pressure, in kN and m."""

from typing import Literal, TypeAlias

from typing_extensions import TypedDict

from calculations.schema.results.base import Coordinates, Ends
from calculations.schema.soil import Side

# The soil's own pressure; that of surcharge, swelling and water; and what the earthquake adds.
PressurePart: TypeAlias = Literal["earth", "variable", "seismic"]


class Ordinate(TypedDict):
    """The pressures at one depth, which run straight to the next. `total` is the static pressure."""

    depth: float
    earth: float
    surcharge: float
    swelling: float
    water: float
    total: float
    seismic: float


class WallStorey(TypedDict):
    """A wall in the storey under a floor, and its reactions in kN/m as a simple span."""

    floor: str
    depth: float  # of that floor below the soil's surface; negative if it is above
    top: dict[PressurePart, float]
    bottom: dict[PressurePart, float]


class SoilWall(TypedDict):
    """The pressure diagram of the sides that are alike. Thrusts are in kN/m."""

    sides: list[Side]
    ground: float  # the level of the soil's surface
    height: float
    surcharge: float
    water_depth: float | None  # below that surface, where the water reaches the wall
    ordinates: list[Ordinate]
    thrust: float
    lever: float  # the height of the static thrust above the foot
    seismic_thrust: float
    storeys: list[WallStorey]  # top down


class Face(Ends):
    """A straight stretch of wall with soil behind it, in the storey under a floor."""

    floor: str
    side: Side


class SoilForce(TypedDict):
    """What one face puts on one floor, in a pattern of the analysis model."""

    floor: str
    pattern: str
    at: Coordinates
    x: float
    y: float


class Uplift(TypedDict):
    """Water under the foundation, against the dead load."""

    head: float
    pressure: float
    area: float
    force: float
    weight: float
    ratio: float


class Soil(TypedDict):
    """The pressure on the basement's walls, and under its base."""

    source: str
    state: Literal["at_rest", "active"]
    coefficient: float
    minimum_governs: bool
    walls: list[SoilWall]
    faces: list[Face]
    forces: list[SoilForce]
    net: Coordinates  # the static thrusts of all the faces together, along x and y
    uplift: Uplift | None
