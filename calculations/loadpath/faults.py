"""What is wrong with a plan's geometry, before it is known which floors use the plan."""

from __future__ import annotations

from typing import Literal, NamedTuple

from calculations.common.mends import Mend
from calculations.common.text import Text
from calculations.loadpath.loads import XY


class Fault(NamedTuple):
    collection: str
    element: str
    text: Text
    severity: Literal["error", "warning"] = "error"
    mend: Mend | None = None


def place(point: XY) -> str:
    return f"({round(point[0], 2) + 0:g}, {round(point[1], 2) + 0:g})"
