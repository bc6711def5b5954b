"""Wind on a plain rectangular building, from a few figures."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import accumulate, pairwise

import shapely

from calculations.common.text import InputError, Text
from calculations.common.trace import Detail, Section, derive, found, given
from calculations.loadpath.geometry import sides
from calculations.part6.wind.climate import Climate
from calculations.part6.wind.stability import GREATEST, Weight, greatest_stable, no_greatest
from calculations.schema.results.base import AXES
from calculations.schema.results.wind import BoxData, GreatestHeightData, StabilityIfChecked
from calculations.shapes.body import Body, Facet, Sense, Storey, Upstand
from calculations.wind.analysis import Analysis
from calculations.wind.checks import Checks


@dataclass(frozen=True)
class Box:
    """Lengths in m, and dead loads in kN/m² of floor. Without a roof load, stability is not checked."""

    size_x: float
    size_y: float
    storeys: Sequence[float]  # their heights, bottom up
    slope: float = 0  # of a gable roof, in degrees
    ridge: str = "x"  # the axis that it runs along
    parapet: float = 0
    floor_load: float = 0
    roof_load: float | None = None
    floor_area: float | None = None  # where wells make it less than the plan's
    structure: str = "steel"

    def __post_init__(self) -> None:
        if min(self.size_x, self.size_y, *self.storeys) < 0.1 or not self.storeys or not 0 <= self.slope < 90:
            raise InputError(Text("Give the plan's sizes, at least one storey, and a slope under 90°."))
        if not 0 < self.area <= self.size_x * self.size_y:
            raise InputError(Text("The floor area must be over zero and no more than the plan's. Check it."))

    @property
    def area(self) -> float:
        return self.size_x * self.size_y if self.floor_area is None else self.floor_area

    def body(self) -> Body:
        plan = shapely.box(0, 0, self.size_x, self.size_y)
        levels = pairwise(accumulate(self.storeys, initial=0.0))
        storeys = [Storey(str(number), *ends, plan) for number, ends in enumerate(levels, 1)]
        eave, corners = storeys[-1].top, [(x, y) for x, y in plan.exterior.coords[:-1]]
        parapets = [Upstand(*side, (eave, eave), (eave + self.parapet,) * 2) for side in sides(corners)]
        return Body(storeys, self._facets(storeys[-1]), parapets if self.parapet else ())

    def weight(self, floors: float) -> Weight:
        """With so many floors under the roof."""
        named = {
            "A": given("A", self.area, "m2", Text("Floor area")),
            "n": found("n", floors, "", Text("Floors under the roof")),
            "floor": given("D_f", self.floor_load, "kN/m2", Text("Dead load of a floor")),
            "roof": given("D_r", self.roof_load or 0, "kN/m2", Text("Dead load of the roof")),
        }
        dead = derive("W", "A * (n * floor + roof)", "kN", Text("Dead load"), named)
        return Weight(dead, (self.size_x / 2, self.size_y / 2), (0, 0, self.size_x, self.size_y))

    def _facets(self, top: Storey) -> list[Facet]:
        rim = (1 - math.sqrt(1 - self.area / (self.size_x * self.size_y))) / 2
        well = shapely.box(rim * self.size_x, rim * self.size_y, (1 - rim) * self.size_x, (1 - rim) * self.size_y)
        roof = top.plan - well if well.area > 1e-9 else top.plan
        if not self.slope:
            return [Facet(top.floor, roof, top.top)]
        up = Sense("y" if self.ridge == "x" else "x", 1)
        span, length, pitch = up.reach(roof.bounds)[1], up.breadth(roof.bounds), math.tan(math.radians(self.slope))
        halves = (((0, span / 2), top.top, pitch), ((span / 2, span), top.top + pitch * span, -pitch))
        return [
            Facet(
                top.floor,
                roof & shapely.box(*up.box(reach, length)),
                level,
                (g, 0) if up.axis == "x" else (0, g),
                "gable",
            )
            for reach, level, g in halves
        ]


def wind_on_box(climate: Climate, box: Box) -> Detail:
    """The steps, with `BoxData`. Raises `InputError`."""
    analysis = Analysis(climate, box.body(), box.structure)
    data = analysis.data()
    sections = [*analysis.basis_sections(), *(each for axis in AXES for each in analysis.axis_sections(axis))]
    sections.append(analysis.cladding_section())
    warnings = [*analysis.alerts, *analysis.warnings]
    checked: StabilityIfChecked = {}
    if box.roof_load is not None:
        checks = Checks(analysis, box.weight(len(box.storeys) - 1))
        sections += checks.sections
        checked["stability"], warnings = checks.data, warnings + checks.failures
    whole: BoxData = {**data, **checked, "warnings": [text.to_json() for text in warnings]}
    return Detail(sections, whole)


def greatest_height(climate: Climate, box: Box) -> Detail:
    """How high storeys like the box's first can be stacked before it is no longer safe against overturning."""
    storey = box.storeys[0]

    def analyse(height: float) -> tuple[Analysis, Checks]:
        analysis = Analysis(climate, replace(box, storeys=[height]).body(), box.structure)
        return analysis, Checks(analysis, box.weight(height / storey - 1))

    def is_stable(height: float) -> bool:
        checks = analyse(height)[1].data
        return all(check["ok"] for axis in AXES if (check := checks[axis]["overturning"]))

    height = greatest_stable(is_stable, storey)
    if not height:
        section = Section(GREATEST, notes=[no_greatest(height)], name="greatest")
        return Detail([section], GreatestHeightData(height=height, storeys=None, alerts=[]))
    analysis, checks = analyse(height)
    greatest = found("H_max", height, "m", GREATEST, Text("Found by trial; the check at that height follows."))
    one = given("h", storey, "m", Text("Storey height"))
    storeys = derive("n_max", "floor(H / h)", "", Text("Storeys"), H=greatest, h=one)
    overturning = [section for section in checks.sections if section.name.startswith("overturning")]
    return Detail(
        [Section(GREATEST, [greatest, storeys], analysis.alerts, "greatest"), *overturning],
        GreatestHeightData(
            height=height, storeys=int(storeys.value), alerts=[alert.to_json() for alert in analysis.alerts]
        ),
    )
