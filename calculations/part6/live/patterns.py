"""When a continuous beam needs pattern loading (6-5-2-3), and the patterns of live load and of snow."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from calculations.common.text import Amount, Text
from calculations.part6.code import Code


class Pattern(NamedTuple):
    title: Text
    shares: tuple[float, ...]  # of the load, on each span


class Burden(NamedTuple):
    """Dead and live load in one unit, kN/m² unless only their ratio is known."""

    dead: float
    live: float
    unit: str = "kN/m2"


class Need(NamedTuple):
    required: bool
    reason: Text


def all_spans(count: int) -> Pattern:
    return Pattern(Text("All spans"), (1.0,) * count)


def need_for_patterns(code: Code, burdens: Sequence[Burden], reduced_roof: Iterable[float] = ()) -> Need:
    """`burdens` are the loads that the beam carries, and `reduced_roof` its reduced roof live loads in kN/m²."""
    limit, ratio = code.figure("pattern.live_above", "L"), code.value("pattern.dead_ratio")
    most = Amount(limit.value, "kN/m2")
    heaviest = max((each.live for each in burdens if each.unit == "kN/m2"), default=0.0)
    if heaviest > limit.value + 1e-9:
        live = Amount(heaviest, "kN/m2")
        return Need(
            True, Text("Pattern loading is required: a live load of {live} is over {most}.", live=live, most=most)
        )
    for each in burdens:
        if each.live > ratio * each.dead + 1e-9:
            text = Text(
                "Pattern loading is required: a live load of {live} is over {ratio} times the dead load of {dead}.",
                live=Amount(each.live, each.unit),
                ratio=ratio,
                dead=Amount(each.dead, each.unit),
            )
            return Need(True, text)
    for load in reduced_roof if code.has("pattern.roof_below") else ():
        if 0 < load < (least := code.value("pattern.roof_below")) - 1e-9:
            text = Text(
                "Pattern loading is required: the reduced roof live load of {live} is under {least}.",
                live=Amount(load, "kN/m2"),
                least=Amount(least, "kN/m2"),
            )
            return Need(True, text)
    text = Text(
        "Pattern loading is not required: the live load is over neither {most} nor {ratio} times the dead load.",
        most=most,
        ratio=ratio,
    )
    return Need(False, text)


def need_for_partial_snow(code: Code, gable: float | None = None) -> Need:
    """`gable` is the slope in percent of a gable roof, if the beam runs square to its ridge."""
    if not code.has("pattern.snow_share"):
        return Need(False, Text("Loadsite has no rule of partial snow for this edition."))
    if gable is not None and gable > (limit := code.value("snow.partial.gable")) + 1e-9:
        text = Text(
            "Partial snow is not required: it crosses the ridge of a gable over {limit}.", limit=Amount(limit, "%")
        )
        return Need(False, text)
    return Need(True, Text("The balanced snow is tried in partial patterns."))


def live_patterns(count: int) -> list[Pattern]:
    """All spans, alternate spans, and each pair of neighbours."""
    odd, even = Text("Odd spans"), Text("Even spans")
    alternate = [_on(odd, range(0, count, 2), count), _on(even, range(1, count, 2), count)]
    return _distinct([all_spans(count), *alternate, *_pairs(count, 0.0)])


def overhang_patterns(overhangs: Sequence[bool]) -> list[Pattern]:
    """Those of `live_patterns`, and each overhang alone, which lifts the far end of its back span most."""
    count, title = len(overhangs), Text("An overhang alone")
    alone = [_on(title, range(span, span + 1), count) for span, overhanging in enumerate(overhangs) if overhanging]
    return _distinct([*live_patterns(count), *alone])


def snow_patterns(code: Code, count: int) -> list[Pattern]:
    """Partial snow, a cantilever counting as a span."""
    rest, spans = code.value("pattern.snow_share"), range(count)
    ends = [
        _on(Text("The first span"), spans[:1], count, rest),
        _on(Text("The last span"), spans[-1:], count, rest),
        _on(Text("All but the first span"), spans[1:], count, rest),
        _on(Text("All but the last span"), spans[:-1], count, rest),
    ]
    return _distinct([all_spans(count), *ends, *_pairs(count, rest)])


def _pairs(count: int, rest: float) -> list[Pattern]:
    return [_on(Text("Spans {a} and {b}", a=n, b=n + 1), range(n - 1, n + 1), count, rest) for n in range(1, count)]


def _on(title: Text, spans: range, count: int, rest: float = 0.0) -> Pattern:
    return Pattern(title, tuple(1.0 if span in spans else rest for span in range(count)))


def _distinct(patterns: Sequence[Pattern]) -> list[Pattern]:
    first: dict[tuple[float, ...], Pattern] = {}
    for pattern in patterns:
        first.setdefault(pattern.shares, pattern)
    return list(first.values())
