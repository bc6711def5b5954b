"""Landing a load where one part of a floor lies over another on plan."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

import shapely

from calculations.loadpath.deck import Deck, Landing
from calculations.loadpath.frame import NONE, Frame
from calculations.loadpath.geometry import GRID, TOLERANCE, between, polygons_of
from calculations.loadpath.loads import Load, OnArea, OnLine, OnPoint
from calculations.loadpath.slabs import Slab
from calculations.loadpath.spans import Spans


def land_on_beams(frame: Frame, names: Collection[str], load: Load) -> Landing:
    """As if the floor had no other member."""
    shown = {index for index, span in enumerate(frame.spans.all) if span.member in names and not span.wall}
    bare = Frame((), Spans(frame.spans.all, shown), frame.end_columns * 0 + NONE)
    return Deck(bare, ()).land(load)


class LayeredDeck(Deck):
    """A deck with ramps. A load goes to the level panel where there is one, and to a ramp elsewhere."""

    def __init__(self, frame: Frame, groups: Sequence[tuple[Frame, list[Slab]]], slabs: Sequence[Slab]) -> None:
        """The last of `groups` is that of the level panels."""
        super().__init__(frame, slabs)
        self._whole = Deck(frame, slabs)
        self._ramps = [Deck(*group) for group in groups[:-1]]
        self._level = Deck(*groups[-1])
        self._over = shapely.union_all([slab.shape for slab in self._level.slabs.values()], grid_size=GRID)

    def land(self, load: Load) -> Landing:
        if isinstance(load, OnArea):
            return self._whole.land(load) if load.panels is not None else self._land_patch(load)
        if isinstance(load, OnPoint):
            return self._land_on_the_highest(load)
        return _sum(map(self._land_on_the_highest, self._cut(load)))

    def _land_on_the_highest(self, load: Load) -> Landing:
        landings = (deck.land(load) for deck in (self._level, *self._ramps))
        return next((landing for landing in landings if not landing.unheld), None) or self._whole.land(load)

    def _cut(self, load: OnLine) -> Iterator[OnLine]:
        line, length = shapely.LineString([load.start, load.end]), math.dist(load.start, load.end)
        met = shapely.intersection([slab.shape for slab in self.slabs.values()], line, grid_size=GRID)
        cuts = [0.0]
        for cut in sorted(math.dist(load.start, point) for point in shapely.get_coordinates(met).tolist()):
            if cuts[-1] + TOLERANCE < cut < length - TOLERANCE:
                cuts.append(cut)
        for shares in pairwise([*(cut / length for cut in cuts), 1.0]) if cuts[1:] else [(0.0, 1.0)]:
            start, end = (between(load.start, load.end, share) for share in shares)
            yield OnLine(start, end, *(load.start_load + (load.end_load - load.start_load) * share for share in shares))

    def _land_patch(self, load: OnArea) -> Landing:
        landing, patch = Landing(0.0, (0.0, 0.0)), shapely.Polygon(load.outline)
        if self._onto_members(landing, load, patch):
            return landing
        self._press_off_slabs(landing, load, patch, [slab.shape for slab in self.slabs.values()])
        ramps = [name for deck in self._ramps for name in deck.slabs]
        landings = [landing, self._whole.land(replace(load, panels=list(self._level.slabs)))]
        for part in polygons_of(shapely.Polygon(load.outline).difference(self._over, grid_size=GRID)):
            for ring, sign in ((part.exterior, 1), *((hole, -1) for hole in part.interiors)):
                outline = [(x, y) for x, y in ring.coords[:-1]]
                landings.append(self._whole.land(replace(load, outline=outline, panels=ramps)).times(sign))
        return _sum(landings)


def _sum(landings: Iterable[Landing]) -> Landing:
    whole = Landing(0.0, (0.0, 0.0))
    for landing in landings:
        whole.force += landing.force
        whole.moment = whole.moment[0] + landing.moment[0], whole.moment[1] + landing.moment[1]
        whole.pieces += landing.pieces
        whole.unheld = whole.unheld or landing.unheld
        whole.rules |= landing.rules
        whole.off_centre |= landing.off_centre
        for column, force in landing.columns.items():
            whole.onto_column(column, force)
    return whole
