"""What the page and the report both show of the combinations for the analysis model."""

import re
from typing import Any

from calculations.part6.combinations import SETS
from calculations.results import Results
from projects.loads.general import tables
from projects.reports.grouping import alike
from projects.wording import digits


def analysis_context(results: Results) -> dict[str, Any]:
    data = results.data
    return {
        "analysis": data["analysis"],
        "variants": {load: _either_way(names) for load, names in data["analysis"]["variants"].items()},
        "patterns": tables.patterns(data),
        "overstrength": tables.overstrength(data),
        "sets": [
            {"title": title, "rules": tables.combination_rules(data, kind), "all": table}
            for kind, title in SETS.items()
            if (table := tables.combinations(data, kind)).rows
        ],
    }


def _either_way(names: list[str]) -> list[str]:
    """Variants that take their terms with every choice of signs are written once, with ±."""
    written = []
    for group in alike(names, lambda name: tuple(_terms(name))):
        terms = _terms(group[0])
        written += ["±" + " ± ".join(terms)] if len(set(group)) == 2 ** len(terms) else group
    return [digits(name).replace(" ", "\xa0") for name in written]


def _terms(name: str) -> list[str]:
    return re.findall(r"[^\s+−-]+", name)
