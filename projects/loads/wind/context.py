"""What the page and the report both show of wind."""

from typing import Any

from calculations.results import Results
from calculations.schema.results.base import AXES
from projects.loads.wind import tables
from projects.loads.wind.drawings.building import elevation, zone_plan
from projects.loads.wind.tables import UrlOf, unlinked


def wind_context(results: Results, url_of: UrlOf = unlinked, most: int | None = None) -> dict[str, Any]:
    """`most` caps the lists of members, and asks for smaller drawings."""
    wind, display = results.data.get("wind"), results.display
    if not wind or "stability" not in wind:
        return {}
    size = (230, 200) if most is None else (170, 150)
    axes = [
        {"axis": axis, "data": wind[axis], "key": ("wind", axis)}
        | {"elevation": elevation(wind, axis, display, size[0]), "plan": zone_plan(wind, axis, display, size[1])}
        | {"faces": tables.faces(wind, axis), "storeys": tables.storeys(wind, axis)}
        for axis in AXES
    ]
    unchecked = [(axis, wind["stability"][axis]) for axis in AXES if wind["stability"][axis]["sliding"] is None]
    return {
        "wind": wind,
        "axes": axes,
        "summary": tables.summary(wind),
        "limits": tables.limits(wind),
        "partial": tables.partial_cases(wind),
        "facades": [tables.facade(wind["members"], kind, url_of, most) for kind in ("columns", "beams")],
        "roof_cases": tables.roof_cases(results),
        "uplift": tables.net_uplift(results, url_of, most),
        "cladding": tables.cladding(wind),
        "secondary": tables.secondary(wind, most),
        "stability": tables.stability(wind),
        "drift": tables.drift(wind, worst_only=most is not None),
        "friction": max((checks["friction_needed"] or 0 for _, checks in unchecked), default=None),
    }
