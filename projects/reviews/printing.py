"""A revision's report, ready for its signatures, and the face of each signature."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any, cast

from django.template.loader import render_to_string
from django.utils import timezone, translation

from calculations.results import Results
from projects.common import pdf
from projects.discovery import collect
from projects.models.offices import User, grade_name
from projects.models.revisions import Revision
from projects.reports.booklet import make_report
from projects.reports.checked import checks_of
from projects.reports.description import Depth, Description, Issue, Signer
from projects.reports.options import chapter_choices, letterhead_of
from projects.reviews.signing import ENGINEER_FIELD, REVIEWER_FIELD, pades


def _signer(person: dict[str, str]) -> Signer:
    return Signer(person["name"], person["licence_number"], grade_name(person["grade"]))


def enclosures_of(revision: Revision, results: Results) -> dict[str, Any]:
    """What the features keep with a revision, for their own chapters."""
    found = (complete(revision, results) for complete in collect("enclosures", "ENCLOSURES"))
    return {name: data for each in found for name, data in each.items()}


def report(revision: Revision, results: Results, progress: Callable[[float], None]) -> bytes:
    people = revision.title_block
    with translation.override(revision.language):
        reviewer = people["reviewer"] and _signer(people["reviewer"])
        checks = checks_of(revision.checks, results)
        issue = Issue(revision.number, revision.verify_url, _signer(people["engineer"]), reviewer, checks)
    description = Description(
        language=revision.language,
        depth=cast(Depth, revision.depth),
        office=replace(letterhead_of(revision.project.office), name=people["office"]),
        members=[tuple(key) for key in revision.members_in_full],
        calculators=revision.calculators,
        chapters=chapter_choices(revision.chapters),
        date=timezone.localdate(revision.created),
        issue=issue,
        enclosures=enclosures_of(revision, results),
        progress=lambda fraction, note: progress(fraction),
    )
    printed = make_report(results, description)
    boxes = {ENGINEER_FIELD: printed.boxes["engineer"]}
    return pades.add_fields(printed.pdf, boxes | ({REVIEWER_FIELD: printed.boxes["reviewer"]} if reviewer else {}))


def stamp(signer: User, language: str, *, approving: bool) -> bytes:
    pictures = {"stamp": pdf.picture_address(signer.stamp), "signature": pdf.picture_address(signer.signature)}
    with translation.override(language):
        context = {"signer": signer, "approving": approving, "today": timezone.now(), **pictures}
        face: bytes = pdf.layout(render_to_string("reviews/stamp.html", context)).write_pdf()
    return face
