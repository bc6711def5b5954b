"""The steps that come of how a beam is held: its torque, and its share in a group solved by stiffness."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

import numpy as np

from calculations.common.text import Text, some
from calculations.common.trace import Section, Step, derive, found, total
from calculations.loadpath.frame import Frame
from calculations.loadpath.geometry import Floats
from calculations.loadpath.grillage import Grillage
from calculations.loadpath.loads import XY
from calculations.loadpath.reactions import Statics
from calculations.members.channels import DEAD
from calculations.members.reduced import Reduced
from calculations.members.takedown import Takedown
from calculations.schema.results.members import Torque

_MOST_TERMS = 12


def why_end_moments(frame: Frame, index: int) -> Text:
    if index in frame.grillage_of:
        return Text("From the stiffness of its group.")
    chain = next((chain for chain in frame.chains if index in chain.spans), None)
    if chain and chain.collection == "continuous":
        return Text("From the three-moment equation of the continuous run.")
    return Text("From the overhang that it holds down.") if chain else Text("From the beam that is fixed to it there.")


def framing_sections(takedown: Takedown, floor: Reduced, index: int, torque: Torque | None) -> Iterator[Section]:
    frame = floor.carried.level.frame
    if bed := frame.beds.get(index):
        note = Text(
            "It lies on {wall} and spans nothing. Its own weight goes to the wall, and so does all that stands on it.",
            wall=frame.spans.all[bed.wall].id,
        )
        yield Section(Text("On a bearing wall"), [], [note], "bed")
    if torque:
        yield _torque(takedown, floor, index, torque)
    if grillage := frame.grillage_of.get(index):
        yield _equilibrium(frame, floor.carried.statics, grillage)


def _torque(takedown: Takedown, floor: Reduced, index: int, torque: Torque) -> Section:
    level, statics, channels = floor.carried.level, floor.carried.statics, takedown.channels
    span, title, loading = level.frame.spans.all[index], Text("Greatest torque"), Text.literal(torque["combination"])
    factors = np.array([torque["factors"].get(case, 0.0) for case in channels.cases])
    applied = []
    for number, turn in enumerate(statics.turns.get(index, ()), 1):
        size = channels.to_cases(turn.torque[None], floor.spans.factors, np.array([index]))[0] @ factors
        source = level.frame.spans.all[turn.source].id
        name = Text("Twisting moment from beam {id}", id=source)
        applied.append((turn.position, found(f"T_{number}", size, "kN.m", name, loading, ("beam", level.name, source))))
    if span.wall or index in level.frame.grillage_of or len(applied) > _MOST_TERMS:
        why = (
            Text("The wall must resist it out of its own plane.") if span.wall else why_end_moments(level.frame, index)
        )
        steps = [found("T", torque["max_torque"], "kN.m", title, loading, uses=[step for _, step in applied])]
        return Section(Text("Torque"), steps, [why], "torque")
    inputs: dict[str, Step] = {f"T{number}": step for number, (_, step) in enumerate(applied)}
    if span.cantilever:
        first = total("T_a", list(inputs.values()), "kN.m", Text("Torque at the first end"))
    else:
        places = {f"a{number}": found("a", at, "m", Text("Its place")) for number, (at, _) in enumerate(applied)}
        formula = " + ".join(f"T{number} * (l - a{number}) / l" for number in range(len(applied)))
        length = found("l", span.length, "m", Text("Length"))
        first = derive("T_a", formula, "kN.m", Text("Torque at the first end"), inputs | places | {"l": length})
    passed = list(inputs)[: int(np.abs(np.cumsum([first.value, *(-step.value for _, step in applied)])).argmax())]
    greatest = derive(
        "T", f"abs({' - '.join(['Ta', *passed])})", "kN.m", title, {"Ta": first} | {key: inputs[key] for key in passed}
    )
    note = Text("Its supports must hold it against twisting. A column takes that as a moment, which is not listed.")
    return Section(Text("Torque"), [greatest], [note], "torque")


def _equilibrium(frame: Frame, statics: Statics, grillage: Grillage) -> Section:
    """Under dead load: the forces, and their moments about the axes of the plan."""
    loads, reactions, moments = np.zeros(3), dict[str, Floats](), np.zeros(2)
    nodes: dict[object, XY] = {}
    for index, joints in zip(grillage.spans, grillage.joints, strict=True):
        span, pieces = frame.spans.all[index], statics.pieces[statics.pieces[:, 0] == index]
        _, x0, x1, f0, f1, rows = pieces.T
        sizes = statics.vectors[rows.astype(int), DEAD]
        force, moment = sizes @ (f0 + f1) / 2, sizes @ ((f0 + f1) / 2 * x0 + (x1 - x0) * (f0 + 2 * f1) / 6)
        loads += [force, *(force * np.array(span.start) + moment * np.array(span.direction))]
        for turn in statics.turns.get(index, ()):
            loads[1:] += turn.couple[DEAD] * np.array(span.direction) + turn.torque[DEAD] * np.array(span.normal)
        for end, point in enumerate((span.start, span.end)):
            if joints[end].node is None:
                name = frame.support_name(index, end) or span.id
                reactions[name] = reactions.get(name, 0) + statics.reactions[index, end, DEAD] * np.array([1, *point])
            else:  # a beam that rests within another's width is off its centre
                offset = np.array(point) - nodes.setdefault(joints[end].node, point)
                moments += offset * statics.reactions[index, end, DEAD]
            if grillage.is_held(joints[end]):
                moments += np.array(span.direction) * statics.end_moments[index, end, DEAD] * (1 if end else -1)
                moments += np.array(span.normal) * statics.end_torques[index][end, DEAD]
    names = list(dict.fromkeys(frame.spans.all[index].member for index in grillage.spans))
    notes = [
        Text(
            "Statics cannot settle {beams}, so they are solved together by stiffness, as a grillage on rigid supports. "
            "Each beam is free to bend at its supports, which hold it against rolling.",
            beams=some(names),
        ),
        Text("Each has the stiffness of its own uncracked section.")
        if grillage.by_sections
        else Text("Not all of them have a concrete section with sizes, so all are taken as equally stiff."),
    ]
    return Section(
        Text("Equilibrium of the group under dead load"), _balance(loads, reactions, moments), notes, "grillage"
    )


def _balance(loads: Floats, reactions: Mapping[str, Floats], moments: Floats) -> list[Step]:
    forces = [
        found(f"R_{number}", reaction[0], "kN", Text("Reaction on {support}", support=name))
        for number, (name, reaction) in enumerate(reactions.items(), 1)
    ]
    steps = [
        found("P", loads[0], "kN", Text("Load on the group")),
        total("R", forces, "kN", Text("Sum of the reactions")),
    ]
    for number, axis in enumerate("xy"):
        turning = sum(reaction[number + 1] for reaction in reactions.values())
        steps += [
            found(f"m_{axis}", loads[number + 1], "kN.m", Text("Sum of each load times its {axis}", axis=axis)),
            derive(
                f"r_{axis}",
                "a + b",
                "kN.m",
                Text("What the supports give against that"),
                a=found("m_R", turning, "kN.m", Text("Sum of each reaction times its {axis}", axis=axis)),
                b=found("m_T", moments[number], "kN.m", Text("Moments at the supports")),
            ),
        ]
    return steps
