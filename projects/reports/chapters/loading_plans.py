"""The loading plans."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calculations.common.text import Text
from calculations.results import Results
from calculations.schema.results.members import FloorRow
from projects.common.drawing import colours
from projects.common.tables import Column, Table
from projects.reports.chapters import Chapter
from projects.reports.description import Report
from projects.reports.grouping import alike, assembly_of, cut, floors_title, like_panels, rounded
from projects.results.drawings import loading
from projects.results.drawings.plan import FloorPlan
from projects.results.members import Member
from projects.results.names import case_symbol
from projects.results.wall_types import wall_types
from projects.wording import number

_MOST_PLANS, _MOST_TYPES = 6, 20
_CASES = ("D", "L", "Lp", "Lr")
_HALF, _WHOLE, _WHOLE_IN_SHORT = (268, 420), (590, 640), (590, 420)  # pixels, for a plan beside another or alone
_LEAST_BAY, _GREATEST_SCALE = 60, 34  # in pixels, and in pixels to a metre
_ROW = 19  # pixels


def loading_plans(report: Report) -> Iterator[str]:
    results = report.results
    groups = floors_loaded_alike(results)
    shown = groups
    if not report.full and len(groups) > _MOST_PLANS:
        # The lowest and the highest, then the commonest, spread up the height.
        step = max(len(groups) // (_MOST_PLANS - 1), 1)
        middle = sorted(range(1, len(groups) - 1), key=lambda place: (-len(groups[place]), place % step))
        shown = [groups[place] for place in sorted([0, len(groups) - 1, *middle[: _MOST_PLANS - 2]])]
    if not groups:
        return
    marks = {wall: each.mark for each in wall_types(results) for wall in each.walls}
    paired = report.short and all(_is_legible_in_half(results, floors[0]["name"]) for floors in shown)
    plans = [_plan(report, [floor["name"] for floor in floors], marks, paired) for floors in shown]
    opening = report.html("reports/loading_plans.html", left_out=len(groups) - len(shown))
    for start in range(0, len(plans), 1 + paired):
        row = plans[start : start + 1 + paired]
        yield ("" if start else opening) + report.html("reports/loading_plan.html", plans=row, paired=paired)


def floors_loaded_alike(results: Results) -> list[list[FloorRow]]:
    return alike(results.data["floors"], _loading)


def _loading(floor: FloorRow) -> Hashable:
    """Floors have one drawing where they differ at most in the columns under them."""
    parts = [
        (case, name, force)
        for case in ("D", "L0", "Lp", "Lr0")
        for name, force in floor["applied"].get(case, {}).items()
    ]
    return floor["plan"], tuple(rounded(part) for part in parts if part[1] not in ("columns", "bearing_walls"))


def _is_legible_in_half(results: Results, floor: str) -> bool:
    areas = sorted(panel["area"] for panel in results.floor(floor)["panels"].values()) or [25.0]
    return bool(FloorPlan(results, floor, *_HALF).drawing.scale * areas[len(areas) // 2] ** 0.5 >= _LEAST_BAY)


def _plan(report: Report, floors: Sequence[str], marks: Mapping[tuple[str, str], str], paired: bool) -> dict[str, Any]:
    results, floor = report.results, floors[0]
    types = like_panels(results, floor)
    listed, left_out = cut(report, types, _MOST_TYPES)
    places = {panel.id: place for place, panels in enumerate(types) for panel in panels}
    width, height = _HALF if paired else _WHOLE_IN_SHORT if report.short else _WHOLE
    if not report.short:
        height -= _ROW * min(max(len(listed) - 3, 0), 5)
    plan = FloorPlan(results, floor, width, height, gap=24, greatest_scale=_GREATEST_SCALE)

    plan.panels({panel: colours.category(place) for panel, place in places.items()})
    if not report.short:
        loading.draw_tributaries(plan)
    loading.draw_placed_loads(plan, _CASES, figures=False)
    plan.frame()
    plan.keep_frame_clear()
    loading.number_panels(plan, {panel: number(place + 1) for panel, place in places.items()})
    loading.label_placed_loads(plan, _CASES, lambda wall: marks[floor, wall])
    if not report.short:
        loading.keep_tributaries_clear(plan)
        plan.names(8.5)
        loading.name_panels(plan)
    table = _types_table(results, plan, listed, paired)
    return {"title": floors_title(results, floors), "drawing": plan.drawing, "types": table, "left_out": left_out}


def _types_table(results: Results, plan: FloorPlan, types: Sequence[Sequence[Member]], narrow: bool) -> Table:
    uses = {panel["id"]: panel["use"] for panel in plan.data["panels"] if panel["use"]}
    cases = [case for case in ("D", "L0", "Lp", "Lr0") if any(panels[0].figure(case) for panels in types)]
    rows = [
        [
            number(place),
            Text.from_json(uses[panels[0].id]),
            *([] if narrow else [assembly_of(results, panels[0]), sum(panel.panel["area"] for panel in panels)]),
            *(panels[0].figure(case) or None for case in cases),
        ]
        for place, panels in enumerate(types, 1)
    ]
    columns = [Column(), Column(_("Use")), *([] if narrow else [Column(_("Build-up")), Column(_("Area"), "m2")])]
    return Table([*columns, *(Column("", "kN/m2", case_symbol(case)) for case in cases)], rows)


CHAPTERS = [Chapter(gettext_lazy("Loading plans"), 60, loading_plans, new_page=True, key="plans")]
