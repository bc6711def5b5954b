"""A schedule as its page shows it: filtered, sorted and cut into pages on the server, since it may be very long."""

import re
from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Any, TypeVar

from django.core.paginator import Paginator
from django.utils.translation import gettext as _

from calculations.common.text import search_form
from calculations.common.units import plain_digits
from calculations.schema.results.members import Measure, SetKey
from projects.common.tables import Cell, Column, Table
from projects.results.framing import eccentricities_of, eccentricity_table
from projects.results.members import Member, members_of, with_spans
from projects.results.schedules import Field, collection_titles, fields_of, in_use, included, measure_titles, set_titles
from projects.results.source import Source

ROWS_ON_A_PAGE = 50
Word = TypeVar("Word", bound=str)


def schedule_context(source: Source) -> dict[str, Any]:
    results, query = source.results, source.request.GET
    floors = {floor["name"]: place for place, floor in enumerate(results.data["floors"])}
    kinds = {kind: title for kind, title in collection_titles().items() if any(members_of(results, kind))}

    def chosen(name: str, among: Iterable[Word], default: Word) -> Word:
        return next((word for word in among if word == query.get(name)), default)

    which: SetKey = chosen("set", set_titles(), "governing")
    measure: Measure = chosen("measure", measure_titles(), "total")
    state = {
        "kind": chosen("kind", kinds, next(iter(kinds), "beams")),
        "floor": chosen("floor", floors, ""),
        "set": which,
        "measure": measure,
        "only": chosen("only", _filters(), ""),
        "q": query.get("q", ""),
        "sort": query.get("sort", ""),
    }
    members = with_spans(members_of(results, state["kind"], state["floor"]))
    figures = in_use(fields_of(results, state["kind"], which, measure), members)
    # What governs comes first, since a narrow screen shows only the first columns.
    start = next((place for place, field in enumerate(figures) if field.name == "combination"), 0)
    fields = [
        Field("id", Column(_("Member")), lambda each: each.id),
        Field("floor", Column(_("Floor")), lambda each: each.floor),
        *figures[start:],
        *figures[:start],
    ]
    if words := search_form(plain_digits(state["q"])):
        members = [member for member in members if words in search_form(plain_digits(member.id))]
    if state["only"]:
        members = list(filter(_filters()[state["only"]][1], members))
    name, descending = state["sort"].removeprefix("-"), state["sort"].startswith("-")
    if field := next((field for field in fields if field.name == name), None):
        order = (lambda each: floors[each.floor]) if name == "floor" else lambda each: _rank(field.value(each))
        members.sort(key=order, reverse=descending)

    def heading(field: Field) -> Column:
        active = field.name == name
        downward = not descending if active else field.column.unit is not None
        url = source.url("results_schedules", **state | {"sort": "-" * downward + field.name})
        return replace(field.column, url=url, sorted=("descending" if descending else "ascending") * active)

    page = Paginator(members, ROWS_ON_A_PAGE).get_page(query.get("page"))
    rows = [
        [Cell(each.id, source.detail_url(each.key)), *(field.cell(each, source.detail_url) for field in fields[1:])]
        for each in page
    ]
    return {
        "state": state,
        "kinds": kinds,
        "sets": set_titles(),
        "measures": measure_titles(),
        "filters": {name: title for name, (title, _test) in _filters().items()},
        "schedule": Table([heading(field) for field in fields], rows),
        "page": page,
        "eccentricities": _eccentricities(source, state["kind"], state["floor"]),
        "address": source.url("results_schedules", **state),
    }


def _eccentricities(source: Source, collection: str, floor: str) -> Table:
    """The greatest of those that members of this kind hold."""
    held = [each for each in eccentricities_of(source.results, floor) if each[1]["on"]["collection"] == collection]
    held.sort(key=lambda each: -round(each[1]["eccentricity"], 6))
    return eccentricity_table(source.results, held[:ROWS_ON_A_PAGE], source.detail_url)


def _filters() -> dict[str, tuple[str, Callable[[Member], bool]]]:
    return {
        "reduced": (_("With reduced live load"), lambda each: "kll" in each.row and (each.reduction or 1) < 1 - 1e-9),
        "local": (_("Governed by a concentrated load"), _is_governed_locally),
        "torque": (_("Under torque"), lambda each: bool(each.torque)),
        "uplift": (_("Under net uplift"), lambda each: bool(each.uplift)),
    }


def _is_governed_locally(member: Member) -> bool:
    return any(kind != "pattern" for kind in included(member)) if member.envelope else bool(member.local_loads)


def _rank(value: Any) -> tuple[Any, ...]:
    """Puts B2 before B10, and an empty cell before any figure."""
    if isinstance(value, str):
        return tuple(int(part) if place % 2 else part for place, part in enumerate(re.split(r"(\d+)", value)))
    return () if value is None else (value,)
