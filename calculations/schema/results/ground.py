"""What lies on the ground under the lowest storey, in kN and m. None of it is in a member's load or the balance."""

from typing_extensions import TypedDict

from calculations.common.text import TextJson
from calculations.schema.results.base import Coordinates, Ends


class GroundWallRow(Ends):
    """A wall, or a stretch of one: its clear height, its line load on the foundation, and its whole weight."""

    id: str
    assembly: str
    height: float
    load: float
    force: float
    held_by: str | None  # the floor whose seismic weight takes half of it


class GroundPanelRow(TypedDict):
    """A slab on the ground, with its pressures by unreduced case. D includes `dead_partitions`."""

    id: str
    outline: list[Coordinates]
    area: float
    use: TextJson
    loads: dict[str, float]
    dead_partitions: float
    held_by: str | None  # the floor whose seismic weight takes half of its partitions


class GroundLoadRow(TypedDict):
    """A point, line or patch load, with its size at the peak and its whole force."""

    collection: str
    id: str
    title: TextJson
    case: str
    size: float
    unit: str
    force: float


class GroundPlan(TypedDict):
    plan: str
    elevation: float
    walls: list[GroundWallRow]
    panels: list[GroundPanelRow]
    loads: list[GroundLoadRow]
