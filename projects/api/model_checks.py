"""Checking an ETABS model. The body of a call is the model's file."""

from django.http import Http404, JsonResponse
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _

from calculations.common.text import InputError
from calculations.problems import BuildingError, Problem
from calculations.results import Results
from projects import wording
from projects.api.gate import BadRequest, answer, refusal
from projects.building.current import results_of
from projects.common import access
from projects.exchange.etabs.review.checking import Submitted, review_model
from projects.exchange.etabs.review.findings import worded
from projects.exchange.etabs.review.given import ANSWERS, Given, read_given
from projects.exchange.model_check.stored import findings_of
from projects.exchange.views.imports import problems_of
from projects.models.checked_models import CheckedModel
from projects.models.exchange import PatternNames
from projects.models.projects import Project
from projects.models.revisions import Revision

PAIRS = {
    "pattern": ("roles", "NAME=ROLE, for each pattern whose guess is wrong."),
    "weight": ("weights", "SECTION=WEIGHT, for each section whose weight the file does not give."),
    "storey": ("storeys", "FLOOR=STOREY, for each floor of the takeoff whose storey is not to be guessed."),
}
ALONE = (*(key for key in ANSWERS if key != "tolerance"), "pattern", "weight")
AGAINST = (*(key for key in ANSWERS if key not in ("edition", "gravity")), *PAIRS)


@access.signed_in
def review(request: access.Request) -> JsonResponse:
    return _review(request, _given(request, ALONE, {}), None)


@access.project_view
def review_against_a_project(request: access.Request, project: Project) -> JsonResponse:
    return _review(request, _given(request, AGAINST, PatternNames.of(project.office)), results_of(project))


@access.revision_view
def revision_findings(request: access.Request, revision: Revision) -> JsonResponse:
    if (file := findings_of(get_object_or_404(CheckedModel, revision=revision))) is None:
        raise Http404
    return answer(worded(file, wording.say))


def _given(request: access.Request, known: tuple[str, ...], own_names: dict[str, str]) -> Given:
    """A misspelt parameter would leave a check unmade, so it is refused."""
    if request.GET.keys() - {*known, "language"}:
        raise BadRequest(_("This call takes only these parameters: %(names)s.") % {"names": ", ".join(known)})
    names = {}
    for key, (argument, _meaning) in PAIRS.items():
        parts = [each.rpartition("=") for each in request.GET.getlist(key)]
        if not all(map(all, parts)):
            raise BadRequest(_("%(name)s must be a name and a value with = between them.") % {"name": key})
        names[argument] = {name: value for name, _equals, value in parts}
    try:
        return read_given(request.GET.dict(), own_names=own_names, **names)
    except (BuildingError, InputError) as error:
        raise BadRequest(" ".join(wording.say(problem.text) for problem in problems_of(error))) from None


def _review(request: access.Request, given: Given, results: Results | None) -> JsonResponse:
    try:
        return answer(worded(review_model(Submitted.of(request.body), given, results), wording.say))
    except InputError as error:
        return refusal(422, "faulty_model", _("The model could not be checked."), [Problem("error", error.text)])
