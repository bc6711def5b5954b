"""What a takeoff gives. Every page, report and export reads this, and does no engineering of its own."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Final, cast

from calculations.building import Building
from calculations.common import archive
from calculations.common.display import Display
from calculations.common.trace import Detail, Key
from calculations.problems import Problem
from calculations.schema.results.file import ResultsFile
from calculations.schema.results.members import FloorRow
from calculations.schema.results.summary import ItemRow

FORMAT: Final = "loadsite-results/1"
ENGINE_VERSION = "1.1.0"


@dataclass(frozen=True)
class Results:
    building: Building
    data: ResultsFile  # the results file; treat it as read-only
    details: Mapping[Key, Callable[[], Detail]]  # each is worked out when it is asked for

    @cached_property
    def problems(self) -> list[Problem]:
        return [Problem.from_json(problem) for problem in self.data["problems"]]

    @cached_property
    def every_problem(self) -> list[Problem]:
        """With the warnings of a group one by one, for showing each beside its element."""
        return [each for problem in self.problems for each in (problem, *problem.alike)]

    @property
    def errors(self) -> list[Problem]:
        return [problem for problem in self.problems if problem.severity == "error"]

    @property
    def warnings(self) -> list[Problem]:
        return [problem for problem in self.problems if problem.severity == "warning"]

    @property
    def open_items(self) -> list[ItemRow]:
        """What is missing, guessed or unsaid, and is not yet decided. Results of release 1.0.0 list none."""
        return [item for item in self.data.get("completeness", ()) if item["state"] == "open"]

    @property
    def decided_items(self) -> list[ItemRow]:
        return [item for item in self.data.get("completeness", ()) if item["state"] != "open"]

    @property
    def ok(self) -> bool:
        """No fault, and every case balances."""
        return not self.errors

    @property
    def display(self) -> Display:
        return Display(self.building.units, self.building.gravity)

    def floor(self, name: str) -> FloorRow:
        return {floor["name"]: floor for floor in self.data["floors"]}[name]

    def detail(self, *key: str) -> Detail:
        """The steps and drawing data of one thing, such as `detail("beam", floor, id)`. Raises `KeyError`."""
        return self.details[key]()

    def freeze(self, progress: Callable[[float], None] | None = None) -> bytes:
        """The building, the results and every detail, in a form that needs no engine to be read again."""
        return archive.pack(self.building.to_document(), self.data, self.details, progress)

    @classmethod
    def thaw(cls, frozen: bytes) -> Results:
        document, data, details = archive.unpack(frozen)
        return cls(Building.model_validate(document), cast(ResultsFile, data), details)
