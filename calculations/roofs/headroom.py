"""How far a floor's shaped roofs stand above it along a line, as over a gable wall."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import pairwise

import shapely

from calculations.loadpath.geometry import TOLERANCE
from calculations.loadpath.loads import XY
from calculations.loadpath.spans import ALLOWANCE, Span
from calculations.roofs.geometry import RoofGeometry
from calculations.run.levels import Rise

_CHORDS = 12  # along a curve
_AT_THE_EAVES = 0.3  # m; a wall behind an overhang has a little roof over it, and still stops at the eave's beam


class Headroom:
    def __init__(self, roofs: Sequence[RoofGeometry], elevation: float) -> None:
        self._roofs, self._elevation = roofs, elevation

    def along(self, start: XY, end: XY) -> list[Rise]:
        """The whole line, in order."""
        line = Span.joining("", start, end)
        rises = [self._rise(line, *ends) for ends in pairwise(self._cuts(line))]
        return list(_joined(rises)) if any(max(each[2:]) > _AT_THE_EAVES for each in rises) else [Rise(start, end)]

    def _cuts(self, line: Span) -> list[float]:
        drawn, found = shapely.LineString([line.start, line.end]), set[float]()
        for roof in self._roofs:
            found.update(map(line.position, shapely.get_coordinates(drawn.intersection(roof.ground)).tolist()))
            # A wall may stand just outside the roof's edge, so each crease is taken on until it meets the wall's line.
            for face in roof.faces():
                for a, b in pairwise([*face.outline, face.outline[0]]):
                    before, after = line.across(a), line.across(b)
                    if abs(before - after) > TOLERANCE and min(before, after) <= ALLOWANCE >= -max(before, after):
                        found.add(line.along(a) + (line.along(b) - line.along(a)) * before / (before - after))
            if roof.form.is_curved:
                found.update(line.length * number / _CHORDS for number in range(_CHORDS))
        cuts = [0.0]
        for cut in sorted(found):
            if cuts[-1] + ALLOWANCE < cut < line.length - ALLOWANCE:
                cuts.append(cut)
        return [*cuts, line.length]

    def _rise(self, line: Span, low: float, high: float) -> Rise:
        """It is measured inside its ends, since the roof may step at them."""
        start, end, middle = line.point(low), line.point(high), shapely.Point(line.point((low + high) / 2))
        heights = [
            [roof.height(line.point(low + (high - low) * share)) - self._elevation for share in (0.25, 0.75)]
            for roof in self._roofs
            if shapely.dwithin(roof.ground, middle, ALLOWANCE)
        ]
        near, far = max(heights, key=sum, default=(0.0, 0.0))
        first, last = (round(size, 6) for size in (1.5 * near - 0.5 * far, 1.5 * far - 0.5 * near))
        return Rise(start, end, *(size if size > TOLERANCE else 0.0 for size in (first, last)))


def _joined(rises: Sequence[Rise]) -> Iterator[Rise]:
    """Level stretches of one height become one."""
    whole = rises[0]
    for rise in rises[1:]:
        if whole.first == whole.last == rise.first == rise.last:
            whole = whole._replace(end=rise.end)
        else:
            yield whole
            whole = rise
    yield whole
