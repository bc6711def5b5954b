"""The steps of each member's worst figures."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

import numpy as np

from calculations.common.text import Text
from calculations.common.trace import Section, Step, derive, found
from calculations.envelope.bending import MOMENT, SHEAR, Bending
from calculations.envelope.figures import SECTION, TITLES, unit_of
from calculations.envelope.loadings import VERTICAL, Loadings, listed
from calculations.envelope.pressing import GREATEST, LEAST, Pressing
from calculations.loadpath.diagrams import moment_at, shear_at
from calculations.loadpath.geometry import Floats
from calculations.loadpath.supports import supports_of
from calculations.members.beam_shape import Shape
from calculations.members.case_titles import case_title
from calculations.members.reduced import Reduced
from calculations.members.takedown import Takedown
from calculations.schema.results.members import BEAM_FIGURES, BeamFigure, Cause, FloorRow, beam_row
from calculations.standard2800.vertical import Vertical

_SAME = 1e-7
_TITLE, _QUAKE = Text("Worst figures"), Text("Vertical earthquake")
_SCOPE = Text(
    "Over all strength combinations, with patterns, concentrated loads, cranes and the vertical earthquake. "
    "Sway under wind and earthquake is not included: take that from the analysis model."
)
_SYMBOLS = {"max_moment": "M_u", "max_shear": "V_u", "uplift": "R_up", "upward_moment": "M_up"}


@dataclass
class Worked:
    """The workings of a floor's envelopes."""

    takedown: Takedown
    floor: Reduced
    loadings: Loadings
    vertical: Vertical | None
    pressing: Pressing
    bending: Bending | None
    lifted: dict[int, int] = field(default_factory=dict)  # the bearing that each span pulls most

    @property
    def rows(self) -> FloorRow:
        return self.takedown.run.data["floors"][self.floor.carried.level.index]


def column_section(worked: Worked, index: int) -> Section:
    steps = [
        _pressed(worked, GREATEST, index, "P_u", TITLES["axial"]),
        _pressed(worked, LEAST, index, "P_min", TITLES["least_axial"]),
    ]
    return Section(_TITLE, steps, [_SCOPE], SECTION)


def wall_section(worked: Worked, index: int) -> Section:
    frame = worked.floor.carried.level.frame
    span, supports = frame.spans.all[index], supports_of(frame)
    number, envelope = supports.of_wall[index], worked.rows["bearing_walls"][span.id]["envelope"]
    most = _pressed(worked, GREATEST, number, "P_u", TITLES["total"])
    least = _pressed(worked, LEAST, number, "P_min", TITLES["least_total"])
    title, note = TITLES["peak"], Text.from_json(envelope["causes"]["peak"]["title"])
    peak = found("w_u", envelope["peak"], "kN/m", title, note)
    if abs(most.value / span.length - peak.value) < _SAME:
        peak = derive("w_u", "P / l", "kN/m", title, P=most, l=found("l", span.length, "m", Text("Length")))
    notes = [_SCOPE]
    if "points" in worked.rows["bearing_walls"][span.id]:
        notes.append(Text("Under a point load the wall is pressed more than this line load: check its bearing there."))
    return Section(_TITLE, [most, least, peak], notes, SECTION)


def beam_section(worked: Worked, index: int) -> Section:
    span = worked.floor.carried.level.frame.spans.all[index]
    row = beam_row(worked.rows, span.member, span.id)
    steps = [_bent(worked, MOMENT, "max_moment", index), _bent(worked, SHEAR, "max_shear", index)]
    if index in worked.lifted:
        reaction = _pressed(worked, LEAST, worked.lifted[index], "R_min", Text("Least reaction"))
        steps.append(derive("R_up", "-R", "kN", TITLES["uplift"], R=reaction))
    if "upward_moment" in row["envelope"] and worked.vertical and worked.vertical.upward:
        dead = found("M_D", row["cases"]["D"]["max_moment"], "kN.m", case_title(worked.takedown.run, "D"))
        steps.append(derive("M_up", "c * M", "kN.m", TITLES["upward_moment"], c=worked.vertical.upward, M=dead))
    return Section(_TITLE, steps, [_SCOPE], SECTION)


def whole_beam_section(rows: FloorRow, name: str) -> Section:
    envelope, steps = rows["beams"][name]["envelope"], []
    for key in BEAM_FIGURES:
        if cause := envelope["causes"].get(key):
            symbol, unit, title = _SYMBOLS[key], unit_of(key), TITLES[key]
            note = listed([Text("Span {id}", id=cause["span"]), Text.from_json(cause["title"])])
            steps.append(found(symbol, envelope[key], unit, title, note, ("beam", rows["name"], cause["span"])))
    return Section(_TITLE, steps, [_SCOPE], SECTION)


def panel_section(worked: Worked, shaken: tuple[str, float]) -> Section:
    """For a panel, and the area of it that takes the local vertical earthquake."""
    assert worked.vertical and worked.vertical.local
    surface, share = worked.floor.carried.level.surfaces[shaken[0]], worked.vertical.local
    loads = {"D": surface.dead}
    if len(worked.vertical.local_loads) > 1:
        loads |= {"L": surface.live.uniform} | ({"Lp": surface.live_partitions} if surface.live_partitions else {})
    formula = f"c * ({' + '.join(loads)})" if len(loads) > 1 else "c * D"
    pressure = derive("q_Ev", formula, "kN/m2", _QUAKE, loads, c=share)
    area = found("A_Ev", shaken[1], "m2", Text("Area that overhangs, or is in a flat slab's long bay"))
    force = derive("F_Ev", "q * A", "kN", Text("Vertical earthquake on that area"), q=pressure, A=area)
    note = Text(
        "It acts up or down, and the same share acts on the walls and loads that stand there. It is in the worst "
        "figures of the beams, columns and walls that hold the slab."
    )
    return Section(_QUAKE, [pressure, force], [note], "vertical-earthquake")


