"""The vertical earthquake as a load case of its own, downward."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from calculations.envelope.arrivals import Arrival
from calculations.envelope.first_met import first_met, loads_first_met
from calculations.loadpath.diagrams import draw
from calculations.loadpath.frame import Frame
from calculations.loadpath.geometry import TOLERANCE, Floats, between
from calculations.loadpath.influence import on_stations
from calculations.loadpath.landing import Landing
from calculations.loadpath.pieces import Piece
from calculations.loadpath.reactions import Statics, solve
from calculations.loadpath.slab_parts import SlabParts, slab_parts
from calculations.loadpath.supports import supports_of
from calculations.members.carried import Carried
from calculations.members.channels import DEAD, FIXED, PARTITIONS, ROOF_FIXED, Channels
from calculations.run.stands import Stand
from calculations.standard2800.vertical import Vertical

_ONE_LOAD = np.ones(1, dtype=bool)


class LocalShaking(NamedTuple):
    """What the local rule adds to the share of D that the whole building takes."""

    diagrams: Floats | None = None  # the five layers × station
    on_supports: Floats | None = None
    areas: Mapping[str, float] = {}  # by panel, so much of it as the rule names
    # The load to put on this floor of a model, which carries that of the floors above down itself.
    pieces: Sequence[list[float]] = ()
    columns: Sequence[list[float]] = ()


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
    added = vertical.local.value * weights - whole_share(vertical) * channels.unit(DEAD)  # for a unit of each channel
    named = _named_spans(vertical, carried, weights, arrivals)
    parts = slab_parts(carried.level.deck, vertical.cantilever_over, vertical.flat_slab_over)
    areas = {carried.level.layout.panels[number].id: landing.force for number, landing in parts.panels.items()}
    loads = _Loads(np.zeros(supports.count))
    handed = _Loads(np.zeros(supports.count))
    if (higher := above.get(carried.level.index + 1)) is not None:
        handed.on_supports[list(carried.column_above)] = higher[list(carried.column_above.values())]
    for arrival in arrivals:
        force = above[arrival.floor][arrival.support] if arrival.floor in above else 0.0
        handed.add(arrival.pieces, arrival.columns, force)
        if _stands_on(parts, arrival.stand):
            loads.add(arrival.pieces, arrival.columns, arrival.load @ added - force)
    for landing, size in _on_slabs(parts, carried, channels, added):
        loads.add(landing.pieces, landing.columns, size)
    if named:
        if loads.pieces or handed.pieces:
            # A named span takes the rule on all that it carries, and so not a second time.
            again, sizes = first_met(frame, _solved(frame, loads, handed), _ONE_LOAD, named)
            loads.add(again, {}, -sizes[:, 0])
        own, vectors = loads_first_met(carried, channels, named)
        loads.add(own, {}, vectors @ added)
    on_supports = loads.on_supports + handed.on_supports
    columns = [[column, loads.on_supports[column].item()] for column in np.flatnonzero(loads.on_supports).tolist()]
    if not (loads.pieces or handed.pieces):
        return LocalShaking(None, on_supports if on_supports.any() else None, areas, (), columns)
    statics = _solved(frame, loads, handed)
    diagrams = on_stations(draw(statics, frame.spans.lengths), carried.diagrams)[..., 0]
    pieces = [row for each in loads.pieces for row in each[:, :5].tolist() if row[3] or row[4]]
    return LocalShaking(diagrams, on_supports + supports.loads(statics)[:, 0], areas, pieces, columns)


@dataclass
class _Loads:
    on_supports: Floats  # what reaches them through no beam of this floor
    pieces: list[Floats] = field(default_factory=list)

    def add(self, pieces: Floats | Sequence[Piece], columns: Mapping[int, float], size: Floats | float) -> None:
        """`size` is one for all, or one for each piece."""
        for column, share in columns.items():
            self.on_supports[column] += share * size
        if len(pieces) and np.any(size):
            self.pieces.append(np.zeros((len(pieces), 6)))
            self.pieces[-1][:, :5] = pieces
            self.pieces[-1][:, 3:5] *= np.reshape(size, (-1, 1))


def _solved(frame: Frame, *loads: _Loads) -> Statics:
    return solve(frame, np.vstack([pieces for each in loads for pieces in each.pieces]), np.ones((1, 1)), _ONE_LOAD)


def _stands_on(parts: SlabParts, stand: Stand) -> bool:
    is_on_a_member = stand.footing.column is not None or stand.footing.seats
    return not is_on_a_member and parts.has_under(between(stand.start, stand.end, 0.5))


def _on_slabs(parts: SlabParts, carried: Carried, channels: Channels, added: Floats) -> Iterator[tuple[Landing, float]]:
    """All that is on the overhangs and long bays that the rule names, each with what it is multiplied by."""
    for number, landing in parts.panels.items():
        yield landing, float(carried.statics.vectors[number] @ added)
    for _, case, load, _ in carried.level.placed if parts.panels else ():
        if size := float(added[channels.of_case[case]]):
            yield from ((landing, size) for landing in parts.land(carried.level.deck, load))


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
