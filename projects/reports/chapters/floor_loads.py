"""The opening sheet's tables of what is spread over the floors, and of what is placed on them."""

from collections.abc import Iterator
from typing import NamedTuple

from django.utils.translation import gettext as _

from calculations.common.text import Text
from calculations.results import Results
from calculations.schema.results.member_details import FloorData, PanelData, PlacedFacts
from projects.common.figures import ltr
from projects.common.tables import Cell, Column, Table
from projects.reports.chapters.to_apply import Block, ToApply
from projects.reports.description import Report
from projects.reports.grouping import alike, assembly_of, cut, like_panels
from projects.results.names import case_symbol, floor_list
from projects.wording import quantity

_MOST_ROWS = 90
_LISTED_ELSEWHERE = ("walls", "bearing_walls", "stairs", "cranes")
_TYPED = ("point_loads", "line_loads", "patch_loads")


class _Surface(NamedTuple):
    floors: list[str]
    use: Text
    assembly: str
    loads: dict[str, float]  # by case, and under "Dp" the partitions that are in D


def _floors(report: Report) -> Iterator[Block]:
    surfaces, more = cut(report, list(_surfaces(report.results)), _MOST_ROWS)
    titles = {
        "D": _("Dead"),
        "Dp": _("Partitions in D"),
        "Lp": _("Partitions"),
        "L0": _("Live"),
        "Lr0": _("Roof live"),
    }
    cases = [case for case in titles if any(each.loads.get(case) for each in surfaces)]
    columns = [Column(_("Floors")), Column(_("Use")), Column(_("Build-up"))]
    columns += [Column(titles[case], "kN/m2", "" if case == "Dp" else case_symbol(case)) for case in cases]
    rows = [
        [
            floor_list(report.results, each.floors),
            each.use,
            each.assembly,
            *(Cell(each.loads.get(case) or None, strong=case != "Dp") for case in cases),
        ]
        for each in surfaces
    ]
    note = _("On plan. D is the whole build-up, with its slab: take off whatever the model weighs for itself.")
    yield Block(_("Floors and roofs"), Table(columns, rows), note, left_out=more)


def _surfaces(results: Results) -> Iterator[_Surface]:
    on_the_ground = results.data["ground"]["panels"] if "ground" in results.data else []
    building = results.building
    for first, *_others in alike(on_the_ground, lambda panel: repr((panel["use"], panel["loads"]))):
        key = next(
            each.assembly for each in building.plans[results.data["ground"]["plan"]].panels if each.id == first["id"]
        )
        yield _Surface(
            [""],
            Text.from_json(first["use"]),
            building.assemblies[key].name or key,
            first["loads"] | {"Dp": first["dead_partitions"]},
        )
    for panels in like_panels(results):
        detail = results.detail(*panels[0].key)
        use = detail.data_as(PanelData)["use"]
        assert use is not None  # only a panel with a fault has none, and that has no results
        dead = [step for section in detail.sections if section.name == "case-D" for step in section.steps]
        partitions = sum(used.value for step in dead for _name, used in step.inputs if used.symbol == "D_p")
        loads = panels[0].panel["loads"] | {"Dp": partitions}
        yield _Surface([panel.floor for panel in panels], Text.from_json(use), assembly_of(results, panels[0]), loads)


def _placed(report: Report) -> Iterator[Block]:
    results = report.results
    found: dict[tuple[Text, str], dict[str, None]] = {}
    for floor in (floor["name"] for floor in results.data["floors"]):
        loads = filter(_is_listed_here, results.detail("floor", floor).data_as(FloorData)["loads"])
        for cases in alike(loads, lambda load: (load["collection"], load["id"])):
            sizes = dict.fromkeys(
                f"{load['case'].partition(':')[0]} = {quantity(load['size'], load['unit'], results.display)}"
                for load in cases
            )
            found.setdefault((Text.from_json(cases[0]["title"]), "; ".join(sizes)), {})[floor] = None
    listed, more = cut(report, list(found.items()), _MOST_ROWS // 3)
    rows = [[title, floor_list(results, floors), ltr(sizes)] for (title, sizes), floors in listed]
    columns = [Column(_("Load")), Column(_("Floors")), Column(_("Value"))]
    yield Block(_("Placed loads, where the plans show them"), Table(columns, rows), narrow=True, left_out=more)


def _is_listed_here(load: PlacedFacts) -> bool:
    is_gravity = load["case"] in ("D", "L", "Lp", "Lr") and load["collection"] not in _LISTED_ELSEWHERE
    return is_gravity or load["collection"] in _TYPED


TO_APPLY = [ToApply(10, _floors), ToApply(35, _placed)]
