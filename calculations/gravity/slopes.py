"""The slope of ramps, and the true length of beams that slope."""

from __future__ import annotations

from collections import defaultdict
from functools import lru_cache

from calculations.common.text import Amount, Text
from calculations.common.trace import Step, derive, found, given
from calculations.part6.dead import surface_ratio
from calculations.run.levels import Level, Slope
from calculations.run.state import Run

_RATIO = Text("True length for each metre on plan")
_DRAINAGE = 5  # percent; a fall up to this is in the screed, and the beams are level
_STEEPEST_RAMP = 100  # percent


def slope_ramps(run: Run) -> None:
    for level in run.levels:
        for panel in level.layout.panels if level.layout.ramps else ():
            if ramp := level.layout.ramps.get(panel.id):
                rise = given("H", level.floor.height, "m", Text("Storey height"))
                length = found("l", ramp.length, "m", Text("Length on plan, from foot to head"))
                percent = derive("S", "100 * H / l", "%", Text("Slope of the ramp"), H=rise, l=length)
                level.slopes[panel.id] = Slope(percent, surface_ratio(percent))
                if panel.slope:
                    text = Text("Its own slope is not used, because a ramp climbs the whole storey. Clear it.")
                    run.warn(text, level, "panels", panel.id)
                if percent.value > _STEEPEST_RAMP:
                    text = Text(
                        "It climbs the storey in only {length}. Check the way that it climbs.",
                        length=Amount(ramp.length, "m"),
                    )
                    run.warn(text, level, "panels", panel.id)


def length_ratios(level: Level) -> dict[int, Step]:
    """By span, for those that slope. Being set between two floors comes before a roof, and a roof before a panel."""
    ratios = _under_sloping_panels(level) | level.length_ratios
    spans = level.frame.spans.all
    lengths: defaultdict[str, float] = defaultdict(float)
    sloping = {member.id for member in level.plan.beams if member.lower_end}
    for span in spans if sloping else ():
        lengths[span.member] += 0 if span.wall else span.drawn_length
    for index, span in enumerate(spans) if sloping else ():
        if span.member in sloping and not span.wall:
            ratios[index] = _between_floors(level.floor.height, lengths[span.member])
    return ratios


@lru_cache(maxsize=256)
def _between_floors(height: float, length: float) -> Step:
    rise, run = given("H", height, "m", Text("Storey height")), found("l", length, "m", Text("Length on plan"))
    return derive("k_s", "sqrt(l**2 + H**2) / l", "", _RATIO, l=run, H=rise)


def _under_sloping_panels(level: Level) -> dict[int, Step]:
    """A panel's own slope has no direction. Its joists are taken to lie level, as purlins do.

    A beam between two panels takes the steeper of the slopes that they give it.
    """
    ratios: dict[int, Step] = {}
    for panel in (each for each in level.layout.panels if each.slope > _DRAINAGE):
        slab = level.deck.slabs[panel.id]
        if panel.id in level.slopes or not slab.direction:
            continue
        for index in {bearing.span for cell in slab.cells for bearing in (cell.low, cell.high) if bearing}:
            span = level.frame.spans.all[index]
            across = abs(slab.direction[0] * span.normal[0] + slab.direction[1] * span.normal[1])
            note = Text("The joists of panel {panel} are taken to lie level, across its slope.", panel=panel.id)
            slope = found("S", panel.slope * across, "%", Text("Slope along the beam"), note)
            ratio = derive("k_s", "sqrt(1 + (S / 100)**2)", "", _RATIO, S=slope)
            ratios[index] = max(ratios.get(index, ratio), ratio, key=lambda step: step.value)
    return ratios
