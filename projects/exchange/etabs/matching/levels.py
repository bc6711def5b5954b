"""A model's objects by storey, as they are seen on plan. A `number` is a place in `Model.frames` or `shells`."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from itertools import combinations
from typing import NamedTuple

import shapely
from shapely.geometry.base import BaseGeometry

from calculations.loadpath.geometry import TOLERANCE
from calculations.loadpath.loads import XY
from projects.exchange.etabs.contents import SAME_LEVEL
from projects.exchange.etabs.ground import Ground
from projects.exchange.etabs.legs import with_legs_as_columns
from projects.exchange.etabs.model import UPRIGHT, Frame, Model, Shell
from projects.exchange.etabs.slopes import rafters_of

OFFSET = 0.3  # m: how far apart two things may be, and still be the same


class Run(NamedTuple):
    """A beam from its first end to its last, or a wall."""

    number: int
    start: XY
    end: XY
    drop: float  # of a beam's middle or a wall's top, below the storey
    is_bare: bool  # it has no section, and only holds loads
    share: float = 1.0  # of a wall's height, that is in this storey


class Upright(NamedTuple):
    number: int
    at: XY  # of its head
    share: float  # of its length, that is in this storey


class Surface(NamedTuple):
    number: int
    shape: BaseGeometry  # less the openings in its plane
    drop: float
    is_bare: bool


@dataclass
class Level:
    """A column or a wall that passes several storeys is in each of them."""

    beams: list[Run] = field(default_factory=list)
    walls: list[Run] = field(default_factory=list)
    columns: list[Upright] = field(default_factory=list)
    slabs: list[Surface] = field(default_factory=list)
    braces: list[int] = field(default_factory=list)

    def frame_numbers(self) -> list[int]:
        return [*(each.number for each in self.beams), *(each.number for each in self.columns), *self.braces]

    def shell_numbers(self) -> list[int]:
        return [*(each.number for each in self.walls), *(each.number for each in self.slabs)]

    def points(self) -> set[XY]:
        runs = (at for run in (*self.beams, *self.walls) for at in (run.start, run.end))
        return {*(column.at for column in self.columns), *runs}


def levels_of(model: Model) -> list[Level]:
    """One for each of `model.stories`. That of the base has all that rests on the ground, rafts included."""
    levels, ground, rafters = [Level() for _ in model.stories], Ground(model), rafters_of(model)
    for index, frame in enumerate(with_legs_as_columns(model).frames):
        if frame.length:
            is_a_brace = frame.kind == "BRACE" and (frame.label, frame.story) not in rafters
            _add_frame(model, levels, index, frame, is_a_brace, ground.buries(frame.ends))
    openings = [(shell, _on_plan(shell)) for shell in model.shells if shell.opening and shell.flatness >= UPRIGHT]
    voids = shapely.STRtree([shape for _, shape in openings])
    for index, shell in enumerate(model.shells):
        if shell.opening or not shell.area:
            continue
        is_buried = ground.buries(shell.corners)
        if shell.flatness < UPRIGHT:
            _add_wall(model, levels, index, shell, is_buried)
            continue
        shape, heights = _on_plan(shell), [corner.z for corner in shell.corners]
        for opening, void in (openings[at] for at in voids.query(shape)):
            if shell.is_in_plane_of(opening, SAME_LEVEL):
                shape = shape.difference(void)
        story = 0 if is_buried else story_at(model, shell.story, max(heights))
        drop = model.stories[story].elevation - sum(heights) / len(heights)
        levels[story].slabs.append(Surface(index, shape, drop, not shell.section))
    return levels


def is_a_sliver(part: BaseGeometry, *wholes: BaseGeometry) -> bool:
    """Whether it comes only from an offset between edges that are meant to be the same."""
    return part.area < min(whole.area for whole in wholes) / 2 and part.buffer(-OFFSET / 2).is_empty


def story_at(model: Model, story: int, top: float) -> int:
    """The storey that an object is assigned to, unless it is dropped to the level of a lower one."""
    story = max(story, 1)
    while story > 1 and top <= model.stories[story - 1].elevation + TOLERANCE:
        story -= 1
    return story


def _add_frame(model: Model, levels: list[Level], index: int, frame: Frame, is_a_brace: bool, is_buried: bool) -> None:
    foot, head = sorted(frame.ends, key=lambda spot: spot.z)
    story = 0 if is_buried else story_at(model, frame.story, head.z)
    is_upright = frame.plan_length < UPRIGHT * frame.length or (frame.kind == "COLUMN" and foot.z < head.z)
    if is_a_brace:
        levels[story].braces.append(index)
    elif is_upright:
        for passed, share in {0: 1.0}.items() if is_buried else _shares(model, foot.z, head.z).items():
            levels[passed].columns.append(Upright(index, head.plan, share))
    else:
        drop = model.stories[story].elevation - (foot.z + head.z) / 2
        levels[story].beams.append(Run(index, frame.ends[0].plan, frame.ends[1].plan, drop, not frame.section))


def _add_wall(model: Model, levels: list[Level], index: int, wall: Shell, is_buried: bool) -> None:
    corners = sorted({corner.plan for corner in wall.corners})
    start, end = max(combinations(corners, 2), key=lambda ends: math.dist(*ends))
    low, high = min(corner.z for corner in wall.corners), max(corner.z for corner in wall.corners)
    for story, share in {0: 1.0}.items() if is_buried else _shares(model, low, high).items():
        drop = max(model.stories[story].elevation - high, 0)
        levels[story].walls.append(Run(index, start, end, drop, not wall.section, share))


def _shares(model: Model, low: float, high: float) -> dict[int, float]:
    """By storey, its share of the height between two levels. The end storeys take what sticks out."""
    edges = [-math.inf, *(story.elevation for story in model.stories[1:-1]), math.inf]
    heights = {story: min(high, edges[story]) - max(low, edges[story - 1]) for story in range(1, len(edges))}
    return {story: height / (high - low) for story, height in heights.items() if height > 1e-6}


def _on_plan(shell: Shell) -> BaseGeometry:
    outline = shapely.Polygon([corner.plan for corner in shell.corners])
    return shapely.make_valid(outline, method="structure", keep_collapsed=False)
