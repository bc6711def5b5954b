"""Error pages. The page's script shows the text of #error-reason when a background request meets one."""

from django.core.exceptions import TooManyFieldsSent, TooManyFilesSent
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.template.loader import render_to_string
from django.utils.translation import get_language, get_language_bidi
from django.utils.translation import gettext as _

from loadsite.middleware import is_for_the_api


def refusal(request: HttpRequest, status: int, reason: str) -> HttpResponse:
    return render(request, "error.html", {"reason": reason, "status": status}, status=status)


def bare_refusal(status: int, reason: str) -> HttpResponse:
    """Needs no session or database, which may be what failed."""
    context = {
        "reason": reason,
        "status": status,
        "LANGUAGE_CODE": get_language(),
        "LANGUAGE_BIDI": get_language_bidi(),
    }
    return HttpResponse(render_to_string("error.html", context), status=status)


def early_refusal(request: HttpRequest, status: int, code: str, reason: str) -> HttpResponse:
    """From outside any view: a page, or for the API, its kind of error."""
    if is_for_the_api(request):
        return JsonResponse({"error": {"code": code, "message": reason, "problems": []}}, status=status)
    return bare_refusal(status, reason)


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    if isinstance(exception, TooManyFieldsSent | TooManyFilesSent):
        reason = _("This form has too many fields or files. Change fewer rows at a time, or import a file.")
        return early_refusal(request, 400, "bad_request", reason)
    reason = _(
        "The server cannot accept this request. If every page says so, LOADSITE_URL must be set to this address."
    )
    return early_refusal(request, 400, "bad_request", reason)


def forbidden(request: HttpRequest, exception: Exception) -> HttpResponse:
    return refusal(request, 403, str(exception) or _("You are not allowed to do this."))


def stale_form(request: HttpRequest, reason: str = "") -> HttpResponse:
    return refusal(request, 403, _("This form has expired, or cookies are blocked. Go back and send it again."))


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    return refusal(request, 404, _("This does not exist, has been deleted, or belongs to another office."))


def server_error(request: HttpRequest) -> HttpResponse:
    return early_refusal(request, 500, "server_error", _("Something went wrong on the server. Its log has the cause."))
