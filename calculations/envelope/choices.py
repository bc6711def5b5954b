"""Loads that may stand in one of several ways, and what each way changes in the members that feel it.

Statics is linear, so each choice is made apart from the others, for each figure of each member, and their changes add.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

import numpy as np

from calculations.common.text import Text, some
from calculations.envelope.arrivals import Arrival
from calculations.envelope.first_met import loads_first_met, numbered
from calculations.live.runs import Patterned
from calculations.loadpath.diagrams import draw
from calculations.loadpath.geometry import Floats
from calculations.loadpath.influence import on_stations
from calculations.loadpath.reactions import solve
from calculations.loadpath.supports import supports_of
from calculations.members.carried import Carried
from calculations.members.channels import Channels


@dataclass(eq=False)
class Choice:
    """Its load is in parts, each followed through the floor once. An option is so much of each part in each channel."""

    pieces: Floats  # rows of (span, x0, x1, f0, f1)
    parts: Floats  # piece × part
    options: Floats  # option × loading × part × channel; one loading stands for all. The first option changes nothing
    titles: Sequence[Text]  # of the options after the first
    bits: np.ndarray | None = None  # option × loading, if it comes from above: what each option includes
    columns: dict[int, float] = field(default_factory=dict)  # the shares that land straight on columns
    live: Floats | None = None  # part × channel, if it is a pattern of live load: the load on all spans
    spans: set[int] = field(default_factory=set)  # that feel it
    supports: list[int] = field(default_factory=list)
    diagrams: Floats = field(init=False)  # five layers × station × part; read it only at `spans`
    on_supports: Floats = field(init=False)  # `supports` × part


def pattern_choices(carried: Carried, channels: Channels, patterned: Sequence[Patterned]) -> Iterator[Choice]:
    frame, supports = carried.level.frame, supports_of(carried.level.frame)
    live = list(range(channels.count)[channels.live])
    for is_snow, varied in ((False, live), (True, [channels.of_case["S"]] if "S" in channels.of_case else [])):
        lists = {chain: patterns for chain, *both in patterned if len(patterns := both[is_snow]) > 1}
        if not (lists and varied):
            continue
        every = {index for chain in lists for index in chain.spans}
        pieces, vectors = loads_first_met(carried, channels, every)
        for chain, patterns in lists.items():
            on = pieces[:, :1] == chain.spans  # piece × span of the chain
            mine = on.any(axis=1)
            acting = [channel for channel in varied if np.abs(vectors[mine, channel]).max(initial=0) > 1e-9]
            if not acting:
                continue
            shares = [pattern.shares for pattern in patterns]
            if (supports.spans_feeling(chain.spans) & every) - set(chain.spans):
                # What it rests on is patterned too, and may have this part of the floor unloaded.
                shares.append((min(map(min, shares)),) * len(chain.spans))
            parts = (on[mine, :, None] * vectors[mine][:, None, acting]).reshape(mine.sum(), -1)
            options = (np.array(shares) - 1)[:, :, None, None] * np.eye(channels.count)[acting]
            names = [frame.spans.all[index].id for index in chain.spans]
            titles = [_pattern_title(names, each, is_snow) for each in shares[1:]]
            options = options.reshape(len(shares), 1, -1, channels.count)
            whole = None if is_snow else np.tile(np.eye(channels.count)[acting], (len(names), 1))
            yield Choice(pieces[mine], parts, options, titles, live=whole)


def lifting_choices(carried: Carried, channels: Channels, patterned: Sequence[Patterned]) -> Iterator[Choice]:
    """A run that takes no patterns, or a grillage, may still lift a support under live load on all its spans. Its
    choice has that one option, and serves to tell its live load from that of the other beams there."""
    frame, reactions = carried.level.frame, carried.statics.reactions
    groups = [chain.spans for chain, live, _ in patterned if len(live) == 1] + [each.spans for each in frame.grillages]
    lifting = [spans for spans in groups if reactions[list(spans), :, channels.live].min() < -1e-6]
    if not lifting:
        return
    others = (chain.spans for chain, live, _ in patterned if len(live) > 1)
    pieces, vectors = loads_first_met(carried, channels, {index for spans in (*lifting, *others) for index in spans})
    live = np.eye(channels.count)[channels.live]
    for spans in lifting:
        mine = np.isin(pieces[:, 0], spans)
        yield Choice(pieces[mine], vectors[mine, channels.live], np.zeros((1, 1, *live.shape)), (), live=live)


def arriving_choice(arrival: Arrival, changes: Floats, bits: np.ndarray, title: Text) -> Choice:
    """A column or wall from above may press most or least. `changes` is way × loading × channel."""
    options = np.concatenate([np.zeros_like(changes[:1]), changes])[:, :, None]
    parts, bits = np.ones((len(arrival.pieces), 1)), np.concatenate([np.zeros_like(bits[:1]), bits])
    return Choice(arrival.pieces, parts, options, [title, title], bits, arrival.columns)


def follow(carried: Carried, choices: Sequence[Choice]) -> None:
    """Fill in what each does. Choices that meet in no member share channels, which keeps a large floor small."""
    frame, supports = carried.level.frame, supports_of(carried.level.frame)
    groups: list[tuple[set[int], set[int], list[Choice]]] = []
    for choice in choices:
        choice.spans = supports.spans_feeling(choice.pieces[:, 0].astype(np.intp).tolist())
        choice.supports = sorted(supports.under(choice.spans) | choice.columns.keys())
        free = (each for each in groups if each[0].isdisjoint(choice.spans) and each[1].isdisjoint(choice.supports))
        if (group := next(free, None)) is None:
            groups.append(group := (set(), set(), []))
        group[0].update(choice.spans)
        group[1].update(choice.supports)
        group[2].append(choice)
    places, width = dict[Choice, slice](), 0
    for *_, members in groups:
        places |= {choice: slice(width, width + choice.parts.shape[1]) for choice in members}
        width += max(choice.parts.shape[1] for choice in members)
    pieces = np.vstack([choice.pieces for choice in choices])
    diagrams, on_supports = np.zeros((5, len(carried.diagrams.x), width)), np.zeros((supports.count, width))
    if len(pieces):
        vectors = [np.pad(each.parts, ((0, 0), (places[each].start, width - places[each].stop))) for each in choices]
        statics = solve(frame, numbered(pieces), np.vstack(vectors), np.ones(width, dtype=bool))
        diagrams = on_stations(draw(statics, frame.spans.lengths), carried.diagrams)
        on_supports = supports.loads(statics)
    for choice, place in places.items():
        for column, share in choice.columns.items():
            on_supports[column, place] += share
        choice.diagrams, choice.on_supports = diagrams[..., place], on_supports[choice.supports, place]


def _pattern_title(names: Sequence[str], shares: Sequence[float], is_snow: bool) -> Text:
    on, off = (
        some([name for name, share in zip(names, shares, strict=True) if (share == 1) == full]) for full in (1, 0)
    )
    if not on:
        return Text("less snow on {spans}", spans=off) if is_snow else Text("no live load on {spans}", spans=off)
    if is_snow:
        return Text("full snow on {on} and less on {off}", on=on, off=off)
    return Text("live load on {on} and not on {off}", on=on, off=off)
