"""The soil's load patterns in the analysis model."""

from calculations.common.text import Text
from calculations.schema.results.soil import PressurePart
from calculations.schema.soil import Side

STATIC_PATTERNS: dict[PressurePart, str] = {"earth": "H", "variable": "Hv"}
# West, east, south and north, with y up the plan.
SEISMIC_PATTERNS: dict[Side, str] = {"-x": "HEw", "+x": "HEe", "-y": "HEs", "+y": "HEn"}
PATTERN_TITLES = {
    "H": Text("Pressure of the soil"),
    "Hv": Text("Pressure of surcharge, swelling and water"),
    **{
        pattern: Text("Added soil pressure in an earthquake, on side {side}", side=side.replace("-", "−"))
        for side, pattern in SEISMIC_PATTERNS.items()
    },
}
