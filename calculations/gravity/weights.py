"""The weight of members and walls, and the extra loads that a plan lists."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from itertools import pairwise

import shapely

from calculations.common.text import InputError, Text
from calculations.common.trace import Step, derive, found, given
from calculations.gravity.catalogue import Catalogue
from calculations.gravity.cover import covered_shares
from calculations.gravity.slopes import length_ratios
from calculations.loadpath.geometry import between
from calculations.loadpath.loads import XY, Load, OnArea, OnLine, OnPoint
from calculations.loadpath.spans import ALLOWANCE
from calculations.members.standing import is_a_mezzanine, parts_over
from calculations.part6.dead import member_weight_on_plan, wall_load
from calculations.run.levels import Level, Rise, Source
from calculations.run.state import Case, Run
from calculations.schema.elements import Beam, BearingWall, Column, ExtraLoad, LineLoad, PointLoad, Wall

ABOVE_THE_EAVES = Text("Own weight above the eaves")


def weigh_members(run: Run, catalogue: Catalogue) -> None:
    for level in run.levels:
        level.column_weights = [_weight(run, level, catalogue, "columns", column) for column in level.layout.columns]
        level.span_weights = [
            _weight(run, level, catalogue, span.collection, member)
            for span, member in zip(level.frame.spans.all, level.layout.members, strict=True)
        ]
        _weigh_beams_as_they_lie(run, level, catalogue)
        _weigh_passing_walls(run, level, catalogue)
        _weigh_gables(run, level, catalogue)


def _weigh_beams_as_they_lie(run: Run, level: Level, catalogue: Catalogue) -> None:
    """A beam loses only the slab that covers it, and weighs its true length."""
    weights = level.span_weights
    in_the_slab = {name for name, section in run.building.sections.items() if section.slab_depth}
    for index, beam in enumerate(level.layout.members) if in_the_slab else ():
        if type(beam) is Beam and beam.section in in_the_slab and beam.self_weight is None and weights[index]:
            covered = covered_shares(level.layout)[index]
            if covered < 1:
                weights[index] = catalogue.partly_covered(beam.section, covered)
    for index, ratio in length_ratios(level).items():
        if (weight := weights[index]) and not level.frame.spans.all[index].wall:
            weights[index] = member_weight_on_plan(weight, ratio)


def _weigh_passing_walls(run: Run, level: Level, catalogue: Catalogue) -> None:
    """A bearing wall may pass a floor along only some of its length, so its extra height is a load of its own."""
    for stand in level.stands.passing:
        wall = level.layout.members[stand.number] if stand.collection == "bearing_walls" else None
        if isinstance(wall, BearingWall) and wall.assembly and level.span_weights[stand.number]:
            height = found("h_p", stand.passed, "m", Text("Height of the storeys that it passes"))
            step = wall_load(catalogue.build_up(wall.assembly), height)
            source = Source("bearing_walls", wall.id, Text("Own weight in the storeys that it passes"), step)
            run.place(level, source, "D", OnLine(stand.start, stand.end, step.value, step.value))


def _weigh_gables(run: Run, level: Level, catalogue: Catalogue) -> None:
    """A bearing wall goes on up to the roof that it carries."""
    if not (level.rises_along and level.plan.bearing_walls):
        return
    for span, wall, weight in zip(level.frame.spans.all, level.layout.members, level.span_weights, strict=True):
        if isinstance(wall, BearingWall) and wall.assembly and weight:
            layers = catalogue.build_up(wall.assembly)
            for start, end, *rises in level.rises_along(span.start, span.end):
                if any(rises):
                    step = wall_load(layers, found("r", max(rises), "m", Text("Greatest rise of the roof over it")))
                    source = Source("bearing_walls", wall.id, ABOVE_THE_EAVES, step)
                    run.place(level, source, "D", OnLine(start, end, *(layers.weight.value * each for each in rises)))


def place_walls(run: Run, catalogue: Catalogue) -> None:
    loads: dict[object, Step] = {}
    mezzanines = _mezzanines(run)

    def load_of(wall: Wall, storey: float | None, depth: float, rise: float) -> Step:
        key = (wall.assembly, wall.height, wall.facade_height, wall.openings, wall.opening_weight, storey, depth, rise)
        if key not in loads:
            loads[key] = _wall_load(catalogue, wall, storey, depth, rise)
        return loads[key]

    for level in run.ground_and_levels:
        for wall in level.plan.walls:
            with run.checking(level, "walls", wall.id):
                line = level.layout.line(wall.start, wall.end)
                title, top = Text("Wall {id}", id=wall.id), _floor_over(level, wall)
                passes_voids = top is not None and wall.kind == "wall" and top.layout is not level.layout
                heads = _heads(run, top, mezzanines, *line, passes_voids) if top else [(*line, None, 0.0)]
                for start, end, over, depth in heads:
                    storey = round(over.elevation - level.elevation, 9) if over else None
                    rises_along = over.rises_along if over and wall.kind == "wall" else None
                    for rise in rises_along(start, end) if rises_along else [Rise(start, end)]:
                        step = load_of(wall, storey, depth, (rise.first + rise.last) / 2)
                        sizes = [step.value] * 2
                        if rise.first != rise.last:
                            sizes = [load_of(wall, storey, depth, each).value for each in (rise.first, rise.last)]
                        run.place(level, Source("walls", wall.id, title, step), "D", OnLine(*rise[:2], *sizes))
                        if over and over is not top:
                            level.tall_walls.append((level.placed[-1], over.index))


def _mezzanines(run: Run) -> set[Level]:
    """Of the floors that have walls under them."""
    return {
        level
        for below, level in pairwise(run.ground_and_levels)
        if below.plan.walls and level.above and is_a_mezzanine(level.layout, level.above.layout)
    }


def _heads(
    run: Run, over: Level, mezzanines: set[Level], start: XY, end: XY, passes_voids: bool
) -> Iterator[tuple[XY, XY, Level, float]]:
    """A wall's stretches, each with the floor that it reaches and the depth of the beam there. Beside a mezzanine it
    goes on up, and with `passes_voids` wherever a floor has nothing over it."""
    stretches = over.frame.spans.along(start, end, wide=True)
    if over.above and (over in mezzanines or (passes_voids and any(span is None for _, _, span in stretches))):
        for first, last, footing, slab in parts_over(over.layout, start, end):
            middle = shapely.Point(between(first, last, 0.5))
            if footing.seats:
                yield first, last, over, beam_depth(run, over, footing.seats[0].span)
            elif slab or not _is_a_void(run, over, middle, over in mezzanines):
                yield first, last, over, 0.0
            else:
                yield from _heads(run, over.above, mezzanines, first, last, passes_voids)
        return
    for low, high, span in stretches:
        first, last = between(start, end, low) if low else start, between(start, end, high) if high < 1 else end
        yield first, last, over, 0.0 if span is None else beam_depth(run, over, span)


def _is_a_void(run: Run, level: Level, point: shapely.Point, is_small: bool) -> bool:
    """A higher floor covers the point, and it is neither under a stair nor just outside this floor's edge."""
    slabs = [slab.shape for slab in level.deck.slabs.values()]
    for stair in () if is_small else level.plan.stairs:
        with suppress(InputError):  # the stair reports that itself
            slabs.append(shapely.Polygon(level.layout.outline(stair.outline)))
    if not is_small and shapely.dwithin(slabs, point, ALLOWANCE).any():
        return False
    return any(shapely.dwithin(each.layout.footprint, point, ALLOWANCE) for each in run.levels[level.index + 1 :])


