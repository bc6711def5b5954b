"""Low-rise buildings in the 1398 and 1392 editions: combined CgCp by zone (6-10-9-1 | 6-10-6-7).

Case A is wind across the ridge, and case B along it. The two variants put the end zone at either side.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property

from calculations.common.text import Amount, Text
from calculations.common.trace import Step, found
from calculations.loadpath.loads import XY
from calculations.part6.wind.climate import Climate
from calculations.part6.wind.curves import read_curve
from calculations.part6.wind.surfaces import (
    LEEWARD,
    ROOF,
    SIDE,
    WINDWARD,
    Coefficients,
    Measures,
    Surface,
    Wall,
    Walls,
    Zone,
    split,
)
from calculations.shapes.body import Body, Facet, Sense, mean_slope

_FLAT = 5  # degrees, as are the slopes below
_MEASURED_TO_THE_EAVE = 7
_WINDWARD_REACH = 2.5  # eave heights
_NEARLY_CONVEX = 0.9
_INNER_EDGES = Text(
    "The low-rise roof zones are laid out on the rectangle round the plan. Roof edges inside it, as in an L or a U, "
    "get no end zone: check the members along them for the suction of zone 2E."
)
_ROOF_TITLES = {"2": Text("Roof, windward part"), "3": Text("Roof, leeward part")}


class LowRise(Coefficients):
    name = "low_rise"
    variants = 2

    def __init__(self, climate: Climate, body: Body, measures: Measures) -> None:
        super().__init__(climate, body, measures)
        self.code.rule("wind.low_rise.zones")
        self._surfaces: dict[tuple[str, float | None], Surface] = {}
        self._eave = found("H_e", climate.wind.roof_height or body.highest_roof.eave, "m", Text("Height of the eave"))
        least = found("b", min(body.sizes), "m", Text("Least plan dimension"))
        width = "max(min(0.1 * b, 0.4 * H), 0.04 * b, 1)"
        self.edge = self.code.derive("wind.low_rise.edge", "z", width, "m", b=least, H=self._eave)
        self._end = self.code.derive("wind.low_rise.end", "y", "max(6, 2 * z)", "m", z=self.edge)
        plans = [storey.plan for storey in body.storeys if storey.floor in body.roofs]
        if any(plan.area < _NEARLY_CONVEX * plan.convex_hull.area for plan in plans):
            self.warnings[_INNER_EDGES] = None

    @cached_property
    def height(self) -> Step:
        gentle = mean_slope(self.body.highest_roof.facets) < _MEASURED_TO_THE_EAVE
        level = self._eave if gentle else self.measures.height
        return self.code.derive("wind.reference_height", "h", "max(H, 6)", "m", H=level)

    def walls(self, sense: Sense) -> Walls:
        """Under several roofs, the steepest that the wind crosses sets the walls' coefficients."""
        slopes = [_slope_across(roof.facets, sense) for roof in self.body.roofs.values()]
        slope = max((each for each in slopes if each is not None), default=None)
        if len(set(slopes)) > 1:
            self.code.rule("wind.low_rise.steepest")
        side = self._wall("1", None, SIDE, "s")
        if slope is None:
            windward, leeward = self._wall("5", None, WINDWARD), self._wall("6", None, LEEWARD)
            note = Text("Case B: the wind runs along the ridge.")
            return Walls(windward, leeward, side, False, self.edge, self._end, note)
        note = Text("Case A: the wind crosses a roof that slopes at {slope}.", slope=Amount(slope, "deg"))
        note = note if slope else Text("Case A: the roof is flat.")
        windward, leeward = self._wall("1", slope, WINDWARD), self._wall("4", slope, LEEWARD)
        return Walls(windward, leeward, side, False, self._end, self._end, note)

    def zones(self, facet: Facet, sense: Sense, variant: int) -> Iterator[Zone]:
        roof = self.body.roofs[facet.floor]
        reach, breadth = sense.reach(facet.bounds), sense.breadth(facet.bounds)
        if _slope_across(roof.facets, sense) is None:
            yield from self._along_the_ridge(facet, sense, variant)
            return
        first, last = sense.reach(roof.bounds)
        limit = first + _WINDWARD_REACH * self._eave.value
        rise = facet.rise(sense) if facet.slope > _FLAT else 0
        slope = facet.slope if rise else 0.0
        if rise <= 0:
            limit = min(limit, (first + last) / 2)
        elif last - first <= 2 * _WINDWARD_REACH * self._eave.value or self._roof("2", slope).coefficient.value > 0:
            limit = last
        low, high = sense.breadth(roof.bounds)
        edge = high - self._end.value if variant else low + self._end.value
        for along in split(reach, limit):
            windward = _middle(along) < limit
            if windward and rise < 0:
                self.code.rule("wind.low_rise.falling")
            for across in split(breadth, edge):
                zone = ("2" if windward else "3") + "E" * ((_middle(across) > edge) == bool(variant))
                yield Zone(facet, sense.box(along, across), self._roof(zone, 0.0 if windward and rise < 0 else slope))

    def _along_the_ridge(self, facet: Facet, sense: Sense, variant: int) -> Iterator[Zone]:
        """Zone 2 is the slope that falls towards the variant's side."""
        bounds = self.body.roofs[facet.floor].bounds
        end, centre = sense.reach(bounds)[0] + self._end.value, _middle(sense.breadth(bounds))
        breadth = sense.breadth(facet.bounds)
        for across in [breadth] if facet.slope > _FLAT else split(breadth, centre):
            far_side = sense.across(facet.gradient) < 0 if facet.slope > _FLAT else _middle(across) > centre
            for along in split(sense.reach(facet.bounds), end):
                zone = ("2" if far_side == bool(variant) else "3") + "E" * (_middle(along) < end)
                yield Zone(facet, sense.box(along, across), self._surface(zone, None, ROOF))

    def _wall(self, zone: str, slope: float | None, title: Text, label: str = "") -> Wall:
        return Wall(*(self._surface(zone + end, slope, title, label and label + end) for end in ("", "E")))

    def _roof(self, zone: str, slope: float) -> Surface:
        title = _ROOF_TITLES[zone[0]]
        sloping = Text("{surface} at {slope}", surface=title, slope=Amount(slope, "deg"))
        return self._surface(zone, slope, sloping if slope else title)

    def _surface(self, zone: str, slope: float | None, title: Text, label: str = "") -> Surface:
        """A slope of None means case B."""
        if (zone, slope) not in self._surfaces:
            label = label or zone
            if slope is None:
                coefficient = self.code.figure(f"wind.low_rise.B.{zone}", f"C_{label}")
            else:
                angle, name = found("alpha", slope, "deg", Text("Slope")), Text("CgCp of zone {zone}", zone=zone)
                coefficient = read_curve(self.code, f"wind.low_rise.A.{zone}", f"C_{label}", angle, name)
            title = Text("{surface}, end zone", surface=title) if zone.endswith("E") else title
            self._surfaces[zone, slope] = Surface(label, title, coefficient, self.reference)
        return self._surfaces[zone, slope]


def _slope_across(facets: list[Facet], sense: Sense) -> float | None:
    """The slope of the roof that the wind crosses, or None if it only runs along ridges."""
    sloping = [facet for facet in facets if facet.slope > _FLAT]
    if not sloping:
        return 0.0
    if not any(facet.rise(sense) for facet in sloping):
        return None
    return mean_slope([facet for facet in facets if facet.rise(sense)])


def _middle(span: XY) -> float:
    return (span[0] + span[1]) / 2
