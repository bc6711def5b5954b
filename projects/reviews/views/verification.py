"""The public page that a report's QR code leads to."""

from django.http import FileResponse, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.cache import never_cache

from loadsite import limits
from projects.common import access
from projects.common.downloads import download
from projects.models.revisions import Revision
from projects.reviews import verification
from projects.reviews.forms import VerificationForm
from projects.reviews.signing import keys

CHECKS_A_MINUTE = 20


@access.public
@never_cache
def verify(request: access.Request, code: str) -> HttpResponse:
    revision = get_object_or_404(Revision, public_code=code, stamped__isnull=False)
    form = VerificationForm(request.POST, request.FILES) if request.method == "POST" else VerificationForm()
    verdict = None
    if form.is_valid():
        if limits.too_often(f"verify:{limits.caller(request)}", CHECKS_A_MINUTE):
            return limits.slow_down()
        verdict = verification.verify(revision, form.cleaned_data["file"].read())
    response = render(request, "reviews/verify.html", {"revision": revision, "form": form, "verdict": verdict})
    response["X-Robots-Tag"] = "noindex"
    return response


@access.public
def installation_certificate(request: access.Request) -> FileResponse:
    return download(keys.authority_certificate(), "loadsite-installation.crt")
