"""A continuous beam on its own, under uniform loads."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from calculations.common.text import InputError, Text
from calculations.common.trace import Detail
from calculations.live.envelope import Envelope, Loading, Loads
from calculations.live.envelope_detail import envelope_detail
from calculations.loadpath.straight_run import Bay, straight_run
from calculations.part6.code import Code
from calculations.part6.combinations import combinations
from calculations.part6.live.patterns import (
    Burden,
    all_spans,
    live_patterns,
    need_for_partial_snow,
    need_for_patterns,
    snow_patterns,
)

MOST_SPANS = 20
_SHORTEST_SPAN, _LONGEST_SPAN = 0.1, 1000.0


def continuous_beam(
    code: Code,
    spans: Sequence[float],
    dead: float,
    live: float,
    snow: float = 0.0,
    *,
    width: float = 1.0,
    overhangs: tuple[float, float] = (0.0, 0.0),
    structure: str = "steel",
    always: bool = False,
) -> Detail:
    """Loads are in kN/m² on a strip of `width` m. `always` runs the patterns even where the code does not ask."""
    first, last = overhangs
    bays = [Bay(first, True, True)] * bool(first) + [Bay(span) for span in spans] + [Bay(last, True)] * bool(last)
    if not spans or not 2 <= len(bays) <= MOST_SPANS:
        raise InputError(Text("Give from 2 to {most} spans; one span with an overhang will do.", most=MOST_SPANS))
    if not all(_SHORTEST_SPAN <= bay.length <= _LONGEST_SPAN for bay in bays):
        raise InputError(Text("A span is too short or too long for a beam. Check it and its unit."))
    cases = ["D", "L", *(["S"] if snow else [])]
    pieces = np.array([(number, 0, bay.length, bay.length, bay.length, 0) for number, bay in enumerate(bays)], float)
    vector = np.array([[dead, live, snow][: len(cases)]]) * width
    loads = Loads(pieces, vector, np.tile(np.eye(len(cases)), (len(bays), 1, 1)), cases)
    loadings = [Loading(each.set, each.name(), dict(each.terms)) for each in combinations(code, structure, cases)]
    need = need_for_patterns(code, [Burden(dead, live)])
    plain = [all_spans(len(bays))]
    patterns = live_patterns(len(bays)) if need.required or always else plain
    run, for_snow = straight_run(tuple(bays)), need_for_partial_snow(code)
    partial = snow_patterns(code, len(bays)) if snow and for_snow.required else plain
    envelope = Envelope(run, loads, loadings, patterns, partial)
    notes = [need.reason, *([for_snow.reason] if snow else [])]
    joints = [chr(ord("A") + joint - run.supports[0]) for joint in range(len(bays) + 1)]
    return envelope_detail(envelope, [str(number + 1) for number in range(len(bays))], joints, notes)
