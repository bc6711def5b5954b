"""The body that the wind meets, found from the plans."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

import shapely
from shapely.geometry.base import BaseGeometry

from calculations.common.text import InputError, Text
from calculations.loadpath.geometry import TOLERANCE, polygons_of, sides, without_holes
from calculations.part6.wind.open_roofs import covers
from calculations.roofs.facets import facets
from calculations.roofs.finding import parapets_of, roofs_of
from calculations.roofs.geometry import RoofGeometry
from calculations.run.layout import Layout
from calculations.run.levels import Level
from calculations.run.state import Run
from calculations.run.twins import shared_by_twins
from calculations.shapes.body import Body, Facet, Storey, Upstand

_LEAST_ROOF = 0.01  # m²; anything smaller is what is left of two edges that all but meet
_FLAT = 8.75  # percent, which is 5°
_SKEW = 0.9


def body_of(run: Run) -> Body | None:
    """None if no floor stands above the ground."""
    levels = [level for level in run.levels if level.elevation > TOLERANCE]
    plans, unwalled = _enclosures(levels)
    storeys = [
        Storey(level.name, level.elevation - level.floor.height, level.elevation, plans[level], level in unwalled)
        for level in plans
    ]
    if not storeys:
        return None
    storeys = [
        storey._replace(bottom=below)
        for storey, below in zip(storeys, [0.0, *(each.top for each in storeys)], strict=False)
    ]
    pieces: list[Facet] = []
    lean_tos: list[Facet] = []
    parapets: list[Upstand] = []
    plant: list[Upstand] = []
    covered: BaseGeometry = shapely.Polygon()
    overhangs = False
    for level in reversed(plans):
        is_covered = covered.covers(level.layout.footprint)
        roofs = [] if is_covered else roofs_of(level)
        if not is_covered:
            own = list(_parted(run, level, _facets(run, level, roofs, covered)))
            apart = [facet for facet in own if facet.is_canopy and level not in unwalled]
            pieces[:0], lean_tos[:0] = [facet for facet in own if facet not in apart], apart
            plant += _plant(level, roofs)
            overhangs |= any(roof.entry.overhang for roof in roofs)
            covered = shapely.union_all([covered, plans[level], _open_ground(level)], grid_size=1e-6)
        foot, heights = level.elevation, parapets_of(level, roofs) if roofs or not is_covered else []
        parapets += [
            Upstand(each.start, each.end, (foot, foot), (foot + each.height,) * 2) for each in heights if each.height
        ]
    _warn(run, levels, plans)
    return Body(storeys, pieces, parapets, plant, overhangs, lean_tos) if pieces else None


def _enclosures(levels: list[Level]) -> tuple[dict[Level, BaseGeometry], set[Level]]:
    """Bottom up. A storey is enclosed round its own floor; and, where supports from above pass outside that floor, as
    they do beside a mezzanine or a lean-to, round the storey above as well. Open bays are left out, unless
    they are all that it has; such storeys are listed too."""
    unwalled = set()
    plans: dict[Level, BaseGeometry] = {}
    above: BaseGeometry = shapely.Polygon()
    supports: set[tuple[float, float]] = set()
    for level in reversed(levels):
        plan = _walled(level)
        own = {post.at for post in level.frame.columns}
        own |= {end for span in level.frame.spans.all if span.wall for end in (span.start, span.end)}
        if plan is not above and supports and not shapely.dwithin(plan, shapely.points(list(supports)), 0.5).all():
            plan, own = without_holes(shapely.union(plan, above, grid_size=1e-6)), own | supports
        if plan.is_empty and level.open_below:
            plan = level.layout.filled
            unwalled.add(level)
        elif level.open_below:
            own = {at for at in own if shapely.dwithin(plan, shapely.Point(at), 0.5)}
        if not plan.is_empty:
            plans[level], above, supports = plan, plan, own
    return dict(reversed(plans.items())), unwalled


def _open_ground(level: Level) -> BaseGeometry:
    shapes = [level.deck.slabs[panel].shape for panel in sorted(level.open_below)]
    return without_holes(shapely.union_all(shapes, grid_size=1e-6)) if shapes else shapely.Polygon()


def _walled(level: Level) -> BaseGeometry:
    if not level.open_below:
        return level.layout.filled
    shapes = [slab.shape for name, slab in level.deck.slabs.items() if name not in level.open_below]
    return without_holes(shapely.union_all(shapes, grid_size=1e-6)) if shapes else shapely.Polygon()


def _parted(run: Run, level: Level, facets: Iterator[Facet]) -> Iterator[Facet]:
    """Each facet's part over open bays is a canopy, where the edition has coefficients for one."""
    bays = _open_ground(level)
    for facet in facets:
        canopy = _area(facet.shape & bays) if level.open_below and covers(run.code, facet.slope) else None
        if canopy is None:
            yield facet
            continue
        yield replace(facet, shape=canopy, is_canopy=True)
        if (rest := _area(facet.shape - bays)) is not None:
            yield replace(facet, shape=rest)


