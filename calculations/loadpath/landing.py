"""What becomes of a load that is put on a floor."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Literal, TypeAlias

import shapely

from calculations.loadpath.geometry import polygons_of
from calculations.loadpath.loads import XY, OnArea, OnLine, OnPoint
from calculations.loadpath.pieces import Piece

Named: TypeAlias = tuple[str, str]  # a collection of the building file, and an id in it
Rule: TypeAlias = Literal["neighbours", "lever", "line", "uniform"]


@dataclass
class Landing:
    """What becomes of a load. `force` and `moment` are summed from the load itself, to check the rest against."""

    force: float
    moment: XY  # Σ force·x and Σ force·y
    pieces: list[Piece] = field(default_factory=list)
    columns: dict[int, float] = field(default_factory=dict)  # the force that goes straight to each
    unheld: XY | None = None  # a place where the load has nothing under it
    off_centre: dict[Named, float] = field(default_factory=dict)  # how far it is from the centre of what it is on
    rules: set[Rule] = field(default_factory=set)  # those by which two-way slabs shared it

    @classmethod
    def of_point(cls, load: OnPoint) -> Landing:
        return cls(load.force, (load.force * load.at[0], load.force * load.at[1]))

    @classmethod
    def of_line(cls, load: OnLine) -> Landing:
        start, end, length = load.start, load.end, math.dist(load.start, load.end)
        near = length * (2 * load.start_load + load.end_load) / 6
        far = length * (load.start_load + 2 * load.end_load) / 6
        return cls(near + far, (near * start[0] + far * end[0], near * start[1] + far * end[1]))

    def times(self, size: float) -> Landing:
        pieces = [(span, x0, x1, f0 * size, f1 * size) for span, x0, x1, f0, f1 in self.pieces]
        moment = self.moment[0] * size, self.moment[1] * size
        columns = {column: force * size for column, force in self.columns.items()}
        return Landing(self.force * size, moment, pieces, columns, self.unheld, self.off_centre, self.rules)

    def onto_column(self, column: int, force: float) -> None:
        self.columns[column] = self.columns.get(column, 0.0) + force

    def count_in(self, load: OnArea, ground: shapely.Geometry) -> None:
        force, (x, y) = resultant(load, ground)
        self.force, self.moment = self.force + force, (self.moment[0] + x, self.moment[1] + y)


def resultant(load: OnArea, ground: shapely.Geometry) -> tuple[float, XY]:
    """A pressure's force and moments, over a fan of triangles, for which the rule of the sides' midpoints is exact."""
    (x0, y0), (gx, gy) = load.origin, load.gradient
    force = moment_x = moment_y = 0.0
    for polygon in polygons_of(shapely.orient_polygons(ground)):
        for ring in (polygon.exterior, *polygon.interiors):
            first, *others = shapely.get_coordinates(ring)[:-1].tolist()
            for b, c in pairwise(others):
                third = ((b[0] - first[0]) * (c[1] - first[1]) - (b[1] - first[1]) * (c[0] - first[0])) / 6
                for start, end in ((first, b), (b, c), (c, first)):
                    x, y = (start[0] + end[0]) / 2, (start[1] + end[1]) / 2
                    part = (load.pressure + gx * (x - x0) + gy * (y - y0)) * third
                    force, moment_x, moment_y = force + part, moment_x + part * x, moment_y + part * y
    return force, (moment_x, moment_y)
