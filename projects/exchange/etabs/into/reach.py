"""The ground that a floor of the takeoff speaks for. An object of the model outside it keeps its loads."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import shapely
from shapely.geometry.base import BaseGeometry

from calculations.building import Building
from calculations.schema.results.member_details import PlacedLoad
from projects.exchange.etabs.matching.levels import OFFSET, Level
from projects.exchange.etabs.matching.match import FloorMatch
from projects.exchange.etabs.model import Model


class Reach:
    """`between` are the model's storeys under the floor's own that are no floor. It speaks only for their stairs."""

    def __init__(self, model: Model, building: Building, floor: FloorMatch, between: Sequence[Level]) -> None:
        self._model, self._floor, self._between = model, floor, between
        self.stairs = {
            stair.id: floor.shape([[list(building.grid.locate(point)) for point in stair.outline]])
            for stair in building.plans[floor.row["plan"]].stairs
        }
        drawn = [
            *(panel.shape for panel in floor.panels),
            *(shapely.LineString([floor.place(span["from"]), floor.place(span["to"])]) for span in floor.plan["spans"]),
            *(shapely.Point(floor.place(column["at"])) for column in floor.plan["columns"]),
            *(shape_of(floor, load) for load in floor.plan["loads"]),
            *self.stairs.values(),
        ]
        self._ground = shapely.union_all(shapely.buffer(drawn, OFFSET, quad_segs=2))

    def spoken_for(self) -> tuple[set[int], set[int]]:
        """The numbers of the frames, and of the shells."""
        level, spare = self._floor.level, self._floor.spare()
        frames, shells = ({number for number, _ in each} for each in self._shapes(level))
        outside = [
            {number for number, shape in each if not _is_in(shape, self._ground)} for each in self._shapes(spare)
        ]
        frames, shells = frames - outside[0], shells - outside[1]
        for well in self.stairs.values():
            in_frames, in_shells = self.objects_in(well)
            frames.update(in_frames)
            shells.update(in_shells)
        return frames, shells

    def objects_in(self, well: BaseGeometry) -> tuple[list[int], list[int]]:
        """The beams with no partner, and the slabs of the storeys between, that make up a stair."""
        near = well.buffer(OFFSET)
        beams = [*self._floor.spare().beams, *(beam for level in self._between for beam in level.beams)]
        frames = [beam.number for beam in beams if _is_in(shapely.LineString([beam.start, beam.end]), near)]
        return frames, [slab.number for level in self._between for slab in level.slabs if _is_in(slab.shape, near)]

    def _shapes(self, level: Level) -> Iterator[list[tuple[int, BaseGeometry]]]:
        frames = level.frame_numbers()
        yield [(at, shapely.MultiPoint([end.plan for end in self._model.frames[at].ends]).convex_hull) for at in frames]
        walls = ((wall.number, shapely.LineString([wall.start, wall.end])) for wall in level.walls)
        yield [*walls, *((slab.number, slab.shape) for slab in level.slabs)]


def shape_of(floor: FloorMatch, load: PlacedLoad) -> BaseGeometry:
    if "outline" in load:
        return floor.shape([load["outline"]])
    if "at" in load:
        return shapely.Point(floor.place(load["at"]))
    return shapely.LineString([floor.place(load["from"]), floor.place(load["to"])])


def _is_in(shape: BaseGeometry, ground: BaseGeometry) -> bool:
    common = shape & ground
    return not common.is_empty and (common.area >= shape.area / 2 if shape.area else common.length >= shape.length / 2)
