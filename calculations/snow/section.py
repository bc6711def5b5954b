"""Snow on one roof that is described by a few figures, with no building."""

from __future__ import annotations

from dataclasses import dataclass

import shapely

from calculations.common.text import InputError, Text
from calculations.common.trace import Detail
from calculations.part6.code import Code
from calculations.part6.snow.ground import SiteSnow
from calculations.roofs.edges import find_edges
from calculations.roofs.finding import Parapet
from calculations.roofs.geometry import RoofGeometry
from calculations.roofs.skyline import Tier, stacked
from calculations.roofs.stage import check_step
from calculations.schema.results.snow import Snow
from calculations.schema.roofs import Roof
from calculations.schema.site import Site
from calculations.snow.record import snow_cases, snow_data, snow_details
from calculations.snow.shapes import Snowfall
from calculations.snow.views import Views


@dataclass(frozen=True)
class UpperRoof:
    """A higher part of the same building, on the left of the section."""

    step: float  # from the lower roof's eaves up to its own
    width: float
    roof: Roof | None = None  # flat, unless given
    gap: float = 0.0


@dataclass(frozen=True)
class SectionSnow:
    data: Snow  # as `snow` in the results file
    details: dict[str, Detail]  # by case, with the data of its drawings
    warnings: tuple[Text, ...]


def snow_on_section(
    code: Code,
    site: Site,
    roof: Roof,
    width: float,
    length: float,
    *,
    risk_group: int = 3,
    height: float = 3.0,
    upper: UpperRoof | None = None,
    building_height: float | None = None,
) -> SectionSnow:
    """Every case on a roof whose section runs along x, and whose eaves are `height` above ground.

    The ridges run along y. `roof.parapet` stands at the free ends of the section. Raises `InputError`.
    """
    if min(width, length, *((upper.width, upper.step) if upper else ())) <= 0:
        raise InputError(Text("Give each width, length and step a size greater than zero."))
    if upper and upper.gap < 0:
        raise InputError(Text("A gap cannot be negative. Give 0 where the two touch."))
    if building_height is not None:
        check_step(max(upper.step if upper else 0, roof.parapet), building_height)
    tiers = [_tier(roof, 0, width, length, height, free=(0.0, width) if upper is None or upper.gap else (width,))]
    if upper:
        left, entry = -upper.gap - upper.width, upper.roof or Roof(id="2")
        tiers.insert(0, _tier(entry, left, -upper.gap, length, height + upper.step, free=(left, -upper.gap)))
    edges = find_edges(stacked(tiers), site.neighbours)
    fall = Snowfall(SiteSnow.at(code, site, risk_group), tiers, edges)
    cases, views = snow_cases(fall), Views(tiers, edges)
    details = {name: detail() for name, detail in snow_details(fall, cases, views).items()}
    return SectionSnow(snow_data(fall, cases), details, fall.site.warnings)


def _tier(entry: Roof, left: float, right: float, length: float, eave: float, free: tuple[float, ...]) -> Tier:
    ground = shapely.box(left, 0, right, length)
    roof = RoofGeometry.over(ground, entry.model_copy(update={"ridge": "y"}), eave)
    parapets = [Parapet(entry.id, (x, 0.0), (x, length), entry.parapet) for x in free if entry.parapet]
    return Tier(entry.id, eave, ground, [roof], parapets)
