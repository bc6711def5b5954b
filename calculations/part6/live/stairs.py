"""A stair's dead load on plan, and the share of its load that each support takes.

Places are (u, v) in m: u runs from the near end the way the first flight climbs, and v from the left side.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache, partial
from itertools import pairwise, product
from typing import NamedTuple

from calculations.common.text import Amount, InputError, Text
from calculations.common.trace import Detail, Section, Step, derive, found, given, total
from calculations.loadpath.geometry import TOLERANCE
from calculations.loadpath.loads import XY
from calculations.part6.code import Code
from calculations.part6.dead import layer_weight
from calculations.part6.live.concentrated import against_uniform
from calculations.schema.catalogue import Layer
from calculations.schema.equipment import StairDesign
from calculations.schema.results.live import StairData, StairPiece, StairShare

Range = tuple[float, float]
_Stretches = tuple[tuple[Range, Step], ...]
_TURNING = ("two_flight", "three_flight")
_FLIGHTS = {"two_flight": 2, "three_flight": 3}
_STRETCH = 0.35  # of a flight


class Piece(NamedTuple):
    """A flight or a landing: its extent along u and along v, and the way that it climbs."""

    extent: tuple[Range, Range]
    climbs: XY | None = None


class Share(NamedTuple):
    """What one support takes: kN/m along a line, or kN at a corner where `end` is None."""

    start: XY
    end: XY | None
    dead: Step
    live: Step
    is_a_foot: bool = False  # it bears on the floor below


@dataclass(frozen=True)
class StairLoads:
    headline: Sequence[Step]
    shares: Sequence[Share]
    detail: Detail
    climb: float  # in m, with a riser for each going and one more on each flight


def stair_loads(code: Code, stair: StairDesign, length: float, width: float, live: Step) -> StairLoads:
    """A stair in a rectangle of `length` by `width`, under a live load in kN/m². Raises `InputError`."""
    pieces = lay_out(stair, length, width)
    flight, landing = _weights(code, stair)
    dead = [flight if piece.climbs else landing for piece in pieces]
    areas = [_area(number, piece) for number, piece in enumerate(pieces, 1)]
    whole_dead = _weighted("G", "kN", Text("Dead load of the whole stair"), dead, [[area] for area in areas])
    area = total("A", areas, "m2", Text("Area on plan"))
    whole_live = derive("Q", "L * A", "kN", Text("Live load of the whole stair"), L=live, A=area)
    support: str = stair.support or ("columns" if stair.kind == "three_flight" else "ends")
    size = given("l", length, "m", Text("Length")), given("b", width, "m", Text("Width"))
    if stair.kind == "cantilever":
        support, shares = "cantilever", list(_on_one_side(stair, pieces, size[1], flight, live))
    elif support == "columns":
        shares = list(_on_corners(stair, pieces, size, dead, areas, live))
    else:
        shares = list(_on_beams(stair, pieces, size, dead, live, axis=int(support == "sides")))
    weights = list(dict.fromkeys([flight, *dead]))
    handed = list(dict.fromkeys(step for share in shares for step in (share.dead, share.live)))
    notes = [Text("A stair's live load is not reduced.")]
    if any(share.is_a_foot for share in shares):
        notes.append(Text("Its foot loads the floor below, or the ground under the lowest floor."))
    sections = [
        Section(Text("Dead load on plan"), weights, name="weight"),
        Section(Text("The whole stair"), [whole_dead, whole_live], name="whole"),
        Section(Text("On the supports"), handed, notes, "supports"),
    ]
    if stair.kind == "cantilever":
        sections.append(_tread(code, stair, size[1], flight, live))
    runs = [piece.extent[bool(piece.climbs[1])] for piece in pieces if piece.climbs]
    climb = sum((last - first) / stair.going + 1 for first, last in runs) * stair.riser
    data: StairData = {
        "length": length,
        "width": width,
        "support": support,
        "kind": stair.kind,
        "riser": stair.riser,
        "going": stair.going,
        "waist": stair.waist,
        "pieces": [_piece_data(piece, weight) for piece, weight in zip(pieces, dead, strict=True)],
        "shares": [_share_data(share) for share in shares],
    }
    return StairLoads(
        [*weights, replace(live, title=Text("Live load")), whole_dead, whole_live],
        shares,
        Detail(sections, data),
        climb,
    )


def turns_to_climb(stair: StairDesign, climb: float, storey: float) -> Step | None:
    """Of a stair that turns, where its storey needs more flights than it has. Its risers may stretch a little."""
    each_turn = _FLIGHTS.get(stair.kind, 0)
    flights = math.ceil(storey / climb * each_turn - _STRETCH)
    if flights <= each_turn:
        return None
    note = Text(
        "One turn climbs {climb}, and the storey is {storey} high.",
        climb=Amount(climb, "m"),
        storey=Amount(storey, "m"),
    )
    needed = found("n_f", flights, "", Text("Flights that the storey needs"), note)
    return derive("n", "a / b", "", Text("Turns"), a=needed, b=found("n_t", each_turn, "", Text("Flights in one turn")))


def lay_out(stair: StairDesign, length: float, width: float) -> list[Piece]:
    turns = stair.kind in _TURNING
    flight = (stair.flight_width or width / 2) if turns else width
    if stair.kind == "three_flight" and 2 * flight > width - stair.going:
        raise InputError(Text("No room is left for the middle flight. Give a narrower flight width."))
    if turns and 2 * flight > width + TOLERANCE:
        raise InputError(Text("Two flights of this width do not fit side by side. Give a narrower one."))
    if turns and width - 2 * flight < TOLERANCE:
        flight = width / 2
    landing = flight * turns if stair.landing is None else stair.landing
    run, far, across = (stair.floor_landing, length - landing), (length - landing, length), (0.0, width)
    if run[1] - run[0] < stair.going:
        raise InputError(Text("The landings leave no room for steps. Shorten them, or check the way it climbs."))
    sides, sense = [(0.0, flight), (width - flight, width)], 1 if stair.hand == "left" else -1
    first, last = sides[::sense]
    pieces = [Piece(((0.0, run[0]), across)), Piece((run, first), (1, 0))]
    if stair.kind == "three_flight":
        pieces += Piece((far, first)), Piece((far, (flight, width - flight)), (0, sense)), Piece((far, last))
    else:
        pieces.append(Piece((far, across)))
    if turns:
        pieces.append(Piece((run, last), (-1, 0)))
    return [piece for piece in pieces if piece.extent[0][1] - piece.extent[0][0] > 1e-9]


def _weights(code: Code, stair: StairDesign) -> tuple[Step, Step]:
    """Of a flight and of a landing, in kN/m² on plan."""
    if not (stair.waist or stair.tread_thickness or stair.extra):
        raise InputError(Text("The stair weighs nothing. Give its waist, or its other dead load."))
    unit_weight = cache(partial(_unit_weight, code))
    layers = (
        ("w", Text("Waist"), stair.material, stair.waist, " / cos(alpha)"),
        ("t", Text("Treads"), stair.finish_material, stair.tread_thickness, ""),
        ("m", Text("Mortar bed"), "mortar_cement", stair.mortar_thickness, " * (1 + r / s)"),
        ("p", Text("Soffit plaster"), "mortar_gypsum", stair.plaster_thickness, " / cos(alpha)"),
        ("r", Text("Risers"), stair.finish_material, stair.riser_thickness, " * r / s"),
    )
    riser, going = given("r", stair.riser, "m", Text("Riser height")), given("s", stair.going, "m", Text("Going"))
    angle = derive("alpha", "atan(r / s)", "deg", Text("Angle of slope"), r=riser, s=going)
    parts, level = [], []
    for mark, title, material, thickness, slope in (layer for layer in layers if layer[3]):
        layer = {"t": given(f"t_{mark}", thickness, "m", Text("Thickness")), "gamma": unit_weight(material)}
        shape = {"alpha": angle} if "alpha" in slope else {"r": riser, "s": going} if slope else {}
        parts.append(derive(f"q_{mark}", "t * gamma" + slope, "kN/m2", title, layer | shape))
        level += [list(layer.values())] if mark != "r" else []
    if stair.waist:
        steps = unit_weight(stair.step_material or stair.material)
        parts.append(derive("q_s", "gamma * r / 2", "kN/m2", Text("Steps on the waist"), gamma=steps, r=riser))
    if stair.extra:
        parts.append(given("q_x", stair.extra, "kN/m2", Text("Other dead load on plan")))
        level.append(parts[-1:])
    name = Text("Weight of the treads on plan") if stair.kind == "cantilever" else Text("Weight of a landing")
    landing = _weighted("w_l", "kN/m2", name, [each[0] for each in level], [each[1:] for each in level])
    return landing if stair.kind == "cantilever" else total(
        "w_f", parts, "kN/m2", Text("Weight of a flight on plan")
    ), landing


def _unit_weight(code: Code, material: str) -> Step:
    return dict(layer_weight(code, Layer(material=material, thickness=1)).inputs)["gamma"]


def _title(piece: Piece) -> Text:
    return Text("Flight") if piece.climbs else Text("Landing")


def _area(number: int, piece: Piece) -> Step:
    (u0, u1), (v0, v1) = piece.extent
    return found(f"A_{number}", (u1 - u0) * (v1 - v0), "m2", _title(piece))


def _weighted(symbol: str, unit: str, title: Text, loads: Sequence[Step], factors: Sequence[Sequence[Step]]) -> Step:
    """The sum of each load times its factors."""
    terms = [
        {f"f{row}_{place}": step for place, step in enumerate([load, *others])}
        for row, (load, others) in enumerate(zip(loads, factors, strict=True))
    ]
    inputs = {name: step for term in terms for name, step in term.items()}
    return derive(symbol, " + ".join(" * ".join(term) for term in terms), unit, title, inputs)


def _lever(symbol: str, centre: Step, span: Step, far: bool) -> Step:
    return derive(symbol, "x / l" if far else "1 - x / l", "", Text("Share by the lever rule"), x=centre, l=span)


def _centre(symbol: str, piece: Piece, axis: int) -> Step:
    return found(symbol, sum(piece.extent[axis]) / 2, "m", Text("{part}: place of its centre", part=_title(piece)))


def _on_beams(
    stair: StairDesign, pieces: Sequence[Piece], size: tuple[Step, Step], dead: Sequence[Step], live: Step, axis: int
) -> Iterator[Share]:
    """The stair spans along `axis` in strips, each of which loads the two beams evenly."""
    names = (Text("the near end"), Text("the far end")) if axis == 0 else (Text("the left"), Text("the right"))
    first_flight = next(piece for piece in pieces if piece.climbs).extent[1]
    worked: dict[object, tuple[Step, Step]] = {}
    for low, high, stretches in _strips(pieces, dead, axis):
        is_at_the_foot = axis == 0 and first_flight[0] < (low + high) / 2 < first_flight[1]
        landing = stretches[:1] if is_at_the_foot and _arrives_at_its_near_end(stair) else ()
        parts = [(landing, False, False), (stretches[len(landing) :], False, is_at_the_foot), (stretches, True, False)]
        for carried, far, is_a_foot in parts:
            if not carried:
                continue
            if (key := (carried, far, is_a_foot)) not in worked:
                name = Text("the foot") if is_a_foot else names[far]
                worked[key] = _strip(len(worked) + 1, carried, size[axis], live, name, far)
            at = size[axis].value * far
            yield Share((low, at) if axis else (at, low), (high, at) if axis else (at, high), *worked[key], is_a_foot)


def _arrives_at_its_near_end(stair: StairDesign) -> bool:
    """Then its floor landing is on its own floor, and no part of its foot."""
    return stair.kind in _TURNING and stair.floor_landing > 1e-9


def _strips(pieces: Sequence[Piece], dead: Sequence[Step], axis: int) -> list[tuple[float, float, _Stretches]]:
    cuts = sorted({round(cut, 9) for piece in pieces for cut in piece.extent[1 - axis]})
    strips: list[tuple[float, float, _Stretches]] = []
    for low, high in pairwise(cuts):
        crossed = [
            (piece.extent[axis], weight)
            for piece, weight in zip(pieces, dead, strict=True)
            if piece.extent[1 - axis][0] < (low + high) / 2 < piece.extent[1 - axis][1]
        ]
        stretches = tuple(sorted(crossed, key=lambda each: each[0]))
        # Strips that span end to end stay apart, since one of them may be the foot.
        is_alike = axis and strips and strips[-1][2] == stretches
        strips.append((strips.pop()[0] if is_alike else low, high, stretches))
    return strips


def _strip(number: int, stretches: _Stretches, span: Step, live: Step, side: Text, far: bool) -> tuple[Step, Step]:
    factors = [
        [
            found(f"l_{n}", b - a, "m", Text("Length of the part")),
            _lever(f"k_{n}", found(f"x_{n}", (a + b) / 2, "m", Text("Place of its centre")), span, far),
        ]
        for n, ((a, b), _) in enumerate(stretches, 1)
    ]
    dead, alive = Text("Dead load on the beam at {side}", side=side), Text("Live load on the beam at {side}", side=side)
    return (
        _weighted(f"D_{number}", "kN/m", dead, [weight for _, weight in stretches], factors),
        _weighted(f"L_{number}", "kN/m", alive, [live] * len(factors), factors),
    )


def _on_corners(
    stair: StairDesign,
    pieces: Sequence[Piece],
    size: tuple[Step, Step],
    dead: Sequence[Step],
    areas: Sequence[Step],
    live: Step,
) -> Iterator[Share]:
    centres = [(_centre(f"u_{n}", piece, 0), _centre(f"v_{n}", piece, 1)) for n, piece in enumerate(pieces, 1)]
    for number, (far, right) in enumerate(product((False, True), repeat=2), 1):
        formula = f"{'u / l' if far else '(1 - u / l)'} * {'v / b' if right else '(1 - v / b)'}"
        title = Text("Share by the lever rule")
        factors = [
            [area, derive(f"k_{n}", formula, "", title, u=u, v=v, l=size[0], b=size[1])]
            for n, (area, (u, v)) in enumerate(zip(areas, centres, strict=True), 1)
        ]
        is_a_foot = not far and (stair.kind not in _TURNING or right == (stair.hand == "right"))
        landings = int(is_a_foot and _arrives_at_its_near_end(stair))
        at = size[0].value * far, size[1].value * right
        for part, is_below in ((slice(landings), False), (slice(landings, None), is_a_foot)):
            if dead[part]:
                mark, corner = f"{number}{'f' * is_below}", Text("{n}, at the foot", n=number) if is_below else number
                titles = Text("Dead load on corner {n}", n=corner), Text("Live load on corner {n}", n=corner)
                dead_load = _weighted(f"D_{mark}", "kN", titles[0], dead[part], factors[part])
                live_load = _weighted(f"L_{mark}", "kN", titles[1], [live] * len(dead[part]), factors[part])
                yield Share(at, None, dead_load, live_load, is_below)


def _on_one_side(stair: StairDesign, pieces: Sequence[Piece], width: Step, dead: Step, live: Step) -> Iterator[Share]:
    side, v = (Text("the left"), 0.0) if stair.hand == "left" else (Text("the right"), width.value)
    yield Share(
        (0.0, v),
        (pieces[-1].extent[0][1], v),
        derive("D", "w * b", "kN/m", Text("Dead load on the beam at {side}", side=side), w=dead, b=width),
        derive("L", "L * b", "kN/m", Text("Live load on the beam at {side}", side=side), L=live, b=width),
    )


def _tread(code: Code, stair: StairDesign, width: Step, dead: Step, live: Step) -> Section:
    going = given("s", stair.going, "m", Text("Going"))
    line = derive("q", "L * s", "kN/m", Text("Uniform live load on one tread"), L=live, s=going)
    worst = against_uniform(code, width, line, code.figure("stair.tread_load", "P"), cantilever=True)
    own = derive("M_D", "w * s * b**2 / 2", "kN.m", Text("Dead moment of one tread"), w=dead, s=going, b=width)
    note = Text("The treads also twist their beam by these moments. Loadsite hands on the vertical load alone.")
    return Section(Text("One cantilever tread"), [own, worst.moment, worst.shear], [note], "tread")


def _piece_data(piece: Piece, weight: Step) -> StairPiece:
    u, v = piece.extent
    return {"u": list(u), "v": list(v), "climbs": list(piece.climbs) if piece.climbs else None, "dead": weight.value}


def _share_data(share: Share) -> StairShare:
    dead, live, unit = share.dead.value, share.live.value, share.dead.unit
    data: StairShare = {"dead": dead, "live": live, "unit": unit}
    if share.end:
        data["from"], data["to"] = list(share.start), list(share.end)
    else:
        data["at"] = list(share.start)
    if share.is_a_foot:
        data["foot"] = True
    return data
