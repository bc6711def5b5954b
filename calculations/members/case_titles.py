"""What each load case is called."""

from __future__ import annotations

from calculations.common.text import Text
from calculations.members.channels import LIGHT_CASE
from calculations.run.state import Run

_CASE_TITLES = {
    "D": Text("Dead load"),
    "L0": Text("Floor live load, unreduced"),
    "L": Text("Floor live load, reduced"),
    "Lp": Text("Partition live load"),
    "Lr0": Text("Roof live load, unreduced"),
    "Lr": Text("Roof live load, reduced"),
    LIGHT_CASE: Text("Live load that takes the lower factor"),
}


def case_title(run: Run, case: str) -> Text:
    return _CASE_TITLES.get(case) or run.cases[case].title
