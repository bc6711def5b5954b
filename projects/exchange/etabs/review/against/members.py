"""Each slab and beam against the takeoff's."""

from __future__ import annotations

from collections.abc import Iterator

from calculations.common.text import Text
from projects.exchange.etabs.matching.joists import turned_slabs
from projects.exchange.etabs.matching.match import FloorMatch, Matching
from projects.exchange.etabs.review.against.carriers import Carrier, Carriers, Panel, slabs_of
from projects.exchange.etabs.review.against.cases import GROUPS, Group, gap, of_model
from projects.exchange.etabs.review.file import Figures, ModelObject
from projects.exchange.etabs.review.findings import Findings, figures, marked
from projects.exchange.etabs.review.floors import shell_weight
from projects.exchange.etabs.review.subject import Subject

LEAST_PRESSURE, LEAST_LINE_LOAD = 0.1, 0.3  # kN/m² and kN/m
_NOT_MADE_UP = 0.6  # of a slab's difference, that must show on its beams too


def compare_members(subject: Subject, matching: Matching, findings: Findings) -> None:
    carriers, tolerance = Carriers(subject, matching), subject.given.tolerance
    for group in GROUPS:
        rule = subject.code.rule(group.rule)
        explained = dict.fromkeys(carriers.beams, 0.0)
        for panel in carriers.panels:
            expected, found = group.of(panel.ours), group.credited(panel.theirs, panel.ours)
            beyond = gap(found, expected, tolerance, LEAST_PRESSURE)
            if beyond and _reaches_its_beams(group, panel, beyond):
                kind, text = ("slab_under", group.less) if beyond < 0 else ("slab_over", group.more)
                findings.add(kind, text, rule, *_slab_marks(subject, panel, figures(found, expected, "kN/m2")))
                explained |= {each: explained.get(each, 0) + beyond * area for each, area in panel.areas.items()}
        for beam in carriers.beams:
            span = beam.match.spans[beam.span or 0]
            expected, found = group.of(beam.ours), group.credited(beam.theirs, beam.ours)
            least = LEAST_LINE_LOAD * span.length + group.of(beam.unplaced)
            beyond, left = (gap(found - part, expected, tolerance, least) for part in (0, explained[beam]))
            if span.is_found and beyond * left > 0:
                kind, text = ("beam_under", group.less) if beyond < 0 else ("beam_over", group.more)
                measured = figures(found / span.length, expected / span.length, "kN/m")
                findings.add(kind, text, rule, *_beam_marks(subject, beam, measured))
    for match in (match for match in matching.floors if match.story is not None):
        if lacking := list(_lacking(subject, match)):
            findings.add("member_missing", Text("These members of the takeoff are not in the model."), None, *lacking)
        _check_joists(subject, match, findings)
        _check_reduction(subject, match, findings)


def _reaches_its_beams(group: Group, panel: Panel, beyond: float) -> bool:
    """Else the model has put the difference on the beams themselves."""
    shown = whole = 0.0
    for carrier, area in panel.areas.items():
        if area > 0:
            there = group.credited(carrier.theirs, carrier.ours) - group.of(carrier.ours)
            shown += min(max(there / beyond, 0), area)
            whole += area
    return shown >= _NOT_MADE_UP * whole


def _storey(subject: Subject, match: FloorMatch) -> str:
    return subject.model.stories[match.story or 0].name


def _slab_marks(subject: Subject, panel: Panel, measured: Figures) -> Iterator[ModelObject]:
    match, storey = panel.match, _storey(subject, panel.match)
    own, slabs = match.plan["panels"][panel.index], slabs_of(subject, match, panel.index)
    labels = dict.fromkeys(subject.model.shells[each.slab.number].label for each in slabs)
    for label in labels or [own["id"]]:
        yield marked(label, "slab", storey, map(match.place, own["outline"]), measured)


def _beam_marks(subject: Subject, beam: Carrier, measured: Figures) -> Iterator[ModelObject]:
    match, storey, model = beam.match, _storey(subject, beam.match), subject.model
    for run in dict.fromkeys(cover.run for cover in beam.covers):
        yield marked(model.frames[run.number].label, "beam", storey, (run.start, run.end), measured)
    for cover in () if beam.covers else match.spans[beam.span or 0].walls[:1]:
        yield marked(model.shells[cover.run.number].label, "wall", storey, (cover.run.start, cover.run.end), measured)


def _lacking(subject: Subject, match: FloorMatch) -> Iterator[ModelObject]:
    storey = _storey(subject, match)
    for span, found in zip(match.plan["spans"], match.spans, strict=True):
        if not found.is_found and "ramp" not in span:
            ends = match.place(span["from"]), match.place(span["to"])
            yield marked(
                span.get("span", span["id"]), "beam" if span["collection"] == "beams" else "wall", storey, ends
            )
    for column, pieces in zip(match.plan["columns"], match.columns, strict=True):
        if not pieces:
            yield marked(column["id"], "column", storey, [match.place(column["at"])])


def _check_joists(subject: Subject, match: FloorMatch, findings: Findings) -> None:
    """The comparison hands each slab's load to the takeoff's beams, and ETABS would hand these to others."""
    text = Text("The joists of these slabs run another way in the model than in the takeoff. Turn one of the two.")
    for slab in turned_slabs(subject.model, match):
        shell = subject.model.shells[slab.number]
        if of_model(subject, shell.loads, shell_weight(subject.model, slab.number) or 0).any():
            mark = marked(shell.label, "slab", _storey(subject, match), (corner.plan for corner in shell.corners))
            findings.add("joists_turned", text, None, mark)


def _check_reduction(subject: Subject, match: FloorMatch, findings: Findings) -> None:
    """The takeoff knows each panel's use, and so whether its load may be reduced."""
    model, storey, rule = subject.model, _storey(subject, match), subject.code.rule("reduction.method")
    text = Text("The takeoff's use here is not reduced as an ordinary floor, and its load is in a reducible pattern.")
    patterns = [name for name in subject.reducible if subject.roles[name] in ("reducible", "live")]
    allowed, marks = 0.0, []
    for index, panel in enumerate(match.plan["panels"]):
        row = match.row["panels"][panel["id"]]
        if panel["live_class"] == "normal":
            allowed += row["loads"].get("L0", 0) * row["area"]
            continue
        for shell in (model.shells[each.slab.number] for each in slabs_of(subject, match, index)):
            if (load := sum(load for pattern, load in shell.loads if pattern in patterns)) > LEAST_PRESSURE:
                marks.append(
                    marked(shell.label, "slab", storey, map(match.place, panel["outline"]), figures(load, 0, "kN/m2"))
                )
    floor = subject.floors[(match.story or 0) - 1]
    fixed = (
        sum(sum(parts.values()) for case, parts in match.row["applied"].items() if case in ("L0", "Lp", "Lr0"))
        - allowed
    )
    unreduced = floor.force(
        [
            name
            for name in subject.patterns("parking", "live", "partitions", "roof", "reducible")
            if name not in patterns
        ]
    )
    tolerance = subject.given.tolerance
    if not marks and gap(floor.force(patterns), allowed, tolerance, 1) > 0 > gap(unreduced, fixed, tolerance, 1):
        text = Text("The reducible patterns hold more than the takeoff's reducible load, and the others less.")
        marks.append(marked(storey, "storey", storey, (), figures(floor.force(patterns), allowed, "kN")))
    if marks:
        findings.add("reduction_not_allowed", text, rule, *marks)
