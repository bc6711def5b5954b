"""Partitions, the live load of each use, and the loading plans."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calculations.common.text import Text
from calculations.common.trace import Section
from calculations.results import Results
from projects.drawings import colours, loading
from projects.drawings.plan import FloorPlan
from projects.reports.chapters import Chapter
from projects.reports.description import Report
from projects.reports.grouping import alike, assembly_of, cut, floors_title, like_panels, rounded
from projects.reports.panel_steps import panel_sections
from projects.results.members import Member
from projects.results.names import case_symbol, floor_list
from projects.results.tables import Column, Table
from projects.wording import number

_MOST_PLANS, _MOST_TYPES, _MOST_USES = 6, 20, 30
_HALF, _WHOLE = (262, 440), (590, 600)  # room for a plan beside another, and on its own
_LEAST_BAY = 46  # pixels


def partitions(report: Report) -> Iterator[str]:
    dead = panel_sections(report, "case-D", lambda symbols: "D_p" in symbols)
    live = panel_sections(report, "case-Lp", lambda symbols: True)
    if report.results.data["floors"]:
        yield report.html("reports/partitions.html", dead=dead, live=live)


def live_loads(report: Report) -> Iterator[str]:
    results = report.results
    classes = {"normal": _("Reduced as a floor"), "heavy": _("Heavy or parking"), "roof": _("Reduced as a roof")}
    found = [(results.detail(*panels[0].key), panels) for panels in like_panels(results)]

    def load(sections: Sequence[Section]) -> Any:
        return next(section.steps[0] for section in sections if section.name in ("case-L0", "case-Lr0"))

    groups = alike(
        found, lambda each: (str(each[0].data["use"]), each[0].data["live_class"], load(each[0].sections).value)
    )
    listed, left_out = cut(report, groups, _MOST_USES)
    rows, steps = [], []
    for group in listed:
        detail, panels = group[0][0], [panel for _detail, panels in group for panel in panels]
        steps.append(load(detail.sections))
        rows.append(
            [
                Text.from_json(detail.data["use"]),
                floor_list(results, (panel.floor for panel in panels)),
                classes.get(detail.data["live_class"], _("Not reduced")),
                sum(panel.row["area"] for panel in panels),
                steps[-1].value,
            ]
        )
    columns = [Column(_("Use")), Column(_("Floors")), Column(_("Reduction")), Column(_("Area"), "m2")]
    if rows:
        uses = Table([*columns, Column("", "kN/m2", "L_0")], rows)
        yield report.html("reports/live_loads.html", uses=uses, steps=steps, left_out=left_out)


def loading_plans(report: Report) -> Iterator[str]:
    results = report.results
    groups = alike(results.data["floors"], _loading)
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


def _loading(floor: Mapping[str, Any]) -> Hashable:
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
    areas = sorted(panel.row["area"] for panels in types for panel in panels) or [25.0]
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
    uses = {panel["id"]: panel["use"] for panel in plan.data["panels"]}
    cases = [case for case in ("D", "L0", "Lp", "Lr0") if any(panels[0].figure(case) for panels in types)]
    rows = [
        [
            f"({number(place)})",
            Text.from_json(uses[panels[0].id]),
            assembly_of(results, panels[0]),
            sum(panel.row["area"] for panel in panels),
            *(panels[0].figure(case) for case in cases),
        ]
        for place, panels in enumerate(types, 1)
    ]
    columns = [Column(), Column(_("Use")), Column(_("Build-up")), Column(_("Area"), "m2")]
    return Table([*columns, *(Column("", "kN/m2", case_symbol(case)) for case in cases)], rows)


CHAPTERS = [
    Chapter(gettext_lazy("Partitions"), 40, partitions),
    Chapter(gettext_lazy("Live loads"), 50, live_loads),
    Chapter(gettext_lazy("Loading plans"), 60, loading_plans),
]
