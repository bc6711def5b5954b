"""The rows of the results file for a floor's panels, beams, bearing walls and columns."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import compress
from typing import Any, TypeAlias

import numpy as np

from calculations.levels import Level, Surface
from calculations.loadpath.diagrams import extremes
from calculations.loadpath.geometry import Floats, Indices
from calculations.members.channels import AREA, GRAVITY_CASES, LIGHT_CASE, Channels
from calculations.members.combined import RESULT_KEYS, Combined, first_greatest
from calculations.members.reduced import Group, Reduced
from calculations.part6.code import Code
from calculations.part6.reduction import floor_factors, slab_areas, uses_element_factor

Row: TypeAlias = dict[str, Any]
NOTHING = 1e-9
_BEAMS_ONLY = ("reactions", "max_moment", "max_shear")


def panel_rows(code: Code, level: Level) -> dict[str, Row]:
    rows: dict[str, Row] = {}
    reducible = []
    for name, slab in level.deck.slabs.items():
        surface = level.surfaces.get(name)
        loads = _uniform_loads(surface) | {case: step.value for case, step in level.covers.get(name, {}).items()}
        rows[name] = {"area": slab.area, "loads": loads, "slab": {"span": slab.clear_span, "L": loads["L0"]}}
        if surface and surface.live_class == "normal" and not slab.is_divided:
            reducible.append(rows[name])
    if reducible and uses_element_factor(code):
        area = np.array([row["area"] for row in reducible])
        span = np.array([row["slab"]["span"] or np.inf for row in reducible])
        area = slab_areas(code, area, span) if np.isfinite(span).any() else area
        ones = np.ones(len(area))
        for row, used, factor in zip(
            reducible, area.tolist(), floor_factors(code, ones, area, ones, False).tolist(), strict=True
        ):
            row["slab"] |= {"tributary_area": used, "kll": 1, "L": row["loads"]["L0"] * factor}
    return rows


def span_rows(floor: Reduced, channels: Channels, combined: Combined) -> tuple[dict[str, Row], dict[str, Row]]:
    """The beams, and the bearing walls."""
    spans, statics, diagrams = floor.carried.level.frame.spans.all, floor.carried.statics, floor.carried.diagrams
    if not spans:
        return {}, {}
    factors = floor.spans.factors
    values = channels.to_cases(diagrams.values, factors, diagrams.span)
    forces = channels.to_cases(np.array([statics.totals, *statics.reactions.transpose(1, 0, 2)]), factors)
    loaded = np.abs(values[:3]).max(axis=(0, 1)) > NOTHING
    among, count = combined.distinct(loaded), len(channels.cases)
    widen = np.hstack([np.eye(count), combined.matrix[:, among]])
    peak, shear, moment = extremes(values @ widen, diagrams.length, diagrams.first)
    # Figure × span × (cases, then combinations).
    figures = np.array([*(forces @ widen), peak, moment, shear])
    is_wall = np.array([span.wall for span in spans])[:, None]
    effect = np.where(is_wall, figures[0], moment)
    rows = list(_rows(floor.spans))
    present = _present(np.abs(figures[:, :, :count]).max(axis=0), channels)
    by_case = _describe(figures[:, :, :count], is_wall)
    for row, span, cases, described in zip(rows, spans, present, by_case, strict=True):
        row["length"] = span.length
        row["cases"] = {name: described[index] for index, name in cases}
    every = np.arange(len(spans))
    for key, chosen in _governing(combined, among, effect[:, count:], figures[0, :, count:]):
        picked, heads = figures[:, every, chosen + count], _heads(combined, among[chosen], forces[0], channels)
        for row, head, total, start, end, most, bending, shearing in zip(rows, heads, *picked.tolist(), strict=True):
            head["total"], head["peak"] = total, most
            head["reactions"], head["max_moment"], head["max_shear"] = [start, end], bending, shearing
            row[key] = head
        for index in np.flatnonzero(is_wall):
            for figure in _BEAMS_ONLY:
                del rows[index][key][figure]
    _add_greater_shears(rows, shear[:, count:], among, combined, forces[0], channels)
    _add_worst_cases(rows, np.abs(effect), channels, combined)
    beams = {span.id: row for span, row in zip(spans, rows, strict=True) if not span.wall}
    return beams, {span.id: row for span, row in zip(spans, rows, strict=True) if span.wall}


def column_rows(floor: Reduced, channels: Channels, combined: Combined) -> dict[str, Row]:
    posts = floor.carried.level.frame.columns
    if not posts:
        return {}
    axial = channels.to_cases(floor.columns.channels, floor.columns.factors)
    effect, among = axial @ combined.matrix, np.arange(len(combined.instances))
    rows = list(_rows(floor.columns))
    for row, cases, by_case in zip(rows, _present(np.abs(axial), channels), axial.tolist(), strict=True):
        row["axial"] = {name: by_case[index] for index, name in cases}
    for key, chosen in _governing(combined, among, effect, effect):
        forces = effect[np.arange(len(posts)), chosen].tolist()
        for row, head, force in zip(rows, _heads(combined, chosen, axial, channels), forces, strict=True):
            head["axial"], row[key] = force, head
    _add_worst_cases(rows, np.abs(axial), channels, combined)
    return {post.id: row for post, row in zip(posts, rows, strict=True)}


def _uniform_loads(surface: Surface | None) -> dict[str, float]:
    loads = {"D": 0.0, "L0": 0.0, "Lp": 0.0, "Lr0": 0.0}
    if surface:
        loads["D"] = surface.dead.value
        loads["Lr0" if surface.live.is_roof else "L0"] = surface.live.uniform.value
        loads["Lp"] = surface.live_partitions.value if surface.live_partitions else 0.0
    return loads


def _rows(group: Group) -> Iterator[Row]:
    columns = (group.channels[:, AREA], group.kll, group.factors.normal, group.factors.heavy, *group.floors.T)
    for area, kll, normal, heavy, floors, heavy_floors in np.array(columns).T.tolist():
        reduction = {"normal": normal, "heavy": heavy, "floors": int(floors), "heavy_floors": int(heavy_floors)}
        yield {"tributary_area": area, "kll": kll, "reduction": reduction}


def _present(sizes: Floats, channels: Channels) -> list[list[tuple[int, str]]]:
    """The cases that each member lists: those of gravity, plain snow, and any other that reaches it."""
    cases = list(enumerate(channels.cases))
    if len(cases) == len(GRAVITY_CASES):
        return [cases] * len(sizes)
    always = np.array([name in (*GRAVITY_CASES, "S") for name in channels.cases])
    return [list(compress(cases, row)) for row in (always | (sizes > NOTHING)).tolist()]


def _describe(figures: Floats, is_wall: np.ndarray) -> list[list[Row]]:
    """Span × case. Most are empty, and those share one row, since making rows is much of a large takeoff."""
    empty = {"total": 0.0, "peak": 0.0, "reactions": [0.0, 0.0], "max_moment": 0.0, "max_shear": 0.0}
    rows: list[list[Row]] = [[empty] * figures.shape[2] for _ in is_wall]
    spans, cases = np.nonzero(figures.any(axis=0))
    loaded = zip(spans.tolist(), cases.tolist(), *figures[:, spans, cases].tolist(), strict=True)
    for span, case, total, start, end, peak, moment, shear in loaded:
        rows[span][case] = {
            "total": total,
            "peak": peak,
            "reactions": [start, end],
            "max_moment": moment,
            "max_shear": shear,
        }
    for wall in np.flatnonzero(is_wall):
        rows[wall] = [{key: value for key, value in row.items() if key not in _BEAMS_ONLY} for row in rows[wall]]
    return rows


def _governing(combined: Combined, among: Indices, effect: Floats, downward: Floats) -> Iterator[tuple[str, Indices]]:
    for name, key in RESULT_KEYS.items():
        yield key, combined.worst(effect, among, name)
    if "W" in combined.alternatives:
        yield "least", combined.worst(-downward, among, "strength")


def _heads(combined: Combined, chosen: Indices, cases: Floats, channels: Channels) -> Iterator[Row]:
    lowered = cases[:, channels.cases.index(LIGHT_CASE)] > NOTHING if channels.lowered else np.zeros(len(cases), bool)
    for index, is_lowered in zip(chosen.tolist(), lowered.tolist(), strict=True):
        instance = combined.instances[index]
        yield {"combination": instance.names[is_lowered], "factors": instance.factors}


def _add_greater_shears(
    rows: list[Row], shear: Floats, among: Indices, combined: Combined, cases: Floats, channels: Channels
) -> None:
    """The combination with the greatest moment need not give the greatest shear, and a schedule must not hide that."""
    for name, key in RESULT_KEYS.items():
        chosen = combined.worst(shear, among, name)
        greatest = shear[np.arange(len(rows)), chosen].tolist()
        for index, (row, most) in enumerate(zip(rows, greatest, strict=True)):
            if most > row[key].get("max_shear", np.inf) + 1e-6:
                [head] = _heads(combined, among[chosen[[index]]], cases[[index]], channels)
                row[key] |= {"max_shear": most, "shear": head}


def _add_worst_cases(rows: list[Row], effect: Floats, channels: Channels, combined: Combined) -> None:
    for load, indices in combined.alternatives.items():
        reached = effect[:, indices].max(axis=1) > NOTHING
        for row, index, is_reached in zip(rows, first_greatest(effect[:, indices]), reached, strict=True):
            if is_reached:
                row.setdefault("worst", {})[load] = channels.cases[indices[index]]
