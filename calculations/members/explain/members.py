"""The details of beams, bearing walls and columns."""

from __future__ import annotations

import numpy as np

from calculations.common.text import Text
from calculations.common.trace import Detail, Section, Step, found, given
from calculations.loadpath.diagrams import extremes
from calculations.loadpath.geometry import Floats
from calculations.members.beam_shape import Shape
from calculations.members.case_titles import case_title
from calculations.members.combined import first_greatest
from calculations.members.eccentricities import eccentricity_sections
from calculations.members.explain.feeds import Feed, column_feeds, span_feeds
from calculations.members.explain.framing import framing_sections, why_end_moments
from calculations.members.explain.stands import stand_sections
from calculations.members.explain.statics import beam_statics
from calculations.members.explain.totals import Totals
from calculations.members.reduced import Group, Reduced
from calculations.members.takedown import Takedown
from calculations.part6.reduction import ELEMENT_FACTORS, element_factor, uses_element_factor
from calculations.schema.results.member_details import ColumnData, CombinationFigures, CombinedFigure, SpanData
from calculations.schema.results.members import SpanRow, beam_row


def span_detail(takedown: Takedown, floor: Reduced, index: int) -> Detail:
    level = floor.carried.level
    span, rows = level.frame.spans.all[index], takedown.run.data["floors"][level.index]
    row, feeds = _span_row(takedown, floor, index), span_feeds(takedown, floor, index)
    kll = _element_factor(takedown, floor.spans, index, vars(level.layout.members[index]).get("kll"))
    sections = list(Totals(takedown, floor.spans, index, feeds, kll).sections(row, list(row["cases"])))
    data = span_data(takedown, floor, index, feeds)
    if not (span.wall or span.bedded):
        governing = beam_row(rows, span.member, span.id)["governing"]
        worked = {"governing": (Text.literal(governing["combination"]), governing["factors"])}
        if shear_from := governing.get("shear"):
            worked["shear"] = Text.literal(shear_from["combination"]), shear_from["factors"]
        worked |= {case: (case_title(takedown.run, case), {case: 1}) for case in row["cases"] if case in data["shapes"]}
        stands_alone, why = (
            span.cantilever and index not in level.frame.grillage_of,
            why_end_moments(level.frame, index),
        )
        sections += [
            Section(
                Text("Statics: {load}", load=title),
                beam_statics(Shape.of(data, factors), stands_alone, why),
                name=f"statics-{name}",
            )
            for name, (title, factors) in worked.items()
        ]
    sections += framing_sections(takedown, floor, index, row.get("torque"))
    sections += eccentricity_sections(rows.get("eccentricities", ()), (span.collection, span.member))
    sections += stand_sections(takedown.run, level, span.collection, index)
    return Detail(sections, data)


def _span_row(takedown: Takedown, floor: Reduced, index: int) -> SpanRow:
    level = floor.carried.level
    span, rows = level.frame.spans.all[index], takedown.run.data["floors"][level.index]
    return rows["bearing_walls"][span.id] if span.wall else beam_row(rows, span.member, span.id)


def span_data(takedown: Takedown, floor: Reduced, index: int, feeds: list[Feed]) -> SpanData:
    diagrams, channels = floor.carried.diagrams, takedown.channels
    span, row = floor.carried.level.frame.spans.all[index], _span_row(takedown, floor, index)
    stations = diagrams.stations(index)
    values = channels.to_cases(diagrams.values[:, stations], floor.spans.factors, diagrams.span[stations])
    combined = values @ takedown.combined.matrix
    by_case = [row["cases"][case]["total"] if case in row["cases"] else 0.0 for case in channels.cases]
    figures: dict[CombinedFigure, Floats] = {"total": np.array(by_case) @ takedown.combined.matrix}
    if not span.wall:
        _, shear, moment = extremes(combined, diagrams.length[stations], np.array([0]))
        figures = {"max_moment": moment[0], "max_shear": shear[0], **figures}
    return {
        "from": list(span.start),
        "to": list(span.end),
        "cantilever": span.cantilever,
        "stations": diagrams.x[stations].tolist(),
        "shapes": {
            case: values[:, :, number].tolist()
            for number, case in enumerate(channels.cases)
            if np.abs(values[:, :, number]).max() > 1e-9
        },
        "feeds": [feed.to_json(channels) for feed in feeds],
        "combinations": _combinations(takedown, figures),
    }


