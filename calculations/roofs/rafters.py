"""The true length of the beams that run up a roof's slope."""

from __future__ import annotations

import math
from itertools import pairwise

import shapely

from calculations.common.text import Text
from calculations.common.trace import Step, derive, found
from calculations.loadpath.geometry import TOLERANCE
from calculations.loadpath.spans import Span
from calculations.roofs.geometry import RoofGeometry
from calculations.run.levels import Level

_RATIO, _ON_PLAN = Text("True length for each metre on plan"), Text("Length on plan")
_CHORDS = 96  # along a curve


def rafter_ratios(level: Level, roof: RoofGeometry) -> dict[int, Step]:
    ground = roof.ground.buffer(level.frame.spans.widest, join_style="mitre")
    creases = shapely.union_all([shapely.LinearRing(face.outline) for face in roof.faces()], grid_size=1e-9)
    edge = shapely.boundary(roof.ground).buffer(TOLERANCE)
    ratios, spans = {}, level.frame.spans
    for index, span in enumerate(spans.all):
        line = shapely.LineString([span.start, span.end])
        if span.wall or (roof.form.shape == "dome" and edge.covers(line)) or not ground.intersects(line):
            continue
        met = shapely.get_coordinates([line.intersection(creases), line.intersection(roof.ground)]).tolist()
        cuts = {0.0, span.length, *(span.position(point) for point in met)}
        if roof.form.is_curved:
            cuts |= {span.length * number / _CHORDS for number in range(_CHORDS)}
        length = sum(_true_length(roof, ground, span, *ends) for ends in pairwise(sorted(cuts)))
        if length > span.length * (1 + 1e-6):
            true = found("l_s", length, "m", Text("Length along the slope of {roof}", roof=roof.name))
            ratios[index] = derive("k_s", "s / l", "", _RATIO, s=true, l=found("l", span.length, "m", _ON_PLAN))
    return ratios


def _true_length(roof: RoofGeometry, ground: shapely.Geometry, span: Span, low: float, high: float) -> float:
    """A straight stretch is measured inside its ends, since the roof may step at them."""
    run = high - low
    if run < 1e-6 or not shapely.intersects_xy(ground, *span.point(low + run / 2)):
        return run
    inset = 1e-6 if roof.form.is_curved else 0.25
    rise = roof.height(span.point(high - inset * run)) - roof.height(span.point(low + inset * run))
    return math.hypot(run, rise / (1 - 2 * inset))
