"""Puts what lands on a floor's beams, walls and columns on their partners in the model."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from itertools import pairwise

import shapely

from calculations.common.text import Text
from calculations.loadpath.geometry import TOLERANCE
from calculations.loadpath.loads import XY
from calculations.loadpath.spans import Span
from projects.exchange.etabs.fitting import Stretch
from projects.exchange.etabs.into.ledger import Ledger
from projects.exchange.etabs.matching.covers import Cover
from projects.exchange.etabs.matching.levels import OFFSET, Run
from projects.exchange.etabs.matching.match import FloorMatch, SpanMatch
from projects.exchange.etabs.model import Model, Spot
from projects.exchange.etabs.notes import Notes

_NOWHERE = Text(
    "These members carry load, and the model has nothing in their place. Draw them in it, or take them out here."
)
_LEAST_LOST = 1e-3  # kN


class Landing:
    """A wall takes no line load in ETABS, so what lands on one goes to the two joints at its top."""

    def __init__(self, model: Model, floor: FloorMatch, ledger: Ledger, notes: Notes) -> None:
        self.model, self.floor, self.ledger, self.notes = model, floor, ledger, notes
        level = floor.level
        frames = (model.frames[number] for number in level.frame_numbers())
        shells = (model.shells[number] for number in level.shell_numbers())
        spots = {at for frame in frames if frame.section for at in frame.ends}
        spots |= {at for shell in shells if shell.section for at in shell.corners}
        loaded = (each.at for each in model.joint_loads if each.story == floor.story)
        spots |= {at for at in loaded if any(slab.shape.contains(shapely.Point(at.plan)) for slab in level.slabs)}
        low, self._top = (model.stories[(floor.story or 1) + step].elevation for step in (-1, 0))
        self.joints = sorted(at for at in spots if at in model.joints and at.z > low + TOLERANCE)
        self._tree = shapely.STRtree([shapely.Point(at.plan) for at in self.joints])

    def put(
        self, pattern: str, pieces: Iterable[Sequence[float]], columns: Iterable[Sequence[float]], times: float
    ) -> None:
        """The rows of one of the takeoff's landings, each `times` as heavy."""
        for span, x0, x1, f0, f1 in pieces:
            piece = x0, x1, f0 * times, f1 * times
            self.along(self.floor.spans[int(span)], pattern, piece, self.floor.plan["spans"][int(span)]["id"])
        for number, force in columns:
            column = self.floor.plan["columns"][int(number)]
            heads = [piece.at for piece in self.floor.columns[int(number)]]
            self.at(heads[-1] if heads else self.floor.place(column["at"]), pattern, force * times, column["id"])

    def along(self, line: SpanMatch, pattern: str, piece: Stretch, name: str) -> None:
        x0, x1, f0, f1 = piece if piece[0] <= piece[1] else (piece[1], piece[0], piece[3], piece[2])
        if x1 - x0 < 1e-6:
            self._put_part(line, pattern, (x0, x0, f0, f1), name)
            return
        cuts = {at for cover in (*line.beams, *line.walls) for at in (cover.start, cover.end) if x0 < at < x1}
        for low, high in pairwise(sorted({x0, x1, *cuts})):
            first, last = ((f0 + (f1 - f0) * (at - x0) / (x1 - x0)) * (high - low) / (x1 - x0) for at in (low, high))
            self._put_part(line, pattern, (low, high, first, last), name)

    def at(self, point: XY, pattern: str, force: float, name: str) -> None:
        if joint := self.joint_near(point, OFFSET):
            self.ledger.on_joint(joint, pattern, force)
            return
        for runs, put in ((self.floor.level.beams, self._on_beam), (self.floor.level.walls, self._on_wall)):
            lines = {run: Span.joining("", run.start, run.end) for run in runs if run.start != run.end}
            if near := [(gap, run) for run, line in lines.items() if (gap := line.distance(point)) <= OFFSET]:
                run = min(near)[1]
                place = lines[run].position(point) / lines[run].length
                if put(run, pattern, (place, place, force, force)):
                    return
        self._lose(name, force)

    def joint_near(self, point: XY, within: float) -> Spot | None:
        near = [self.joints[at] for at in self._tree.query(shapely.Point(point), "dwithin", within)]
        return min(near, key=lambda at: (math.dist(at, (*point, self._top)), at), default=None)

    def _put_part(self, line: SpanMatch, pattern: str, piece: Stretch, name: str) -> None:
        """No cover ends within it. One in a short gap goes to the end of the nearest."""
        low, high, first, last = piece

        def gap(cover: Cover) -> float:
            return round(max(cover.start - low, high - cover.end, 0), 6)

        choices = [(gap(cover), 0.0, at) for at, cover in enumerate(line.beams)]
        choices += [(gap(cover), 1 + cover.run.drop, at) for at, cover in enumerate(line.walls)]
        if choices and (best := min(choices))[0] <= OFFSET:
            cover = (line.walls if best[1] else line.beams)[best[2]]
            start, end = (cover.fraction(min(max(at, cover.start), cover.end)) for at in (low, high))
            if (self._on_wall if best[1] else self._on_beam)(cover.run, pattern, (start, end, first, last)):
                return
        self._lose(name, (first + last) / 2)

    def _on_beam(self, beam: Run, pattern: str, piece: Stretch) -> bool:
        self.ledger.on_frame(beam.number, pattern, piece)
        return True

    def _on_wall(self, wall: Run, pattern: str, piece: Stretch) -> bool:
        corners = [at for at in self.model.shells[wall.number].corners if at in self.model.joints]
        start, end, first, last = piece
        force, at_end = (first + last) / 2, (first * (2 * start + end) + last * (start + 2 * end)) / 6
        for point, share in ((wall.start, force - at_end), (wall.end, at_end)):
            own = max((at for at in corners if at.plan == point), key=lambda at: at.z, default=None)
            # The facets of a curved wall have joints only at its two ends.
            if not (joint := own or self.joint_near(point, 1e6)):
                return False
            self.ledger.on_joint(joint, pattern, share)
        return True

    def _lose(self, name: str, force: float) -> None:
        if abs(force) > _LEAST_LOST and self.floor.story is not None:
            self.notes.add("nowhere", _NOWHERE, [name], self.floor.row["name"])
