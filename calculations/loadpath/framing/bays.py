"""Bays: the lengths of beam between one support and the next, and the groups of them that are solved together."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from graphlib import CycleError, TopologicalSorter
from itertools import combinations, pairwise
from typing import Generic, TypeAlias, TypeVar

from calculations.loadpath.frame import NONE
from calculations.loadpath.framing.sticks import Rest, Stick
from calculations.loadpath.loads import XY

_Item = TypeVar("_Item", bound=Hashable)
# The cosine of the sharpest kink at which a cantilever still continues the beam behind it.
_IN_LINE = 0.985


@dataclass(eq=False)
class Bay:
    stick: Stick
    places: tuple[float, float]
    rests: tuple[Rest | None, Rest | None]  # None at the tip of an overhang

    @property
    def overhangs(self) -> bool:
        return None in self.rests

    @property
    def is_in_facets(self) -> bool:
        return sum(self.places[0] + 1e-7 < start < self.places[1] - 1e-7 for start, _ in self.stick.spread()) > 0

    def point(self, end: int) -> XY:
        return self.stick.point(self.places[end])

    def member(self, end: int) -> int:
        return self.stick.bit_at(self.places[end] + (-1e-6 if end else 1e-6))[1].member

    def inward(self, end: int) -> XY:
        bit = self.stick.bit_at(self.places[end] + (-1e-6 if end else 1e-6))[1]
        sign = 1 if (bit.last > bit.first) != bool(end) else -1
        return sign * bit.line.direction[0], sign * bit.line.direction[1]


BayEnd: TypeAlias = tuple[Bay, int]


class Sets(Generic[_Item]):
    """Things gathered into sets, each of which is known by one of its own."""

    def __init__(self) -> None:
        self._leader: dict[_Item, _Item] = {}

    def of(self, item: _Item) -> _Item:
        while item in self._leader:
            item = self._leader[item]
        return item

    def unite(self, items: Iterable[_Item]) -> None:
        first, *others = dict.fromkeys(map(self.of, items))
        self._leader.update(dict.fromkeys(others, first))


class Bays:
    """A body is bays that bend as one beam. A group is bodies that must be solved together."""

    def __init__(self, sticks: Sequence[Stick], runs: Mapping[int, str]) -> None:
        """`runs` names the continuous run of each member that is in one."""
        self.of_stick = {stick: list(_cut(stick)) for stick in sticks}
        self.all = [bay for bays in self.of_stick.values() for bay in bays]
        self.hinges: dict[BayEnd, BayEnd] = {}
        self.bodies, groups = Sets[Bay](), Sets[Bay]()
        for first, second in self._continuities(runs):
            if first not in self.hinges and second not in self.hinges:
                self.hinges[first], self.hinges[second] = second, first
                self.bodies.unite((first[0], second[0]))
                groups.unite((first[0], second[0]))
        self._tangled = {bay for bay in self.all if bay.is_in_facets}
        for stick in sticks:
            for link in stick.links:
                linked = [*self.at(stick, link.at), *self.at(link.other, link.there)]
                groups.unite(linked)
                self._tangled.update(linked)
        self.groups = self._in_order(groups)

    def at(self, stick: Stick, place: float) -> list[Bay]:
        return [bay for bay in self.of_stick[stick] if bay.places[0] - 1e-9 <= place <= bay.places[1] + 1e-9]

    def needs_stiffness(self, group: Collection[Bay]) -> bool:
        return not self._tangled.isdisjoint(group)

    def holders(self, bay: Bay) -> Iterator[Bay]:
        if bay.stick.bed:
            yield from self.of_stick[bay.stick.bed]
        for rest in bay.rests if not bay.stick.bed else ():
            for stick, place in rest.seats if rest else ():
                yield from self.at(stick, place)

    def _continuities(self, runs: Mapping[int, str]) -> Iterator[tuple[BayEnd, BayEnd]]:
        """Those of one beam come first, and the straightest of the rest."""
        meeting: defaultdict[tuple[float, float], list[BayEnd]] = defaultdict(list)
        for bay in self.all:
            for end, rest in enumerate(bay.rests):
                if rest and not bay.stick.bed:
                    x, y = bay.point(end)
                    meeting[round(x, 6), round(y, 6)].append((bay, end))
        found = []
        for ends in meeting.values():
            for first, second in combinations(ends, 2) if any(bay.overhangs for bay, _ in ends) or runs else ():
                (ax, ay), (bx, by) = first[0].inward(first[1]), second[0].inward(second[1])
                straightness = -(ax * bx + ay * by)
                if _is_continuous(first, second, straightness, runs):
                    found.append((not _is_one_beam(first, second), -round(straightness, 9), first, second))
        return ((first, second) for _, _, first, second in sorted(found, key=lambda option: option[:2]))

    def _in_order(self, groups: Sets[Bay]) -> list[list[Bay]]:
        """Each after all those that rest on it. Groups that hold each other up in a loop become one."""
        resting_on = [(bay, holder) for bay in self.all for holder in self.holders(bay)]
        while True:
            graph: dict[Bay, list[Bay]] = {groups.of(bay): [] for bay in self.all}
            for bay, holder in resting_on:
                if groups.of(bay) is groups.of(holder):
                    self._tangled.add(bay)
                else:
                    graph[groups.of(holder)].append(groups.of(bay))
            try:
                order = list(TopologicalSorter(graph).static_order())
            except CycleError as error:
                groups.unite(error.args[1])
                continue
            members: dict[Bay, list[Bay]] = {leader: [] for leader in order}
            for bay in self.all:
                members[groups.of(bay)].append(bay)
            return list(members.values())


def _cut(stick: Stick) -> Iterator[Bay]:
    rests = dict(stick.rests())
    for first, last in pairwise(sorted({0.0, stick.length, *rests})):
        if stick.bits[0].line.wall:
            yield Bay(stick, (first, last), (Rest(), Rest()))
        else:
            yield Bay(stick, (first, last), (rests.get(first), rests.get(last)))


def _is_one_beam(first: BayEnd, second: BayEnd) -> bool:
    return first[0].stick is second[0].stick or first[0].member(first[1]) == second[0].member(second[1])


def _is_continuous(first: BayEnd, second: BayEnd, straightness: float, runs: Mapping[int, str]) -> bool:
    (a, a_end), (b, b_end) = first, second
    if (a.overhangs and b.overhangs) or a.stick.bits[0].line.wall or b.stick.bits[0].line.wall:
        return False
    run = runs.get(a.member(a_end))
    if run is not None and run == runs.get(b.member(b_end)):
        return True
    if not (a.overhangs or b.overhangs):
        return False
    root = a.rests[a_end] if a.overhangs else b.rests[b_end]
    # A cantilever drawn by itself is fixed to its column; on a wall or a girder, the beam behind it holds it down.
    return _is_one_beam(first, second) or (root is not None and root.column == NONE and straightness >= _IN_LINE)
