"""A finding, marked on the plans of its storeys."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence

from projects.common.drawing import colours
from projects.common.drawing.canvas import Drawing, bounds_of
from projects.exchange.etabs.review.file import Finding, FindingsFile, ModelObject, StoreyPlan

_TONES = {"under": colours.DANGER, "doubt": colours.WARM, "over": colours.ACCENT}
_SIZE = 290, 230


def marked_plans(file: FindingsFile, finding: Finding, most: int) -> list[tuple[list[str], Drawing]]:
    """One for each set of storeys that are marked alike, the worst first."""
    on_storey: defaultdict[str, list[ModelObject]] = defaultdict(list)
    for each in finding["objects"]:
        if each["storey"] and each["points"]:
            on_storey[each["storey"]].append(each)
    alike: defaultdict[str, list[str]] = defaultdict(list)
    for storey, objects in on_storey.items():
        alike[str(sorted((each["label"], each["points"]) for each in objects))].append(storey)
    plans = {storey: plan for plan in file["plans"] for storey in plan["storeys"]}
    return [
        (storeys, _draw(finding, plans[storeys[0]], on_storey[storeys[0]])) for storeys in list(alike.values())[:most]
    ]


def _draw(finding: Finding, plan: StoreyPlan, objects: Sequence[ModelObject]) -> Drawing:
    shapes = (*plan["slabs"], *plan["beams"], *plan["walls"], plan["columns"], *(each["points"] for each in objects))
    drawing, tone = (
        Drawing(finding["title"], bounds_of(at for shape in shapes for at in shape), *_SIZE),
        _TONES[finding["effect"]],
    )
    for outline in plan["slabs"]:
        drawing.polygon(outline, fill=colours.SHADE, stroke=colours.FAINT, width=0.5)
    for each in (each for each in objects if len(each["points"]) > 2):
        drawing.polygon(each["points"], fill=tone, stroke=tone, opacity=0.22)
    drawing.lines(plan["beams"], stroke=colours.MUTED, width=0.8)
    drawing.lines(plan["walls"], stroke=colours.MUTED, width=2.5)
    for at in plan["columns"]:
        drawing.square(at, 4, fill=colours.MUTED)
    drawing.lines((each["points"] for each in objects if len(each["points"]) == 2), stroke=tone, width=3.5)
    for each in objects:
        points = each["points"]
        middle = [sum(at[axis] for at in points) / len(points) for axis in (0, 1)]
        if len(points) == 1:
            drawing.circle(middle, 5, stroke=tone, width=2)
        is_upright = len(points) == 2 and abs(points[1][1] - points[0][1]) > abs(points[1][0] - points[0][0])
        aside = (-8, 0) if is_upright else (0, 0 if len(points) > 2 else 9)
        drawing.text(middle, each["label"], *aside, size=9, bold=True, angle=90 * is_upright, optional=True)
    return drawing
