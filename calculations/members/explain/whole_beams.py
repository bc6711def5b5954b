"""The detail of a beam that is cut into spans: its diagrams from end to end, and the way to each span's steps."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from calculations.common.text import Text
from calculations.common.trace import Detail, Section, Step, found, total
from calculations.loadpath.diagrams import shear_and_moment
from calculations.loadpath.frame import Part
from calculations.loadpath.geometry import Floats
from calculations.members.case_titles import case_title
from calculations.members.eccentricities import eccentricity_sections
from calculations.members.explain.feeds import span_feeds
from calculations.members.explain.members import span_data
from calculations.members.reduced import Reduced
from calculations.members.takedown import Takedown
from calculations.schema.results.member_details import CombinationFigures, SpanData


def whole_beam_detail(takedown: Takedown, floor: Reduced, name: str) -> Detail:
    level = floor.carried.level
    row, parts = takedown.run.data["floors"][level.index]["beams"][name], level.frame.parts[name]
    spans = row["spans"]

    def of_each(symbol: str, unit: str, figures: Sequence[float]) -> list[Step]:
        return [
            found(f"{symbol}_{number}", figure, unit, Text("Span {id}", id=span), link=("beam", level.name, span))
            for number, (span, figure) in enumerate(zip(spans, figures, strict=True), 1)
        ]

    note = Text(
        "It acts as spans between its supports, and an overhang is held down by the span behind it. Each span has "
        "its own reduction and its own steps."
    )
    worst = [each["governing"] for each in spans.values()]
    areas = of_each("A", "m2", [each["tributary_area"] for each in spans.values()])
    sections = [
        Section(
            Text("Greatest moment of each span"),
            of_each("M", "kN.m", [each["max_moment"] for each in worst]),
            [note],
            "spans",
        ),
        Section(
            Text("Greatest shear of each span"),
            of_each("V", "kN", [each["max_shear"] for each in worst]),
            name="shears",
        ),
        Section(Text("Tributary area"), [total("A", areas, "m2", Text("Tributary area"))], name="area"),
    ]
    for case, figures in row["cases"].items():
        if abs(figures["total"]) > 1e-9:
            title = case_title(takedown.run, case)
            loads = [each["cases"][case]["total"] if case in each["cases"] else 0.0 for each in spans.values()]
            sections.append(Section(title, [total("P", of_each("P", "kN", loads), "kN", title)], name=f"case-{case}"))
    each_span = [span_data(takedown, floor, part.span, span_feeds(takedown, floor, part.span)) for part in parts]
    eccentric = takedown.run.data["floors"][level.index].get("eccentricities", ())
    sections += eccentricity_sections(eccentric, ("beams", name))
    return Detail(sections, _joined(parts, each_span))


def _joined(parts: Sequence[Part], spans: Sequence[SpanData]) -> SpanData:
    cases = list(dict.fromkeys(case for span in spans for case in span["shapes"]))
    stations, shapes = [], []
    for part, span in zip(parts, spans, strict=True):
        x = np.array(span["stations"])
        layers = [span["shapes"].get(case, np.zeros((5, len(x)))) for case in cases]
        values = np.array(layers).reshape(len(cases), 5, len(x)).transpose(1, 2, 0)
        stations.append(part.first + x if part.first < part.last else part.first - x[::-1])
        shapes.append(values if part.first < part.last else _from_the_other_end(x, values))
    whole = np.concatenate(shapes, axis=1)
    return {
        "from": spans[0]["from" if parts[0].first < parts[0].last else "to"],
        "to": spans[-1]["to" if parts[-1].first < parts[-1].last else "from"],
        "cantilever": False,
        "stations": np.maximum.accumulate(np.concatenate(stations).clip(0)).tolist(),
        "shapes": {case: whole[:, :, number].tolist() for number, case in enumerate(cases)},
        "feeds": [feed for span in spans for feed in span["feeds"]],
        "combinations": [_worst(each) for each in zip(*(span["combinations"] for span in spans), strict=True)],
    }


def _from_the_other_end(x: Floats, values: Floats) -> Floats:
    lengths = np.diff(x, append=x[-1])
    shear, moment = shear_and_moment(values, lengths, lengths[:, None])
    turned = np.zeros_like(values)
    turned[:, 1:] = np.array([values[1], values[0], values[2], -shear, moment])[:, :-1]
    turned[2], turned[4, 0] = values[2], values[4, 0]
    return turned[:, ::-1]


def _worst(spans: Sequence[CombinationFigures]) -> CombinationFigures:
    worst = max(spans, key=lambda span: round(span["max_moment"], 6)).copy()
    worst["max_shear"] = max(span["max_shear"] for span in spans)
    worst["total"] = sum(span["total"] for span in spans)
    return worst
