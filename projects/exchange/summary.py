"""A takeoff in a few lines, for a terminal."""

from __future__ import annotations

from calculations.results import Results

_GRAVITY_CASES = ("D", "L0", "Lp", "Lr0", "S")


def summary(results: Results) -> str:
    data, display = results.data, results.display
    cases = [case for case in _GRAVITY_CASES if case in data["balance"]]
    rows = [["Floor", "Area (m²)", *(f"{case} ({display.label('kN')})" for case in cases)]]
    for floor in reversed(data["floors"]):
        area = sum(panel["area"] for panel in floor["panels"].values())
        forces = [sum(floor["applied"].get(case, {}).values()) for case in cases]
        rows.append([floor["name"], f"{area:.1f}", *(f"{display.value(force, 'kN'):.1f}" for force in forces)])
    applied = [data["balance"][case]["applied"] for case in cases]
    founded = [data["balance"][case]["foundation"] for case in cases]
    for title, forces in (("Applied", applied), ("At the foundation", founded)):
        rows.append([title, "", *(f"{display.value(force, 'kN'):.1f}" for force in forces)])
    lines = [f"{data['name'] or 'Building'}: Part 6, edition {data['edition']}", "", *_aligned(rows), ""]
    columns = [
        (row["governing"]["axial"], name, floor["name"], row["governing"]["combination"])
        for floor in data["floors"]
        for name, row in floor["columns"].items()
    ]
    beams = [
        (row["governing"]["max_moment"], name, floor["name"], row["governing"]["combination"])
        for floor in data["floors"]
        for name, row in floor["beams"].items()
    ]
    lines += _greatest(results, columns, "kN", "Heaviest column")
    lines += _greatest(results, beams, "kN.m", "Greatest beam moment")
    for load in ("wind", "seismic"):
        for axis in "xy":
            if (shear := data.get(load, {}).get(axis, {}).get("base_shear")) is not None:
                lines.append(f"Base shear, {load} along {axis}: {display.quantity(shear, 'kN')}")
    if data["not_considered"]:
        lines.append(f"Not considered: {', '.join(data['not_considered'])}")
    lines.append(f"Values of the code that are not confirmed against its text: {len(data['unconfirmed'])}")
    return "\n".join(lines)


def _aligned(rows: list[list[str]]) -> list[str]:
    first, *others = (max(map(len, column)) for column in zip(*rows, strict=True))
    return ["  ".join([name.ljust(first), *map(str.rjust, figures, others)]) for name, *figures in rows]


def _greatest(results: Results, members: list[tuple[float, str, str, str]], unit: str, title: str) -> list[str]:
    """Each member is its figure, id, floor and combination."""
    if not members:
        return []
    figure, name, floor, combination = max(members, key=lambda member: member[0])
    return [f"{title}: {name}, floor {floor}, {results.display.quantity(figure, unit)} ({combination})"]