def place_extra_loads(run: Run) -> None:
    """Comes after snow, because snow that is given by hand belongs to every snow case."""
    for level in run.ground_and_levels:
        layout = level.layout
        for point in level.plan.point_loads:
            with run.checking(level, "point_loads", point.id):
                size = given("P", point.load, "kN", _title(point))
                _place(run, level, "point_loads", point, size, OnPoint(layout.point(point.at), point.load))
        for line in level.plan.line_loads:
            with run.checking(level, "line_loads", line.id):
                last = line.load if line.end_load is None else line.end_load
                size = given("q", max(line.load, last), "kN/m", _title(line))
                _place(
                    run, level, "line_loads", line, size, OnLine(*layout.line(line.start, line.end), line.load, last)
                )
        for patch in level.plan.patch_loads:
            with run.checking(level, "patch_loads", patch.id):
                size = given("q", patch.load, "kN/m2", _title(patch))
                _place(run, level, "patch_loads", patch, size, OnArea(layout.outline(patch.outline), patch.load))


def beam_depth(run: Run, level: Level, span: int) -> float:
    member = level.layout.members[span]
    if not isinstance(member, Beam):
        return 0.0
    if member.depth is not None:
        return member.depth
    section = run.building.sections.get(member.section or "")
    return (section.depth or section.diameter or 0.0) if section else 0.0


