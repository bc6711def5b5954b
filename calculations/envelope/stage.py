"""Each member's worst figures in the takeoff, from the top floor down."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial

from calculations.common.text import Text
from calculations.envelope.arrivals import Arrival, arrivals_on
from calculations.envelope.bending import MOMENT, SHEAR, Bending
from calculations.envelope.choices import Choice, arriving_choice, follow, lifting_choices, pattern_choices
from calculations.envelope.explain import (
    Worked,
    beam_section,
    column_section,
    panel_section,
    wall_section,
    whole_beam_section,
)
from calculations.envelope.figures import SLIGHT_PULL
from calculations.envelope.loadings import Loadings
from calculations.envelope.pressing import GREATEST, LEAST, Changes, Pressing
from calculations.envelope.shaking import LocalShaking, shake_floor, whole_share
from calculations.envelope.tension import warn_of_tension
from calculations.live.stage import LiveChecks
from calculations.loadpath.geometry import Floats
from calculations.loadpath.supports import supports_of
from calculations.members.reduced import Reduced
from calculations.members.takedown import Takedown
from calculations.schema.results.members import BeamEnvelope, FloorRow
from calculations.standard2800.vertical import vertical_earthquake


def find_envelopes(takedown: Takedown, checks: Sequence[LiveChecks]) -> None:
    descent = _Descent(takedown)
    for floor, own in zip(takedown.floors[::-1], checks[::-1], strict=True):
        descent.work_out(floor, own)
    warn_of_tension(takedown.run, [each for each in takedown.combined.instances if each.combination.set == "strength"])


class _Descent:
    def __init__(self, takedown: Takedown) -> None:
        self._takedown, run = takedown, takedown.run
        self._vertical = vertical_earthquake(run.code, run.building.site, run.building.risk_group)
        shakes = bool(self._vertical and (self._vertical.whole or self._vertical.local))
        self._loadings = Loadings(takedown, shakes)
        # What the higher floors hand down, by floor.
        self._changes: dict[int, Changes] = {}
        self._shaken: dict[int, Floats] = {}
        self._lifting: Floats | None = None  # of the floor just above
        # The work on the beams of floors that are loaded alike.
        self._shared: dict[int, tuple[list[Choice], Bending | None, dict[int, BeamEnvelope]]] = {}

    def work_out(self, floor: Reduced, checks: LiveChecks) -> None:
        takedown, carried, index = self._takedown, floor.carried, floor.carried.level.index
        arrivals = list(arrivals_on(takedown, carried))
        shaking = shake_floor(self._vertical, carried, takedown.channels, arrivals, self._shaken)
        carried.level.shaken, carried.level.shaken_columns = list(shaking.pieces), list(shaking.columns)
        # Floors that failed their checks share the empty ones, alike or not.
        key = id(checks) if any(checks) and not arrivals else -1 - index
        if key not in self._shared:
            choices = [*pattern_choices(carried, takedown.channels, checks.patterned), *self._arriving(arrivals)]
            choices += lifting_choices(carried, takedown.channels, checks.patterned)
            if choices:
                follow(carried, choices)
            bending = self._bend(floor, checks, choices, shaking) if carried.level.frame.spans.all else None
            self._shared[key] = choices, bending, self._beam_envelopes(floor, bending) if bending else {}
        choices, bending, beams = self._shared[key]

        pressing = Pressing(floor, takedown.channels, self._loadings, whole_share(self._vertical), shaking.on_supports)
        pressing.vary(choices, checks.local_loads)
        if index + 1 in self._changes:
            pressing.stack(self._changes[index + 1], carried.column_above)
        self._lifting = pressing.unload(choices, self._lifting, carried.column_above)
        pressing.settle()
        if pressing.changes:
            self._changes[index] = pressing.changes
        if shaking.on_supports is not None:
            self._shaken[index] = shaking.on_supports
        pressing.changes = None  # the steps keep the rest
        worked = Worked(takedown, floor, self._loadings, self._vertical, pressing, bending)
        _enter(worked, takedown.run.data["floors"][index], beams)
        if shaking.areas:
            panels = {name: (name, area) for name, area in shaking.areas.items() if name in carried.level.surfaces}
            takedown.run.details.add_sections(("panel", carried.level.name), partial(panel_section, worked), panels)

    def _arriving(self, arrivals: Sequence[Arrival]) -> Iterator[Choice]:
        for arrival in arrivals:
            changes = self._changes.get(arrival.floor)
            if changes and changes.bits[:, :, arrival.support].any():
                title = Text(
                    "with the worst load from floor {floor}", floor=self._takedown.run.levels[arrival.floor].name
                )
                yield arriving_choice(
                    arrival, changes.loads[:, :, arrival.support], changes.bits[:, :, arrival.support], title
                )

    def _bend(self, floor: Reduced, checks: LiveChecks, choices: Sequence[Choice], shaking: LocalShaking) -> Bending:
        takedown, level = self._takedown, floor.carried.level
        bending = Bending(floor, takedown.channels, self._loadings, whole_share(self._vertical), shaking.diagrams)
        spans, felt = level.frame.spans.all, dict[int, list[Choice]]()
        for choice in choices:
            for index in choice.spans if choice.titles else ():
                felt.setdefault(index, []).append(choice)
        for index, own in felt.items():
            if not spans[index].wall:
                bending.vary(index, own)
        rows = takedown.run.data["floors"][level.index]["beams"]
        for index in (index for chain in level.frame.chains for index in chain.spans):
            bending.hold_to(index, rows[spans[index].id])
        for load in checks.local_loads:
            if load.spans:
                bending.try_local(load)
        return bending

    def _beam_envelopes(self, floor: Reduced, bending: Bending) -> dict[int, BeamEnvelope]:
        level, upward = floor.carried.level, self._vertical.upward if self._vertical else None
        spans = level.frame.spans.all
        figures = zip(spans, *bending.figures.tolist(), bending.causes(MOMENT), bending.causes(SHEAR), strict=True)
        envelopes: dict[int, BeamEnvelope] = {
            index: {"max_moment": moment, "max_shear": shear, "causes": {"max_moment": bent, "max_shear": sheared}}
            for index, (span, moment, shear, bent, sheared) in enumerate(figures)
            if not span.wall
        }
        rows = self._takedown.run.data["floors"][level.index]["beams"]
        for index, envelope in envelopes.items():
            if upward and spans[index].cantilever:
                name = f"−{upward.value:g}D"
                envelope["upward_moment"] = upward.value * rows[spans[index].id]["cases"]["D"]["max_moment"]
                envelope["causes"]["upward_moment"] = {
                    "combination": name,
                    "factors": {"D": -upward.value},
                    "title": Text("{loading}: the upward earthquake alone", loading=name).to_json(),
                    "includes": ["vertical_earthquake"],
                }
        return envelopes


def _enter(worked: Worked, rows: FloorRow, beams: dict[int, BeamEnvelope]) -> None:
    """Put a floor's envelopes in its rows, and their steps at the head of its members' details."""
    level, pressing = worked.floor.carried.level, worked.pressing
    frame, supports, spans = level.frame, supports_of(level.frame), level.frame.spans.all
    (most, least), (presses, lifts) = pressing.forces, pressing.causes
    for number, post in enumerate(frame.columns):
        rows["columns"][post.id]["envelope"] = {
            "axial": most[number],
            "least_axial": least[number],
            "causes": {"axial": presses[number], "least_axial": lifts[number]},
        }
    for index, number in supports.of_wall.items():
        assert worked.bending
        peak, cause = worked.bending.line_peak(index)
        for way in (GREATEST, LEAST):
            if abs(mean := pressing.forces[way][number] / spans[index].length) > abs(peak) + 1e-9:
                peak, cause = mean, pressing.causes[way][number]
        rows["bearing_walls"][spans[index].id]["envelope"] = {
            "total": most[number],
            "least_total": least[number],
            "peak": peak,
            "causes": {"total": presses[number], "least_total": lifts[number], "peak": cause},
        }
    beams = beams.copy()
    for number, index in enumerate(supports.bearings, supports.columns + len(supports.walls)):
        if index in beams and -least[number] > beams[index].get("uplift", SLIGHT_PULL):
            lifted = beams[index] = beams[index].copy()
            lifted["uplift"], lifted["causes"] = -least[number], lifted["causes"] | {"uplift": lifts[number]}
            worked.lifted[index] = number
    named = {spans[index].id: index for index in beams}
    for name, index in named.items():
        rows["beams"][name]["envelope"] = beams[index]

    add = partial(worked.takedown.run.details.add_sections, first=True)
    add(("beam", level.name), partial(beam_section, worked), named)
    add(("beam", level.name), partial(whole_beam_section, rows), {name: name for name in frame.parts})
    add(
        ("bearing_wall", level.name),
        partial(wall_section, worked),
        {spans[index].id: index for index in supports.walls},
    )
    add(("column", level.name), partial(column_section, worked), {post.id: n for n, post in enumerate(frame.columns)})
