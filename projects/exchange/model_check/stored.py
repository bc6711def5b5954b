"""Checking a model that is kept: by itself, against its project, or against its revision."""

from typing import Any, cast

from calculations.common.text import InputError, Text
from calculations.problems import BuildingError
from calculations.results import Results
from projects.exchange.etabs.review.checking import Submitted, review_model
from projects.exchange.etabs.review.file import FindingsFile
from projects.exchange.etabs.review.given import read_given
from projects.models.checked_models import CheckedModel


def findings_for(submitted: Submitted, choices: dict[str, Any], results: Results | None) -> FindingsFile:
    """Raises `InputError` or `BuildingError`. A takeoff with faults or no floors is not compared with."""
    results = results if results and results.ok and results.data["floors"] else None
    floors = {floor["name"] for floor in results.data["floors"]} if results else set()
    given = read_given(
        choices.get("answers", {}),
        roles=choices.get("roles", {}),
        weights=choices.get("weights", {}),
        storeys={floor: storey for floor, storey in choices.get("storeys", {}).items() if floor in floors},
        own_names=choices.get("own_names", {}),
    )
    return review_model(submitted, given, results)


def submitted_of(checked: CheckedModel) -> Submitted:
    return Submitted.of(checked.content, checked.name)._replace(sha256=checked.sha256)


def check_again(checked: CheckedModel, results: Results) -> None:
    """Without saving. A model that can no longer be checked keeps the reason in place of its findings."""
    try:
        checked.findings, checked.refusal = findings_for(submitted_of(checked), checked.choices, results), None
    except (BuildingError, InputError) as error:
        text: Text = error.text if isinstance(error, InputError) else error.problems[0].text
        checked.findings, checked.refusal = None, text.to_json()


def findings_of(checked: CheckedModel | None) -> FindingsFile | None:
    return cast(FindingsFile | None, checked.findings if checked else None)
