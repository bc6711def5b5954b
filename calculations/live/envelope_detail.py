"""The steps and drawing data of a continuous beam's envelope."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np

from calculations.common.text import Text
from calculations.common.trace import Detail, Section, Step, derive, found
from calculations.live.envelope import Envelope, Trial
from calculations.loadpath.continuous import load_terms
from calculations.loadpath.diagrams import shear_and_moment
from calculations.loadpath.geometry import Floats
from calculations.schema.results.live import RunData, RunPattern, RunSpan, RunSupport

_POINTS_IN_A_SPAN = 24


def envelope_detail(envelope: Envelope, spans: Sequence[str], joints: Sequence[str], notes: Sequence[Text]) -> Detail:
    """Figures are those of the strength combinations. `spans` and `joints` are their names, along the run."""
    run = envelope.run
    sections = [
        Section(Text("Pattern loading"), [], notes, "patterns"),
        Section(Text("Support moments"), list(_three_moments(envelope, joints)), [_ONE_STIFFNESS], "supports"),
    ]
    data: RunData = {
        "joints": run.joints,
        "spans": [_span(envelope, number, name) for number, name in enumerate(spans)],
        "supports": [support_figures(envelope, joint, joints[joint]) for joint in run.supports],
        "patterns": list(_patterns(envelope)),
        "curves": _curves(envelope),
    }
    return Detail(sections, data)


def support_figures(envelope: Envelope, joint: int, name: str) -> RunSupport:
    among = envelope.among("strength")
    reactions, plain = envelope.reactions[joint, among], envelope.is_plain[among]
    return {
        "x": envelope.run.joints[joint],
        "moment": float(envelope.support_moments[joint, among].min()),
        "all_spans": float(reactions[plain].max()),
        "least_all_spans": float(reactions[plain].min()),
        "greatest": float(reactions.max()),
        "least": float(reactions.min()),
        "id": name,
    }


_ONE_STIFFNESS = Text(
    "By the three-moment equation, with one stiffness throughout and no restraint from the columns. Each line is "
    "that support's equation under its worst loading; sagging is positive."
)


def _span(envelope: Envelope, number: int, name: str) -> RunSpan:
    among, worst = envelope.among("strength"), int(envelope.worst(envelope.moment)[number])
    return {
        "length": envelope.run.bays[number].length,
        "sagging": float(envelope.sagging[number, among].max()),
        "hogging": float(envelope.hogging[number, among].min()),
        "shear": float(envelope.shear[number, among].max()),
        "loading": envelope.title(worst).to_json(),
        "id": name,
    }


def _patterns(envelope: Envelope) -> Iterator[RunPattern]:
    """Each pattern under the strength combination in which its load matters most."""
    strength, supports = envelope.among("strength").tolist(), envelope.run.supports
    size = envelope.moment.max(axis=0)
    groups = [
        (load, patterns, varied)
        for load, patterns, place in (("L", envelope.live, 1), ("S", envelope.snow, 2))
        if (varied := [trial for trial in strength if envelope.trials[trial][place]])
    ]
    for load, patterns, trials in groups or [("", envelope.live[:1], strength)]:
        loading = envelope.trials[max(trials, key=size.__getitem__)].loading
        for number, pattern in enumerate(patterns):
            trial = envelope.trials.index(Trial(loading, *((0, number) if load == "S" else (number, 0))))
            yield {
                "load": load,
                "title": pattern.title.to_json(),
                "shares": list(pattern.shares),
                "combination": envelope.loadings[loading].name,
                "support_moments": envelope.support_moments[supports, trial].tolist(),
                "span_moments": envelope.sagging[:, trial].tolist(),
                "reactions": envelope.reactions[supports, trial].tolist(),
            }


def _curves(envelope: Envelope) -> list[list[float]]:
    """Rows of (x, least and greatest shear, least and greatest moment), for drawing alone."""
    run, diagrams, rows = envelope.run, envelope.diagrams, []
    among = envelope.among("strength")
    bounding = {
        int(trial)
        for effects in (envelope.sagging, -envelope.hogging, envelope.shear)
        for trial in envelope.worst(effects)
    }
    values = envelope.values(among if len(among) <= _MOST_DRAWN else sorted(bounding))
    for number, bay in enumerate(run.bays):
        stations = diagrams.stations(number)
        x, step = diagrams.x[stations][:-1], diagrams.length[stations][:-1]
        count = max(2, round(_POINTS_IN_A_SPAN * step.max() / bay.length))
        past = np.linspace(0, 1, count)[:, None] * step
        shear, moment = shear_and_moment(values[:, stations][:, :-1], step, past[:, :, None])
        along, shear = (bay.length - x - past, -shear) if bay.backwards else (x + past, shear)
        figures = [
            run.joints[number] + along,
            shear.min(axis=2),
            shear.max(axis=2),
            moment.min(axis=2),
            moment.max(axis=2),
        ]
        rows += np.array(figures).T.reshape(-1, 5)[:: -1 if bay.backwards else 1].round(4).tolist()
    return rows


_MOST_DRAWN = 1000


def _three_moments(envelope: Envelope, joints: Sequence[str]) -> Iterator[Step]:
    run = envelope.run
    for joint in run.supports:
        trial = int(envelope.worst(-envelope.support_moments)[joint])
        title, note = Text("Moment at support {id}", id=joints[joint]), envelope.title(trial)
        if joint in (run.supports[0], run.supports[-1]):
            if 0 < joint < len(run.bays):
                yield found("M", envelope.support_moments[joint, trial], "kN.m", title, note)
            continue
        sides = np.argwhere(run.end_joints == joint)
        span = sides[envelope.end_moments[sides[:, 0], sides[:, 1], trial].argmin(), 0]
        factors = envelope.weights[trial] @ envelope.loads.to_cases[span].T  # loaded span × channel
        inputs = _beside(envelope, factors, sides[0], "l") | _beside(envelope, factors, sides[1], "r")
        yield derive("M", "-(Tl + Tr + Ml * ll + Mr * lr) / (2 * (ll + lr))", "kN.m", title, inputs, note=note)


def _beside(envelope: Envelope, factors: Floats, span_and_end: Sequence[int], side: str) -> dict[str, Step]:
    """What the span on one side of a support puts into its equation."""
    span, end = span_and_end
    loads, length = envelope.loads, envelope.run.bays[span].length
    pieces = loads.pieces[loads.pieces[:, 0] == span]
    term = load_terms(length, pieces[:, 1:5])[end] @ loads.vectors[pieces[:, 5].astype(np.intp)] @ factors[span]
    far = envelope.statics.end_moments[span, 1 - end] @ factors.ravel()
    name = Text("Left span") if side == "l" else Text("Right span")
    return {
        f"T{side}": found(
            f"T_{side}", term, "kN.m2", Text("{span}: load term, 6EI times its free rotation", span=name)
        ),
        f"M{side}": found(f"M_{side}", far, "kN.m", Text("{span}: moment at its far end", span=name)),
        f"l{side}": found(f"l_{side}", length, "m", name),
    }