@shared_by_twins
def _slabs(layout: Layout) -> BaseGeometry:
    return shapely.union_all([slab.shape for slab in layout.deck.slabs.values()], grid_size=1e-6)


def _facets(run: Run, level: Level, roofs: list[RoofGeometry], covered: BaseGeometry) -> Iterator[Facet]:
    """Whatever no floor covers is a roof to the wind, whatever its use."""
    bare = _slabs(level.layout) - covered
    for panel in level.layout.panels:
        shaped = any(panel.id in roof.panels for roof in roofs if roof.form.shape != "flat")
        if (
            panel.slope > _FLAT
            and not shaped
            and shapely.intersection(level.deck.slabs[panel.id].shape, bare).area > _LEAST_ROOF
        ):
            text = Text("Wind takes this sloping panel as flat, since no roof shape says which way it falls. Add one.")
            run.warn(text, level, "panels", panel.id)
    for roof in roofs:
        if roof.form.shape == "flat" and not roof.entry.raised:
            continue
        ground = shapely.intersection(roof.ground, bare)
        form = "multi_span" if roof.form.shape == "gable" and roof.form.bays > 1 else roof.form.shape
        for outline, plane in [] if roof.form.shape == "flat" else facets(roof):
            if (shape := _area(ground & shapely.make_valid(shapely.Polygon(outline)))) is not None:
                yield Facet(level.name, shape, plane.level, plane.gradient, form)
        if roof.form.shape in ("flat", "dome"):
            curved = [] if roof.form.shape == "flat" else [shapely.Polygon(each.outline) for each in facets(roof)]
            if (shape := _area(ground - shapely.union_all(shapely.make_valid(curved), grid_size=1e-9))) is not None:
                yield Facet(level.name, shape, roof.eave)
        bare -= roof.ground
    if (shape := _area(bare)) is not None:
        yield Facet(level.name, shape, level.elevation)


def _area(shape: BaseGeometry) -> BaseGeometry | None:
    parts = [part for part in polygons_of(shape) if part.area > _LEAST_ROOF and part.area > TOLERANCE * part.length / 2]
    return None if not parts else parts[0] if len(parts) == 1 else shapely.MultiPolygon(parts)


def _plant(level: Level, roofs: list[RoofGeometry]) -> Iterator[Upstand]:
    for projection in level.plan.projections:
        with suppress(InputError):  # the roofs' stage names the fault
            ring = level.layout.outline(projection.outline)
            under = [roof.height(ring[0]) for roof in roofs if shapely.intersects_xy(roof.ground, *ring[0])]
            foot = max(under, default=level.elevation)
            yield from (Upstand(*side, (foot, foot), (foot + projection.height,) * 2) for side in sides(ring))


def _warn(run: Run, levels: list[Level], plans: dict[Level, BaseGeometry]) -> None:
    for level in levels:
        if level not in plans:
            run.warn(Text("This floor has no panel, so its storey takes no wind."), level, "floors")
        elif len(polygons_of(plans[level])) > 1:
            text = Text("This storey is in separate blocks. Where one is behind another, wind loads only the first.")
            run.warn(text, level, "floors")
    lowest = next(iter(plans.values()))
    if shapely.oriented_envelope(lowest).area < _SKEW * lowest.envelope.area:
        run.warn(Text("The plan is skew to x and y, along which the wind is taken. Turn it onto its own axes."))
