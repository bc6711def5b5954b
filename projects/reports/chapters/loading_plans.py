"""The loading plans."""

from collections.abc import Hashable, Iterator, Sequence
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
from projects.wording import number

_MOST_PLANS, _MOST_TYPES = 6, 20
_HALF, _WHOLE = (262, 440), (590, 600)  # room for a plan beside another, and on its own
_LEAST_BAY = 46  # pixels


def loading_plans(report: Report) -> Iterator[str]:
    results = report.results
    groups = floors_loaded_alike(results)
    shown = groups
    if not report.full and len(groups) > _MOST_PLANS:
        # The lowest and the highest, then the commonest, spread up the height.
        step = max(len(groups) // (_MOST_PLANS - 1), 1)
        middle = sorted(range(1, len(groups) - 1), key=lambda place: (-len(groups[place]), place % step))
        shown = [groups[place] for place in sorted([0, len(groups) - 1, *middle[: _MOST_PLANS - 2]])]
    if groups:
        yield report.html("reports/loading_plans.html", left_out=len(groups) - len(shown))
    for floors in shown:
        yield report.html("reports/loading_plan.html", **_plan(report, [floor["name"] for floor in floors]))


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


def _plan(report: Report, floors: Sequence[str]) -> dict[str, Any]:
    results, floor = report.results, floors[0]
    types = like_panels(results, floor)
    places = {panel.id: place for place, panels in enumerate(types) for panel in panels}
    loads = FloorPlan(results, floor, *_HALF, gap=20)
    areas = sorted(panel.panel["area"] for panels in types for panel in panels) or [25.0]
    paired = loads.drawing.scale * areas[len(areas) // 2] ** 0.5 >= _LEAST_BAY
    room = _WHOLE if not paired else (_HALF[0], min(_HALF[1], 36 * (loads.drawing.bounds[3] - loads.drawing.bounds[1])))
    loads, members = (FloorPlan(results, floor, *room, gap=20) for _each in range(2))

    loads.panels({panel: colours.category(place) for panel, place in places.items()})
    loading.mark_panels(loads, lambda panel: (panel, f"({number(places[panel] + 1)})" if panel in places else ""), 8)
    loading.draw_placed_loads(loads, ("D", "L", "Lp", "Lr"))
    loads.frame()
    members.panels()
    loading.draw_tributaries(members)
    members.frame()
    members.names(7.5)
    listed, left_out = cut(report, types, _MOST_TYPES)
    return {
        "title": floors_title(results, floors),
        "loads": loads.drawing,
        "members": members.drawing,
        "paired": paired,
        "types": _types_table(results, loads, listed),
        "left_out": left_out,
    }


def _types_table(results: Results, plan: FloorPlan, types: Sequence[Sequence[Member]]) -> Table:
    uses = {panel["id"]: panel["use"] for panel in plan.data["panels"] if panel["use"]}
    cases = [case for case in ("D", "L0", "Lp", "Lr0") if any(panels[0].figure(case) for panels in types)]
    rows = [
        [
            f"({number(place)})",
            Text.from_json(uses[panels[0].id]),
            assembly_of(results, panels[0]),
            sum(panel.panel["area"] for panel in panels),
            *(panels[0].figure(case) for case in cases),
        ]
        for place, panels in enumerate(types, 1)
    ]
    columns = [Column(), Column(_("Use")), Column(_("Build-up")), Column(_("Area"), "m2")]
    return Table([*columns, *(Column("", "kN/m2", case_symbol(case)) for case in cases)], rows)


CHAPTERS = [Chapter(gettext_lazy("Loading plans"), 60, loading_plans, key="plans")]
