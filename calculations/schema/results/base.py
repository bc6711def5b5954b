"""What every part of the results is made of."""

from typing import Literal, TypeAlias

from typing_extensions import TypedDict

Axis: TypeAlias = Literal["x", "y"]
AXES: tuple[Axis, Axis] = ("x", "y")
Coordinates: TypeAlias = list[float]  # x and y on plan, in m
Ends = TypedDict("Ends", {"from": Coordinates, "to": Coordinates})
