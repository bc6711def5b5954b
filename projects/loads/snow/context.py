"""All that the snow page and the snow chapter show."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

from django.utils.translation import gettext as _

from calculations.common.text import Amount, Text
from calculations.common.trace import Detail, Key
from calculations.problems import Problem
from calculations.results import Results
from calculations.schema.results.snow import RoofCaseRow, RoofsData
from projects.building.choices import RISK_GROUPS
from projects.building.kinds.site import TERRAINS
from projects.common.drawing.canvas import Drawing
from projects.common.tables import Table
from projects.loads.snow import tables
from projects.loads.snow.drawings.plan import RoofPlans
from projects.loads.snow.drawings.sections import sections
from projects.loads.snow.kinds.site import EXPOSURES, METHODS, THERMALS
from projects.wording import say

_MOST_MEMBERS = 12


@dataclass(frozen=True)
class Sizes:
    """In pixels."""

    section: float
    plan: tuple[float, float]


ON_SCREEN, IN_PRINT = Sizes(480, (330, 340)), Sizes(300, (250, 230))


@dataclass(frozen=True)
class ShownCase:
    row: RoofCaseRow
    detail: Detail
    sections: list[Drawing]
    plan: Drawing | None
    edges: Table

    @property
    def key(self) -> Key:
        return "snow", self.row["name"]


def case_rows(results: Results) -> list[RoofCaseRow]:
    data = results.data
    return [*(data["snow"]["cases"] if "snow" in data else ()), *([data["rain"]] if "rain" in data else ())]


def shown_cases(results: Results, sizes: Sizes, most_edges: int | None = None) -> Iterator[ShownCase]:
    plans = RoofPlans(results)
    for row in case_rows(results):
        if row["applies"]:
            detail = results.detail("snow", row["name"])
            data = detail.data_as(RoofsData)
            cuts = sections(data, results.display, sizes.section)
            yield ShownCase(row, detail, cuts, plans.of(data, *sizes.plan), tables.edges_table(row, most_edges))


def overview(results: Results, url_of: Callable[[Key], str] | None = None, most: int = _MOST_MEMBERS) -> dict[str, Any]:
    data, rows = results.data, case_rows(results)
    shown: dict[str, Any] = {
        "snow": data.get("snow"),
        "cases_table": tables.cases_table(rows, results, url_of),
        "left_out": [row for row in rows if not row["applies"]],
    }
    if "snow" in data:
        shown["facts"] = site_facts(results)
        shown["roofs_table"] = tables.roofs_table(results)
        shown["members_table"] = tables.members_table(results, most, url_of)
    if "ice" in data:
        key = ("snow", "Di")
        shown |= {"ice": data["ice"], "ice_table": tables.ice_table(data["ice"]), "ice_key": key}
        shown["ice_sections"] = results.detail(*key).sections[:most]
    return shown


def site_facts(results: Results) -> list[tuple[str, str]]:
    building, snow = results.building, results.data["snow"]
    given = building.site.snow
    assert given is not None
    zone = Text(
        "Zone {zone}: {name}, {load}",
        zone=snow["zone"],
        name=Text.from_json(snow["zone_name"]),
        load=Amount(snow["ground"], "kN/m2"),
    )
    facts = [(_("City"), building.site.city)] if building.site.city else []
    facts += [(_("Snow zone"), say(zone, results.display)), (_("Method"), str(METHODS[given.method]))]
    if snow["method"] == "part6":
        facts += [
            (_("Risk group"), str(RISK_GROUPS[building.risk_group])),
            (_("Ground round the site"), str(TERRAINS[building.site.terrain])),
            (_("Shelter of the roof"), str(EXPOSURES[given.exposure])),
            (_("The space under the roof"), str(THERMALS[given.thermal])),
        ]
    return facts


def site_problems(results: Results) -> list[Problem]:
    return [each for each in results.problems if each.collection == "site" and each.element in ("snow", "rain")]
