"""What every call to the API passes through: its token, its language, and errors as JSON."""

from collections.abc import Mapping, Sequence
from datetime import timedelta
from typing import Any

from django.conf import settings
from django.core.exceptions import PermissionDenied
from django.http import Http404, JsonResponse
from django.http.response import HttpResponseBase
from django.utils import timezone, translation
from django.utils.translation import gettext as _
from django.views.decorators.csrf import csrf_exempt

from calculations.common.text import InputError
from calculations.problems import BuildingError, Problem
from projects import wording
from projects.common import access
from projects.models.tokens import ApiToken, digest_of

_USE_NOTED_EVERY = timedelta(minutes=10)


class BadRequest(Exception):
    """Its message says which parameter is wrong, and what it may be."""


def answer(data: Mapping[str, Any], status: int = 200) -> JsonResponse:
    headers = {"Cache-Control": "private, no-store"}
    return JsonResponse(data, status=status, headers=headers, json_dumps_params={"ensure_ascii": False})


def choice(request: access.Request, name: str, choices: Sequence[str]) -> str:
    """A parameter of the query; by default the first of its choices."""
    value = request.GET.get(name, choices[0])
    if value not in choices:
        raise BadRequest(
            _("%(name)s must be one of: %(choices)s.") % {"name": name, "choices": ", ".join(filter(None, choices))}
        )
    return value


def unknown_address(request: access.Request, rest: str) -> JsonResponse:
    return refusal(404, "not_found", _("The API has no such address. Check it, and its closing slash."))


def gate(view: access.View, method: str | None = None) -> access.View:
    """The view keeps its own decorator of `access`, so a token may do just what its user may do on the pages."""

    @csrf_exempt
    def gated(request: access.Request, **arguments: Any) -> HttpResponseBase:
        asked = request.GET.get("language", "")
        language = asked if asked in dict(settings.LANGUAGES) else "en"
        with translation.override(language):
            response = _dispatch(view, method, request, arguments)
        response["Content-Language"] = language
        return response

    return access.mark(gated, "api")


def _dispatch(
    view: access.View, method: str | None, request: access.Request, arguments: dict[str, Any]
) -> HttpResponseBase:
    if not _authenticate(request):
        response = refusal(401, "unauthenticated", _("Send a valid token in the header Authorization: Bearer <token>."))
        response["WWW-Authenticate"] = "Bearer"
        return response
    if method and request.method != method:
        response = refusal(405, "wrong_method", _("This address does not take that method."))
        response["Allow"] = method
        return response
    try:
        choice(request, "language", ("en", "fa"))
        return view(request, **arguments)
    except Http404:
        return refusal(404, "not_found", _("This does not exist, has been deleted, or belongs to another office."))
    except PermissionDenied as error:
        return refusal(403, "forbidden", str(error))
    except BadRequest as error:
        return refusal(400, "bad_request", str(error))
    except InputError as error:
        return refusal(422, "faulty_building", _("The building has faults."), [Problem("error", error.text)])
    except BuildingError as error:
        return refusal(422, "faulty_building", _("The building has faults."), error.problems)


def _authenticate(request: access.Request) -> bool:
    """A session never counts, so another site cannot use a signed-in browser."""
    scheme, _space, secret = request.headers.get("Authorization", "").partition(" ")
    tokens = ApiToken.objects.filter(digest=digest_of(secret.strip()))
    token = tokens.select_related("user").first() if scheme.lower() in ("bearer", "token") else None
    if token is None:
        return False
    if token.last_used is None or timezone.now() - token.last_used > _USE_NOTED_EVERY:
        ApiToken.objects.filter(pk=token.pk).update(last_used=timezone.now())
    request.user = token.user
    return True


def refusal(status: int, code: str, message: str, problems: Sequence[Problem] = ()) -> JsonResponse:
    listed = [problem.to_json() | {"cause": wording.say(problem.text)} for problem in problems]
    return answer({"error": {"code": code, "message": message, "problems": listed}}, status)
