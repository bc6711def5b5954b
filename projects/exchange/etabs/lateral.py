"""The horizontal loads of a takeoff, as any model takes them: forces on floors, and earthquake coefficients."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from calculations.loadpath.loads import XY
from calculations.results import Results
from calculations.schema.results.base import AXES, Axis
from calculations.schema.results.earthquake import Seismic
from projects.results.model_patterns import model_patterns

_ECCENTRICITIES = {"_positive": "+ECC", "_negative": "-ECC"}


class Push(NamedTuple):
    """A force in the plane of a floor, in kN, and its moment about the takeoff's origin."""

    key: str  # of its pattern
    floor: str
    x: float
    y: float
    moment: float

    def moment_about(self, at: XY) -> float:
        return round(self.moment - at[0] * self.y + at[1] * self.x, 9)


class Quake(NamedTuple):
    key: str
    axis: Axis
    direction: str  # as ETABS names it
    c: float
    k: float


def pushes(results: Results) -> Iterator[Push]:
    """Wind that goes straight to the ground is not among them."""
    for axis in AXES if "wind" in results.data else ():
        for row in results.data["wind"][axis]["storeys"]:
            if (floor := row["floor"]) is not None:
                x, y = (row["force"], 0.0) if axis == "x" else (0.0, row["force"])
                yield Push(f"wind_{axis}", floor, x, y, (y - x) * row["at"])
                if row["partial_torsion"]:
                    yield Push(f"wind_torsion_{axis}", floor, 0, 0, row["partial_torsion"])
    for pattern in model_patterns():
        for floor, at, x, y in (
            pattern.forces(results) if pattern.letter in results.data["analysis"]["patterns"] else ()
        ):
            yield Push(pattern.key, floor, x, y, at[0] * y - at[1] * x)


def added_keys(results: Results) -> list[str]:
    """Of the patterns that loads list for themselves. One may be in the combinations and hold nothing."""
    return [each.key for each in model_patterns() if each.letter in results.data["analysis"]["patterns"]]


def quakes(seismic: Seismic) -> Iterator[Quake]:
    for axis in AXES:
        for side, eccentricity in ({"": ""} | _ECCENTRICITIES).items():
            yield Quake(
                f"quake_{axis}{side}", axis, axis.upper() + eccentricity, seismic[axis]["c"], seismic[axis]["k"]
            )
        if drift := seismic[axis].get("drift"):
            for side, eccentricity in _ECCENTRICITIES.items():
                yield Quake(f"drift_{axis}{side}", axis, axis.upper() + eccentricity, drift["c"], drift["k"])