def column_detail(takedown: Takedown, floor: Reduced, index: int) -> Detail:
    level, channels = floor.carried.level, takedown.channels
    post = level.frame.columns[index]
    row = takedown.run.data["floors"][level.index]["columns"][post.id]
    feeds = list(column_feeds(takedown, floor, index))
    kll = _element_factor(takedown, floor.columns, index, level.layout.columns[index].kll)
    axial = np.array([row["axial"].get(case, 0.0) for case in channels.cases]) @ takedown.combined.matrix
    data: ColumnData = {
        "at": list(post.at),
        "stack": _stack(takedown, floor, index),
        "feeds": [feed.to_json(channels) for feed in feeds],
        "combinations": _combinations(takedown, {"axial": axial}),
    }
    sections = list(Totals(takedown, floor.columns, index, feeds, kll).sections(row, list(row["axial"])))
    eccentric = takedown.run.data["floors"][level.index].get("eccentricities", ())
    sections += eccentricity_sections(eccentric, ("columns", post.id))
    return Detail([*sections, *stand_sections(takedown.run, level, "columns", index)], data)


def _element_factor(takedown: Takedown, group: Group, index: int, stated: float | None) -> Step | None:
    if not uses_element_factor(takedown.run.code):
        return None
    own = element_factor(takedown.run.code, group.kinds[index])
    if stated is not None:
        note = Text(
            "Set by hand; the geometry of this floor gives {factor}.", factor=ELEMENT_FACTORS[group.kinds[index]][0]
        )
        return given("K_LL", stated, "", own.title, note)
    if group.kll[index] < own.value:
        return found(
            "K_LL", group.kll[index], "", own.title, Text("The smallest of the floors that this column carries.")
        )
    return own


def _combinations(takedown: Takedown, figures: dict[CombinedFigure, Floats]) -> list[CombinationFigures]:
    """Every combination, with the choice of cases that is worst by the first of the figures."""
    instances, deciding = takedown.combined.instances, next(iter(figures.values()))
    rows = []
    for combination in takedown.combined.combinations:
        among = [index for index, each in enumerate(instances) if each.combination is combination]
        worst = among[first_greatest(np.abs(deciding[None, among]))[0]]
        row: CombinationFigures = {
            "set": combination.set,
            "combination": instances[worst].names[takedown.channels.lowered],
            "factors": instances[worst].factors,
        }
        for key, each in figures.items():
            row[key] = float(each[worst])
        rows.append(row)
    return rows


def _stack(takedown: Takedown, floor: Reduced, index: int) -> list[list[str]]:
    """(floor, id) of the columns that stand one on another through this one, top first."""
    stack = [(floor.carried.level.index, index)]
    while upper := _column_over(takedown, *stack[0]):
        stack.insert(0, upper)
    while lower := _column_under(takedown, *stack[-1]):
        stack.append(lower)
    levels = takedown.run.levels
    return [[levels[at].name, levels[at].frame.columns[column].id] for at, column in stack]


def _column_over(takedown: Takedown, at: int, column: int) -> tuple[int, int] | None:
    carried = takedown.floors[at].carried
    if column in carried.column_above:
        return at + 1, carried.column_above[column]
    for handed in carried.handed:
        if (handed.stand.collection, handed.stand.footing.column) == ("columns", column):
            return handed.level.index, handed.stand.number
    return None


def _column_under(takedown: Takedown, at: int, column: int) -> tuple[int, int] | None:
    stands = takedown.run.levels[at].stands
    if column in stands.stacked:
        return at - 1, stands.stacked[column]
    for stand in stands.others:
        if (stand.collection, stand.number) == ("columns", column) and stand.footing.column is not None:
            return stand.floor, stand.footing.column
    return None
