"""The line load of each wall of a floor, for drawings."""

from calculations.results import Results
from calculations.schema.results.member_details import WallsData


def wall_loads(results: Results, floor: str | None) -> dict[str, list[float]]:
    """In kN/m, by id; `None` is the ground. A wall has several where the beams over it differ in depth."""
    pairs: list[tuple[str, float]] = []
    if floor is None and "ground" in results.data:
        pairs = [(row["id"], row["load"]) for row in results.data["ground"]["walls"]]
    elif floor is not None and ("walls", floor) in results.details:
        detail = results.detail("walls", floor)
        sections = zip(detail.sections, detail.data_as(WallsData)["walls"], strict=True)
        pairs = [(name, section.steps[-1].value) for section, names in sections for name in names]
    loads: dict[str, list[float]] = {}
    for name, load in pairs:
        loads.setdefault(name, []).append(load)
    return loads
