"""The rows of the results file for a floor's panels, beams, bearing walls and columns."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import compress

import numpy as np
from numpy.typing import NDArray

from calculations.loadpath.diagrams import extremes
from calculations.loadpath.geometry import Floats, Indices
from calculations.members.channels import AREA, GRAVITY_CASES, LIGHT_CASE, Channels
from calculations.members.combined import RESULT_KEYS, SET_OF_KEY, Combined, first_greatest
from calculations.members.reduced import Group, Reduced
from calculations.members.torques import torque_rows
from calculations.part6.code import Code
from calculations.part6.reduction import floor_factors, slab_areas, uses_element_factor
from calculations.run.levels import Level, Surface
from calculations.schema.results.members import (
    BeamCombination,
    BeamFigures,
    BeamRow,
    Chosen,
    ColumnCombination,
    ColumnRow,
    CombinationKey,
    MemberRow,
    PanelRow,
    SpanFigures,
    WallCombination,
    WallPoint,
    WallRow,
)

NOTHING = 1e-9
_LEAST_POINT_LOAD = 1e-3  # kN
_L0, _L = GRAVITY_CASES.index("L0"), GRAVITY_CASES.index("L")


def panel_rows(code: Code, level: Level) -> dict[str, PanelRow]:
    rows: dict[str, PanelRow] = {}
    reducible = []
    for name, slab in level.deck.slabs.items():
        surface = level.surfaces.get(name)
        loads = _uniform_loads(surface)
        if name in level.covers:
            loads |= {case: step.value for case, step in level.covers[name].items()}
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


def span_rows(floor: Reduced, channels: Channels, combined: Combined) -> tuple[dict[str, BeamRow], dict[str, WallRow]]:
    """The beams, and the bearing walls."""
    frame, statics, diagrams = floor.carried.level.frame, floor.carried.statics, floor.carried.diagrams
    if not (spans := frame.spans.all):
        return {}, {}
    factors = floor.spans.factors
    values = floor.diagrams_by_case
    forces = channels.to_cases(np.array([statics.totals, *statics.reactions.transpose(1, 0, 2)]), factors)
    loaded = np.abs(values[:3]).max(axis=(0, 1)) > NOTHING
    among, count = combined.distinct(loaded), len(channels.cases)
    widen = np.hstack([np.eye(count), combined.matrix[:, among]])
    peak, shear, moment = extremes(values @ widen, diagrams.length, diagrams.first)
    # Figure × span × (cases, then combinations).
    figures = np.array([*(forces @ widen), peak, moment, shear])
    is_wall = np.array([span.wall for span in spans])[:, None]
    if is_wall.any():
        figures[3] = np.where(is_wall, at_least_the_mean(peak, figures[0] / frame.spans.lengths[:, None]), peak)
    effect = np.where(is_wall, figures[0], moment)
    every, lowered = np.arange(len(spans)), _lowered(forces[0], channels)
    under: dict[CombinationKey, list[BeamCombination]] = {}
    for key, chosen in _governing(combined, among, effect[:, count:], figures[0, :, count:]):
        picked = figures[:, every, chosen + count]
        instances = [combined.instances[index] for index in among[chosen].tolist()]
        under[key] = [
            {
                "combination": instance.names[low],
                "factors": instance.factors,
                "total": total,
                "peak": most,
                "reactions": [start, end],
                "max_moment": bending,
                "max_shear": shearing,
            }
            for instance, low, total, start, end, most, bending, shearing in zip(
                instances, lowered, *picked.tolist(), strict=True
            )
        ]
        # The combination with the greatest moment need not give the greatest shear, which a schedule must not hide.
        if key in SET_OF_KEY:
            worst = combined.worst(shear[:, count:], among, SET_OF_KEY[key])
            greatest = shear[every, worst + count]
            for index in np.flatnonzero(greatest > picked[-1] + 1e-6).tolist():
                instance = combined.instances[among[worst[index]]]
                head: Chosen = {"combination": instance.names[lowered[index]], "factors": instance.factors}
                under[key][index] |= {"max_shear": float(greatest[index]), "shear": head}
    cases = _cases(figures[:, :, :count], channels)
    rows: list[BeamRow] = [
        {
            "tributary_area": row["tributary_area"],
            "kll": row["kll"],
            "reduction": row["reduction"],
            "length": spans[index].length,
            "cases": cases[index],
            "governing": under["governing"][index],
            "allowable": under["allowable"][index],
            "service": under["service"][index],
        }
        for index, row in enumerate(_rows(floor.spans))
    ]
    for index, least in enumerate(under.get("least", ())):
        rows[index]["least"] = least
    _add_worst_cases(rows, np.abs(effect), channels, combined)
    beams = {span.id: row for span, row in zip(spans, rows, strict=True) if not span.wall}
    walls = {span.id: _as_a_wall(row) for span, row in zip(spans, rows, strict=True) if span.wall}
    on_walls = is_wall[diagrams.span, 0] & (np.abs(values[2]).max(axis=1) > _LEAST_POINT_LOAD)
    for station in np.flatnonzero(on_walls).tolist():
        point = _wall_point(float(diagrams.x[station]), values[2, station], channels, combined)
        walls[spans[diagrams.span[station]].id].setdefault("points", []).append(point)
    for index, torque in torque_rows(floor, channels, combined):
        (walls if spans[index].wall else beams)[spans[index].id]["torque"] = torque
    return beams, walls


def at_least_the_mean(peak: Floats, mean: Floats) -> Floats:
    """Point loads are in a wall's mean line load, but not in the peak of its diagram."""
    return np.where(np.abs(mean) > np.abs(peak), mean, peak)


