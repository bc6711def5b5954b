"""Where beams meet each other, and where they lie along each other."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence

from calculations.common.text import Text
from calculations.loadpath.faults import Fault
from calculations.loadpath.framing.sticks import Stick, Touch
from calculations.loadpath.geometry import TOLERANCE, meeting_boxes, segment_boxes
from calculations.loadpath.spans import ALLOWANCE, ALONGSIDE, Span, Spans, common_length


def find_crossings(members: Spans, faults: list[Fault]) -> list[tuple[int, int]]:
    """The pairs of beams that cross. Members that lie along each other are faults."""
    inset = members.directions * (1.5 * TOLERANCE)
    boxes = segment_boxes(members.starts + inset, members.ends - inset)
    firsts, seconds = meeting_boxes(boxes, boxes, TOLERANCE)
    distinct, crossings = firsts < seconds, []
    for first, second in zip(firsts[distinct].tolist(), seconds[distinct].tolist(), strict=True):
        a, b = members.all[first], members.all[second]
        # A ring beam lies on its wall, and a sloping beam passes under a level one.
        if a.wall != b.wall or (a.make.lower_end is None) != (b.make.lower_end is None):
            continue
        if a.sine_to(b) <= ALONGSIDE and (shared := common_length(a, b, 0.0)) and shared[1] - shared[0] > TOLERANCE:
            text = Text("It lies along {other}. Delete or shorten one of them.", other=a.id)
            faults.append(Fault(b.collection, b.id, text))
        elif not a.wall and _straddles(a, b) and _straddles(b, a):
            crossings.append((first, second))
    return crossings


def find_touches(sticks: Sequence[Stick], members: Spans, crossings: Sequence[tuple[int, int]]) -> None:
    """Tell each stick of those that it meets."""
    places = _Places(sticks)
    tips = [(stick, stick.place_of(end)) for stick in sticks for end in (0, 1) if stick.ends[end] is None]
    nearest: dict[tuple[int, Stick], Touch] = {}
    for number, member, position, gap in members.near([stick.point(at) for stick, at in tips]) if tips else ():
        stick, at = tips[number]
        for other, there in places.of(member, position):
            known = nearest.get((number, other))
            if other is not stick and (known is None or gap < known.gap):
                nearest[number, other] = Touch(at, other, there, gap if gap > TOLERANCE else 0.0)
    on_a_centre_line = {
        number for (number, other), touch in nearest.items() if not touch.gap and other.end_at(touch.there) is None
    }
    on_the_level = {
        number for number, other in nearest if not other.slopes and other.end_at(nearest[number, other].there) is None
    }
    for (number, other), touch in nearest.items():
        stick, at = tips[number]
        # An end is above a sloping beam, not on it, if it has a level beam to rest on or is a cantilever's tip.
        is_above = (
            other.slopes and not stick.slopes and (number in on_the_level or (at and stick.is_marked_as_a_cantilever))
        )
        if not is_above and not (touch.gap and number in on_a_centre_line):
            _meet(stick, touch)
    for first, second in crossings:
        a, b = members.all[first], members.all[second]
        for stick, at in places.of(first, _where_crossed(a, b)):
            for other, there in places.of(second, _where_crossed(b, a)):
                # One that ends within the other's width, just past its centre line, has met it there already.
                met = [each for each in stick.touches if each.other is other]
                is_known = any(min(abs(each.at - at), abs(each.there - there)) <= 3 * members.widest for each in met)
                is_over_a_support = _is_by_a_rest(stick, at) and _is_by_a_rest(other, there)
                if other is not stick and not is_known and not is_over_a_support:
                    _meet(stick, Touch(at, other, there, 0.0))


class _Places:
    """From a place on a member to that place on its sticks."""

    def __init__(self, sticks: Sequence[Stick]) -> None:
        self._bits: defaultdict[int, list[tuple[Stick, float, float, float]]] = defaultdict(list)
        for stick in sticks:
            for start, bit in stick.spread() if stick.bed is None else ():
                self._bits[bit.member].append((stick, start, bit.first, bit.last))

    def of(self, member: int, position: float) -> Iterator[tuple[Stick, float]]:
        for stick, start, first, last in self._bits.get(member, ()):
            if min(first, last) <= position <= max(first, last):
                yield stick, start + abs(position - first)


def _meet(stick: Stick, touch: Touch) -> None:
    at, other, there, gap = touch
    if not any(each.other is other and abs(each.at - at) + abs(each.there - there) < 1e-7 for each in stick.touches):
        stick.touches.append(touch)
        other.touches.append(Touch(there, stick, at, gap))


def _is_by_a_rest(stick: Stick, at: float) -> bool:
    return any(abs(at - place) <= 2 * ALLOWANCE for place, _ in stick.rests())


def _where_crossed(span: Span, line: Span) -> float:
    first, last = line.across(span.start), line.across(span.end)
    return span.length * first / (first - last)


def _straddles(span: Span, line: Span) -> bool:
    low, high = sorted((line.across(span.start), line.across(span.end)))
    return low < -TOLERANCE and high > TOLERANCE
