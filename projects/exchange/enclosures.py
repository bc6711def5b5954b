"""What goes with a revision, and is completed from its frozen results before its report is printed."""

from calculations.results import Results
from projects.models.checked_models import CheckedModel
from projects.models.revisions import Revision


def check_the_model(revision: Revision, results: Results) -> dict[str, object]:
    from projects.exchange.model_check.stored import check_again

    checked = CheckedModel.objects.filter(revision=revision).first()
    if checked is None:
        return {}
    # A job that runs twice must print what the first run stored.
    if not (checked.findings or checked.refusal):
        check_again(checked, results)
        checked.save(update_fields=["findings", "refusal"])
    return {"model": {name: getattr(checked, name) for name in ("name", "sha256", "findings", "refusal")}}


ENCLOSURES = [check_the_model]
