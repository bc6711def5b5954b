"""The frame of a plan, from its columns and from its beams and bearing walls as they were drawn."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Hashable, Iterator, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from calculations.common.text import Text
from calculations.loadpath.faults import Fault
from calculations.loadpath.frame import NONE, Bed, Chain, Frame, Part, Post, Seat
from calculations.loadpath.framing.bays import Bay, BayEnd, Bays, Sets
from calculations.loadpath.framing.checks import check_supports
from calculations.loadpath.framing.contacts import find_crossings, find_touches
from calculations.loadpath.framing.curves import join_curves
from calculations.loadpath.framing.reaching import reach_supports
from calculations.loadpath.framing.rigid import Rigid
from calculations.loadpath.framing.settling import settle
from calculations.loadpath.framing.sticks import Bit, Rest, Stick
from calculations.loadpath.geometry import TOLERANCE
from calculations.loadpath.grillage import Grillage, Joint
from calculations.loadpath.loads import XY
from calculations.loadpath.spans import Span, Spans


def frame_up(
    posts: Sequence[Post], drawn: Spans, runs: Mapping[int, str], faults: list[Fault]
) -> tuple[Frame, list[int]]:
    """The frame, and for each of its spans the member that it is of. `runs` names the continuous run of each member
    that is in one."""
    members = reach_supports(posts, drawn)
    rigid = Rigid(posts, members)
    crossings = find_crossings(members, faults)
    plain = {index: ends for index in range(len(members.all)) if (ends := rigid.plain_ends(index))}
    if len(plain) < len(members.all) or crossings or runs:
        # Most beams run from column to column and meet nothing on the way, so only the others are followed.
        others = [span for index, span in enumerate(members.all) if index not in plain and not span.wall]
        loose = {end for span in others for end in (span.start, span.end)} - {post.at for post in posts}
        met = members.near(list(loose)) if loose else []
        for index in (*runs, *(index for pair in crossings for index in pair), *(near.span for near in met)):
            plain.pop(index, None)
    followed = [index for index in range(len(members.all)) if index not in plain and index not in rigid.walls]
    sticks = join_curves([stick for index in followed for stick in rigid.cut(index)], members, faults)
    find_touches(sticks, members, crossings)
    settle(sticks, faults)
    bays = Bays([*sticks, *rigid.walls.values()], runs)
    check_supports(bays, posts, members, faults)
    assembly = _Assembly(posts, members, plain, bays)
    return assembly.frame(runs, faults), assembly.member_of


class _Cut(NamedTuple):
    """A span in its bay: the places on the stick of its own start and end."""

    bay: Bay
    places: tuple[float, float]
    bit: Bit  # the part of the member, from the span's start to its end


class _Assembly:
    def __init__(self, posts: Sequence[Post], members: Spans, plain: Mapping[int, tuple[int, int]], bays: Bays) -> None:
        self._posts, self._members, self._bays = posts, members, bays
        cuts: defaultdict[int, list[_Cut]] = defaultdict(list)
        for group in bays.groups:
            joints = _inner_joints(bays, group)
            for bay in group:
                for cut in _cuts(bay, joints[bay.stick]):
                    cuts[cut.bit.member].append(cut)
        self.member_of: list[int] = []
        self._spans: list[Span] = []
        self._cuts: dict[int, _Cut] = {}
        self._of_bay: defaultdict[Bay, list[int]] = defaultdict(list)
        self._parts: dict[str, list[Part]] = {}
        self._taken = {span.id for span in members.all}
        for member, line in enumerate(members.all):
            if member in plain:
                self._spans.append(line)
                self.member_of.append(member)
            else:
                self._add_spans(member, sorted(cuts[member], key=lambda cut: cut.bit.first + cut.bit.last))
        columns = [plain.get(member, (NONE, NONE)) for member in self.member_of]
        self._end_columns = np.array(columns, dtype=np.intp).reshape(-1, 2)

    def frame(self, runs: Mapping[int, str], faults: list[Fault]) -> Frame:
        spans = self._members if self._spans == list(self._members.all) else Spans(self._spans)
        chains, grillages = list[Chain](), list[Grillage]()
        frame = Frame(self._posts, spans, self._end_columns, chains=chains, grillages=grillages, parts=self._parts)
        for group in self._bays.groups:
            indices = tuple(sorted(index for bay in group for index in self._of_bay[bay]))
            for index in indices:
                self._support(frame, index, group)
            if self._bays.needs_stiffness(group):
                grillage = self._grillage(indices, group)
                if not grillage.is_stable:
                    faults.append(self._unstable(indices))
                    frame.order += [(index,) for index in indices]
                    continue
                grillages.append(grillage)
            elif len(group) > 1:
                chains.append(self._chain(indices, runs, {chain.id for chain in chains}))
                indices = chains[-1].spans
            frame.order.append(indices)
        # A span that rests on columns alone, and on which nothing rests, needs no turn of its own.
        holders = {holder for group in frame.order for index in group for holder in frame.holders_of(index)}
        frame.order = [
            group
            for group in frame.order
            if len(group) > 1 or group[0] in holders or next(frame.holders_of(group[0]), None) is not None
        ]
        return frame

    def _add_spans(self, member: int, cuts: list[_Cut]) -> None:
        line = self._members.all[member]
        for number, cut in enumerate(cuts, 1):
            _, _, first, last = cut.bit
            overhangs = cut.bay.overhangs and cut.places[1] == cut.bay.places[cut.bay.rests.index(None)]
            if len(cuts) == 1 and first < last:
                span = line._replace(cantilever=overhangs)
            else:
                added = dict(zip((0.0, line.length), line.added, strict=True))
                name = self._unused(f"{line.id} ({number})")
                span = Span.joining(name, line.point(first), line.point(last), overhangs, False, line.make)
                span = span._replace(part_of=line.id, added=(added.get(first, 0.0), added.get(last, 0.0)))
                self._parts.setdefault(line.id, []).append(Part(len(self._spans), first, last))
            self._cuts[len(self._spans)] = cut
            self._of_bay[cut.bay].append(len(self._spans))
            self._spans.append(span._replace(bedded=True) if cut.bay.stick.bed else span)
            self.member_of.append(member)

    def _unused(self, name: str) -> str:
        while name in self._taken:
            name += "'"
        self._taken.add(name)
        return name

    def _bay_end(self, index: int, end: int) -> BayEnd | None:
        """None for an end inside the bay."""
        bay, places, _ = self._cuts[index]
        return (bay, bay.places.index(places[end])) if places[end] in bay.places else None

    def _rest(self, index: int, end: int) -> Rest | None:
        bay_end = self._bay_end(index, end)
        return bay_end[0].rests[bay_end[1]] if bay_end else None

    def _support(self, frame: Frame, index: int, group: Sequence[Bay]) -> None:
        span, bed = self._spans[index], self._cuts[index].bay.stick.bed
        if span.wall:
            return
        if bed:
            wall = bed.bits[0].line
            frame.beds[index] = Bed(self._seats([(bed, 0.0)])[0].span, *map(wall.position, (span.start, span.end)))
            return
        for end in (0, 1):
            if rest := self._rest(index, end):
                frame.end_columns[index, end] = rest.column
                if rest.seats and not self._is_within(rest, group):
                    frame.seats[index, end] = self._seats(rest.seats)
                if rest.lowered:
                    frame.lowered.append((index, end))
                elif rest.column == NONE and not rest.seats:
                    frame.unheld.append((index, end))
                if rest.gap > TOLERANCE:
                    frame.eccentricities[index, end] = rest.gap

    def _is_within(self, rest: Rest, group: Sequence[Bay]) -> bool:
        return any(bay in group for seat in rest.seats for bay in self._bays.at(*seat))

    def _seats(self, places: Sequence[tuple[Stick, float]]) -> list[Seat]:
        """At a joint between two spans, each takes half."""
        seats = []
        for stick, at in places:
            on = []
            for index in (index for bay in self._bays.at(stick, at) for index in self._of_bay[bay]):
                first, last = self._cuts[index].places
                if min(first, last) - 1e-7 <= at <= max(first, last) + 1e-7:
                    on.append((index, min(abs(at - first), self._spans[index].length)))
            seats += [Seat(index, position, 1 / len(on) / len(places)) for index, position in on]
        return seats

    def _chain(self, indices: Sequence[int], runs: Mapping[int, str], taken: set[str]) -> Chain:
        """It runs the way of the first beam that its run lists, or else of the beam that overhangs."""
        spans, members = self._spans, {self.member_of[index] for index in indices}
        listed = [member for member in runs if member in members]
        overhanging = sorted(
            (spans[index].member, self.member_of[index]) for index in indices if spans[index].cantilever
        )
        axis = self._members.all[listed[0] if listed else overhanging[0][1]]
        ordered = sorted(indices, key=lambda index: axis.along(spans[index].start) + axis.along(spans[index].end))
        backwards = tuple(axis.along(spans[index].start) > axis.along(spans[index].end) for index in ordered)
        name, collection = (runs[listed[0]], "continuous") if listed else (axis.id, "beams")
        if not listed and sum(spans[part.span].cantilever for part in self._parts.get(name, ())) > len(overhanging):
            name = min(spans[index].id for index in indices if spans[index].cantilever)  # the beam has another chain
        while name in taken:
            name += "'"
        return Chain(name, tuple(ordered), backwards, collection)

    def _grillage(self, indices: tuple[int, ...], group: Sequence[Bay]) -> Grillage:
        nodes, hinges, supported = Sets[Hashable](), Sets[Hashable](), list[Hashable]()
        held: defaultdict[Bay, list[BayEnd]] = defaultdict(list)
        for bay in group:
            for link in bay.stick.links:
                nodes.unite((_node(bay.stick, link.at), _node(link.other, link.there)))
            for end, rest in enumerate(bay.rests):
                node = _node(bay.stick, bay.places[end])
                if rest and self._is_within(rest, group):
                    nodes.unite((node, *(_node(*seat) for seat in rest.seats)))
                elif rest:
                    supported.append(node)
                if rest:
                    held[self._bays.bodies.of(bay)].append((bay, end))
                if (bay, end) in self._bays.hinges:
                    hinges.unite((_hinge(bay, bay.places[end]), _hinge_of(self._bays.hinges[bay, end])))
        may_slope: dict[Hashable, Sequence[XY]] = {}
        for ends in held.values():
            (bay, end), *_ = ends
            root = bay.rests[end]
            if len(ends) == 1 and root and self._is_within(root, group):  # it is fixed to a beam of the group
                hinges.unite((_hinge_of(ends[0]), _hinge(self._bays.at(*root.seats[0])[0], root.seats[0][1])))
            else:
                may_slope.update(_against_rolling(ends))
        on_supports = set(map(nodes.of, supported))

        def joint(index: int, end: int) -> Joint:
            bay, places, _ = self._cuts[index]
            node = nodes.of(_node(bay.stick, places[end]))
            return Joint(None if node in on_supports else node, hinges.of(_hinge(bay, places[end])))

        joints = [(joint(index, 0), joint(index, 1)) for index in indices]
        lines = [self._spans[index] for index in indices]
        return Grillage(indices, lines, joints, {hinges.of(hinge): axes for hinge, axes in may_slope.items()})

    def _unstable(self, indices: Sequence[int]) -> Fault:
        names = sorted({self._spans[index].member for index in indices})
        text = Text("Beams {beams} hold each other up in a loop. Rest one of them on columns.", beams=", ".join(names))
        return Fault("beams", names[0], text)


def _node(stick: Stick, at: float) -> Hashable:
    return stick, round(at, 5)


def _hinge(bay: Bay, at: float) -> Hashable:
    return bay, round(at, 5)


def _hinge_of(bay_end: BayEnd) -> Hashable:
    return _hinge(bay_end[0], bay_end[0].places[bay_end[1]])


def _against_rolling(ends: Sequence[BayEnd]) -> Iterator[tuple[Hashable, Sequence[XY]]]:
    """A beam's supports keep it from rolling about the line between the outer two. A single support fixes it."""
    first = max(ends, key=lambda each: math.dist(each[0].point(each[1]), ends[0][0].point(ends[0][1])))
    last = max(ends, key=lambda each: math.dist(each[0].point(each[1]), first[0].point(first[1])))
    a, b = first[0].point(first[1]), last[0].point(last[1])
    axes = [Span.joining("", a, b).direction] if math.dist(a, b) > TOLERANCE else []
    return ((_hinge_of(bay_end), axes) for bay_end in ends)


