"""The weight of beams, columns and bearing walls. The model's own are given only what they lack."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from projects.exchange.etabs.into.landing import Landing
from projects.exchange.etabs.into.weights import Weights
from projects.exchange.etabs.matching.covers import Cover
from projects.exchange.etabs.matching.match import FloorMatch, Matching, SpanMatch
from projects.exchange.etabs.model import Model


def put_member_weights(landing: Landing, below: Sequence[FloorMatch], weights: Weights, dead: str) -> None:
    floor = landing.floor
    spans = zip(floor.plan["spans"], floor.spans, floor.landings["span_weights"], strict=True)
    # Bearing walls draw first on the model's walls. A beam may then stand for a spandrel.
    for span, line, weight in sorted(spans, key=lambda each: each[0]["collection"] == "beams"):
        if weight and span["collection"] == "bearing_walls":
            put_wall_weight(landing, line, line.walls, weight, weights, dead, span["id"])
        elif weight:
            _put_beam_weight(landing, line, weight, weights, dead, span["id"])
    for column, pieces, weight in zip(
        floor.plan["columns"], floor.columns, floor.landings["column_weights"], strict=True
    ):
        passed = floors_passed(floor, below, "columns", column["id"])
        pieces = [*pieces, *(piece for each in passed for piece in each.columns_near(column["at"]))]
        wanted = weight * sum(each.row["height"] for each in (floor, *passed))
        lengths = [landing.model.frames[piece.number].length * piece.share for piece in pieces]
        lacking = weights.frames.draw([(piece.number, piece.share) for piece in pieces], wanted)
        for piece, length in zip(pieces, lengths, strict=True):
            force = lacking * length / sum(lengths)
            landing.ledger.on_frame(piece.number, dead, (0, 1, force, force))
        if not pieces:
            landing.at(floor.place(column["at"]), dead, wanted, column["id"])


def put_wall_weight(
    landing: Landing, line: SpanMatch, walls: Sequence[Cover], weight: float, weights: Weights, dead: str, name: str
) -> None:
    """`weight` is for each metre of the line. What the `walls` lack goes on their faces."""
    covered = line.length - sum(high - low for low, high in gaps_between(walls, line.length))
    shares = [(cover.run.number, cover.run.share * abs(cover.last - cover.first)) for cover in walls]
    lacking = weights.shells.draw(shares, weight * covered)
    if face := sum(weights.areas[number] * share for number, share in shares):
        for number, share in shares:
            landing.ledger.on_shell(number, dead, lacking / face * share)
    for low, high in gaps_between(walls if face else (), line.length):
        landing.along(line, dead, (low, high, weight * (high - low), weight * (high - low)), name)


def floors_passed(floor: FloorMatch, below: Sequence[FloorMatch], collection: str, name: str) -> Sequence[FloorMatch]:
    """The lower floors through whose storeys a member goes on."""
    names = [each.row["name"] for each in below]
    for each in floor.row.get("passing", ()):
        if (each["collection"], each["id"]) == (collection, name):
            return below[0 if each["down_to"] is None else names.index(each["down_to"]) + 1 :]
    return []


def weights_by_partner(model: Model, matching: Matching) -> dict[str, float]:
    """For frame sections that the file gives no weight for: the least of the members that they stand for, in kN/m."""
    found: dict[str, list[float]] = {}
    for floor in matching.floors:
        spans = zip(floor.plan["spans"], floor.spans, floor.landings["span_weights"], strict=True)
        pairs = [
            (cover.run.number, w) for span, line, w in spans if span["collection"] == "beams" for cover in line.beams
        ]
        columns = zip(floor.columns, floor.landings["column_weights"], strict=True)
        for number, weight in (*pairs, *((piece.number, w) for pieces, w in columns for piece in pieces)):
            found.setdefault(model.frames[number].section, []).append(weight)
    return {name: min(found.get(name, [0])) for name, unit in model.unknown_weights().items() if unit == "kN/m"}


def gaps_between(covers: Sequence[Cover], length: float) -> Iterator[tuple[float, float]]:
    reached = 0.0
    for start, end in (*sorted((cover.start, cover.end) for cover in covers), (length, length)):
        if start - reached > 1e-6:
            yield reached, start
        reached = max(reached, end)


def _put_beam_weight(landing: Landing, line: SpanMatch, weight: float, weights: Weights, dead: str, name: str) -> None:
    framed = [cover for cover in line.beams if not cover.run.is_bare]
    for cover in framed:
        wanted = weight * (cover.end - cover.start)
        lacking = weights.frames.draw([(cover.run.number, abs(cover.last - cover.first))], wanted)
        landing.ledger.on_frame(cover.run.number, dead, (cover.first, cover.last, lacking, lacking))
    for low, high in gaps_between(framed, line.length):
        walls = [
            cover.cut(max(low, cover.start), min(high, cover.end))
            for cover in line.walls
            if cover.start < high and low < cover.end
        ]
        shares = [(cover.run.number, cover.run.share * abs(cover.last - cover.first)) for cover in walls]
        lacking = weights.shells.draw(shares, weight * (high - low))
        landing.along(line, dead, (low, high, lacking, lacking), name)
