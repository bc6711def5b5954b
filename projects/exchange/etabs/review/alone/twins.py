"""A storey whose loads differ from those of two storeys of the same plan, which agree with each other."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple, TypeAlias

import shapely

from calculations.common.text import Text
from calculations.loadpath.loads import XY
from projects.exchange.etabs.review.file import ObjectType
from projects.exchange.etabs.review.findings import Findings, figures, marked
from projects.exchange.etabs.review.floors import Floor
from projects.exchange.etabs.review.subject import FLOOR_LIVE, Subject

_UNLIKE, _LEAST = 0.1, 0.2  # a share, and kN, kN/m or kN/m²
_GROSS = 8  # times the load of its twins: a slip of units or of the decimal point
_REPEATED = 1.5  # times: a load that was assigned again
_SAME_PLAN, _COVERED = 0.02, 0.9  # shares of the area
_CASES = {"dead": "D", "partitions": "Lp", **dict.fromkeys((*FLOOR_LIVE, "roof"), "L")}
_TEXTS = {
    "D": Text("The dead load here differs from that on the like storeys."),
    "L": Text("The live load here differs from that on the like storeys."),
    "Lp": Text("The partition load here differs from that on the like storeys."),
}
_RULES = {"D": "dead.layers", "L": "live.table", "Lp": "partition.minimum"}
_UNITS: dict[ObjectType, str] = {"slab": "kN/m2", "beam": "kN/m", "joint": "kN"}

Place: TypeAlias = tuple[ObjectType, frozenset[XY]]


class _Loaded(NamedTuple):
    label: str
    points: list[XY]
    loads: defaultdict[str, float]  # by case


class _Difference(NamedTuple):
    place: Place
    case: str
    own: float
    usual: float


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
            if is_at_an_end and any(each.own > each.usual for each in differences):
                times = _GROSS if any(each.case == "L" for each in differences) else _REPEATED
                differences = [
                    each for each in differences if each.own > times * each.usual > _LEAST and each.place[0] == "slab"
                ]
            if at == 0 and _has_another_use(loads[at], differences):
                continue
            spread = _spread_of_heights(subject, [run[each] for each in (at, first, second)])
            for place, case, own, usual in (each for each in differences if not _comes_of_heights(each, spread)):
                kind, (label, points, _) = place[0], loads[at][place]
                if (floor.name, kind, label) not in named:
                    mark = marked(label, kind, floor.name, points, figures(own, usual, _UNITS[kind]))
                    findings.add("storey_unlike_twins", _TEXTS[case], subject.code.rule(_RULES[case]), mark)
            if not is_at_an_end:
                _check_for_gaps(subject, findings, floor, loads[first], loads[second])


def _has_another_use(loads: dict[Place, _Loaded], differences: list[_Difference]) -> bool:
    return 2 * sum(each.case == "L" for each in differences) > sum(bool(each.loads["L"]) for each in loads.values())


def _comes_of_heights(difference: _Difference, spread: float) -> bool:
    """The partitions on a slab grow with the storey's height. Walls and stairs may change in any way."""
    (kind, _), case, own, usual = difference
    if kind != "slab":
        return spread > 0
    return case != "L" and abs(own - usual) <= (_UNLIKE + spread) * max(abs(own), abs(usual))


def _check_for_gaps(subject: Subject, findings: Findings, floor: Floor, *twins: dict[Place, _Loaded]) -> None:
    """A slab that was deleted takes its load with it."""
    first, second = twins
    slabs = shapely.union_all([slab.shape for slab in floor.slabs])
    for place, (label, points, loads) in first.items():
        if place[0] == "slab" and place in second and any(loads[case] for case in _TEXTS):
            shape = shapely.make_valid(shapely.Polygon(points))
            if slabs.intersection(shape).area < _SAME_PLAN * shape.area:
                text = Text("The storeys above and below have a loaded slab here, and this one has none.")
                mark = marked(label, "slab", floor.name, points)
                findings.add("storey_unlike_twins", text, subject.code.rule(_RULES["D"]), mark)


def _runs(subject: Subject) -> Iterator[list[Floor]]:
    numbers: dict[Floor, int] = {}
    last: Floor | None = None
    for floor in (each for each in subject.floors if each.slabs and not subject.is_a_basement(each)):
        covered = sum(slab.shape.area for slab in floor.slabs if slab.is_covered)
        if covered < _COVERED * sum(slab.shape.area for slab in floor.slabs):
            last = None
            continue
        numbers[floor], last = numbers[last] if last and _has_the_plan_of(floor, last) else floor.story, floor
    return (run for _, floors in groupby(numbers, numbers.__getitem__) if len(run := list(floors)) >= 3)


def _has_the_plan_of(floor: Floor, other: Floor) -> bool:
    own, others = (each.joined_with(each.wells) for each in (floor, other))
    return bool(own.symmetric_difference(others).area < _SAME_PLAN * others.area)


def _spread_of_heights(subject: Subject, floors: list[Floor]) -> float:
    """As a share, of the storeys under them or of those over them, which set the weight of stairs and walls."""
    heights = [[round(subject.floors[each.story - below].height, 1) for each in floors] for below in (1, 0)]
    return max(1 - min(each) / max(*each, 0.1) for each in heights)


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


def _differences(*storeys: dict[Place, _Loaded]) -> Iterator[_Difference]:
    """Of the first from the other two, where those agree."""
    for place in (place for place in storeys[0] if all(place in each for each in storeys)):
        for case in _TEXTS:
            own, first, second = (each[place].loads[case] for each in storeys)
            if not _differ(first, second) and _differ(own, first) and _differ(own, second):
                yield _Difference(place, case, own, first)


def _differ(first: float, second: float) -> bool:
    return abs(first - second) > max(_UNLIKE * max(abs(first), abs(second)), _LEAST)
