"""Which beam carries which.

Support spreads outward in rounds: from columns and walls to the beams between them, and from those to the beams that
end on them or cross them. A beam overhangs only when nothing else can hold its end.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

from calculations.common.mends import Mend
from calculations.common.text import Text
from calculations.loadpath.faults import Fault, place
from calculations.loadpath.frame import NONE
from calculations.loadpath.framing.sticks import Rest, Stick, Touch
from calculations.loadpath.geometry import TOLERANCE
from calculations.loadpath.spans import ALLOWANCE, Make

_LAST_RESORT = 10**9


def settle(sticks: Sequence[Stick], faults: list[Fault]) -> None:
    """Gives every stick its rests. An end that nothing holds gets an empty one."""
    for stick in sticks:
        stick.free[1] = stick.is_marked_as_a_cantilever and stick.ends[1] is None
        if stick.bed:
            stick.rank = 0
    waiting, rank = [stick for stick in sticks if stick.rank is None], 0
    while waiting:
        rank += 1
        is_a_cantilever_round = rank % 2 == 0
        ready = [stick for stick in waiting if _is_ready(stick, is_a_cantilever_round)]
        if not ready and not any(_is_ready(stick, not is_a_cantilever_round) for stick in waiting):
            ready = [] if _free_overhangs(waiting) else _holding_each_other(waiting) or _give_up(waiting)
        for stick in ready:
            stick.rank = rank
        for stick in ready:
            _take_rests(stick, faults)
        waiting = [stick for stick in waiting if stick.rank is None]
    for stick in sticks:
        _rest_on_marked_tips(stick)


def _holds(stick: Stick, touch: Touch) -> bool:
    """Whether the other stick is settled and can take load there."""
    end = touch.other.end_at(touch.there)
    if end is None and stick.end_at(touch.at) is None and _makes(stick, touch)[1].carries_crossing is False:
        return False
    return touch.other.rank is not None and (end is None or touch.other.free[end])


def _makes(stick: Stick, touch: Touch) -> tuple[Make, Make]:
    return stick.bit_at(touch.at)[1].line.make, touch.other.bit_at(touch.there)[1].line.make


def _at_end(stick: Stick, end: int) -> Iterator[Touch]:
    return (touch for touch in stick.touches if stick.end_at(touch.at) == end)


def _is_held(stick: Stick, end: int) -> bool:
    return stick.ends[end] is not None or (
        not stick.free[end] and any(_holds(stick, each) for each in _at_end(stick, end))
    )


def _is_ready(stick: Stick, overhanging: bool) -> bool:
    return any(stick.free) == overhanging and all(stick.free[end] or _is_held(stick, end) for end in (0, 1))


def _held_places(stick: Stick) -> list[tuple[float, int]]:
    """Where it is held so far, in order, each with the rank of what holds it."""
    places = [(at, rest.rank) for at, rest in stick.rests()]
    if stick.rank is None:
        holding = (touch for touch in stick.touches if _holds(stick, touch) and not _is_a_tip(stick, touch.at))
        places += [(touch.at, touch.other.rank or 0) for touch in holding]
    distinct: list[tuple[float, int]] = []
    for at, rank in sorted(places):
        if not distinct or at - distinct[-1][0] > ALLOWANCE:
            distinct.append((at, rank))
        else:
            distinct[-1] = distinct[-1][0], min(rank, distinct[-1][1])
    return distinct


def _is_a_tip(stick: Stick, at: float) -> bool:
    end = stick.end_at(at)
    return end is not None and stick.free[end]


def _free_overhangs(waiting: Sequence[Stick]) -> bool:
    """Those whose roots are nearest to the columns go first, so that an edge beam rests on them and not they on it."""
    options = [
        (rank, stick, end)
        for stick in waiting
        for end in (0, 1)
        if not (stick.free[end] or _is_held(stick, end)) and (rank := _root_rank(stick, end)) is not None
    ]
    lowest = min((rank for rank, _, _ in options), default=None)
    for rank, stick, end in options:
        stick.free[end] |= rank == lowest
    return bool(options)


def _root_rank(stick: Stick, end: int) -> int | None:
    """That of the support past which an end would overhang, if the beam could then stand."""
    held, beyond = _held_places(stick), stick.beyond[1 - end]
    if not held:
        return None
    rank = held[-1 if end else 0][1]
    if len(held) > 1 or (beyond and (beyond.bed or len(_held_places(beyond)) > 1)):
        return rank
    root = stick.ends[1 - end]
    return _LAST_RESORT if beyond and root and root.column != NONE else None


def _holding_each_other(waiting: Sequence[Stick]) -> list[Stick]:
    """The beams whose every loose end is on the centre line of another of them, as in a pinwheel."""
    ring = set(waiting)

    def leans(stick: Stick, end: int) -> bool:
        on = (touch for touch in _at_end(stick, end) if touch.other in ring and not touch.gap)
        return stick.free[end] or _is_held(stick, end) or any(touch.other.end_at(touch.there) is None for touch in on)

    while falling := {stick for stick in ring if not (leans(stick, 0) and leans(stick, 1))}:
        ring -= falling
    # Those that merely rest on the ring wait for a later round.
    while resting := {stick for stick in ring if not any(_ends_on(touch, ring) for touch in stick.touches)}:
        ring -= resting
    return [stick for stick in waiting if stick in ring]


def _ends_on(touch: Touch, ring: set[Stick]) -> bool:
    return touch.other in ring and touch.other.end_at(touch.there) is not None


def _give_up(waiting: Sequence[Stick]) -> list[Stick]:
    """Marks the ends that are on no other beam as unsupported, so that what rests on their beams can be settled."""
    loose = [(stick, end) for stick in waiting for end in (0, 1) if not (stick.free[end] or _is_held(stick, end))]
    bare = [
        (stick, end)
        for stick, end in loose
        if all(touch.gap or touch.other.end_at(touch.there) is not None for touch in _at_end(stick, end))
        and not any(_is_a_marked_tip(touch) for touch in _at_end(stick, end))
    ]
    for stick, end in bare or loose:
        stick.ends[end] = Rest()
    return []


def _is_a_marked_tip(touch: Touch) -> bool:
    return touch.other.is_marked_as_a_cantilever and touch.other.free[1] and touch.other.end_at(touch.there) == 1


def _take_rests(stick: Stick, faults: list[Fault]) -> None:
    for end in (0, 1):
        if stick.ends[end] is None and not stick.free[end]:
            holders = [touch for touch in _at_end(stick, end) if _holds(stick, touch)]
            rest = stick.ends[end] = _best([touch for touch in holders if touch.other.rank != stick.rank] or holders)
            if len(rest.seats) > 1:
                point = place(stick.point(stick.place_of(end)))
                text = Text("Its end at {place} rests on several beams, which share it equally.", place=point)
                faults.append(Fault("beams", stick.bits[-end].line.id, text, "warning"))
    passed = [touch for touch in stick.touches if stick.end_at(touch.at) is None and _holds(stick, touch)]
    for touch in sorted(passed, key=lambda touch: (_preference(touch), round(touch.at, 6), touch.other.name)):
        is_a_crossing = touch.other.end_at(touch.there) is None
        if is_a_crossing and touch.gap:
            continue
        own, other = (make.carries_crossing for make in _makes(stick, touch)) if is_a_crossing else (None, None)
        if other and not own:
            _add_rest(stick, touch.at, _best([touch]))
        elif is_a_crossing and (touch.other.rank == stick.rank or _is_the_stiffer(stick, touch)):
            if own == other:
                _link(stick, touch, faults)
        elif touch.other.rank != stick.rank:
            _add_rest(stick, touch.at, _best([each for each in passed if _is_beside(each, touch, stick)]))
    faults += _guesses(stick)


def _is_beside(touch: Touch, first: Touch, stick: Stick) -> bool:
    return abs(touch.at - first.at) <= TOLERANCE and touch.other.rank != stick.rank


def _preference(touch: Touch) -> tuple[float, int, bool]:
    return round(touch.gap, 6), touch.other.rank or 0, touch.other.end_at(touch.there) is not None


def _best(touches: list[Touch]) -> Rest:
    best = min(map(_preference, touches))
    seats = [(touch.other, touch.there) for touch in touches if _preference(touch) == best]
    return Rest(seats=seats, gap=best[0], rank=best[1])


def _add_rest(stick: Stick, at: float, rest: Rest) -> None:
    if all(abs(at - other) > ALLOWANCE for other, _ in stick.rests()):
        stick.inner[at] = rest


def _is_the_stiffer(stick: Stick, touch: Touch) -> bool:
    """A girder does not rest on a lighter beam that it crosses, if it can stand without it."""
    own, other = (make.stiffness for make in _makes(stick, touch))
    return not any(stick.free) and own is not None and other is not None and own[0] > other[0] * (1 + 1e-9)


def _guesses(stick: Stick) -> Iterator[Fault]:
    """The beams that it crosses and rests on although it could stand without them, and that are not plainly girders."""
    for at, rest in stick.rests()[1:-1]:
        for holder, there in rest.seats:
            line, (own, other) = holder.bit_at(there)[1].line, _makes(stick, Touch(at, holder, there, 0.0))
            is_a_girder = line.wall or other.carries_crossing or _is_larger(other, own) or _has_ends_on_it(holder)
            if holder.end_at(there) is None and not is_a_girder:
                text = Text(
                    "The beams that cross it are taken to rest on it, though their sections do not show that they do. "
                    "Confirm that, or mark it as carrying no crossing beam if it is only a tie."
                )
                mend = Mend(Text("They rest on it"), "beams", line.id, (("carries_crossing", True),))
                yield Fault("beams", line.id, text, "warning", mend)


def _has_ends_on_it(stick: Stick) -> bool:
    return any(stick.end_at(each.at) is None and each.other.end_at(each.there) is not None for each in stick.touches)


def _is_larger(make: Make, than: Make) -> bool:
    """By stiffness, else depth, else weight: the first that both have, and in which they differ."""
    sizes, others = ((each.stiffness[0] if each.stiffness else 0.0, *each.bulk) for each in (make, than))
    return next((a > b for a, b in zip(sizes, others, strict=True) if a and b and not math.isclose(a, b)), False)


def _link(stick: Stick, touch: Touch, faults: list[Fault]) -> None:
    if touch in stick.links:
        return
    stick.links.append(touch)
    touch.other.links.append(Touch(touch.there, stick, touch.at, 0.0))
    first, second = sorted((stick.bit_at(touch.at)[1].line.id, touch.other.bit_at(touch.there)[1].line.id))
    text = Text(
        "It crosses {other} at {place} with no column, so they share their loads by stiffness. Add the column if "
        "one is missing, or split the beam that rests on the other.",
        other=first,
        place=place(stick.point(touch.at)),
    )
    faults.append(Fault("beams", second, text, "warning"))


def _rest_on_marked_tips(stick: Stick) -> None:
    """A beam that could stand without a cantilever's tip still rests on it, since that is what the tip is for."""
    for touch in sorted(stick.touches, key=lambda touch: touch.at):
        if stick.end_at(touch.at) is None and _is_a_marked_tip(touch):
            _add_rest(stick, touch.at, _best([touch]))
