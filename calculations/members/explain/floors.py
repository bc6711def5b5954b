"""The details of a panel and of a whole floor."""

from __future__ import annotations

from collections.abc import Iterable

import shapely

from calculations.common.text import InputError, Text
from calculations.common.trace import Detail, Section, Step, derive, found, total
from calculations.loadpath.deck import Landing
from calculations.loadpath.geometry import Ring, rings_of
from calculations.loadpath.loads import OnLine, OnPoint
from calculations.loadpath.pieces import lever_pieces, uniform_pieces
from calculations.loadpath.slabs import Slab
from calculations.loadpath.spans import Span
from calculations.members.balance import applied_loads
from calculations.members.case_titles import case_title
from calculations.members.explain.connections import connections_of
from calculations.members.explain.slabs import column_sections, how_it_spans
from calculations.part6.reduction import element_factor, floor_factor, slab_area, uses_element_factor
from calculations.run.levels import Level, Placed, Surface
from calculations.run.state import Run
from calculations.schema.catalogue import Assembly
from calculations.schema.results.member_details import (
    FloorData,
    LandingRow,
    LandingsData,
    Outline,
    PanelData,
    PlacedFacts,
    PlacedLine,
    PlacedLoad,
    PlacedPatch,
    PlacedPoint,
    PlanOpening,
    PlanSpan,
    Tributary,
    WallsData,
)

_COLLECTION_TITLES = {
    "panels": Text("Panels"),
    "partitions": Text("Partitions"),
    "beams": Text("Beams"),
    "columns": Text("Columns"),
    "bearing_walls": Text("Bearing walls"),
    "walls": Text("Walls"),
}


def panel_detail(run: Run, level: Level, name: str) -> Detail:
    slab, surface = level.deck.slabs[name], level.surfaces.get(name)
    area = found("A", slab.area, "m2", Text("Area, less openings"))
    sections = [Section(Text("Area"), [area], list(how_it_spans(slab)), "area"), *column_sections(level, slab)]
    if surface:
        live = "Lr0" if surface.live.is_roof else "L0"
        partitions = [surface.live_partitions] if surface.live_partitions else []
        sections += [
            Section(case_title(run, "D"), [surface.dead], name="case-D"),
            Section(case_title(run, live), [surface.live.uniform], name=f"case-{live}"),
        ]
        if partitions or surface.notes:
            sections.append(Section(case_title(run, "Lp"), partitions, surface.notes, "case-Lp"))
        if surface.live_class == "normal" and not slab.is_divided and uses_element_factor(run.code):
            sections.append(
                Section(Text("The slab as a member"), [_slab_live_load(run, slab, surface, area)], name="slab")
            )
    sections += [
        Section(case_title(run, case), [step], name=f"case-{case}") for case, step in level.covers.get(name, {}).items()
    ]
    return Detail(sections, _panel(level, slab))


def floor_detail(run: Run, level: Level) -> Detail:
    """The floor's weight in each case, and its plan with every point resolved."""
    forces: dict[str, dict[str, list[Step]]] = {}
    for load in applied_loads(level):
        parts = forces.setdefault(load.case, {}).setdefault(load.collection, [])
        parts.append(found(f"P_{len(parts) + 1}", load.force, "kN", Text.literal(load.element)))
    sections = []
    for case, collections in forces.items():
        sums = [
            total(f"G_{number}", parts, "kN", _COLLECTION_TITLES.get(collection, Text("Other loads")))
            for number, (collection, parts) in enumerate(collections.items(), 1)
        ]
        sections.append(
            Section(case_title(run, case), [total("G", sums, "kN", case_title(run, case))], name=f"case-{case}")
        )
    data: FloorData = {
        "columns": [{"id": post.id, "at": list(post.at)} for post in level.frame.columns],
        "spans": [_plan_span(span) for span in level.frame.spans.all],
        "panels": [_panel(level, slab) for slab in level.deck.slabs.values()],
        "openings": _openings(level),
        "loads": [_placed(placed) for placed in level.placed],
    }
    return Detail(sections, data)


def _plan_span(span: Span) -> PlanSpan:
    row: PlanSpan = {
        "collection": span.collection,
        "id": span.member,
        "from": [*span.start],
        "to": [*span.end],
        "cantilever": span.cantilever,
    }
    if span.part_of:
        row["span"] = span.id
    if span.make.ramp:
        row["ramp"] = span.make.ramp
    return row


def walls_detail(run: Run, level: Level) -> Detail:
    """Each distinct line load of the floor's walls, and the walls that have it."""
    assemblies = {
        wall.id: run.building.assemblies.get(wall.assembly, Assembly()).name or wall.assembly
        for wall in level.plan.walls
    }
    walls: dict[Step, dict[str, None]] = {}
    for source in (placed.source for placed in level.placed if placed.source.collection == "walls"):
        walls.setdefault(source.step, {})[source.element] = None
    sections = [
        Section(Text.literal(assemblies[next(iter(names))]), [step], name=f"wall-{number}")
        for number, (step, names) in enumerate(walls.items(), 1)
    ]
    return Detail(sections, WallsData(walls=[list(names) for names in walls.values()]))


