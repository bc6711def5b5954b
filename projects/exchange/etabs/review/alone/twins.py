"""A storey whose loads differ from those of two storeys of the same plan, which agree with each other."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple, TypeAlias

from calculations.common.text import Text
from calculations.loadpath.loads import XY
from projects.exchange.etabs.review.file import ObjectType
from projects.exchange.etabs.review.findings import Findings, figures, marked
from projects.exchange.etabs.review.floors import Floor
from projects.exchange.etabs.review.subject import FLOOR_LIVE, Subject

_UNLIKE, _LEAST = 0.1, 0.2  # a share, and kN, kN/m or kN/m²
_GROSS = 8  # times the load of its twins: a slip of units or of the decimal point
_SAME_PLAN, _COVERED = 0.02, 0.9  # shares of the area
_CASES = {"dead": "D", "partitions": "Lp", **dict.fromkeys((*FLOOR_LIVE, "roof"), "L")}
_TEXTS = {
    "D": Text("The dead load here differs from that on the like storeys."),
    "L": Text("The live load here differs from that on the like storeys."),
    "Lp": Text("The partition load here differs from that on the like storeys."),
}
_UNITS: dict[ObjectType, str] = {"slab": "kN/m2", "beam": "kN/m", "joint": "kN"}

Place: TypeAlias = tuple[ObjectType, frozenset[XY]]


class _Loaded(NamedTuple):
    label: str
    points: list[XY]
    loads: defaultdict[str, float]  # by case


def check_twins(subject: Subject, findings: Findings) -> None:
    runs = list(_runs(subject))
    if not runs:
        findings.not_made("twins", Text("The model has no three storeys in a row with the same plan."))
    named = findings.named()
    for run in runs:
        loads = [_loads(subject, floor) for floor in run]
        for at, floor in enumerate(run):
            is_at_an_end = at in (0, len(run) - 1)
            first, second = (1, 2) if at == 0 else (at - 1, at - 2 if is_at_an_end else at + 1)
            differences = list(_differences(loads[at], loads[first], loads[second]))
            # The lowest and the highest often have another use, which makes something heavier.
            if is_at_an_end and any(own > usual for _, _, own, usual in differences):
                differences = [
                    each for each in differences if each[2] > _GROSS * each[3] > _LEAST and each[0][0] == "slab"
                ]
            if at == 0 and _has_another_use(loads[at], differences):
                continue
            has_like_heights = len({_heights(subject, run[each]) for each in (at, first, second)}) == 1
            for place, case, own, usual in differences:
                kind, (label, points, _) = place[0], loads[at][place]
                if (floor.name, kind, label) not in named and (has_like_heights or (case, kind) == ("L", "slab")):
                    mark = marked(label, kind, floor.name, points, figures(own, usual, _UNITS[kind]))
                    findings.add("storey_unlike_twins", _TEXTS[case], None, mark)


def _has_another_use(loads: dict[Place, _Loaded], differences: list[tuple[Place, str, float, float]]) -> bool:
    return 2 * sum(case == "L" for _, case, _, _ in differences) > sum(bool(each.loads["L"]) for each in loads.values())


def _runs(subject: Subject) -> Iterator[list[Floor]]:
    numbers: dict[Floor, int] = {}
    last: Floor | None = None
    for floor in (each for each in subject.floors if each.slabs and not subject.is_a_basement(each)):
        covered = sum(slab.shape.area for slab in floor.slabs if slab.is_covered)
        if covered < _COVERED * sum(slab.shape.area for slab in floor.slabs):
            last = None
            continue
        is_alike = last and floor.footprint.symmetric_difference(last.footprint).area < _SAME_PLAN * last.footprint.area
        numbers[floor], last = numbers[last] if last and is_alike else floor.story, floor
    return (run for _, floors in groupby(numbers, numbers.__getitem__) if len(run := list(floors)) >= 3)


def _heights(subject: Subject, floor: Floor) -> tuple[float, ...]:
    """Of the storeys under and over it, which set the weight of its stairs and walls."""
    return tuple(round(each.height, 1) for each in subject.floors[floor.story - 1 : floor.story + 1])


def _loads(subject: Subject, floor: Floor) -> dict[Place, _Loaded]:
    found: dict[Place, _Loaded] = {}

    def add(kind: ObjectType, label: str, points: list[XY], loads: list[tuple[str, float]]) -> None:
        place = kind, frozenset((round(x, 1), round(y, 1)) for x, y in points)
        sums = found.setdefault(place, _Loaded(label, points, defaultdict(float))).loads
        for pattern, load in loads:
            sums[_CASES.get(subject.roles[pattern], "")] += load

    for slab in floor.slabs:
        add("slab", slab.label, [(at[0], at[1]) for at in slab.outline], list(slab.loads.items()))
    for run in floor.level.beams:
        frame = subject.model.frames[run.number]
        add(
            "beam",
            frame.label,
            [run.start, run.end],
            [(each.pattern, each.force(frame.length) / frame.length) for each in frame.loads],
        )
    for load in floor.joint_loads:
        add("joint", load.label, [load.at.plan], [(load.pattern, load.force)])
    return found


def _differences(*storeys: dict[Place, _Loaded]) -> Iterator[tuple[Place, str, float, float]]:
    """Of the first from the other two, where those agree."""
    for place in (place for place in storeys[0] if all(place in each for each in storeys)):
        for case in _TEXTS:
            own, first, second = (each[place].loads[case] for each in storeys)
            if not _differ(first, second) and _differ(own, first) and _differ(own, second):
                yield place, case, own, first


def _differ(first: float, second: float) -> bool:
    return abs(first - second) > max(_UNLIKE * max(abs(first), abs(second)), _LEAST)
