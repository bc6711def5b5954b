"""What feeds a member: each panel, wall, beam or column that hands load to it."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from calculations.common.text import Text
from calculations.common.trace import Key, Step, derive, found, given
from calculations.loadpath.geometry import Floats
from calculations.loadpath.loads import OnArea, OnLine
from calculations.loadpath.reactions import forces_and_moments
from calculations.members.carried import Handed, Origin
from calculations.members.channels import AREA, DEAD, Channels
from calculations.members.explain.slabs import how_it_was_shared
from calculations.members.reduced import Reduced
from calculations.members.takedown import Takedown
from calculations.run.levels import Level, Placed
from calculations.schema.results.member_details import FeedRow

_SLIVER = 1e-6  # what rounding at the edge of a load hands to a neighbour is not worth a line
DETAIL_KINDS = {"beams": "beam", "bearing_walls": "bearing_wall", "columns": "column", "panels": "panel"}


@dataclass
class Feed:
    collection: str
    element: str
    floor: str
    title: Text
    vector: Floats  # what it hands over, by channel
    extent: Step | None = None  # the area, length or share by which `sizes` is multiplied
    sizes: dict[int, Step] = field(default_factory=dict)  # by channel

    @property
    def link(self) -> Key | None:
        kind = DETAIL_KINDS.get(self.collection)
        return (kind, self.floor, self.element) if kind else None

    def force(self, symbol: str, channels: list[int]) -> Step | None:
        force = self.vector[channels].sum()
        if abs(force) < _SLIVER:
            return None
        sizes = [self.sizes[channel] for channel in channels if channel in self.sizes]
        if self.extent and len(sizes) == 1:
            return derive(symbol, "q * a", "kN", self.title, q=sizes[0], a=self.extent)
        note = Text("The part of this varying load that comes here.") if sizes else None
        return found(symbol, force, "kN", self.title, note, self.link, sizes)

    def area(self, symbol: str, channel: int) -> Step | None:
        area = self.vector[channel]
        if abs(area) < _SLIVER:
            return None
        return self.extent if self.collection == "panels" else found(symbol, area, "m2", self.title, link=self.link)

    def to_json(self, channels: Channels) -> FeedRow:
        loads = {case: force for case, force in channels.unreduced(self.vector).items() if abs(force) > 1e-9}
        return {
            "collection": self.collection,
            "id": self.element,
            "floor": self.floor,
            "title": self.title.to_json(),
            "area": float(self.vector[AREA]),
            "loads": loads,
        }


def span_feeds(takedown: Takedown, floor: Reduced, span: int) -> list[Feed]:
    carried = floor.carried
    pieces = carried.statics.pieces[carried.statics.pieces[:, 0] == span]
    received: dict[int, tuple[float, Floats]] = {}
    first_rows: dict[Origin, int] = {}
    for row, force in zip(pieces[:, 5].astype(int).tolist(), forces_and_moments(pieces)[0].tolist(), strict=True):
        # A panel's second row, what its joists lever, is a feed of its own.
        key = row if carried.origins[row].kind == "panel" else first_rows.setdefault(carried.origins[row], row)
        units, vector = received.get(key, (0.0, np.zeros(takedown.channels.count)))
        received[key] = units + force, vector + force * carried.statics.vectors[row]
    return [
        _handed_feed(carried.handed[origin.number], vector)
        if origin.kind == "above"
        else _feed(takedown.channels, carried.level, span, origin, units, vector, number)
        for number, (row, (units, vector)) in enumerate(received.items(), 1)
        for origin in [carried.origins[row]]
        if np.abs(vector).max() > 1e-9
    ]


def column_feeds(takedown: Takedown, floor: Reduced, column: int) -> Iterator[Feed]:
    carried, channels = floor.carried, takedown.channels
    level = carried.level
    if level.above and (index := carried.column_above.get(column)) is not None:
        yield _column_feed(level.above, index, takedown.floors[level.above.index].carried.axial[index])
    for handed in carried.handed:
        if column in handed.columns:
            yield _handed_feed(handed, handed.columns[column])
    for span, end in np.argwhere(level.frame.end_columns == column).tolist():
        yield _span_feed(level, span, carried.statics.reactions[span, end])
    resting = [(slab, area) for under, slab, area in level.deck.panel_columns if under == column]
    for number, (slab, area) in enumerate(resting, 1):
        vector = area * carried.statics.vectors[slab]
        yield _panel_feed(channels, level, level.layout.panels[slab].id, area, vector, number)
    for number, placed in enumerate(level.placed, len(resting) + 1):
        if column in placed.landing.columns:
            yield _placed_feed(channels, level, placed, placed.landing.columns[column], number)
    if weight := level.column_weights[column]:
        yield _own_weight(channels, level, weight, _height(level, column))


def _height(level: Level, column: int) -> Step:
    storey = given("h", level.floor.height, "m", Text("Storey height"))
    if passed := level.column_heights[column] - level.floor.height:
        more = found("h_p", passed, "m", Text("Height of the storeys that it passes"))
        return derive("H", "h + p", "m", Text("Whole height"), h=storey, p=more)
    return storey


def _feed(
    channels: Channels, level: Level, span: int, origin: Origin, units: float, vector: Floats, number: int
) -> Feed:
    if origin.kind == "panel":
        return _panel_feed(channels, level, level.layout.panels[origin.number].id, units, vector, number)
    if origin.kind == "placed":
        return _placed_feed(channels, level, level.placed[origin.number], units, number)
    if origin.kind == "beam":
        return _span_feed(level, origin.number, vector)
    weight = level.span_weights[span]
    assert weight is not None
    length = found("l", level.frame.spans.all[span].drawn_length, "m", Text("Length"))
    return _own_weight(channels, level, weight, length)


def _handed_feed(handed: Handed, vector: Floats) -> Feed:
    level, stand = handed.level, handed.stand
    if stand.collection == "columns":
        return _column_feed(level, stand.number, vector)
    feed = _span_feed(level, stand.number, vector)
    if stand.collection == "beams":
        feed.title = Text("Lower end of beam {id} of floor {floor}", id=feed.element, floor=level.name)
    elif ramp := level.frame.spans.all[stand.number].make.ramp:
        feed.title = Text("Foot of {id} of floor {floor}", id=ramp, floor=level.name)
    return feed


def _panel_feed(channels: Channels, level: Level, panel: str, area: float, vector: Floats, number: int) -> Feed:
    sizes = {channels.of_case[case]: step for case, step in level.covers.get(panel, {}).items()}
    if surface := level.surfaces.get(panel):
        sizes |= {DEAD: surface.dead, channels.of_live(surface): surface.live.uniform}
        if surface.live_partitions:
            sizes[channels.of_case["Lp"]] = surface.live_partitions
    title, link = Text("Panel {id}", id=panel), ("panel", level.name, panel)
    linked = {channel: found(size.symbol, size.value, size.unit, title, link=link) for channel, size in sizes.items()}
    extent = found(f"A_{number}", area, "m2", Text("Tributary area from panel {id}", id=panel))
    if not vector[AREA]:
        title = Text("Lever of the overhanging joists of panel {id}", id=panel)
        note = Text("The overhang's area, times its centre's distance from the beam, over the back span.")
        extent = found(f"A_{number}", area, "m2", Text("Area whose load the lever moves here"), note)
    return Feed("panels", panel, level.name, title, vector, extent, linked)


def _placed_feed(channels: Channels, level: Level, placed: Placed, force: float, number: int) -> Feed:
    source, load, channel = placed.source, placed.load, channels.of_case[placed.case]
    varies = (
        load.start_load != load.end_load
        if isinstance(load, OnLine)
        else isinstance(load, OnArea) and any(load.gradient)
    )
    extent = None
    if not varies and source.step.value and source.step.unit in _EXTENTS:
        symbol, unit, title = _EXTENTS[source.step.unit]
        extent = found(f"{symbol}_{number}", force / source.step.value, unit, title, how_it_was_shared(placed.landing))
    vector = channels.unit(channel) * force
    return Feed(source.collection, source.element, level.name, source.title, vector, extent, {channel: source.step})


_EXTENTS = {
    "kN": ("k", "", Text("Share of it that comes here")),
    "kN/m": ("l", "m", Text("Length of it that bears here")),
    "kN/m2": ("A", "m2", Text("Area of it that bears here")),
}


def _own_weight(channels: Channels, level: Level, weight: Step, length: Step) -> Feed:
    vector = channels.unit(DEAD) * weight.value * length.value
    return Feed("", "", level.name, Text("Own weight"), vector, length, {DEAD: weight})


def _span_feed(level: Level, index: int, vector: Floats) -> Feed:
    span = level.frame.spans.all[index]
    title = (
        Text("Bearing wall {id} under floor {floor}", id=span.id, floor=level.name)
        if span.wall
        else Text("Reaction of beam {id}", id=span.id)
    )
    return Feed(span.collection, span.id, level.name, title, vector)


def _column_feed(level: Level, index: int, vector: Floats) -> Feed:
    name = level.frame.columns[index].id
    return Feed("columns", name, level.name, Text("Column {id} under floor {floor}", id=name, floor=level.name), vector)
