"""A model's storeys on plan, with the loads on each slab. Pressures are for each m² of plan."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import shapely
from shapely.geometry.base import BaseGeometry

from calculations.loadpath.geometry import TOLERANCE, between
from calculations.loadpath.spans import Span
from projects.exchange.etabs.ground import Ground
from projects.exchange.etabs.matching.levels import OFFSET, Level, Surface, story_at
from projects.exchange.etabs.model import JointLoad, Model

NOTHING = 1e-3  # kN, kN/m or kN/m²
_SMALLEST_SLAB = 0.25  # m²


@dataclass(eq=False)
class Slab:
    label: str
    shape: BaseGeometry
    outline: list[Sequence[float]]
    own_weight: float | None
    loads: defaultdict[str, float]  # by pattern, with those of any bare area over it
    is_covered: bool = False  # by a higher storey; else it is a roof

    def pressure(self, patterns: Collection[str]) -> float:
        return sum(load for pattern, load in self.loads.items() if pattern in patterns)


class Placed(NamedTuple):
    """A load on a beam or a joint."""

    shape: BaseGeometry
    pattern: str
    force: float


@dataclass(eq=False)
class Floor:
    story: int
    name: str
    elevation: float
    height: float
    level: Level
    slabs: list[Slab]
    placed: list[Placed]
    joint_loads: list[JointLoad]
    forces: defaultdict[str, float] = field(default_factory=lambda: defaultdict(float))  # by pattern
    own_weight: float = 0  # with the columns and walls under it
    upright_weight: float = 0

    @cached_property
    def footprint(self) -> BaseGeometry:
        """With its openings filled, and the gaps between slabs that stop at the faces of beams."""
        return _filled([slab.shape for slab in self.slabs])

    @cached_property
    def wells(self) -> list[BaseGeometry]:
        """What its beams enclose outside its footprint, as round a stair that stands against the outer wall."""
        spans = [Span.joining("", run.start, run.end) for run in self.level.beams if not run.is_bare]
        # Each is lengthened so that it surely crosses what it ends on.
        lines = [shapely.LineString([span.point(-TOLERANCE), span.point(span.length + TOLERANCE)]) for span in spans]
        bays = shapely.get_parts(shapely.polygonize(shapely.get_parts(shapely.union_all(lines, grid_size=1e-6))))
        parts = shapely.get_parts(shapely.union_all(bays).difference(self.footprint))
        return [part for part in parts if not part.buffer(-OFFSET).is_empty]

    def joined_with(self, wells: Sequence[BaseGeometry]) -> BaseGeometry:
        return _filled([self.footprint, *wells]) if wells else self.footprint

    def force(self, patterns: Collection[str]) -> float:
        return sum(force for pattern, force in self.forces.items() if pattern in patterns)


def floors_of(model: Model, levels: Sequence[Level]) -> list[Floor]:
    """One for each storey above the base."""
    ground, on_joints = Ground(model), defaultdict(list)
    for load in model.joint_loads:
        if not ground.buries([load.at]):
            on_joints[story_at(model, load.story, load.at.z)].append(load)
    floors = []
    for story, level in enumerate(levels[1:], 1):
        name, elevation = model.stories[story]
        placed = [
            *_on_beams(model, level),
            *(Placed(shapely.Point(each.at.plan), each.pattern, each.force) for each in on_joints[story]),
        ]
        height = elevation - model.stories[story - 1].elevation
        floors.append(Floor(story, name, elevation, height, level, _slabs(model, level), placed, on_joints[story]))
        _add_up(model, floors[-1])
    above: BaseGeometry = shapely.Polygon()
    for floor in reversed(floors):
        for slab in floor.slabs:
            slab.is_covered = slab.shape.intersection(above).area > slab.shape.area / 2
        above = above.union(floor.footprint)
    return floors


def frame_weight(model: Model, index: int) -> float:
    """The whole of it; nothing if the file does not say."""
    frame = model.frames[index]
    section = model.frame_sections.get(frame.section)
    return (section.weight or 0) * frame.weight_factor * frame.length if section else 0


def shell_weight(model: Model, index: int) -> float | None:
    """For each m² of its true area."""
    shell = model.shells[index]
    weight = model.shell_sections[shell.section].weight if shell.section else 0
    return None if weight is None else weight * shell.weight_factor


def _filled(shapes: Sequence[BaseGeometry]) -> BaseGeometry:
    whole = shapely.union_all([shape.buffer(OFFSET, join_style="mitre") for shape in shapes])
    filled = shapely.union_all([shapely.Polygon(ring) for ring in shapely.get_exterior_ring(shapely.get_parts(whole))])
    return filled.buffer(-OFFSET, join_style="mitre")


def _slabs(model: Model, level: Level) -> list[Slab]:
    """A bare area adds its load to the slabs under it. A loaded one with none under it stands for a slab."""
    surfaces = [each for each in level.slabs if each.shape.area > _SMALLEST_SLAB]
    slabs = [_slab(model, each) for each in surfaces if not each.is_bare]
    tree = shapely.STRtree([slab.shape for slab in slabs])
    for bare in (_slab(model, each) for each in surfaces if each.is_bare and model.shells[each.number].loads):
        under = {slabs[at]: slabs[at].shape.intersection(bare.shape).area for at in tree.query(bare.shape)}
        if sum(under.values()) < bare.shape.area / 2:
            slabs.append(bare)
            continue
        for slab, area in under.items():
            for pattern, load in bare.loads.items():
                slab.loads[pattern] += load * area / slab.shape.area
    return slabs


def _slab(model: Model, surface: Surface) -> Slab:
    shell, weight = model.shells[surface.number], shell_weight(model, surface.number)
    loads: defaultdict[str, float] = defaultdict(float)
    for pattern, load in shell.loads:
        loads[pattern] += load / shell.flatness
    own = None if weight is None else weight / shell.flatness
    return Slab(shell.label, surface.shape, [corner.plan for corner in shell.corners], own, loads)


def _on_beams(model: Model, level: Level) -> Iterator[Placed]:
    for run in level.beams:
        frame = model.frames[run.number]
        for load in frame.loads:
            start, end = (between(run.start, run.end, at) for at in (load.start, load.end))
            shape = shapely.LineString([start, end]) if start != end else shapely.Point(start)
            yield Placed(shape, load.pattern, load.force(frame.length))


def _add_up(model: Model, floor: Floor) -> None:
    level, columns = floor.level, {(each.number, each.share) for each in floor.level.columns}
    for index, share in (
        *sorted(columns),
        *((run.number, 1.0) for run in level.beams),
        *((at, 1.0) for at in level.braces),
    ):
        floor.own_weight += frame_weight(model, index) * share
        floor.upright_weight += frame_weight(model, index) * share * ((index, share) in columns)
        for load in model.frames[index].loads:
            floor.forces[load.pattern] += load.force(model.frames[index].length) * share
    faces = [(run.number, model.shells[run.number].area * run.share, True) for run in level.walls]
    faces += [(each.number, each.shape.area / model.shells[each.number].flatness, False) for each in level.slabs]
    for index, area, is_upright in faces:
        weight = (shell_weight(model, index) or 0) * area
        floor.own_weight += weight
        floor.upright_weight += weight * is_upright
        for pattern, pressure in model.shells[index].loads:
            floor.forces[pattern] += pressure * area
    for joint_load in floor.joint_loads:
        floor.forces[joint_load.pattern] += joint_load.force
