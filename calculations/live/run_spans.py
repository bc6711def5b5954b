"""The envelope of a continuous beam in the results and the detail of each of its spans."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from calculations.common.text import Text
from calculations.common.trace import Detail, Key, Section, found
from calculations.live.envelope import Envelope, Trial
from calculations.members.beam_shape import Shape
from calculations.members.combined import RESULT_KEYS
from calculations.members.explain.statics import beam_statics
from calculations.schema.results.member_details import CombinationFigures, Shapes, SpanData
from calculations.schema.results.members import BeamCombination, BeamRow, SetKey

HANDED_ON = Text(
    "The reactions of each case go on to the columns with all spans loaded, so that the balance holds. The worst "
    "figures of the beams, columns and walls under it take its patterns too."
)


def envelope_results(envelope: Envelope, number: int, row: BeamRow) -> dict[SetKey, BeamCombination]:
    """What replaces keys of the span's row. `total` and `peak` are of the named combination with all spans loaded."""
    results: dict[SetKey, BeamCombination] = {}
    totals = {case: figures["total"] for case, figures in row["cases"].items()}
    for name, key in () if envelope.is_plain.all() else RESULT_KEYS.items():
        among, trial = envelope.among(name), int(envelope.worst(envelope.moment, name)[number])
        loading = envelope.trials[trial].loading
        factors = envelope.loadings[loading].factors
        plain = envelope.values([envelope.trials.index(Trial(loading, 0, 0))])[:2, envelope.diagrams.stations(number)]
        results[key] = {
            "combination": envelope.loadings[loading].name,
            "factors": dict(factors),
            "total": sum(factor * totals.get(case, 0) for case, factor in factors.items()),
            "peak": float(plain.flat[np.abs(plain).argmax()]),
            "reactions": envelope.end_reactions[number][:, among].max(axis=1).tolist(),
            "max_moment": float(envelope.moment[number, trial]),
            "max_shear": float(envelope.shear[number, among].max()),
            "pattern": envelope.title(trial).to_json(),
            "all_spans": {
                "combination": row[key]["combination"],
                "reactions": row[key]["reactions"],
                "max_moment": row[key]["max_moment"],
                "max_shear": row[key]["max_shear"],
            },
        }
        if (sheared := envelope.trials[int(envelope.worst(envelope.shear, name)[number])].loading) != loading:
            other = envelope.loadings[sheared]
            results[key]["shear"] = {"combination": other.name, "factors": dict(other.factors)}
    return results


def with_envelope(build: Callable[[], Detail], envelope: Envelope, number: int, link: Key) -> Detail:
    """The beam's detail, with the statics of its worst patterns in place of those with all spans loaded."""
    detail, stations = build(), envelope.diagrams.stations(number)
    worst: dict[str, int] = {
        key: int(envelope.worst(envelope.moment, name)[number]) for name, key in RESULT_KEYS.items()
    }
    worst["shear"] = int(envelope.worst(envelope.shear)[number])
    shapes = {key: envelope.values([trial])[:, stations, 0].tolist() for key, trial in worst.items()}
    patterned: Shapes = {"stations": envelope.diagrams.x[stations].tolist(), "shapes": shapes}

    def statics(key: str) -> Section:
        steps = beam_statics(Shape.of(patterned, {key: 1}), envelope.run.bays[number].cantilever)
        return Section(Text("Statics: {load}", load=envelope.title(worst[key])), steps, name=f"statics-{key}")

    mine = [_envelope_section(envelope, number, link), statics("governing")]
    mine += [statics("shear")] if worst["shear"] != worst["governing"] else []
    kept = (section for section in detail.sections if section.name != "statics-shear")
    sections = [new for old in kept for new in (mine if old.name == "statics-governing" else [old])]
    plain = detail.data_as(SpanData)
    combinations = [_greatest_under(envelope, number, row) for row in plain["combinations"]]
    data: SpanData = {**plain, "patterned": patterned, "combinations": combinations}
    return replace(detail, sections=sections, data=data)


def _envelope_section(envelope: Envelope, number: int, link: Key) -> Section:
    figures = (
        ("M", "kN.m", Text("Greatest moment"), envelope.moment),
        ("V", "kN", Text("Greatest shear"), envelope.shear),
        ("R_a", "kN", Text("Reaction at the first end"), envelope.end_reactions[:, 0]),
        ("R_b", "kN", Text("Reaction at the second end"), envelope.end_reactions[:, 1]),
    )
    steps = []
    for symbol, unit, title, effects in figures:
        trial = int(envelope.worst(effects)[number])
        steps.append(found(symbol, effects[number, trial], unit, title, envelope.title(trial), link))
    return Section(Text("Envelope of the patterns"), steps, [HANDED_ON], "envelope")


def _greatest_under(envelope: Envelope, number: int, row: CombinationFigures) -> CombinationFigures:
    """A combination's figures over its patterns. Loadings that are alike on this run were tried only once."""
    wanted = np.array([row["factors"].get(case, 0.0) for case in envelope.loads.cases]) * envelope.loaded
    alike = {
        trial.loading
        for trial, weights, is_plain in zip(envelope.trials, envelope.weights, envelope.is_plain, strict=True)
        if is_plain and np.array_equal(weights[0] * envelope.loaded, wanted)
    }
    trials = [index for index, trial in enumerate(envelope.trials) if trial.loading in alike]
    return {
        **row,
        "max_moment": float(envelope.moment[number, trials].max(initial=row["max_moment"])),
        "max_shear": float(envelope.shear[number, trials].max(initial=row["max_shear"])),
    }