def _wall_point(position: float, forces: Floats, channels: Channels, combined: Combined) -> WallPoint:
    factored = forces @ combined.matrix
    worst = combined.worst(np.abs(factored)[None], np.arange(len(factored)), "strength")[0]
    cases = {case: force for case, force in zip(channels.cases, forces.tolist(), strict=True) if abs(force) > NOTHING}
    return {"position": position, "cases": cases, "factored": float(factored[worst])}


def column_rows(floor: Reduced, channels: Channels, combined: Combined) -> dict[str, ColumnRow]:
    posts = floor.carried.level.frame.columns
    if not posts:
        return {}
    axial = channels.to_cases(floor.columns.channels, floor.columns.factors)
    effect, among = axial @ combined.matrix, np.arange(len(combined.instances))
    lowered = _lowered(axial, channels)
    under: dict[CombinationKey, list[ColumnCombination]] = {}
    for key, chosen in _governing(combined, among, effect, effect):
        instances = [combined.instances[index] for index in chosen.tolist()]
        forces = effect[np.arange(len(posts)), chosen].tolist()
        under[key] = [
            {"combination": instance.names[low], "factors": instance.factors, "axial": force}
            for instance, low, force in zip(instances, lowered, forces, strict=True)
        ]
    listed, by_case = _listed(np.abs(axial), channels).tolist(), axial.tolist()
    rows: list[ColumnRow] = [
        {
            "tributary_area": row["tributary_area"],
            "kll": row["kll"],
            "reduction": row["reduction"],
            "axial": dict(compress(zip(channels.cases, by_case[index], strict=True), listed[index])),
            "governing": under["governing"][index],
            "allowable": under["allowable"][index],
            "service": under["service"][index],
        }
        for index, row in enumerate(_rows(floor.columns))
    ]
    for index, least in enumerate(under.get("least", ())):
        rows[index]["least"] = least
    _add_worst_cases(rows, np.abs(axial), channels, combined)
    return {post.id: row for post, row in zip(posts, rows, strict=True)}


def _uniform_loads(surface: Surface | None) -> dict[str, float]:
    loads = {"D": 0.0, "L0": 0.0, "Lp": 0.0, "Lr0": 0.0}
    if surface:
        loads["D"] = surface.dead.value
        loads["Lr0" if surface.live.is_roof else "L0"] = surface.live.uniform.value
        loads["Lp"] = surface.live_partitions.value if surface.live_partitions else 0.0
    return loads