def _weight(
    run: Run, level: Level, catalogue: Catalogue, collection: str, member: Column | Beam | BearingWall
) -> Step | None:
    try:
        if not isinstance(member, BearingWall):
            return catalogue.self_weight(member.self_weight, member.section)
        if member.assembly is None:
            return None
        return wall_load(catalogue.build_up(member.assembly), given("h", level.floor.height, "m", _STOREY))
    except InputError as error:
        run.fault(error.text, level, collection, member.id)
        return None


_STOREY = Text("Storey height")


def _floor_over(level: Level, wall: Wall) -> Level | None:
    """The floor over the storey that the wall fills, unless it has a height of its own."""
    if wall.height is not None:
        return None
    if level.above is None or wall.kind == "parapet":
        raise InputError(Text("A parapet, or a wall with no floor above, needs a height. Give one."))
    return level.above


def _wall_load(catalogue: Catalogue, wall: Wall, storey: float | None, depth: float, rise: float) -> Step:
    facade = None if wall.facade_height is None else given("H", wall.facade_height, "m", Text("Height of the facade"))
    if storey is None:
        height = given("h", wall.height or 0, "m", Text("Height of the wall"))
    elif depth >= storey:
        raise InputError(Text("The beam over it is as deep as the storey. Check the beam's depth and its unit."))
    else:
        whole, beam = given("H", storey, "m", _STOREY), given("d", depth, "m", Text("Depth of the beam over the wall"))
        if rise:
            above = found("r", rise, "m", Text("Mean rise of the roof over this stretch"))
            whole = derive("H_r", "H + r", "m", Text("Mean height up to the roof"), H=whole, r=above)
        height, facade = derive("h", "H - d", "m", Text("Clear height"), H=whole, d=beam), facade or whole
    return wall_load(catalogue.build_up(wall.assembly), height, facade, wall.openings, wall.opening_weight)


def _title(extra: ExtraLoad) -> Text:
    return Text.literal(extra.name) if extra.name else Text("Load {id}", id=extra.id)


def _place(run: Run, level: Level, collection: str, extra: ExtraLoad, size: Step, load: Load) -> None:
    cases: list[str] = [extra.case]
    if extra.case == "S":
        run.add_case(Case("S", "S", Text("Snow")))
        cases = [case.name for case in run.cases.values() if case.load == "S"]
    beams = extra.beams if isinstance(extra, PointLoad | LineLoad) else ()
    for name in beams:
        if all(beam.id != name for beam in level.plan.beams):
            raise InputError(Text("There is no beam {beam} on this plan. Take it out of the list.", beam=name))
    for case in cases:
        run.place(level, Source(collection, extra.id, size.title, size), case, load, beams)
