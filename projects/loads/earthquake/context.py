"""What the page and the report both show of earthquake."""

from typing import Any

from calculations.results import Results
from calculations.schema.results.base import AXES
from projects.loads.earthquake import tables
from projects.loads.earthquake.drawings import storey_shears


def seismic_context(results: Results) -> dict[str, Any]:
    data = results.data
    if "seismic" not in data:
        return {}
    return {
        "seismic": data["seismic"],
        "weights": tables.weights(data),
        "coefficients": tables.coefficients(data),
        "forces": tables.side_by_side(data),
        "comparison": tables.comparison(data),
        "shears": [storey_shears(data, axis, results.display) for axis in AXES],
    }
