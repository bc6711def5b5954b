"""Facets joined into curved beams.

Two beams that meet with nothing under them are usually a forgotten column, and stay a fault. They are one beam only if
marked as joined, or if the joint is bent as a curve's is.
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Sequence
from itertools import combinations
from typing import NamedTuple, TypeAlias

from calculations.common.text import Text
from calculations.loadpath.faults import Fault, place
from calculations.loadpath.framing.rigid import SHORT_FACET
from calculations.loadpath.framing.sticks import Stick
from calculations.loadpath.geometry import TOLERANCE
from calculations.loadpath.loads import XY
from calculations.loadpath.spans import Spans

_Tip: TypeAlias = tuple[Stick, int]
# Degrees through which a joint may turn: one of several, and one alone.
_LEAST_TURN, _LEAST_LONE_TURN, _MOST_TURN = 0.02, 2.0, 65.0
_LONG_FACET, _ALIKE = 3.0, 1.25


class _Joint(NamedTuple):
    first: _Tip
    second: _Tip
    turn: float
    is_bare: bool  # no third beam ends there

    @property
    def lengths(self) -> tuple[float, float]:
        low, high = sorted((self.first[0].length, self.second[0].length))
        return low, high

    @property
    def is_bent(self) -> bool:
        return _LEAST_TURN < self.turn <= _MOST_TURN

    @property
    def is_marked(self) -> bool:
        return any(end == 0 and stick.bits[0].line.make.joined for stick, end in (self.first, self.second))


def join_curves(sticks: Sequence[Stick], members: Spans, faults: list[Fault]) -> list[Stick]:
    joints = _open_joints(sticks, members)
    bent = defaultdict[Stick, int](int)
    for joint in joints.values():
        for stick, _ in (joint.first, joint.second):
            bent[stick] += joint.is_bent
    partner: dict[_Tip, _Tip] = {}
    for point, joint in joints.items():
        shorter, longer = joint.lengths
        in_a_curve = joint.is_bent and max(bent[joint.first[0]], bent[joint.second[0]]) > 1
        is_fine = joint.is_bare and longer <= SHORT_FACET and joint.turn <= _MOST_TURN
        is_lone = joint.is_bare and _LEAST_LONE_TURN <= joint.turn <= _MOST_TURN and longer <= _ALIKE * shorter
        if not (joint.is_marked or in_a_curve or is_fine or is_lone):
            continue
        partner[joint.first], partner[joint.second] = joint.second, joint.first
        if not (joint.is_marked or is_fine) and (not in_a_curve or shorter > _LONG_FACET):
            text = Text(
                "It meets {other} at {place} with no support, and they are taken as one bent beam. Add a column "
                "there if one is missing, or mark them as joined.",
                other=joint.second[0].name,
                place=place(point),
            )
            faults.append(Fault("beams", joint.first[0].name, text, "warning"))
    return _joined(sticks, partner) if partner else list(sticks)


def _open_joints(sticks: Sequence[Stick], members: Spans) -> dict[XY, _Joint]:
    """At each point where beams end and nothing holds them, the two that are most nearly in line."""
    meeting: defaultdict[XY, list[_Tip]] = defaultdict(list)
    for stick in sticks:
        for end, rest in enumerate(stick.ends):
            if rest is None:
                meeting[stick.point(stick.place_of(end))].append((stick, end))
    points = [point for point, tips in meeting.items() if len(tips) > 1]
    held = {points[number] for number, _, _ in members.under(points, past_ends=-TOLERANCE)} if points else set()
    joints = {}
    for point in points:
        tips = meeting[point]
        if point in held or any(end and stick.is_marked_as_a_cantilever for stick, end in tips):
            continue
        beams = sorted((tip for tip in tips if not tip[0].bits[0].line.cantilever), key=lambda tip: tip[0].name)
        pairs = [_Joint(a, b, _turn(a, b), len(tips) == 2) for a, b in combinations(beams, 2)]
        if pairs:
            joints[point] = min(pairs, key=lambda joint: (not joint.is_marked, round(joint.turn, 6)))
    return joints


def _turn(first: _Tip, second: _Tip) -> float:
    (ax, ay), (bx, by) = (stick.bits[0].line.direction for stick, _ in (first, second))
    sign = 1 if first[1] != second[1] else -1
    return math.degrees(math.atan2(abs(ax * by - ay * bx), sign * (ax * bx + ay * by)))


def _joined(sticks: Sequence[Stick], partner: dict[_Tip, _Tip]) -> list[Stick]:
    joined, used = [], set[Stick]()
    loose = [(stick, end) for stick in sticks for end in (0, 1) if (stick, end) not in partner]
    # What is left after the loose ends are followed is a closed ring, which is opened at its first facet.
    for entry in (*loose, *((stick, 0) for stick in sorted(sticks, key=lambda stick: stick.name))):
        run: list[_Tip] = []
        step: _Tip | None = entry
        while step and step[0] not in used:
            used.add(step[0])
            run.append(step)
            step = partner.get((step[0], 1 - step[1]))
        if run:
            joined.append(run[0][0] if len(run) == 1 else _as_one(run))
    return joined


def _as_one(run: list[_Tip]) -> Stick:
    """Each stick of the run comes with the end by which it is entered."""
    bits = [
        bit._replace(first=bit.last, last=bit.first) if entry else bit for stick, entry in run for bit in stick.bits
    ]
    outer = [run[0], (run[-1][0], 1 - run[-1][1])]
    whole = Stick(bits, [stick.ends[end] for stick, end in outer], beyond=[stick.beyond[end] for stick, end in outer])
    for stick, end in outer:
        if neighbour := stick.beyond[end]:
            neighbour.beyond = [whole if each is stick else each for each in neighbour.beyond]
    return whole
