"""Seismic weight and base shear, in kN and m."""

from typing import Literal, TypeAlias

from typing_extensions import TypedDict

from calculations.common.text import TextJson
from calculations.schema.results.base import Coordinates

WeightPart: TypeAlias = Literal["dead", "partitions", "walls", "columns", "live", "storage", "snow"]
SharedLoad: TypeAlias = Literal["D", "Lp", "L", "L_storage", "Lr", "S"]


class StoreyWeight(TypedDict):
    """A floor's effective weight and centre of mass."""

    floor: str
    elevation: float
    height: float  # above the base
    weight: float
    centre: Coordinates
    parts: dict[WeightPart, float]  # each with its share applied


class SeismicStorey(TypedDict):
    """The force on one floor, and its accidental torsion in kN·m."""

    floor: str
    elevation: float
    force: float
    shear: float
    torsion: float


class LateralSystem(TypedDict):
    """A lateral system, with its behaviour, overstrength and amplification factors."""

    key: str
    name: TextJson
    height_limit: float | None
    ru: float
    omega: float
    cd: float


class ServiceEarthquake(TypedDict):
    c: float
    base_shear: float


class VerticalEarthquake(TypedDict):
    """Its coefficient, and whether it acts on the whole building."""

    c: float
    whole_building: bool


class SeismicAlong(TypedDict):
    """The equivalent static forces along one axis."""

    c: float
    k: float
    period: float | None  # s
    system: LateralSystem | None
    base_shear: float
    overturning: float  # kN·m, about the base
    service: ServiceEarthquake | None
    storeys: list[SeismicStorey]


class Seismic(TypedDict):
    """The seismic weight and forces. Where C and k were typed in, there is no zone, soil or system."""

    weight: float
    method: Literal["2800-4", "typed"]
    note: TextJson
    zone: int | None
    soil: str | None
    base: float  # its elevation
    base_floor: str | None
    height: float  # of the roof above the base
    eccentricity: float  # as a share of the width
    redundancy: float
    vertical: VerticalEarthquake | None
    service_required: bool
    shares: dict[SharedLoad, float]  # of each load in the weight
    alerts: list[TextJson]
    storeys: list[StoreyWeight]
    x: SeismicAlong
    y: SeismicAlong
