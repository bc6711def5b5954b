"""The chapters on partitions and on the live load of each use."""

from collections.abc import Iterator, Sequence

from django.utils.html import format_html
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calculations.common.text import Text
from calculations.common.trace import Detail, Section, Step
from calculations.results import Results
from calculations.schema.results.member_details import PanelData
from projects.common.figures import clause
from projects.common.tables import Column, Table
from projects.reports.chapters import Chapter
from projects.reports.description import Report
from projects.reports.grouping import alike, cut, like_panels
from projects.reports.panel_steps import panel_sections
from projects.results.ground import GROUND_STEPS
from projects.results.names import floor_list
from projects.results.working import BASIS_MARKS

_MOST_USES = 30


def partitions(report: Report) -> Iterator[str]:
    dead = panel_sections(report, "case-D", lambda symbols: "D_p" in symbols)
    live = panel_sections(report, "case-Lp", lambda symbols: True)
    if dead[0] or live[0] or (report.results.data["floors"] and not report.short):
        yield report.html("loads/live/partitions_chapter.html", dead=dead, live=live)


def live_loads(report: Report) -> Iterator[str]:
    results = report.results
    classes = {"normal": _("Reduced as a floor"), "heavy": _("Heavy or parking"), "roof": _("Reduced as a roof")}
    found = [(results.detail(*panels[0].key), panels) for panels in like_panels(results)]

    def load(sections: Sequence[Section]) -> Step:
        return next(section.steps[0] for section in sections if section.name in ("case-L0", "case-Lr0"))

    def likeness(detail: Detail) -> tuple[str, str | None, float]:
        data = detail.data_as(PanelData)
        return str(data["use"]), data["live_class"], load(detail.sections).value

    groups = alike(found, lambda each: likeness(each[0]))
    listed, left_out = cut(report, groups, _MOST_USES)
    panels_by_floor = {floor["name"]: floor["panels"] for floor in results.data["floors"]}
    rows, steps = [], []
    for group in listed:
        detail, panels = group[0][0], [panel for _detail, panels in group for panel in panels]
        data = detail.data_as(PanelData)
        assert data["use"] is not None  # only a panel with a fault has none, and that has no results
        steps.append(load(detail.sections))
        rows.append(
            [
                Text.from_json(data["use"]),
                floor_list(results, (panel.floor for panel in panels)),
                classes.get(data["live_class"] or "", _("Not reduced")),
                sum(panels_by_floor[panel.floor][panel.id]["area"] for panel in panels),
                *_with_its_source(steps[-1]),
            ]
        )
    for use, area, step in _on_the_ground(results):
        steps.append(step)
        rows.append([use, floor_list(results, [""]), _("On the ground"), area, *_with_its_source(step)])
    columns = [Column(_("Use")), Column(_("Floors")), Column(_("Reduction")), Column(_("Area"), "m2")]
    if rows:
        uses = Table([*columns, Column("", "kN/m2", "L_0"), Column(_("Clause")), Column()], rows)
        steps = [step for step in steps if step.formula]
        yield report.html("loads/live/uses_chapter.html", uses=uses, steps=steps, left_out=left_out)


def _with_its_source(load: Step) -> list[object]:
    return [load.value, format_html("{}{}", clause(load.clause), BASIS_MARKS.get(load.basis, "")), load.note or ""]


def _on_the_ground(results: Results) -> Iterator[tuple[Text, float, Step]]:
    """Each use of the slabs on the ground, with its area and its live load."""
    if GROUND_STEPS not in results.details:
        return
    loads = [each.steps[1] for each in results.detail(*GROUND_STEPS).sections if each.name.startswith("panels-")]
    for panels in alike(results.data["ground"]["panels"], lambda panel: (str(panel["use"]), panel["loads"]["L0"])):
        use, size = Text.from_json(panels[0]["use"]), panels[0]["loads"]["L0"]
        equal = [load for load in loads if load.value == size]
        if load := max(equal, key=lambda load: load.title == use, default=None):
            yield use, sum(panel["area"] for panel in panels), load


CHAPTERS = [
    Chapter(gettext_lazy("Partitions"), 40, partitions, key="partitions"),
    Chapter(gettext_lazy("Live loads"), 50, live_loads, key="live"),
]
