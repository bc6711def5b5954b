"""The cases that bank snow against an edge: drift, and snow that slides off a higher roof."""

from __future__ import annotations

from collections.abc import Iterator

import shapely
from shapely.geometry.base import BaseGeometry

from calculations.common.text import Text
from calculations.common.trace import Step, found
from calculations.loadpath.geometry import between
from calculations.part6.snow.method import NOT_SHEDDING, Method, Ramp, Slide
from calculations.part6.snow.methods import snow_on
from calculations.roofs.edges import DIRECTIONS, Edge
from calculations.roofs.facets import Plane
from calculations.roofs.fronts import TOUCHING
from calculations.roofs.geometry import dot
from calculations.roofs.overlay import common
from calculations.schema.results.snow import EdgeRow
from calculations.schema.roofs import Neighbour, Roof
from calculations.shapes.roof_forms import Form
from calculations.snow.cases import RoofCase
from calculations.snow.patches import Patch, cut, deepest, within
from calculations.snow.shapes import Snowfall

_BARE = found("P_r", 0, "kN/m2", Text("Balanced snow"))
_NOT_TALLER = Text("It is no taller than the roof.")


def bank_cases(fall: Snowfall) -> Iterator[RoofCase]:
    drift, sliding = fall.case("drift"), fall.case("sliding")
    drifts, slides = deepest(_drifts(fall, drift)), _slides(fall, sliding)
    balanced = [patch for patches in fall.balanced.values() for patch in patches]
    if drifts and slides and fall.site.method == "ansi":
        drift.notes.append(
            Text("In the ANSI method balanced, drifted and sliding snow add, so this case has all three.")
        )
        drifts += slides
    for case, extra in ((drift, drifts), (sliding, slides)):
        case.patches = balanced + extra if extra else []
        yield case


def _drifts(fall: Snowfall, case: RoofCase) -> list[Patch]:
    code, loaded = fall.site.code, []
    if not fall.edges:
        case.leave(case.title, Text("No open roof meets a step, a parapet, a projection or a taller neighbour."))
    for roof, tier in fall.tiers.items():
        if all(top.roof is not roof for top in tier.tops):
            case.leave(roof.name, Text("A floor above covers it, so it keeps its balanced snow."))
    for edge in fall.edges:
        method = fall.methods[edge.roof]
        ramps = method.drift(edge.obstacle, _balanced_at(fall, edge)) if edge.obstacle.height > 0 else _NOT_TALLER
        if isinstance(ramps, Text):
            case.leave(_title(edge), ramps)
        else:
            loaded.append((edge, ramps))
        if edge.cause.collection == "floors" and edge.obstacle.kind == "projection" and fall.site.method == "part6":
            code.rule("snow.penthouse")
    patches = []
    for edge, ramps in sorted(loaded, key=lambda each: -max(ramp.peak.value for ramp in each[1])):
        section = case.work(_title(edge), [step for ramp in ramps for step in (ramp.peak, ramp.width)])
        for ramp in ramps:
            patches += _on_a_ramp(fall, edge, ramp)
            case.rows.append(_row(edge, ramp.peak, ramp.width, section) | {"height": ramp.height.value})
    if loaded:
        case.notes.append(Text("Each drift lies on top of the balanced snow, and is cut off at the edge of the roof."))
    if len(case.rows) > 1:
        case.notes.append(code.rule("snow.drift.overlap").title)
    return patches


def _slides(fall: Snowfall, case: RoofCase) -> list[Patch]:
    edges = [edge for edge in fall.edges if edge.upper is not None]
    if not edges:
        case.leave(case.title, Text("No open roof lies below a higher one."))
    patches = []
    for edge in edges:
        slide = _slide(fall, edge)
        if isinstance(slide, Text):
            case.leave(_title(edge), slide)
            continue
        case.rows.append(_row(edge, slide.load, slide.width, case.work(_title(edge), slide)))
        patches += _laid(fall, edge, edge.front.strip(0, slide.width.value), Plane(slide.load.value), slide.load)
    if patches:
        case.notes.append(Text("It lies on top of the balanced snow. None is taken as held back on the upper roof."))
    return patches


def _slide(fall: Snowfall, edge: Edge) -> Slide | Text:
    upper = edge.upper
    if edge.obstacle.height < 0:
        return _NOT_TALLER
    if isinstance(upper, Neighbour):
        method = _neighbours_roof(fall, upper)
        return method.sliding(method.form.sides[0] if upper.slope else None, edge.obstacle)
    if upper not in fall.methods:
        return NOT_SHEDDING
    return fall.methods[upper].sliding(upper.side_towards(edge.front.normal), edge.obstacle)


def _neighbours_roof(fall: Snowfall, neighbour: Neighbour) -> Method:
    run = neighbour.slope_length or neighbour.length
    form = Form("monopitch", run, run * neighbour.slope / 100, 1.0)
    return snow_on(fall.site, Roof(id=neighbour.id, slippery=neighbour.slippery), form)


def _balanced_at(fall: Snowfall, edge: Edge) -> Step:
    patches = fall.balanced[edge.roof]
    if len(patches) == 1:
        return patches[0].step
    point = shapely.Point(edge.front.point(edge.front.length / 2, TOUCHING))
    nearest = min(patches, key=lambda patch: patch.ground.distance(point), default=None)
    return nearest.step if nearest else _BARE


def _on_a_ramp(fall: Snowfall, edge: Edge, ramp: Ramp) -> list[Patch]:
    front, peak, width = edge.front, ramp.peak, ramp.width.value
    plane = Plane.sloping(front.point(0, ramp.start), peak.value, front.normal, -peak.value / width)
    patches = _laid(fall, edge, front.strip(0, ramp.start + width), plane, peak)
    if edge.recess:
        sheltered = Patch(edge.roof, edge.roof.ground, Plane(peak.value), peak, _title(edge))
        patches += within([sheltered], front.strip(-edge.recess, 0))
    return patches


def _laid(fall: Snowfall, edge: Edge, strip: BaseGeometry, plane: Plane, step: Step) -> list[Patch]:
    ground = common(strip, edge.ahead)
    patches = [Patch(top.roof, top.ground, plane, step, _title(edge)) for top in edge.tier.tops if top.is_open]
    return cut(patches[0], ground) if len(patches) == 1 else within(patches, ground)


def _title(edge: Edge) -> Text:
    side = max(DIRECTIONS, key=lambda name: dot(DIRECTIONS[name], edge.front.normal)).replace("-", "−")
    return Text("{cause}, {side} face", cause=edge.cause.title, side=side)


def _row(edge: Edge, load: Step, width: Step, section: str) -> EdgeRow:
    obstacle = edge.obstacle
    return {
        "title": _title(edge).to_json(),
        "section": section,
        "kind": obstacle.kind,
        "element": edge.cause.element,
        "floor": edge.tier.name,
        "at": list(between(edge.front.start, edge.front.end, 0.5)),
        "towards": list(edge.front.normal),
        "length": edge.front.length,
        "step": obstacle.height,
        "gap": obstacle.gap,
        "roof_length": obstacle.lower,
        "peak": load.value,
        "width": width.value,
    }
