"""Faults and warnings, each tied to the element that it is about."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from calculations.common.mends import Mend, as_lists, as_tuples
from calculations.common.text import Text, some
from calculations.schema.results.summary import ProblemRow

_FEWEST_GROUPED = 3


@dataclass(frozen=True)
class Problem:
    severity: Literal["error", "warning"]
    text: Text  # the cause and the mend
    floors: tuple[str, ...] = ()  # every floor on which it arises
    plan: str = ""
    collection: str = ""  # the key of the building file that holds the element, such as "beams" or "assemblies"
    element: str = ""
    mend: Mend | None = None
    alike: tuple[Problem, ...] = ()  # the other warnings that this one stands for

    def __str__(self) -> str:
        floors = f"floor {', '.join(self.floors)}" if self.floors else f"plan {self.plan}" if self.plan else ""
        element = f"{self.collection} {self.element}".strip()
        place = ", ".join(part for part in (floors, element) if part)
        return " ".join(f"{place}: {self.text}".split()) if place else str(self.text)

    def to_json(self) -> ProblemRow:
        row: ProblemRow = {
            "severity": self.severity,
            "text": self.text.to_json(),
            "floors": list(self.floors),
            "plan": self.plan,
            "collection": self.collection,
            "element": self.element,
            "message": str(self),
        }
        if self.mend:
            title, collection, element, changes = self.mend
            listed = {key: as_lists(value) for key, value in changes}
            row["mend"] = {"title": title.to_json(), "collection": collection, "element": element, "changes": listed}
        if self.alike:
            row["alike"] = [problem.to_json() for problem in self.alike]
        return row

    @classmethod
    def from_json(cls, data: ProblemRow) -> Problem:
        text, floors = Text.from_json(data["text"]), tuple(data["floors"])
        mend = None
        if row := data.get("mend"):
            changes = tuple((key, as_tuples(value)) for key, value in row["changes"].items())
            mend = Mend(Text.from_json(row["title"]), row["collection"], row["element"], changes)
        alike = tuple(map(cls.from_json, data.get("alike", ())))
        return cls(data["severity"], text, floors, data["plan"], data["collection"], data["element"], mend, alike)


def grouped(problems: Iterable[Problem]) -> list[Problem]:
    """Warnings that differ only in their elements and figures become one. Every fault stays by itself."""
    groups: dict[object, list[Problem]] = {}
    for problem in problems:
        is_groupable = problem.severity == "warning" and problem.floors
        groups.setdefault((problem.text.template, problem.collection) if is_groupable else problem, []).append(problem)
    return [each for group in groups.values() for each in (group if len(group) < _FEWEST_GROUPED else [_as_one(group)])]


def _as_one(group: Sequence[Problem]) -> Problem:
    first, *others = group
    names = list(dict.fromkeys(problem.element or problem.floors[0] for problem in others))
    text = Text(
        "{first} The like holds for {count} more: {names}.", first=first.text, count=len(others), names=some(names)
    )
    return replace(first, text=text, alike=tuple(others))


class BuildingError(ValueError):
    """A building cannot be read or taken off. `problems` lists every fault found."""

    def __init__(self, problems: Sequence[Problem]) -> None:
        super().__init__("\n".join(map(str, problems)))
        self.problems = tuple(problems)
