"""The slope that a roof's shape gives to the dead load and the live reduction of each panel under it."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from calculations.common.text import Text
from calculations.common.trace import derive, found
from calculations.part6.code import Code
from calculations.part6.dead import surface_ratio
from calculations.part6.reduction import arch_slope
from calculations.part6.roof_measures import rise_step, slope_step, span_step
from calculations.roofs.geometry import RoofGeometry
from calculations.roofs.overlay import GRID, common
from calculations.run.levels import Slope

_BANDS = 48  # to each half of a curve
_SURFACE = Text("Surface for each m² of plan")


def panel_slopes(code: Code, roof: RoofGeometry, panels: Mapping[str, BaseGeometry]) -> dict[str, Slope]:
    return dict(_curved(code, roof, panels) if roof.form.is_curved else _pitched(roof, panels))


def _pitched(roof: RoofGeometry, panels: Mapping[str, BaseGeometry]) -> Iterator[tuple[str, Slope]]:
    faces = roof.faces()
    percents = {face.side.slope: slope_step(roof.form, face.side) for face in faces}
    slopes = {key: Slope(percent, surface_ratio(percent)) for key, percent in percents.items()}
    if len(slopes) == 1:
        yield from dict.fromkeys(panels, *slopes.values()).items()
        return
    gentle, steep = (slopes[key] for key in sorted(slopes))
    gentle_faces = [face for face in faces if face.side.slope == min(slopes)]
    gentle_ground = shapely.union_all([shapely.Polygon(face.outline) for face in gentle_faces])
    for name, shape in panels.items():
        share = common(shape, gentle_ground).area / shape.area
        if not 1e-6 < share < 1 - 1e-6:
            yield name, gentle if share > 0.5 else steep
            continue
        part = found("r", share, "", Text("Share of the panel on the gentler side"))
        ratio = derive("k_s", "r * a + (1 - r) * b", "", _SURFACE, r=part, a=gentle.surface, b=steep.surface)
        yield name, Slope(gentle.percent, ratio)


def _curved(code: Code, roof: RoofGeometry, panels: Mapping[str, BaseGeometry]) -> Iterator[tuple[str, Slope]]:
    form = roof.form
    rise, span = rise_step(form), span_step(form)
    percent = arch_slope(code, rise, span) if code.has("roof.arch_slope") else slope_step(form, form.sides[0])
    bands, ratios = zip(*_bands(roof), strict=True)
    for name, shape in panels.items():
        extra = float(shapely.area(shapely.intersection(bands, shape, grid_size=GRID)) @ (np.array(ratios) - 1))
        surface = found("A_s", shape.area + extra, "m2", Text("Curved surface over the panel"), uses=(rise, span))
        plan = found("A", shape.area, "m2", Text("Area on plan"))
        yield name, Slope(percent, derive("k_s", "s / A", "", _SURFACE, s=surface, A=plan))


def _bands(roof: RoofGeometry) -> Iterator[tuple[BaseGeometry, float]]:
    """Narrow strips or rings on plan, each with its true surface for each m²."""
    form, centre = roof.form, shapely.Point(roof.centre)
    foot = math.radians(form.angle_at(form.span / 2))
    for first, last in pairwise(np.linspace(0, foot, _BANDS + 1).tolist()):
        near, far = form.radius * math.sin(first), form.radius * math.sin(last)
        if form.shape == "dome":
            ring = centre.buffer(far, quad_segs=32).difference(centre.buffer(near, quad_segs=32))
            yield ring, 2 / (math.cos(first) + math.cos(last))
            continue
        for side in form.sides:
            strip = shapely.Polygon(roof.strip(side.position(near), side.position(far)))
            yield strip, form.radius * (last - first) / (far - near)