def _rows(group: Group) -> list[MemberRow]:
    columns = (
        group.channels[:, AREA],
        group.kll,
        group.factors.normal,
        group.factors.heavy,
        *group.floors.T.astype(int),
    )
    return [
        {
            "tributary_area": area,
            "kll": kll,
            "reduction": {"normal": normal, "heavy": heavy, "floors": floors, "heavy_floors": heavy_floors},
        }
        for area, kll, normal, heavy, floors, heavy_floors in zip(*(each.tolist() for each in columns), strict=True)
    ]


def _listed(sizes: Floats, channels: Channels) -> NDArray[np.bool_]:
    """Member × case. Each lists those of gravity, plain snow, and any other that reaches it."""
    listed = sizes > NOTHING
    listed[:, [name in (*GRAVITY_CASES, "S") for name in channels.cases]] = True
    return listed


def _cases(figures: Floats, channels: Channels) -> list[dict[str, BeamFigures]]:
    """Making rows is much of a large takeoff, so empty cases share one, and so does a load with its unreduced self."""
    empty: BeamFigures = {"total": 0.0, "peak": 0.0, "reactions": [0.0, 0.0], "max_moment": 0.0, "max_shear": 0.0}
    names, listed = channels.cases, _listed(np.abs(figures).max(axis=0), channels)
    rows = [dict.fromkeys(compress(names, each), empty) for each in listed.tolist()]
    own = listed & figures.any(axis=0)
    unreduced = np.flatnonzero((figures[:, :, _L] == figures[:, :, _L0]).all(axis=0))
    own[unreduced, _L] = False
    spans, cases = np.nonzero(own)
    loaded = zip(spans.tolist(), cases.tolist(), *figures[:, spans, cases].tolist(), strict=True)
    for span, case, total, start, end, peak, moment, shear in loaded:
        rows[span][names[case]] = {
            "total": total,
            "peak": peak,
            "reactions": [start, end],
            "max_moment": moment,
            "max_shear": shear,
        }
    for span in unreduced.tolist():
        rows[span]["L"] = rows[span]["L0"]
    return rows


def _as_a_wall(row: BeamRow) -> WallRow:
    def trimmed(each: BeamCombination) -> WallCombination:
        return {"combination": each["combination"], "factors": each["factors"], **_span_figures(each)}

    wall: WallRow = {
        "tributary_area": row["tributary_area"],
        "kll": row["kll"],
        "reduction": row["reduction"],
        "length": row["length"],
        "cases": {case: _span_figures(figures) for case, figures in row["cases"].items()},
        "governing": trimmed(row["governing"]),
        "allowable": trimmed(row["allowable"]),
        "service": trimmed(row["service"]),
    }
    if "least" in row:
        wall["least"] = trimmed(row["least"])
    if "worst" in row:
        wall["worst"] = row["worst"]
    return wall


def _span_figures(figures: BeamFigures) -> SpanFigures:
    return {"total": figures["total"], "peak": figures["peak"]}


def _governing(
    combined: Combined, among: Indices, effect: Floats, downward: Floats
) -> Iterator[tuple[CombinationKey, Indices]]:
    for name, key in RESULT_KEYS.items():
        yield key, combined.worst(effect, among, name)
    if "W" in combined.alternatives:
        yield "least", combined.worst(-downward, among, "strength")


def _lowered(cases: Floats, channels: Channels) -> list[bool]:
    """For each member, whether any of its live load takes the lower factor."""
    if not channels.lowered:
        return [False] * len(cases)
    return [total > NOTHING for total in cases[:, channels.cases.index(LIGHT_CASE)].tolist()]


def _add_worst_cases(rows: Sequence[MemberRow], effect: Floats, channels: Channels, combined: Combined) -> None:
    for load, indices in combined.alternatives.items():
        reached = effect[:, indices].max(axis=1) > NOTHING
        for row, index, is_reached in zip(rows, first_greatest(effect[:, indices]), reached, strict=True):
            if is_reached:
                row.setdefault("worst", {})[load] = channels.cases[indices[index]]
