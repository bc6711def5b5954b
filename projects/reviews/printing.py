"""A revision's report, ready for its signatures, and the face of each signature."""

from collections.abc import Callable

from django.template.loader import render_to_string
from django.utils import timezone, translation

from calculations.results import Results
from projects import pdf
from projects.models.offices import User
from projects.models.revisions import Revision


def report(revision: Revision, results: Results, progress: Callable[[float], None]) -> bytes:
    raise NotImplementedError


def stamp(signer: User, language: str, *, approving: bool) -> bytes:
    pictures = {"stamp": pdf.picture_address(signer.stamp), "signature": pdf.picture_address(signer.signature)}
    with translation.override(language):
        context = {"signer": signer, "approving": approving, "today": timezone.now(), **pictures}
        face: bytes = pdf.layout(render_to_string("reviews/stamp.html", context)).write_pdf()
    return face
