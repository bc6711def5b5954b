"""Every load that was typed, and that nothing has therefore worked out or compared with the code."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from django.utils.translation import gettext as _

from calculations.building import Plan
from calculations.results import Results
from projects.common.figures import ltr
from projects.common.tables import Column, Table
from projects.results.names import floor_list, isolated
from projects.wording import digits, quantity


class _Typed(NamedTuple):
    what: str
    name: str
    case: str
    unit: str


def typed_loads_table(results: Results) -> Table:
    """Loads of one name, case and sort are one row, with the range of their sizes."""
    building = results.building
    sizes, floors = defaultdict[_Typed, list[float]](list), defaultdict[_Typed, set[str]](set)
    for name, plan in (("", building.ground or ""), *((floor.name, floor.plan) for floor in building.floors)):
        for typed, size in _on_plan(building.plans.get(plan, Plan())):
            sizes[typed].append(size)
            floors[typed].add(name)
    for key, row in results.data["assemblies"].items():
        if building.assemblies[key].weight:
            sizes[_Typed(_("Build-up"), building.assemblies[key].name or key, "D", "kN/m2")].append(row["weight"])
    if building.site.seismic and building.site.seismic.lowest_walls:
        sizes[_Typed(_("Weight of the walls on the ground"), "", "D", "kN")].append(building.site.seismic.lowest_walls)
    rows = [
        [
            f"{typed.what}: {isolated(typed.name)}" if typed.name else typed.what,
            ltr(typed.case),
            floor_list(results, floors[typed]),
            digits(len(found)),
            ltr(
                " – ".join(
                    dict.fromkeys(quantity(size, typed.unit, results.display) for size in (min(found), max(found)))
                )
            ),
        ]
        for typed, found in sizes.items()
    ]
    return Table([Column(label) for label in (_("Load"), _("Load case"), _("Floors"), _("Count"), _("Value"))], rows)


def _on_plan(plan: Plan) -> Iterator[tuple[_Typed, float]]:
    for point in plan.point_loads:
        yield _Typed(_("Point load"), point.name, point.case, "kN"), point.load
    for line in plan.line_loads:
        yield _Typed(_("Line load"), line.name, line.case, "kN/m"), max(line.load, line.end_load or 0)
    for patch in plan.patch_loads:
        yield _Typed(_("Patch load"), patch.name, patch.case, "kN/m2"), patch.load
    for machine in plan.machines:
        for case, load in (("D", machine.weight), ("L", machine.live)):
            if load:
                yield _Typed(_("Lift, machine or hanger, before impact"), machine.name, case, "kN"), load
    for what, members in ((_("Own weight of columns"), plan.columns), (_("Own weight of beams"), plan.beams)):
        yield from ((_Typed(what, "", "D", "kN/m"), member.self_weight) for member in members if member.self_weight)
