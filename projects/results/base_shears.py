"""The base shear of wind or earthquake, for whatever lists the two together."""

from typing import Literal, TypeAlias

from calculations.schema.results.base import Axis
from calculations.schema.results.file import ResultsFile

LateralLoad: TypeAlias = Literal["wind", "seismic"]
LATERAL_LOADS: tuple[LateralLoad, ...] = ("wind", "seismic")


def base_shear(data: ResultsFile, load: LateralLoad, axis: Axis) -> float | None:
    """In kN; none where the building lacks that load."""
    return data[load][axis]["base_shear"] if load in data else None
