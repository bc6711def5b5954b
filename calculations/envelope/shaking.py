"""The vertical earthquake as a load case of its own, downward."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from calculations.envelope.arrivals import Arrival
from calculations.envelope.first_met import loads_first_met, numbered
from calculations.loadpath.diagrams import draw
from calculations.loadpath.geometry import TOLERANCE, Floats
from calculations.loadpath.influence import on_stations
from calculations.loadpath.reactions import solve
from calculations.loadpath.supports import supports_of
from calculations.members.carried import Carried
from calculations.members.channels import DEAD, FIXED, PARTITIONS, ROOF_FIXED, Channels
from calculations.standard2800.vertical import Vertical


class LocalShaking(NamedTuple):
    """What the local rule adds to the share of D that the whole building takes."""

    spans: frozenset[int] = frozenset()  # those that the rule names
    diagrams: Floats | None = None  # the five layers × station
    on_supports: Floats | None = None
    pieces: tuple[list[float], ...] = ()  # the load to put on the named spans of a model, which carries it down itself


def whole_share(vertical: Vertical | None) -> float:
    return vertical.whole.value if vertical and vertical.whole else 0.0


def shake_floor(
    vertical: Vertical | None,
    carried: Carried,
    channels: Channels,
    arrivals: Sequence[Arrival],
    above: Mapping[int, Floats],
) -> LocalShaking:
    """`above` is what the rule added to the supports of the higher floors that it touched."""
    if not (vertical and vertical.local):
        return LocalShaking()
    frame, supports = carried.level.frame, supports_of(carried.level.frame)
    weights = np.zeros(channels.count)
    weights[DEAD] = 1
    if len(vertical.local_loads) > 1:
        weights[PARTITIONS : FIXED + 1] = weights[ROOF_FIXED : ROOF_FIXED + 1 + len(channels.roofs)] = 1
    named, pieces, sizes = _named_spans(vertical, carried, weights, arrivals), [], []
    if named:
        own, vectors = loads_first_met(carried, channels, named)
        pieces.append(own)
        sizes.append(vertical.local.value * vectors @ weights - whole_share(vertical) * vectors[:, DEAD])
    put = [_sized(*each) for each in zip(pieces, sizes, strict=True)]
    on_supports = np.zeros(supports.count)
    if (higher := above.get(carried.level.index + 1)) is not None:
        on_supports[list(carried.column_above)] = higher[list(carried.column_above.values())]
    for arrival in arrivals:
        if arrival.floor in above and (force := above[arrival.floor][arrival.support]):
            # A named span takes the rule on all that it carries, and so not a second time.
            is_named = np.isin(arrival.pieces[:, 0], list(named))
            put.append(_sized(arrival.pieces[is_named], np.full(is_named.sum(), -force)))
            pieces.append(arrival.pieces[~is_named])
            sizes.append(np.full(len(pieces[-1]), force))
            for column, share in arrival.columns.items():
                on_supports[column] += share * force
    if not sum(map(len, pieces)):
        return LocalShaking(named, None, on_supports if on_supports.any() else None)
    statics = solve(frame, numbered(np.vstack(pieces)), np.concatenate(sizes)[:, None], np.ones(1, dtype=bool))
    diagrams = on_stations(draw(statics, frame.spans.lengths), carried.diagrams)[..., 0]
    rows = tuple(row for each in put for row in each.tolist() if row[3] or row[4])
    return LocalShaking(named, diagrams, on_supports + supports.loads(statics)[:, 0], rows)


def _sized(pieces: Floats, sizes: Floats) -> Floats:
    return np.column_stack([pieces[:, :3], pieces[:, 3:5] * sizes[:, None]])


def _named_spans(vertical: Vertical, carried: Carried, weights: Floats, arrivals: Sequence[Arrival]) -> frozenset[int]:
    frame, diagrams = carried.level.frame, carried.diagrams
    if not (spans := frame.spans.all):
        return frozenset()
    lengths = frame.spans.lengths
    named = lengths > np.array([vertical.cantilever_over if span.cantilever else vertical.beam_over for span in spans])
    if vertical.point_share is not None:
        is_inside = (diagrams.x > TOLERANCE) & (diagrams.x < lengths[diagrams.span] - TOLERANCE)
        greatest = np.maximum.reduceat(diagrams.values[2] @ weights * is_inside, diagrams.first)
        greatest = np.maximum(greatest, _from_columns(lengths, weights, arrivals))
        named |= (greatest > 1e-6) & (greatest >= vertical.point_share * carried.statics.totals @ weights - 1e-9)
    for arrival in arrivals if vertical.under_columns else ():
        if arrival.is_a_column:
            named[arrival.pieces[:, 0].astype(np.intp)] = True
    return frozenset(
        index for index in np.flatnonzero(named).tolist() if not (spans[index].wall or spans[index].bedded)
    )


def _from_columns(lengths: Floats, weights: Floats, arrivals: Sequence[Arrival]) -> Floats:
    """On each span, together: a second column does not make it less of a transfer beam."""
    loads = np.zeros(len(lengths))
    for arrival in (each for each in arrivals if each.is_a_column):
        for span, start, end, share, _ in arrival.pieces.tolist():
            if start == end and TOLERANCE < start < lengths[int(span)] - TOLERANCE:
                loads[int(span)] += share * arrival.load @ weights
    return loads
