"""Finds the axes, columns and walls of a drawing: on layers that the user or their names point to, else by shape."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

import numpy as np
import shapely

from projects.building.geometry.plane import XY, rectangle
from projects.exchange.drawings.finding.axes import FoundAxis, axes_on, crossings, likely_axes, without_strays
from projects.exchange.drawings.finding.columns import FoundColumn, columns_on, completes, groups, likely_columns
from projects.exchange.drawings.finding.lines import lengths
from projects.exchange.drawings.finding.names import AXES, COLUMNS, DOORS, OTHER, WALLS, WINDOWS, role_of_layer
from projects.exchange.drawings.finding.walls import (
    FoundWall,
    Surroundings,
    faces_of,
    paired_length,
    swings_of,
    walls_on,
)
from projects.exchange.drawings.linework import Form, Linework, Placement

_ON_THE_GRID = 3.5  # the score of each column, where most stand at crossings
_APART = 30  # metres between columns that nothing else joins, if they are of different plans


@dataclass(frozen=True)
class Structure:
    axes: list[FoundAxis] = field(default_factory=list)
    columns: list[FoundColumn] = field(default_factory=list)
    walls: list[FoundWall] = field(default_factory=list)
    roles: dict[str, list[str]] = field(default_factory=dict)  # the layers that each was read from


class Search:
    """`chosen` gives the role of some layers by name, in place of the guess."""

    def __init__(self, linework: Linework, chosen: Mapping[str, str] | None = None) -> None:
        self.linework, self.chosen = linework, chosen or {}
        self.used: dict[str, list[int]] = {}
        present = {index: linework.layers[index] for index in np.unique(linework.layer).tolist()}
        self._roles = {at: self.chosen.get(each.name) or role_of_layer(each.name) for at, each in present.items()}
        self._off = {at for at, each in present.items() if each.off and each.name not in self.chosen}
        self._unnamed = [index for index, role in self._roles.items() if role is None and index not in self._off]

    def named(self, role: str) -> list[int]:
        """Layers that are switched off count only if there is no other."""
        layers = [index for index, each in self._roles.items() if each == role]
        self.used[role] = [index for index in layers if index not in self._off] or layers
        return self.used[role]

    def axes(self) -> list[FoundAxis]:
        layers = self.named(AXES)
        found = axes_on(self.linework.on(layers))
        if len(found) > 1 and not self._is_mixed(layers):
            return found
        offers = {index: likely_axes(self.linework.on([index])) for index in [*layers, *self._unnamed]}
        best = max(offers, key=lambda index: offers[index][0], default=None)
        if best is None or not offers[best][0]:
            return found
        self.used[AXES] = [best]
        return offers[best][1]

    def columns(self, axes: list[FoundAxis]) -> list[FoundColumn]:
        layers, grid = self.named(COLUMNS), crossings(axes)
        found = columns_on(self.linework.on(layers))
        if len(found) > 2 and not self._is_mixed(layers):
            return found
        # Columns are often on the walls' layer, and now and then on one whose name says something else.
        misnamed = [at for at, role in self._roles.items() if role and at not in self._off and not self._is_chosen(at)]
        offers = {at: likely_columns(self.linework.on([at]), grid) for at in [*layers, *self._unnamed]}
        for index in (index for index in misnamed if index not in offers):
            if self._roles[index] in (WALLS, AXES) or grid:
                score, shapes = likely_columns(self.linework.on([index]), grid)
                if self._roles[index] in (WALLS, AXES) or score > _ON_THE_GRID * len(shapes):
                    offers[index] = score, shapes
        best = max(offers, key=lambda index: offers[index][0], default=None)
        if best is None or not offers[best][0]:
            return found
        found, self.used[COLUMNS] = offers[best][1], [best]
        for index, (_score, more) in offers.items():
            if index != best and more and completes(found, more, grid, self.linework.on([index])):
                found = found + more
                self.used[COLUMNS].append(index)
        return found

    def walls(self, columns: list[FoundColumn]) -> list[FoundWall]:
        layers = list(self.named(WALLS))
        if all(map(self._is_chosen, layers)) or not paired_length(self.linework.on(layers)):
            layers += self._likely_walls()
        self.used[WALLS] = layers
        plain = [index for index in self._unnamed if index not in [*layers, *self.used.get(AXES, ())]]
        doors, windows, others = (
            faces_of(self.linework.on(each)) for each in (self.named(DOORS), self.named(WINDOWS), plain)
        )
        shown = self.linework.on(self._roles.keys() - self._off)
        return walls_on(self.linework.on(layers), Surroundings(doors, windows, others, swings_of(shown), columns))

    def _likely_walls(self) -> list[int]:
        offers = {}
        for index in self._unnamed:
            layer = self.linework.on([index])
            drawn = float(lengths(faces_of(layer)).sum())
            if drawn > 20 and (paired := paired_length(layer)) > max(10, drawn / 8):
                offers[index] = paired
        return [index for index, paired in offers.items() if paired > 0.3 * max(offers.values())]

    def _is_chosen(self, index: int) -> bool:
        return self.linework.layers[index].name in self.chosen

    def _is_mixed(self, layers: list[int]) -> bool:
        """Whether one of them holds nearly the whole drawing, walls and all."""
        own = self.linework.on(layers)
        return len(own) > 0.9 * len(self.linework) and paired_length(own.drawn_as(Form.LINE, Form.OUTLINE)) > 10


def find_structure(linework: Linework, chosen: Mapping[str, str] | None = None) -> Structure:
    search = Search(linework, chosen)
    axes = search.axes()
    columns = sorted(search.columns(axes), key=lambda column: (round(column.at[1], 1), column.at[0]))
    walls = search.walls(columns)
    roles = {role: [linework.layers[at].name for at in used] for role, used in search.used.items() if role != OTHER}
    return Structure(without_strays(axes, [column.at for column in columns]), columns, walls, roles)


def settle(linework: Linework, scale: float, chosen: Mapping[str, str] | None = None) -> tuple[Placement, Structure]:
    """Turns the drawing so that its grid is square, and puts its lowest crossing, or else column, at (0, 0)."""
    placement = Placement(scale, 0, linework.frame()[:2])
    search = Search(linework.placed(placement), chosen)
    axes = search.axes()
    if axes and sum(bool(axis.across) for axis in axes) < max(len(axes) / 4, 2) and len(crossings(axes)) >= 4:
        angles = [axis.angle for axis in axes]
        placement = replace(placement, turn=-((max(angles, key=angles.count) + 45) % 90 - 45))
        search = Search(linework.placed(placement), chosen)
        axes = search.axes()
    columns = [column.at for column in search.columns(axes)]
    axes = without_strays(axes, columns)
    x, y = (
        min([axis.position for axis in axes if axis.across == name] or [at[index] for at in columns], default=0)
        for index, name in enumerate("xy")
    )
    placement = placement.with_origin_at((x, y))
    return placement, find_structure(linework.placed(placement), chosen)


def the_largest_plan(found: Structure) -> list[XY] | None:
    """A box round the plan with the most columns, if the drawing has several, or columns astray."""
    points = [shapely.Point(column.at) for column in found.columns]
    lines = [shapely.LineString(each.line) for each in found.axes] + [shapely.LineString(w.line) for w in found.walls]
    shapes = np.array([*points, *lines], object)

    def columns_in(group: list[int]) -> int:
        return sum(index < len(points) for index in group)

    plans = [group for group in groups(shapes, 1.5) if columns_in(group) >= 4]
    hulls = np.array([shapely.union_all(shapes[group]).convex_hull for group in plans], object)
    plans = [[index for each in touching for index in plans[each]] for touching in groups(hulls, 0)]
    if len(plans) < 2 or sum(map(columns_in, plans)) < 0.7 * len(points):
        plans = [group for group in groups(shapes, _APART) if columns_in(group)]
    if len(plans) < 2:
        return None
    plans.sort(key=lambda group: (-columns_in(group), -len(group)))
    largest, *others = (shapely.union_all(shapes[group]) for group in plans)
    margin = min(5, max(min(largest.envelope.distance(other) for other in others) / 2, 0.6))
    left, bottom, right, top = largest.bounds
    return rectangle((left - margin, bottom - margin), (right + margin, top + margin))
