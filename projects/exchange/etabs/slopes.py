"""What climbs from one floor to the next: rafters, stringers and ramps."""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Sequence

import numpy as np
import shapely

from calculations.loadpath.geometry import TOLERANCE
from calculations.loadpath.loads import XY
from calculations.loadpath.ramps import CLIMBS, Ramp
from calculations.loadpath.spans import Span, Spans
from projects.exchange.etabs.contents import Contents, Slab, tidy
from projects.exchange.etabs.model import Frame, Model, Shell, Spot


def rafters_of(model: Model) -> set[tuple[str, int]]:
    """The label and storey of each brace that has no beam over it, and carries a load, a slab or a beam.

    ETABS calls any steep frame a brace.
    """
    frames: defaultdict[int, list[Frame]] = defaultdict(list)
    shells: defaultdict[int, list[Shell]] = defaultdict(list)
    for frame in model.frames:
        frames[frame.story].append(frame)
    for shell in model.shells:
        shells[shell.story].append(shell)
    columns = {end.plan for frame in model.frames if frame.kind == "COLUMN" for end in frame.ends}
    rafters = set()
    for story, listed in frames.items():
        braces = [frame for frame in listed if frame.kind == "BRACE" and frame.plan_length > TOLERANCE]
        beams = [frame for frame in listed if frame.kind == "BEAM" and frame.section] if braces else []
        lines = shapely.MultiLineString([[end.plan for end in beam.ends] for beam in beams])
        ends = [end for beam in beams for end in beam.ends if end.plan not in columns]
        for brace in braces:
            plan = shapely.LineString([end.plan for end in brace.ends])
            if shapely.dwithin(lines, plan.interpolate([0.23, 0.51, 0.79], normalized=True), TOLERANCE).all():
                continue
            slabs = (shell for shell in shells[story] if 0 < shell.flatness < 1 and not shell.opening)
            if brace.loads or count_on(brace, ends) or any(count_on(brace, list(slab.corners)) > 1 for slab in slabs):
                rafters.add((brace.label, story))
    return rafters


def flights_of(frames: Sequence[Frame], is_lowered: Callable[[Frame, Spot], bool]) -> dict[tuple[Spot, Spot], int]:
    """By their ends, a number for each beam that climbs from the floor below and the pieces that run on from it."""
    rising: defaultdict[Spot, list[Frame]] = defaultdict(list)
    for frame in frames:
        if frame.ends[0].z != frame.ends[1].z and frame.plan_length > TOLERANCE:
            rising[min(frame.ends, key=_height)].append(frame)
    flights: dict[tuple[Spot, Spot], int] = {}
    counts: Counter[int] = Counter()
    for foot, frame in ((foot, frame) for foot, listed in rising.items() for frame in listed):
        piece = frame if is_lowered(frame, foot) else None
        counts[frame.story] += piece is not None
        while piece:
            flights[piece.ends] = counts[frame.story]
            head = max(piece.ends, key=_height)
            following = (each for each in rising.get(head, ()) if not is_lowered(each, head))
            piece = next((each for each in following if _runs_on(piece, each, head)), None)
    return flights


def find_ramps(contents: Contents, below: Contents | None) -> None:
    """A slab that climbs its whole storey is a ramp if members hold its foot and its head, or its sides."""
    for slab in [slab for slab in contents.slabs if slab.foot and not slab.holes]:
        shape = shapely.Polygon(slab.outline)
        if not shape.is_valid or any(
            shape.buffer(-TOLERANCE).intersects(shapely.Polygon(each.outline)) for each in contents.ramps
        ):
            continue
        for climbs, direction in CLIMBS.items():
            ramp = Ramp.of("", list(slab.outline), direction, None)
            sides = any(bar.flight and shape.dwithin(shapely.LineString(bar[1:3]), TOLERANCE) for bar in contents.bars)
            if (
                {ramp.foot.start, ramp.foot.end} == set(slab.foot)
                and (below is None or _is_on_members(ramp.foot, below))
                and (sides or _is_on_members(ramp.head, contents))
            ):
                contents.slabs.remove(slab)
                contents.ramps.append(_on_its_slope(slab, ramp.length, contents.height)._replace(climbs=climbs))
                break


def _on_its_slope(slab: Slab, length: float, height: float) -> Slab:
    """A ramp's build-up is weighed on its true area."""
    ratio = math.hypot(length, height) / length
    layers = (layer._replace(load=tidy(layer.load / ratio)) if layer.role == "dead" else layer for layer in slab.layers)
    return slab._replace(layers=tuple(layers))


def _is_on_members(edge: Span, contents: Contents) -> bool:
    lines: list[tuple[XY, XY]] = [(bar.start, bar.end) for bar in contents.bars if not bar.flight]
    lines += [(wall.start, wall.end) for wall in contents.walls]
    stretches = Spans([Span.joining("", *ends) for ends in lines]).along(edge.start, edge.end)
    return all(stretch.span is not None for stretch in stretches)


def _height(spot: Spot) -> float:
    return spot.z


def _runs_on(first: Frame, second: Frame, joint: Spot) -> bool:
    """In one line, with no hinge between."""
    ends = [frame.ends[1 - frame.ends.index(joint)] for frame in (first, second)]
    is_hinged = any(frame.hinges[frame.ends.index(joint)] for frame in (first, second))
    return not is_hinged and first.length + second.length - math.dist(*ends) < 1e-4


def count_on(frame: Frame, spots: list[Spot]) -> int:
    offsets, line = np.array(spots).reshape(-1, 3) - frame.ends[0], np.subtract(frame.ends[1], frame.ends[0])
    fractions = (offsets @ line / (line @ line)).clip(0, 1)
    return int((np.linalg.norm(offsets - fractions[:, None] * line, axis=1) <= TOLERANCE).sum())
