"""Beams that no column, wall or beam holds, and that stand in the model because a brace or a slab does."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import shapely

from calculations.common.text import Text
from calculations.loadpath.frame import Frame
from calculations.loadpath.geometry import TOLERANCE
from calculations.loadpath.loads import XY
from calculations.loadpath.spans import Span
from projects.exchange.etabs.beams import Beam
from projects.exchange.etabs.contents import SAME_LEVEL, Bar, Contents
from projects.exchange.etabs.lines import weight_along
from projects.exchange.etabs.notes import Notes

_RIGID = False, False


def hold_loose_ends(contents: Contents, beams: Sequence[Beam], frame: Frame, notes: Notes) -> Contents | None:
    """The storey with some of them held; None if no more can be. `frame` numbers its members as `beams` does."""
    spans = frame.spans.all
    labels = {label for index, _ in frame.unheld for label in beams[int(spans[index].member)].labels}
    loose = [bar for bar in contents.bars if bar.label in labels]
    if braced := [bar for bar in loose if any(bar.hinges) and _is_braced(bar, contents.diagonals)]:
        text = Text(
            "These pinned beams are held by struts, ties or the web of a truss, and were taken as rigid. Their load "
            "reaches the same columns, but their moments are not the model's."
        )
        notes.add("check", text, [bar.label for bar in braced])
        return replace(contents, bars=[bar._replace(hinges=_RIGID) if bar in braced else bar for bar in contents.bars])
    # A column over a loose end may be a hanger, which the load path does not know.
    tips = {spans[index].end if side else spans[index].start for index, side in frame.unheld}
    if tips.isdisjoint(contents.posts_above) and (borne := _on_slabs(loose, contents)):
        text = Text("Only a slab holds these beams, so they became line loads on it. Check that no column is missing.")
        notes.add("check", text, [bar.label for bar in borne])
        weights = [weight_along(bar.start, bar.end, bar.weight, False) for bar in borne if bar.weight]
        return replace(
            contents, bars=[bar for bar in contents.bars if bar not in borne], lines=contents.lines + weights
        )
    return None


def _is_braced(bar: Bar, diagonals: Sequence[tuple[XY, XY]]) -> bool:
    """Whether another frame slopes in its plane, from one of its ends and along it."""
    line = Span.joining("", bar.start, bar.end)
    in_its_plane = (ends for ends in diagonals if all(abs(line.across(end)) <= TOLERANCE for end in ends))
    stretches = (sorted(map(line.along, ends)) for ends in in_its_plane)
    return any(
        min(abs(low), abs(high - line.length)) <= TOLERANCE and min(high, line.length) - max(low, 0) > TOLERANCE
        for low, high in stretches
    )


def _on_slabs(bars: Sequence[Bar], contents: Contents) -> list[Bar]:
    if not bars:
        return []
    outlines = [shapely.Polygon(slab.outline) for slab in contents.slabs if slab.bends and abs(slab.drop) <= SAME_LEVEL]
    holes = [shapely.Polygon(hole.outline) for hole in contents.holes]
    slabs, voids = (shapely.union_all(shapely.make_valid(each)) for each in (outlines, holes))
    floor = slabs.difference(voids).buffer(TOLERANCE)
    return [
        bar for bar in bars if abs(bar.drop) <= SAME_LEVEL and floor.covers(shapely.LineString([bar.start, bar.end]))
    ]
