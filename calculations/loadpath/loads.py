"""Loads as the load path takes them: downward positive, in plan coordinates."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias

XY: TypeAlias = tuple[float, float]


@dataclass(frozen=True, slots=True)
class OnPoint:
    """A force in kN. It goes to a column at that point, else a beam or bearing wall, else a panel."""

    at: XY
    force: float


@dataclass(frozen=True, slots=True)
class OnLine:
    """A line load in kN/m that varies linearly. Each part goes to the beam under it, else to the panel."""

    start: XY
    end: XY
    start_load: float
    end_load: float


@dataclass(frozen=True, slots=True)
class OnArea:
    """A pressure in kN/m² on plan: `pressure` at `origin`, changing by `gradient` for each metre of x and y.

    With `panels` it acts only where the outline overlaps those; without, the whole outline must lie on panels.
    """

    outline: Sequence[XY]
    pressure: float
    origin: XY = (0.0, 0.0)
    gradient: XY = (0.0, 0.0)
    panels: Sequence[str] | None = None


Load: TypeAlias = OnPoint | OnLine | OnArea
