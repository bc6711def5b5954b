"""What deserves a reviewer's look in a revision."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from calculations.building import Building
from calculations.results import Results
from calculations.schema.catalogue import Occupancy
from calculations.schema.results.summary import OverrideRow
from projects.models.history import Action
from projects.models.revisions import Revision, Revisions
from projects.reports.checked import by_table, checks_of, unchecked_tables
from projects.results.basis import not_considered
from projects.results.frozen import results_of_revision
from projects.results.open_items import items_table
from projects.results.typed_loads import typed_loads_table
from projects.reviews import changes

# In kN/m². These are not figures of the code: they are wide bounds, set to catch a slipped unit or a missing layer.
USUAL_WEIGHTS = {
    "floor": (3.0, 9.0),
    "roof": (0.15, 9.0),
    "stair": (3.0, 11.0),
    "wall": (0.1, 7.0),
    "partition": (0.2, 3.5),
}


class UnusualBuildUp(NamedTuple):
    key: str
    name: str
    weight: float
    least: float
    most: float

    @property
    def detail(self) -> tuple[str, str]:
        return "assembly", self.key


def _kind_by_use(building: Building, key: str) -> str:
    plans = building.plans.values()
    if any(panel.assembly == key for plan in plans for panel in plan.panels):
        return "floor"
    return "partition" if any(each.assembly == key for plan in plans for each in plan.partitions) else "wall"


def unusual_build_ups(results: Results) -> Iterator[UnusualBuildUp]:
    for key, weighed in results.data["assemblies"].items():
        assembly = results.building.assemblies[key]
        least, most = USUAL_WEIGHTS[assembly.kind or _kind_by_use(results.building, key)]
        if not least <= weighed["weight"] <= most:
            yield UnusualBuildUp(key, assembly.name or key, weighed["weight"], least, most)


def uses_outside_the_table(building: Building) -> list[tuple[str, float]]:
    """Live loads that name no row of the table, so nothing has compared them with it."""
    found: dict[tuple[str, float], None] = {}
    in_use = dict.fromkeys([*(floor.plan for floor in building.floors), building.ground])
    for plan in (building.plans[key] for key in in_use if key in building.plans):
        for panel in plan.panels:
            named = panel.occupancy if isinstance(panel.occupancy, str) else ""
            use = building.occupancies.get(named) if named else panel.occupancy
            if isinstance(use, Occupancy) and use.use is None and use.live is not None:
                found[use.name or named or panel.id, use.live] = None
    return list(found)


def _is_lower(override: OverrideRow) -> bool:
    return bool(override["unit"]) and override["replaces"] is not None and override["value"] < override["replaces"]


def baseline_among(earlier: Revisions) -> Revision | None:
    """The last that a reviewer decided on. Against one that nobody looked at, its own changes would pass unseen."""
    return earlier.filter(events__action__in=[Action.APPROVED, Action.CHANGES_REQUESTED]).first() or earlier.first()


def worth_a_look(revision: Revision, baseline: Revision | None) -> dict[str, Any]:
    results = results_of_revision(revision)
    overrides = [{**override, "lower": _is_lower(override)} for override in results.data["overrides"]]
    checks = checks_of(revision.checks, results)
    found = {
        "display": results.display,
        "overrides": sorted(overrides, key=lambda override: not override["lower"]),
        "custom_uses": uses_outside_the_table(results.building),
        "build_ups": list(unusual_build_ups(results)),
        "warnings": results.warnings,
        "not_considered": not_considered(results),
        "items": items_table(results),
        "typed_loads": typed_loads_table(results),
        "disputed_rules": [check for check in checks if check.difference],
        "unchecked": unchecked_tables(checks),
        "checked_tables": by_table(checks),
    }
    if baseline is None:
        return found
    earlier = results_of_revision(baseline)
    return found | {
        "baseline": baseline,
        "inputs": changes.input_changes(earlier.building, results.building),
        "totals": changes.total_changes(earlier.data, results.data),
        "members": changes.member_changes(earlier.data, results.data),
    }