def _inner_joints(bays: Bays, group: Sequence[Bay]) -> defaultdict[Stick, list[float]]:
    """Where the beams of a group cross or rest on each other."""
    joints: defaultdict[Stick, list[float]] = defaultdict(list)
    for bay in group if bays.needs_stiffness(group) else ():
        joints[bay.stick] += [link.at for link in bay.stick.links]
        for stick, at in (seat for rest in bay.rests if rest for seat in rest.seats):
            if any(holder in group for holder in bays.at(stick, at)):
                joints[stick].append(at)
    return joints


def _cuts(bay: Bay, joints: Sequence[float]) -> Iterator[_Cut]:
    low, high = bay.places
    places = [low]
    for at in sorted({*joints, *(start for start, _ in bay.stick.spread())}):
        if places[-1] + 1e-5 < at < high - 1e-5:
            places.append(at)
    for first, last in pairwise([*places, high]):
        start, bit = bay.stick.bit_at((first + last) / 2)
        positions = bit.position(max(first - start, 0)), bit.position(last - start)
        # A span runs the way its member was drawn, but an overhang always runs outward.
        is_the_tip = (first == low and bay.rests[0] is None) or (last == high and bay.rests[1] is None)
        turned = (first == low and bay.rests[0] is None) if is_the_tip else bit.last < bit.first
        if turned:
            yield _Cut(bay, (last, first), bit._replace(first=positions[1], last=positions[0]))
        else:
            yield _Cut(bay, (first, last), bit._replace(first=positions[0], last=positions[1]))
