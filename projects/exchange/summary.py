"""A takeoff in a few lines, for a terminal."""

from __future__ import annotations

from typing import Literal, NamedTuple

from calculations.common.display import Display
from calculations.results import Results
from calculations.schema.results.base import AXES
from projects.results.base_shears import LATERAL_LOADS, base_shear

_GRAVITY_CASES = ("D", "L0", "Lp", "Lr0", "S")
_TOTALS: dict[str, Literal["applied", "foundation"]] = {"Applied": "applied", "At the foundation": "foundation"}


class _Effect(NamedTuple):
    floor: str
    member: str
    size: float
    combination: str


def summary(results: Results) -> str:
    data, display = results.data, results.display
    cases = [case for case in _GRAVITY_CASES if case in data["balance"]]
    rows = [["Floor", "Area (m²)", *(f"{case} ({display.label('kN')})" for case in cases)]]
    for floor in reversed(data["floors"]):
        area = sum(panel["area"] for panel in floor["panels"].values())
        forces = [sum(floor["applied"].get(case, {}).values()) for case in cases]
        rows.append([floor["name"], f"{area:.1f}", *(f"{display.value(force, 'kN'):.1f}" for force in forces)])
    for title, key in _TOTALS.items():
        rows.append([title, "", *(f"{display.value(data['balance'][case][key], 'kN'):.1f}" for case in cases)])
    lines = [f"{data['name'] or 'Building'}: Part 6, edition {data['edition']}", "", *_aligned(rows), ""]
    columns = [
        _Effect(floor["name"], name, row["governing"]["axial"], row["governing"]["combination"])
        for floor in data["floors"]
        for name, row in floor["columns"].items()
    ]
    beams = [
        _Effect(floor["name"], name, row["governing"]["max_moment"], row["governing"]["combination"])
        for floor in data["floors"]
        for name, row in floor["beams"].items()
    ]
    lines += _greatest(columns, "kN", "Heaviest column", display)
    lines += _greatest(beams, "kN.m", "Greatest beam moment", display)
    for load in LATERAL_LOADS:
        for axis in AXES:
            if (shear := base_shear(data, load, axis)) is not None:
                lines.append(f"Base shear, {load} along {axis}: {display.quantity(shear, 'kN')}")
    if data["not_considered"]:
        lines.append(f"Not considered: {', '.join(data['not_considered'])}")
    lines.append(f"Values of the code that are not confirmed against its text: {len(data['unconfirmed'])}")
    if open_items := data.get("open_items"):
        lines += ["", f"Open items: {len(open_items)}", *(f"- {item}" for item in open_items)]
    return "\n".join(lines)


def _aligned(rows: list[list[str]]) -> list[str]:
    first, *others = (max(map(len, column)) for column in zip(*rows, strict=True))
    return ["  ".join([name.ljust(first), *map(str.rjust, figures, others)]) for name, *figures in rows]


def _greatest(members: list[_Effect], unit: str, title: str, display: Display) -> list[str]:
    if not members:
        return []
    floor, name, size, combination = max(members, key=lambda member: member.size)
    return [f"{title}: {name}, floor {floor}, {display.quantity(size, unit)} ({combination})"]
