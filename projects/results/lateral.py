"""What the pages and the report both show of wind and earthquake."""

from typing import Any

from calculations.part6.combinations import SETS
from calculations.results import Results
from projects.drawings.storey_shears import storey_shears
from projects.drawings.wind import elevation, zone_plan
from projects.results import seismic_tables, wind_tables
from projects.results.wind_tables import AXES, UrlOf, unlinked


def wind_context(results: Results, url_of: UrlOf = unlinked, most: int | None = None) -> dict[str, Any]:
    """`most` caps the lists of members, and asks for smaller drawings."""
    wind, display = results.data.get("wind"), results.display
    if not wind or "stability" not in wind:
        return {}
    size = (230, 200) if most is None else (170, 150)
    axes = [
        {"axis": axis, "data": wind[axis], "key": ("wind", axis)}
        | {"elevation": elevation(wind, axis, display, size[0]), "plan": zone_plan(wind, axis, display, size[1])}
        | {"faces": wind_tables.faces(wind, axis), "storeys": wind_tables.storeys(wind, axis)}
        for axis in AXES
    ]
    unchecked = [(axis, wind["stability"][axis]) for axis in AXES if wind["stability"][axis]["sliding"] is None]
    return {
        "wind": wind,
        "axes": axes,
        "summary": wind_tables.summary(wind),
        "limits": wind_tables.limits(wind),
        "partial": wind_tables.partial_cases(wind),
        "facades": [wind_tables.facade(wind["members"], kind, url_of, most) for kind in ("columns", "beams")],
        "roof_cases": wind_tables.roof_cases(results),
        "uplift": wind_tables.net_uplift(wind, url_of, most),
        "cladding": wind_tables.cladding(wind),
        "stability": wind_tables.stability(wind),
        "drift": wind_tables.drift(wind, worst_only=most is not None),
        "friction": max((checks["friction_needed"] or 0 for _, checks in unchecked), default=None),
    }


def seismic_context(results: Results) -> dict[str, Any]:
    data = results.data
    if "seismic" not in data:
        return {}
    return {
        "seismic": data["seismic"],
        "weights": seismic_tables.weights(data),
        "coefficients": seismic_tables.coefficients(data),
        "forces": seismic_tables.side_by_side(data),
        "comparison": seismic_tables.comparison(data),
        "shears": [storey_shears(data, axis, results.display) for axis in AXES],
    }


def analysis_context(results: Results) -> dict[str, Any]:
    data = results.data
    return {
        "analysis": data["analysis"],
        "patterns": seismic_tables.patterns(data),
        "sets": [
            {"title": title, "rules": seismic_tables.combination_rules(data, kind), "all": table}
            for kind, title in SETS.items()
            if (table := seismic_tables.combinations(data, kind)).rows
        ],
    }
