"""A takeoff in a few lines, for a terminal."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Final, Literal, NamedTuple

from calculations.common.display import Display
from calculations.envelope.figures import Worst, envelope_of, leading_figure, pull_of
from calculations.results import Results
from calculations.schema.results.base import AXES
from calculations.schema.results.members import CarrierRow
from projects.results.base_shears import LATERAL_LOADS, base_shear

_KINDS: Final = ("columns", "beams", "bearing_walls")
_GRAVITY_CASES = ("D", "L0", "Lp", "Lr0", "S")
_TOTALS: dict[str, Literal["applied", "foundation"]] = {"Applied": "applied", "At the foundation": "foundation"}


class _Effect(NamedTuple):
    floor: str
    member: str
    worst: Worst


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
    columns, beams, walls = (
        [
            _Effect(floor["name"], name, worst)
            for floor in data["floors"]
            for name, row in floor[kind].items()
            for worst in _figures(row)
        ]
        for kind in _KINDS
    )
    lines += _greatest(columns, "axial", "Heaviest column", display)
    lines += _greatest(walls, "total", "Heaviest bearing wall", display)
    lines += _greatest(beams, "max_moment", "Greatest beam moment", display)
    lines += _greatest([*columns, *walls, *beams], "pull", "Greatest uplift", display)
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


def _figures(row: CarrierRow) -> Iterator[Worst]:
    yield leading_figure(row)
    if pull := pull_of(envelope_of(row)):
        yield pull._replace(name="pull", value=abs(pull.value))


def _greatest(effects: list[_Effect], figure: str, title: str, display: Display) -> list[str]:
    if not (among := [effect for effect in effects if effect.worst.name == figure]):
        return []
    floor, name, worst = max(among, key=lambda effect: effect.worst.value)
    return [f"{title}: {name}, floor {floor}, {display.quantity(worst.value, worst.unit)} ({worst.cause})"]
