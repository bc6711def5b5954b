"""What the results rest on: the figures of the code that are unconfirmed, interpreted or overridden."""

from collections.abc import Collection, Sequence
from typing import Any

from django.utils.html import format_html_join
from django.utils.translation import gettext as _

from calculations.common.display import Display
from calculations.common.text import Text
from calculations.part6.edition import BASES
from calculations.problems import Problem
from calculations.results import Results
from calculations.schema.results.summary import FigureRow
from projects.building import choices
from projects.common.figures import clause, equation, ltr
from projects.common.tables import Column, Table
from projects.results.coverage import loads
from projects.results.names import floor_list, listed
from projects.results.open_items import items_table, left_out
from projects.results.typed_loads import typed_loads_table
from projects.wording import is_persian, quantity, say


def amount(results: Results, value: float | None, unit: str) -> str | None:
    return None if value is None else ltr(quantity(value, unit, results.display))


def bases_in_brief(marks: Collection[str]) -> str:
    """Why values are unconfirmed, where it is already said that they are."""
    reasons = (say(text).split(": ", 1)[-1] for mark, text in BASES.items() if mark in marks)
    return ("؛ " if is_persian() else "; ").join(reasons)


def _value_or_formula(results: Results, figure: FigureRow) -> str | None:
    if figure["value"] is None:
        lines = ((equation(line),) for line in figure["statement"])
        return format_html_join(" ", '<span class="rule" dir="ltr">{}</span>', lines)
    return amount(results, figure["value"] if figure["corrected"] is None else figure["corrected"], figure["unit"])


def figures_table(results: Results, figures: Sequence[FigureRow], with_basis: bool = True) -> Table:
    columns = [Column(_("Figure or rule")), Column(_("Clause")), Column(_("Value")), Column(_("Basis"))]
    rows = [
        [
            Text.from_json(figure["title"]),
            clause(figure["clause"]),
            _value_or_formula(results, figure),
            BASES[figure["basis"] if figure["corrected"] is None else "U"],
        ]
        for figure in figures
    ]
    return Table(columns, rows) if with_basis else Table(columns[:-1], [row[:-1] for row in rows])


def overrides_table(results: Results) -> Table:
    rows = [
        [
            Text.from_json(each["title"]),
            *(amount(results, value, each["unit"]) for value in (each["value"], each["replaces"])),
        ]
        for each in results.data["overrides"]
    ]
    return Table([Column(_("Figure or rule")), Column(_("Used")), Column(_("In place of"))], rows)


def method_limits(results: Results) -> list[Text]:
    """The warnings that a static method, of wind or of earthquake, is used past its limits."""
    parts = (results.data.get("wind"), results.data.get("seismic"), *results.data.get("structures", ()))
    return [Text.from_json(alert) for part in parts if part for alert in part["alerts"]]


def placed_problems(results: Results) -> list[tuple[Problem, str]]:
    """Each with its floors. First errors, then the limits of the methods, then those of the whole building."""
    alerts = method_limits(results)
    ordered = sorted(
        results.problems, key=lambda each: (each.severity, each.text not in alerts, bool(each.floors or each.plan))
    )
    return [(problem, floor_list(results, problem.floors)) for problem in ordered]


def not_considered(results: Results) -> list[str]:
    """The loads that the building has, and leaves out."""
    return [str(loads()[key].name) for key in results.data["not_considered"]]


def not_given(results: Results) -> list[str]:
    """The loads that only some buildings have, and those that Loadsite does not work out."""
    names = [
        str(load.name)
        for key, load in loads().items()
        if load.is_given and not load.is_given(results.building) and key not in results.data["not_considered"]
    ]
    return [*names, _("Flood"), _("Blast")]


def basis_of(results: Results) -> dict[str, Any]:
    """The context of `results/facts.html`, with its tables."""
    building, data = results.building, results.data
    return {
        "building": building,
        "edition": choices.EDITIONS[building.edition],
        "structure": choices.STRUCTURES[building.structure],
        "risk_group": choices.RISK_GROUPS[building.risk_group],
        "units": results.display.label("kN"),
        "kgf_in_a_kilonewton": Display("kgf", building.gravity).number(1, "kN"),
        "not_considered": listed(not_considered(results)),
        "not_given": listed(not_given(results)),
        "unconfirmed": figures_table(results, data["unconfirmed"]),
        "interpretations": figures_table(results, data["interpretations"], with_basis=False),
        "overrides": overrides_table(results),
        "items": items_table(results),
        "left_out_items": listed(left_out(results)),
        "typed_loads": typed_loads_table(results),
        "problems": placed_problems(results),
    }