def _pressed(worked: Worked, way: int, support: int, symbol: str, title: Text) -> Step:
    pressing, carried = worked.pressing, worked.floor.carried
    cause, loading = pressing.causes[way][support], pressing.worst[way][support]
    terms = _terms(worked, cause, "P", "kN", pressing.cases[support], float(pressing.vertical[support]))
    stacked = pressing.stacked[way, loading, support]
    if abs(own := pressing.gains[way, loading, support] - stacked) > _SAME:
        note = listed(list(pressing.phrases(way, support)))
        terms.append((1, found("Delta_1", own, "kN", Text("Factored change from this floor"), note)))
    if abs(stacked) > _SAME:
        above = worked.takedown.run.levels[carried.level.index + 1]
        link = ("column", above.name, above.frame.columns[carried.column_above[support]].id)
        note = Text("The same loading of the floors above, with this storey's reduction.")
        terms.append((1, found("Delta_2", stacked, "kN", Text("Factored change from the floors above"), note, link)))
    return _summed(symbol, "{}", "kN", title, terms, Text.from_json(cause["title"]))


def _bent(worked: Worked, figure: int, key: BeamFigure, index: int) -> Step:
    bending, carried = worked.bending, worked.floor.carried
    symbol, unit, title = _SYMBOLS[key], unit_of(key), TITLES[key]
    assert bending
    span = carried.level.frame.spans.all[index]
    envelope = beam_row(worked.rows, span.member, span.id)["envelope"]
    cause, varied = envelope["causes"][key], bending.varied.get((figure, index))
    note = Text.from_json(cause["title"])
    stations, loading = carried.diagrams.stations(index), int(bending.worst[figure, index])
    if bending.bits[figure, index] and not varied:
        return _found_elsewhere(worked, found(symbol, envelope[key], unit, title, note), cause)
    cases = bending.cases[:, stations] + (varied.change if varied else 0)
    values = np.concatenate([cases, bending.vertical[:, stations, None]], axis=2)
    factors = np.append(worked.loadings.matrix[:, loading], worked.loadings.vertical[loading])
    shape = Shape(carried.diagrams.x[stations], values @ factors[:, None])
    x, _, station = shape.greatest_moment() if figure == MOMENT else shape.greatest_shear()
    read = moment_at if figure == MOMENT else shear_at
    there = read(values, carried.diagrams.length[stations], x - station)[np.searchsorted(shape.x, station)]
    terms = _terms(worked, cause, symbol[0], unit, there[:-1], float(there[-1]))
    place = found("x", x, "m", Text("Place of the greatest moment") if figure == MOMENT else Text("Its place"))
    terms = [(factor, step if step.inputs else replace(step, inputs=(("x", place),))) for factor, step in terms]
    return _summed(
        symbol,
        "abs({})",
        unit,
        title,
        terms,
        listed([Text.literal(cause["combination"]), *varied.phrases]) if varied else note,
    )


def _found_elsewhere(worked: Worked, step: Step, cause: Cause) -> Step:
    """Under a local load, or in the run's own envelope: a later section works it out."""
    factors = [worked.vertical.whole, worked.vertical.local] if worked.vertical and VERTICAL in cause["factors"] else []
    return replace(step, inputs=tuple((each.symbol, each) for each in factors if each))


def _terms(
    worked: Worked, cause: Cause, letter: str, unit: str, cases: Floats, vertical: float
) -> list[tuple[float, Step]]:
    run, factors = worked.takedown.run, cause["factors"]
    steps = {
        case: found(
            f"{letter}_{run.cases[case].load if case in run.cases else case}", size, unit, case_title(run, case)
        )
        for case, size in zip(worked.loadings.cases, cases.tolist(), strict=True)
        if abs(size) > _SAME
    }
    if VERTICAL in factors and abs(vertical) > _SAME:
        steps[VERTICAL] = _shaken(worked, f"{letter}_{VERTICAL}", unit, steps, vertical)
    return [(factor, steps[case]) for case, factor in factors.items() if case in steps]


def _shaken(worked: Worked, symbol: str, unit: str, steps: Mapping[str, Step], size: float) -> Step:
    """As a share of the other cases where it is one."""
    assert worked.vertical
    whole, local, loads = worked.vertical.whole, worked.vertical.local, worked.vertical.local_loads
    for share, weights in ((whole, ("D",)), (local, ("D", "L0", "Lp", "Lr0") if len(loads) > 1 else ("D",))):
        if share and (acting := {case: steps[case] for case in weights if case in steps}):
            formula = f"c * ({' + '.join(acting)})" if len(acting) > 1 else f"c * {next(iter(acting))}"
            if abs((step := derive(symbol, formula, unit, _QUAKE, acting, c=share)).value - size) < _SAME:
                return step
    note = Text("With the local rule on the overhangs, long spans and transfer beams whose load it feels.")
    return found(symbol, size, unit, _QUAKE, note, uses=[each for each in (whole, local) if each])


def _summed(symbol: str, form: str, unit: str, title: Text, terms: list[tuple[float, Step]], note: Text) -> Step:
    if not terms:
        return found(symbol, 0, unit, title)
    written = (
        f"{'-' if factor < 0 else '+'} {'' if abs(factor) == 1 else f'{abs(factor):g} * '}x{number}"
        for number, (factor, _) in enumerate(terms)
    )
    inputs = {f"x{number}": step for number, (_, step) in enumerate(terms)}
    return derive(symbol, form.format(" ".join(written).removeprefix("+ ")), unit, title, inputs, note=note)
