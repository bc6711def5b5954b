"""What the results keep of snow and rain."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cache, partial

from calculations.common.text import Amount, Text
from calculations.common.trace import Detail, Section, Step, found, in_order
from calculations.part6.snow.zones import ZONES
from calculations.roofs.edges import Edge
from calculations.roofs.geometry import RoofGeometry
from calculations.schema.results.snow import RoofCaseRow, RoofRow, RoofsData, Snow
from calculations.schema.roofs import Neighbour
from calculations.snow.banks import bank_cases
from calculations.snow.cases import RoofCase, listed
from calculations.snow.patches import Patch, peak
from calculations.snow.shapes import Snowfall
from calculations.snow.views import Views

_NEAR = 6.0  # m


def snow_cases(fall: Snowfall) -> list[RoofCase]:
    """Every kind of case, whether or not it applies."""
    return [*fall.cases(), *bank_cases(fall)]


def snow_data(fall: Snowfall, cases: Sequence[RoofCase]) -> Snow:
    site = fall.site
    return {
        "method": site.method,
        "zone": site.zone_number,
        "zone_name": ZONES[site.zone_number].to_json(),
        "ground": site.ground.value,
        "roofs": [_roof_row(roof, patches) for roof, patches in fall.balanced.items()],
        "cases": [case_row(case) for case in cases],
        "checks": [note.to_json() for note in _checks(fall)],
    }


def case_row(case: RoofCase) -> RoofCaseRow:
    by_roof: defaultdict[RoofGeometry, list[Patch]] = defaultdict(list)
    for patch in case.patches:
        by_roof[patch.roof].append(patch)
    return {
        "name": case.name,
        "kind": case.kind,
        "title": case.title.to_json(),
        "clause": case.clause,
        "applies": bool(case.patches),
        "peak": max(map(peak, by_roof.values()), default=0.0),
        "edges": case.rows,
        "reasons": [reason.to_json() for reason in case.reasons],
    }


def snow_details(fall: Snowfall, cases: Sequence[RoofCase], views: Views) -> dict[str, Callable[[], Detail]]:
    """By case. The first is balanced snow, to whose working the others refer."""
    site = Section(Text("Snow at the site"), [fall.site.zone, fall.site.ground], name="site")

    def detail(case: RoofCase) -> Detail:
        balanced = [site, *cases[0].sections()]
        return case_detail(case, views, balanced if case is cases[0] else _referring(case.sections(), balanced))

    return {case.name: partial(detail, case) for case in cases}


def case_detail(case: RoofCase, views: Views, sections: Sequence[Section]) -> Detail:
    data = RoofsData(title=case.title.to_json())
    return Detail(sections, data | views.of_case(case) if case.patches else data)


def _referring(sections: Sequence[Section], balanced: Sequence[Section]) -> list[Section]:
    worked = set(in_order(step for section in balanced for step in section.steps))

    @cache
    def shortened(step: Step) -> Step:
        if step in worked and step.inputs:
            return found(step.symbol, step.value, step.unit, step.title, link=("snow", "S"))
        return replace(step, inputs=tuple((name, shortened(used)) for name, used in step.inputs))

    return [replace(section, steps=[shortened(step) for step in section.steps]) for section in sections]


def _roof_row(roof: RoofGeometry, balanced: Sequence[Patch]) -> RoofRow:
    return {
        "id": roof.entry.id if roof.is_listed else None,
        "floor": roof.floor,
        "panels": list(roof.panels),
        "shape": roof.form.shape,
        "area": roof.ground.area,
        "eave": roof.eave,
        "rise": roof.form.rise,
        "slope": min(side.slope for side in roof.form.sides),
        "balanced": max((patch.step.value for patch in balanced), default=0.0),
    }


def _checks(fall: Snowfall) -> Iterator[Text]:
    """What the code asks for that is not a load on this building."""
    code = fall.site.code
    if code.has("snow.ponding"):
        least = code.value("snow.ponding")
        level = [roof.name for roof in fall.methods if min(side.slope for side in roof.form.sides) < least]
        if level or any(roof.entry.holds_water for roof in fall.methods):
            names = listed(list(dict.fromkeys(level + [roof.name for roof in fall.methods if roof.entry.holds_water])))
            yield Text(
                "{roofs}: where the slope is under {least} or water can stand, check deflection for ponding under "
                "the greater of snow and rain. That needs the members' stiffness, and is not done here.",
                roofs=names,
                least=Amount(least, "%"),
            )
    if code.has("snow.existing") and (note := _existing(fall)):
        yield note


def _existing(fall: Snowfall) -> Text | None:
    lower = [edge for edge in fall.edges if _is_a_lower_neighbour(edge)]
    zone, by_zone = fall.site.zone_number, fall.site.code.choice("snow.existing") == "by_zone"
    if by_zone and zone < 3:
        return None
    if by_zone and zone < 5:
        owed = Text("If a lower building is attached to this one, consider the drift on its roof too.")
    elif by_zone:
        owed = Text("If a lower building is attached to this one or within 6 m, check its roof for the added snow.")
    else:
        owed = Text("If a lower building is within 6 m, check its roof for the added snow and tell its owner.")
    names = list(dict.fromkeys(edge.cause.title for edge in lower))
    return Text("{subject}: {reason}", subject=listed(names), reason=owed) if names else owed


def _is_a_lower_neighbour(edge: Edge) -> bool:
    return isinstance(edge.upper, Neighbour) and edge.obstacle.height < 0 and edge.obstacle.gap <= _NEAR
