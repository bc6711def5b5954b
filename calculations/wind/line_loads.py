"""Wind on a strip of wall, as a line load. A building has hundreds, so the steps are made only when asked for."""

from __future__ import annotations

from functools import cache, partial
from typing import NamedTuple

import numpy as np

from calculations.common.text import Text
from calculations.common.trace import Step, derive, found
from calculations.part6.wind.climate import WORST_HEIGHT, Climate
from calculations.part6.wind.surfaces import Wall
from calculations.wind.analysis import Analysis

_INWARD, _OUTWARD = Text("Line load, pressing inward"), Text("Line load, sucking outward")


class LineLoad(NamedTuple):
    wall: Wall
    strip: float
    in_end: float  # how much of the strip is in the end zone
    heights: tuple[float, float] | None = None  # of its foot and its top, where the pressure follows the height


class LineLoads:
    def __init__(self, analysis: Analysis) -> None:
        self._climate, self._internal = analysis.climate, analysis.internal
        # Not on bound methods, whose cycle would leave the whole takeoff to the collector.
        self._greatest = cache(partial(_greatest_between, self._climate))
        self._reference, self._step = cache(partial(_reference_at, self._climate)), cache(_work_out)

    def value(self, load: LineLoad) -> float:
        (general, end), strip, in_end, heights = load
        outside = self._greatest(heights) * general.coefficient.value if heights else general.pressure.value
        inside = self._inside(load.wall)
        extra = (end.pressure.value - outside) * in_end if end else 0.0
        return (outside - (inside.value if inside else 0.0)) * strip + extra

    def step(self, load: LineLoad) -> Step:
        """`value`, in writing. Loads that are alike share one."""
        reference = load.heights and self._reference(self._climate.worst_height(*load.heights))
        return self._step(load.wall, self._inside(load.wall), load.strip, load.in_end, reference)

    def _inside(self, wall: Wall) -> Step | None:
        """Whichever end of the internal pressure's range adds to the load."""
        if self._internal is None:
            return None
        return self._internal.suction if wall.general.coefficient.value > 0 else self._internal.pressure


def _greatest_between(climate: Climate, heights: tuple[float, float]) -> float:
    return float(climate.over(np.array([climate.worst_height(*heights)]))[0])


def _reference_at(climate: Climate, height: float) -> Step:
    title = WORST_HEIGHT if climate.topography else Text("Top of the strip")
    return climate.pressure(found("z", height, "m", title), "q_z")


def _work_out(wall: Wall, inside: Step | None, strip: float, in_end: float, reference: Step | None) -> Step:
    pushes, general = wall.general.coefficient.value > 0, wall.general
    named = {"b": found("b", strip, "m", Text("Tributary strip"))}
    if reference is None:
        named["p"], pressure = general.pressure, "p"
    else:
        named["q"], named["C"], pressure = reference, general.coefficient, "q * C"
    if inside:
        named["i"], pressure = inside, f"({pressure} - i)"
    formula = f"{pressure} * b"
    if wall.end and in_end:
        named["e"], named["a"] = wall.end.pressure, found("b_E", in_end, "m", Text("Part of it in the end zone"))
        formula += " + (e - p) * a"
    return derive("w_in" if pushes else "w_out", formula, "kN/m", _INWARD if pushes else _OUTWARD, named)
