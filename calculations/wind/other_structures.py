"""Wind on any structure that is not a building."""

from __future__ import annotations

from calculations.common.text import Text
from calculations.common.trace import Detail, Section
from calculations.part6.code import Code, Override
from calculations.part6.snow.canopy import snow_on_canopy
from calculations.part6.snow.ground import SiteSnow
from calculations.part6.wind.canopy import Canopy
from calculations.part6.wind.climate import Climate
from calculations.part6.wind.limits import structure_limits
from calculations.part6.wind.stability import OVERTURNING
from calculations.part6.wind.structures import Upright
from calculations.schema.results.wind import CanopyRow, StructureOutcome, StructureRow, UprightRow
from calculations.schema.wind import Structure, Wind

_SWAYING = ("chimney", "tank", "tower")


def wind_on_structure(
    code: Code, wind: Wind, structure: Structure, terrain: str = "rough", risk_group: int = 3, city: str = ""
) -> Detail:
    """Its steps, and the data of its row in the results file. Raises `InputError`."""
    if code.has("wind.structure.factors"):
        code.rule("wind.structure.factors")
    for stated in filter(None, (structure.coefficient, structure.fixing_coefficient)):
        code.override(Override(Text("Wind coefficient of structure {id}", id=structure.id), stated, None, ""))
    climate = Climate(code, wind, terrain, risk_group, city, _direction(structure))
    loaded = Canopy(climate, structure) if structure.kind == "canopy" else Upright(climate, structure)
    sections, check, greatest = loaded.sections(), loaded.check(), None
    warnings = climate.warnings()
    if check:
        sections.append(Section(OVERTURNING, check, name="overturning"))
        warnings += [] if check.passes else [check.shortfall(OVERTURNING)]
    if isinstance(loaded, Upright) and check:
        greatest, section = loaded.greatest_height()
        sections.append(section)
    elif isinstance(loaded, Upright):
        ask = Text("Give the weight and the footing's width to have overturning checked.")
        sections.append(Section(OVERTURNING, notes=[ask], name="overturning"))
    alerts = [limit.warning() for limit in structure_limits(code, loaded.top, structure.period) if limit.exceeded]
    if structure.kind in _SWAYING and structure.period is None:
        warnings.append(Text("The static method holds only for a stiff structure. Give the period to have it checked."))
    outcome: StructureOutcome = {
        "overturning": check.to_json() if check else None,
        "greatest_height": greatest,
        "alerts": [text.to_json() for text in alerts],
        "warnings": [text.to_json() for text in warnings],
    }
    return Detail(sections, _row(structure, loaded, outcome))


def with_snow(detail: Detail, site: SiteSnow, structure: Structure) -> Detail:
    """Only a canopy holds snow."""
    row = structure_row(detail)
    if row["kind"] != "canopy":
        return detail
    snow = snow_on_canopy(site, structure, row["canopy"]["depth"])
    row = row.copy()
    row["snow"] = {"load": snow.load.value, "total": snow.total.value, "on_a_post": snow.on_a_post.value}
    return Detail([*detail.sections, Section(snow.total.title, snow, name="snow")], row)


def structure_row(detail: Detail) -> StructureRow:
    """The data of a structure's detail."""
    return detail.data_as(CanopyRow) if detail.data["kind"] == "canopy" else detail.data_as(UprightRow)


def _row(structure: Structure, loaded: Canopy | Upright, outcome: StructureOutcome) -> StructureRow:
    if isinstance(loaded, Canopy):
        canopy: CanopyRow = {"id": structure.id, "name": structure.name, "kind": "canopy", **loaded.data(), **outcome}
        return canopy
    assert structure.kind != "canopy"
    upright: UprightRow = {
        "id": structure.id,
        "name": structure.name,
        "kind": structure.kind,
        **loaded.data(),
        **outcome,
    }
    return upright


def _direction(structure: Structure) -> str | None:
    if not structure.directional:
        return None
    if structure.kind in ("chimney", "silo", "tank"):
        return "square" if structure.section == "square" else "round"
    return "tower" if structure.kind == "tower" else "building"
