"""The parts of the results that speak of the run as a whole: its cases, its basis and its problems."""

from __future__ import annotations

from calculations.common.text import Text
from calculations.members.case_titles import case_title
from calculations.members.takedown import Takedown
from calculations.part6.code import Override
from calculations.part6.edition import Figure
from calculations.part6.formulas import lines_of
from calculations.results import ENGINE_VERSION, FORMAT
from calculations.run.state import Run
from calculations.schema.results.file import ResultsFile
from calculations.schema.results.summary import FigureRow, OverrideRow


def summarise(takedown: Takedown, not_considered: list[str]) -> ResultsFile:
    run = takedown.run
    code = run.code
    _check_basis(run)
    problems, items = run.problems(), list(run.open_items.rows())
    return {
        "format": FORMAT,
        "engine": ENGINE_VERSION,
        "name": run.building.name,
        "edition": run.building.edition,
        **run.data,
        "cases": {
            case: {
                "load": run.cases[case].load if case in run.cases else case,
                "title": case_title(run, case).to_json(),
                "local": case in run.cases and run.cases[case].is_local,
            }
            for case in takedown.channels.cases
        },
        "combinations": [
            {
                "set": each.set,
                "number": each.number,
                "name": each.name(),
                "factors": dict(each.terms),
                "lower_live": each.lower_live if takedown.channels.lowered else None,
                "clause": each.clause,
                "basis": each.basis,
            }
            for each in takedown.combined.combinations
        ],
        "not_considered": not_considered,
        "unconfirmed": [_figure(figure, run) for figure in code.unconfirmed()],
        "interpretations": [_figure(figure, run) for figure in code.used.values() if figure.basis == "I"],
        "overrides": [_override(override) for override in code.overrides],
        "open_items": [item["message"] for item in items if item["state"] == "open"],
        "completeness": items,
        "warnings": [str(problem) for problem in problems if problem.severity == "warning"],
        "problems": [problem.to_json() for problem in problems],
    }


def _figure(figure: Figure, run: Run) -> FigureRow:
    value = figure.value if isinstance(figure.value, float) else None
    corrected = run.code.corrections.get(figure.key) if value is not None else None
    listed = (str(line) for line in lines_of(run.building.edition, figure.key))
    return {
        "key": figure.key,
        "title": figure.title.to_json(),
        "value": value,
        "unit": figure.unit,
        "basis": figure.basis,
        "clause": figure.clause,
        "statement": list(run.code.statements.get(figure.key, listed)),
        "corrected": corrected,
    }


def _override(override: Override) -> OverrideRow:
    return {
        "title": override.title.to_json(),
        "value": override.value,
        "replaces": override.replaces,
        "unit": override.unit,
        "key": override.key,
    }


def _check_basis(run: Run) -> None:
    code = run.code
    for key, figure in code.refused.items():
        text = Text("The correction to “{name}” is zero or has the wrong sign. Check it.", name=figure.title)
        run.fault(text, None, "code_values", key)
    for key in run.building.code_values:
        if key not in code.used or not isinstance(code.used[key].value, float):
            text = Text("The correction “{key}” matches no figure that this building uses. Check its key.", key=key)
            run.warn(text, None, "code_values", key)
    if run.building.structure == "steel" and not code.has("combination.steel"):
        run.warn(
            Text(
                "Loadsite has no steel combinations for the {edition} edition. The strength results use the concrete "
                "code's; take the steel code's from the separate cases.",
                edition=code.edition.name,
            )
        )
    if run.building.half_live and not code.has("combination.half_live_below"):
        run.warn(Text("This edition has no lower factor on live load, so the option has no effect."))
