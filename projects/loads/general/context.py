"""What the page and the report both show of the combinations for the analysis model."""

from typing import Any

from calculations.part6.combinations import SETS
from calculations.results import Results
from projects.loads.general import tables


def analysis_context(results: Results) -> dict[str, Any]:
    data = results.data
    return {
        "analysis": data["analysis"],
        "patterns": tables.patterns(data),
        "overstrength": tables.overstrength(data),
        "sets": [
            {"title": title, "rules": tables.combination_rules(data, kind), "all": table}
            for kind, title in SETS.items()
            if (table := tables.combinations(data, kind)).rows
        ],
    }
