"""Each storey's whole load, case by case."""

from __future__ import annotations

import math

from calculations.common.text import Text
from calculations.loadpath.geometry import Floats
from projects.exchange.etabs.matching.match import FloorMatch, Matching
from projects.exchange.etabs.review.against.cases import CASES, GROUPS, gap, nothing, of_model, of_takeoff
from projects.exchange.etabs.review.file import TotalRow
from projects.exchange.etabs.review.findings import Findings, figures, marked
from projects.exchange.etabs.review.subject import Subject

_LEAST = 1.0  # kN


def compare_totals(subject: Subject, matching: Matching, findings: Findings) -> list[TotalRow]:
    rows: list[TotalRow] = []
    lowest, wandering = 1, _wandering(matching)
    for match, loose in zip(matching.floors, wandering, strict=True):
        if match.story is None:
            text = Text("These floors of the takeoff have no storey in the model.")
            findings.add("storey_unmatched", text, None, marked(match.row["name"], "storey"))
            continue
        name, ours = subject.model.stories[match.story].name, _applied(match)
        theirs = sum((_whole(subject, story) for story in _storeys_of(subject, match, lowest)), nothing())
        lowest = match.story + 1
        for group in GROUPS:
            expected, found = group.of(ours), group.credited(theirs, ours)
            beyond = gap(found, expected, subject.given.tolerance, _LEAST + group.of(loose))
            if beyond:
                mark = marked(name, "storey", name, (), figures(found, expected, "kN"))
                kind, text = ("total_under", group.less) if beyond < 0 else ("total_over", group.more)
                findings.add(kind, text, subject.code.rule(group.rule), mark)
            rows += [
                {
                    "floor": match.row["name"],
                    "storey": name,
                    "case": case,
                    "takeoff": round(a, 3),
                    "model": round(b, 3),
                    "agrees": not (beyond and gap(b, a, subject.given.tolerance, 0)),
                }
                for case, a, b in zip(CASES, ours.tolist(), theirs.tolist(), strict=True)
                if case in group.cases and (round(a, 3) or round(b, 3))
            ]
    counted = {story for match in matching.floors for story in _storeys_of(subject, match, 1)}
    for story in (story for story in matching.spare_stories if story not in counted):
        name = subject.model.stories[story].name
        findings.add(
            "storey_unmatched",
            Text("These storeys of the model are not in the takeoff."),
            None,
            marked(name, "storey", name),
        )
    return rows


def _storeys_of(subject: Subject, match: FloorMatch, lowest: int) -> list[int]:
    """Its own, and any that the model has within its height, as for a landing."""
    if match.story is None:
        return []
    foot = subject.model.stories[match.story].elevation - 0.8 * match.row["height"]
    return [at for at in range(lowest, match.story + 1) if subject.model.stories[at].elevation > foot]


def _whole(subject: Subject, story: int) -> Floats:
    floor = subject.floors[story - 1]
    return of_model(subject, floor.forces.items(), floor.own_weight)


def _applied(match: FloorMatch) -> Floats:
    return of_takeoff((case, sum(parts.values())) for case, parts in match.row["applied"].items())


def _wandering(matching: Matching) -> list[Floats]:
    """By floor, the load that a model may hold a storey lower: a ramp's foot, and members that pass a floor."""
    loose = [nothing() for _ in matching.floors]
    names = [match.row["name"] for match in matching.floors]
    for at, match in enumerate(matching.floors):
        spans, landings = match.plan["spans"], match.landings
        carried = [
            (of_takeoff(match.row["panels"][panel["id"]]["loads"].items()), pieces)
            for panel, pieces in zip(match.plan["panels"], landings["panels"], strict=True)
        ]
        carried += [
            (of_takeoff([(load["case"], 1)]), landing["pieces"])
            for load, landing in zip(match.plan["loads"], landings["loads"], strict=True)
        ]
        for loads, pieces in carried:
            force = sum((f0 + f1) / 2 for span, _, _, f0, f1 in pieces if "ramp" in spans[int(span)])
            for floor in loose[max(at - 1, 0) : at + 1]:
                floor += abs(loads * force)
        weights = {
            ("columns", each["id"]): weight
            for each, weight in zip(match.plan["columns"], landings["column_weights"], strict=True)
        }
        weights |= {
            (span["collection"], span["id"]): weight / match.row["height"]
            for span, weight in zip(spans, landings["span_weights"], strict=True)
        }
        for each in match.row.get("passing", ()):
            weight = (
                weights[each["collection"], each["id"]] * each["height"] * (math.dist(each["from"], each["to"]) or 1)
            )
            for floor in loose[0 if each["down_to"] is None else names.index(each["down_to"]) + 1 : at + 1]:
                floor[0] += weight
    return loose
