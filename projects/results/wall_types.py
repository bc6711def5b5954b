"""The walls of a building as a few types: a number for each build-up, and a letter for its openings or own height."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from string import ascii_lowercase
from typing import NamedTuple

from calculations.common.display import Display, format_fixed
from calculations.common.trace import Step
from calculations.results import Results
from calculations.schema.results.member_details import WallsData
from projects.results.ground import GROUND_STEPS
from projects.wording import digits


class _Sort(NamedTuple):
    assembly: str
    own_height: float  # 0 for a wall that fills its storey
    openings: float
    opening_weight: float


class _Found(NamedTuple):
    floor: str  # "" for the ground
    step: Step
    ids: list[str]


@dataclass(frozen=True)
class WallLoad:
    step: Step
    floors: list[str]


@dataclass(frozen=True)
class WallType:
    mark: str
    name: str
    openings: float
    own_height: float
    loads: list[WallLoad]  # one for each storey height and depth of the beam over it
    walls: set[tuple[str, str]]  # by floor and id

    def greatest_on(self, floor: str) -> float | None:
        return max((load.step.value for load in self.loads if floor in load.floors), default=None)


def wall_load(load: float, display: Display) -> str:
    """As the tables of wall types give it."""
    return digits(format_fixed(display.value(load, "kN/m"), 2 if display.units == "kN" else 0))


def wall_types(results: Results) -> list[WallType]:
    found: dict[_Sort, list[_Found]] = defaultdict(list)
    for each in _wall_steps(results):
        found[_sort_of(each.step)].append(each)
    types = []
    for number, assembly in enumerate(dict.fromkeys(sort.assembly for sort in found), 1):
        sorts = sorted(sort for sort in found if sort.assembly == assembly)
        for place, sort in enumerate(sorts):
            letter = ascii_lowercase[place] if place < len(ascii_lowercase) else f"-{place + 1}"
            name = results.building.assemblies[assembly].name or assembly
            walls = {(each.floor, wall) for each in found[sort] for wall in each.ids}
            # Not W, with which the editor names single walls.
            mark = f"T{number}{letter if len(sorts) > 1 else ''}"
            types.append(WallType(mark, name, sort.openings, sort.own_height, _loads(found[sort]), walls))
    return types


def _wall_steps(results: Results) -> Iterator[_Found]:
    for section in results.detail(*GROUND_STEPS).sections if GROUND_STEPS in results.details else ():
        if section.name.startswith("wall-"):
            step, rows = section.steps[0], results.data["ground"]["walls"]
            like = (_sort_of(step).assembly, round(step.value, 5))
            yield _Found("", step, [row["id"] for row in rows if (row["assembly"], round(row["load"], 5)) == like])
    for floor in (floor["name"] for floor in results.data["floors"]):
        if ("walls", floor) in results.details:
            detail = results.detail("walls", floor)
            for section, ids in zip(detail.sections, detail.data_as(WallsData)["walls"], strict=True):
                yield _Found(floor, section.steps[0], ids)


def _sort_of(step: Step) -> _Sort:
    inputs = dict(step.inputs)
    build_up, height = inputs["w"].link, inputs["h"]
    assert build_up is not None
    openings, opening_weight = (inputs[name].value if name in inputs else 0.0 for name in "ro")
    return _Sort(build_up[1], 0.0 if height.formula else height.value, openings, opening_weight)


def _loads(found: list[_Found]) -> list[WallLoad]:
    loads: dict[tuple[float, ...], WallLoad] = {}
    for floor, step, _ids in found:
        likeness = tuple(round(used.value, 6) for _name, used in step.inputs)
        loads.setdefault(likeness, WallLoad(step, [])).floors.append(floor)
    return list(loads.values())