def landings_detail(level: Level) -> Detail:
    """Where each load lands, for exports. Every list is in the order of the floor's own detail."""
    data: LandingsData = {
        "panels": [
            [list(piece) for cell in slab.cells for piece in (*uniform_pieces(cell), *lever_pieces(cell))]
            for slab in level.deck.slabs.values()
        ],
        "panel_columns": [[list(each) for each in slab.column_areas.items()] for slab in level.deck.slabs.values()],
        "loads": [_landing_row(placed.landing) for placed in level.placed],
        "span_weights": [
            weight.value * span.drawn_length / span.length if weight else 0.0
            for span, weight in zip(level.frame.spans.all, level.span_weights, strict=True)
        ],
        "column_weights": [weight.value if weight else 0.0 for weight in level.column_weights],
        "connections": connections_of(level),
        "shaken": level.shaken,
        "shaken_columns": level.shaken_columns,
    }
    return Detail((), data)


def _landing_row(landing: Landing) -> LandingRow:
    is_whole = len(landing.columns) == 1 and not landing.pieces
    return {
        "pieces": [list(piece) for piece in landing.pieces],
        "column": next(iter(landing.columns)) if is_whole else None,
        "columns": [list(each) for each in landing.columns.items()],
    }


def _slab_live_load(run: Run, slab: Slab, surface: Surface, area: Step) -> Step:
    if slab.clear_span is not None:
        area = slab_area(run.code, area, found("l", slab.clear_span, "m", Text("Span of the slab")))
    floors = found("n", 1, "", Text("Floors of that class carried"))
    factor = floor_factor(run.code, element_factor(run.code, "other"), area, floors, heavy=False)
    return derive("L", "R * L", "kN/m2", case_title(run, "L"), R=factor, L=surface.live.uniform)


def _panel(level: Level, slab: Slab) -> PanelData:
    grounds: dict[int, list[Ring]] = {}
    column_grounds: dict[int, list[Ring]] = {}
    for cell in slab.cells:
        for span, outline in cell.tributaries():
            grounds.setdefault(span, []).append(outline)
        if cell.column is not None:
            column_grounds.setdefault(cell.column, []).append(cell.outline())
    spans, surface = level.frame.spans.all, level.surfaces.get(slab.id)
    centre = slab.shape.centroid if slab.shape.contains(slab.shape.centroid) else slab.shape.point_on_surface()
    data: PanelData = {
        "id": slab.id,
        "outline": _rounded([slab.outline])[0],
        "rings": _rounded(slab.rings),
        "centre": [centre.x, centre.y],
        "direction": list(slab.direction) if slab.direction else None,
        "use": surface.live.name.to_json() if surface else None,
        "live_class": surface.live_class if surface else None,
        "tributaries": [_tributary(spans[span], parts) for span, parts in grounds.items()],
        "column_tributaries": [
            {"id": level.frame.columns[column].id, "rings": _united(parts)} for column, parts in column_grounds.items()
        ],
    }
    if ramp := level.layout.ramps.get(slab.id):
        data["ramp"] = [list(point) for point in ramp.centre_line]
    return data


def _tributary(span: Span, outlines: Iterable[Ring]) -> Tributary:
    row: Tributary = {"collection": span.collection, "id": span.member, "rings": _united(outlines)}
    if span.part_of:
        row["span"] = span.id
    return row


def _united(outlines: Iterable[Ring]) -> list[Outline]:
    parts = [shapely.make_valid(shapely.Polygon(outline)) for outline in outlines]
    return _rounded(rings_of(shapely.union_all(parts, grid_size=1e-5).simplify(1e-4)))


def _openings(level: Level) -> list[PlanOpening]:
    openings: list[PlanOpening] = []
    for opening in level.plan.openings:
        try:
            openings.append({"id": opening.id, "outline": _rounded([level.layout.outline(opening.outline)])[0]})
        except InputError:
            continue  # it is among the faults already
    return openings


def _placed(placed: Placed) -> PlacedLoad:
    source, load = placed.source, placed.load
    row: PlacedFacts = {
        "collection": source.collection,
        "id": source.element,
        "title": source.title.to_json(),
        "case": placed.case,
        "size": source.step.value,
        "unit": source.step.unit,
        "force": placed.landing.force,
    }
    if isinstance(load, OnPoint):
        return PlacedPoint({**row, "at": list(load.at)})
    if isinstance(load, OnLine):
        return PlacedLine({**row, "from": list(load.start), "to": list(load.end)})
    return PlacedPatch({**row, "outline": _rounded([load.outline])[0]})


def _rounded(rings: Iterable[Ring]) -> list[Outline]:
    return [[[round(x, 4), round(y, 4)] for x, y in ring] for ring in rings]
