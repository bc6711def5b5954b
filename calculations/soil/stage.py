"""Soil and water in the takeoff. The pressure is lateral, so it goes to the analysis model and to no member here."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from calculations.common.text import InputError, Text
from calculations.common.trace import Detail, Step
from calculations.part6.soil import Backfill, pressure_coefficient
from calculations.run.open_items import Topic
from calculations.run.state import Run
from calculations.schema.results.soil import Face, SoilForce, SoilWall, WallStorey
from calculations.schema.results.soil import Soil as SoilResults
from calculations.schema.soil import SIDES, Side, Soil, SoilSide
from calculations.soil.faces import faces_of
from calculations.soil.patterns import SEISMIC_PATTERNS, STATIC_PATTERNS
from calculations.soil.uplift import check_uplift
from calculations.soil.wall import Storey, Wall

_WHERE = (None, "site", "soil")
_THINNEST = 1e-3  # m of soil


def press_basement(run: Run) -> list[str]:
    """Add the soil's pressure. Gives the loads that the building has and does not consider."""
    soil = run.building.site.soil
    if soil is None:
        return ["soil"] if any(floor.basement for floor in run.building.floors) else []
    if run.levels:
        with run.checking(*_WHERE):
            run.data["soil"] = _results(run, soil)
            _warn(run, soil, run.data["soil"])
    return []


def _results(run: Run, soil: Soil) -> SoilResults:
    coefficient = pressure_coefficient(run.code, soil)
    worked = [_wall(run, soil, coefficient, sides, *ground) for ground, sides in _alike(run, soil).items()]
    walls = [row for row, _ in worked]
    storeys = {(side, storey["floor"]): storey for row in walls for side in row["sides"] for storey in row["storeys"]}
    buried = [level for level in run.levels if any((side, level.name) in storeys for side in SIDES)]
    pressed = [
        (face, storeys[face["side"], level.name], level.below.name if level.below else None)
        for level in buried
        for face in faces_of(level)
        if (face["side"], level.name) in storeys
    ]
    thrusts = [_push(face, _static(storey)) for face, storey, _ in pressed]
    return {
        "source": soil.source,
        "state": soil.state,
        "coefficient": coefficient.value,
        "minimum_governs": any(backfill.minimum_governs for _, backfill in worked),
        "walls": walls,
        "faces": [face for face, _, _ in pressed],
        "forces": [force for each in pressed for force in _forces(*each)],
        "net": [round(sum(thrust[axis] for thrust in thrusts), 6) + 0.0 for axis in (0, 1)],
        "uplift": check_uplift(run, soil),
    }


def _alike(run: Run, soil: Soil) -> dict[tuple[float, float], list[Side]]:
    """The sides that have soil behind them, by their ground level and surcharge."""
    stated = {each.side: each for each in soil.sides}
    if len(stated) < len(soil.sides):
        raise InputError(Text("One side of the building is listed twice. Keep one."))
    foot = run.levels[0].elevation - run.levels[0].floor.height
    groups: dict[tuple[float, float], list[Side]] = {}
    for side in SIDES:
        own = stated.get(side) or SoilSide(side=side)
        if own.retains and own.ground > run.levels[-1].elevation + _THINNEST:
            raise InputError(Text("The ground on side {side} is above the highest floor. Check its level.", side=side))
        if own.retains and own.ground > foot + _THINNEST:
            groups.setdefault((own.ground, soil.surcharge if own.surcharge is None else own.surcharge), []).append(side)
    return groups


def _wall(
    run: Run, soil: Soil, coefficient: Step, sides: list[Side], ground: float, surcharge: float
) -> tuple[SoilWall, Backfill]:
    storeys = [
        Storey(level.name, round(ground - level.elevation, 9), round(ground - level.elevation + level.floor.height, 9))
        for level in reversed(run.levels)
    ]
    storeys = [storey for storey in storeys if storey.bottom > _THINNEST / 2]
    height = storeys[-1].bottom
    water = None if soil.water_depth is None else max(round(ground + soil.water_depth, 9), 0.0)
    backfill = Backfill(run.code, soil, coefficient, height, surcharge, water)
    wall = Wall(backfill, storeys)
    if wall.seismic_thrust:
        run.code.rule("soil.seismic")
    run.details["soil", sides[0]] = partial(Detail, wall.sections())
    return wall.row(sides, ground, surcharge), backfill


def _static(storey: WallStorey) -> float:
    return sum(end.get(part, 0.0) for end in (storey["top"], storey["bottom"]) for part in STATIC_PATTERNS)


def _push(face: Face, line_load: float) -> tuple[float, float]:
    """Square to the face and inward, which is to its left."""
    (x0, y0), (x1, y1) = face["from"], face["to"]
    return line_load * (y0 - y1) + 0.0, line_load * (x1 - x0) + 0.0


def _forces(face: Face, storey: WallStorey, floor_below: str | None) -> Iterator[SoilForce]:
    """What reaches the foot of the lowest storey goes straight to the foundation."""
    middle = [(start + end) / 2 for start, end in zip(face["from"], face["to"], strict=True)]
    for floor, reactions in ((storey["floor"], storey["top"]), (floor_below, storey["bottom"])):
        for part, line_load in reactions.items():
            if floor is not None and line_load:
                x, y = _push(face, line_load)
                pattern = STATIC_PATTERNS.get(part) or SEISMIC_PATTERNS[face["side"]]
                yield {"floor": floor, "pattern": pattern, "at": middle, "x": x, "y": y}


def _warn(run: Run, soil: Soil, results: SoilResults) -> None:
    if not results["walls"]:
        text = Text("No storey has soil behind its walls. Mark the basement's floors, or give a side's ground level.")
        run.warn(text, *_WHERE)
        return
    if soil.state == "active":
        text = Text(
            "Part 7 gives the pressure at rest for a basement wall that is held by the floors. Keep the active "
            "pressure only if the wall is free to move."
        )
        run.warn(text, *_WHERE)
    if run.building.site.seismic and soil.seismic_top is None:
        text = Text("An earthquake adds to the soil's pressure. Give the increase from the soil report, or zero.")
        if run.open_items.add(
            Topic("seismic_soil", "load", Text("Added pressure in an earthquake"), text, *_WHERE[1:])
        ):
            run.warn(text, *_WHERE)
