"""The report's tables of build-ups and of walls. A calculator gives each row's result from its printed figures."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from django.utils.html import format_html
from django.utils.translation import gettext as _

from calculations.common.display import Display, format_fixed
from calculations.common.formula import formula
from calculations.common.trace import Step, in_order
from calculations.results import Results
from projects.common.figures import ltr, text_html
from projects.common.tables import Cell, Column, Table, without_empty_columns
from projects.results.condensing import unit_weight
from projects.results.mathematics import divided_by
from projects.results.names import floor_list
from projects.results.wall_types import WallType
from projects.results.working import BASIS_MARKS
from projects.wording import digits

_LAYER = re.compile(r"w_\d+")
_MOST_DECIMALS = 8


def build_up_table(whole: Step, display: Display) -> Table:
    """Weight = thickness × unit weight × factor, leaving out whichever a layer lacks."""
    layers = [step for step in in_order([whole]) if _LAYER.fullmatch(step.symbol)]
    inputs = [dict(unit_weight(layer).inputs) for layer in layers]
    least = 3 if display.units == "kN" else 1

    def added_up(places: int) -> Step:
        return replace(whole, value=sum(_shown(layer, places, display) for layer in layers) / display.value(1, "kN"))

    # The total is the sum of the printed weights, and must round to the load that the other chapters give.
    places = _least_decimals(
        lambda places: _shown(added_up(places), least - 1, display) == _shown(whole, least - 1, display), least
    )
    thicknesses, unit_weights = ([each.get(name) for each in inputs] for name in ("t", "gamma"))
    columns = [
        Column(),
        Column(_("Layer")),
        Column(_("Thickness"), "m", decimals=_exact_decimals(thicknesses, display)),
        Column(_("Unit weight"), "kN/m3", decimals=_exact_decimals(unit_weights, display)),
        Column(_("Factor"), ""),
        Column(_("Weight"), "kN/m2", decimals=places),
    ]
    rows = [
        [
            digits(number),
            _title(layer),
            thickness and thickness.value,
            weight and weight.value,
            _factor(each, display),
            layer.value,
        ]
        for number, (layer, each, thickness, weight) in enumerate(
            zip(layers, inputs, thicknesses, unit_weights, strict=True), 1
        )
    ]
    return without_empty_columns(Table(columns, rows, ["", _("Total"), "", "", "", added_up(places).value]))


def _title(layer: Step) -> str:
    marks = {BASIS_MARKS.get(step.basis, "") for step in in_order([layer])}
    return format_html("{}{}", text_html(layer.title), "".join(sorted(marks)))


def _factor(inputs: Mapping[str, Step], display: Display) -> str | None:
    """Such as a rib's width over its spacing. A weight keeps its unit."""

    def figure(step: Step) -> str:
        exact = format_fixed(display.value(step.value, step.unit), _exact_decimals([step], display))
        return f"{exact} {display.label(step.unit)}" if "kN" in step.unit else exact

    product = " × ".join(figure(step) for name, step in inputs.items() if name not in ("t", "gamma", "s"))
    written = product + divided_by() + figure(inputs["s"]) if "s" in inputs else product
    return ltr(digits(written)) if written else None


def walls_table(results: Results, types: Sequence[WallType]) -> Table:
    display = results.display
    steps = [load.step for each in types for load in each.loads]
    figures = {
        "w": Column(_("Weight"), "kN/m2", "w"),
        "r": Column(_("Openings"), "", "r"),
        "o": Column("", "kN/m2", "w_o"),
        "h": Column(_("Clear height"), "m", "h"),
        "f": Column(_("Facade"), "kN/m2", "w_f"),
        "H": Column("", "m", "H"),
    }
    result_places = 2 if display.units == "kN" else 0
    exact = {name: _exact_decimals([dict(step.inputs).get(name) for step in steps], display) for name in figures}

    def reproduces(places: int) -> bool:
        keyed_in = (
            formula(step.formula)(
                **{name: _shown(used, min(places, exact[name]), display) for name, used in step.inputs}
            )
            for step in steps
        )
        return all(
            format_fixed(value, result_places) == format_fixed(display.value(step.value, step.unit), result_places)
            for value, step in zip(keyed_in, steps, strict=True)
        )

    places = _least_decimals(reproduces, 2)
    columns = [Column(_("Type")), Column(_("Build-up")), Column(_("Stands on"))]
    columns += [replace(column, decimals=min(places, exact[name])) for name, column in figures.items()]
    rows: list[list[object]] = []
    bands = []
    for each in types:
        for place, load in enumerate(each.loads):
            values = {name: used.value for name, used in load.step.inputs}
            named = ["", ""] if place else [Cell(each.mark, strong=True), each.name]
            rows.append(
                [
                    *named,
                    floor_list(results, load.floors),
                    *map(values.get, figures),
                    Cell(load.step.value, strong=True),
                ]
            )
        bands.append(len(rows))
    columns.append(Column(_("Line load"), "kN/m", "q", decimals=result_places))
    return without_empty_columns(Table(columns, rows, band_ends=bands))


def _shown(step: Step, places: int, display: Display) -> float:
    return float(format_fixed(display.value(step.value, step.unit), places).replace("−", "-"))


def _least_decimals(will_do: Callable[[int], bool], least: int) -> int:
    return next((places for places in range(least, _MOST_DECIMALS) if will_do(places)), _MOST_DECIMALS)


def _exact_decimals(steps: Sequence[Step | None], display: Display) -> int:
    """Those that give each figure to a millionth of itself."""
    sizes = [(step, display.value(step.value, step.unit)) for step in steps if step]
    return _least_decimals(
        lambda places: all(abs(_shown(step, places, display) - size) <= 1e-6 * abs(size) for step, size in sizes), 0
    )
