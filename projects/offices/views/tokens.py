from uuid import UUID

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from projects.common import access
from projects.models.tokens import ApiToken
from projects.offices.forms import TokenForm

MOST_TOKENS = 20


@access.signed_in
@never_cache
def tokens(request: access.Request) -> HttpResponse:
    form, secret = TokenForm(request.POST if request.method == "POST" else None), None
    if form.is_valid() and request.user.api_tokens.count() >= MOST_TOKENS:
        form.add_error(None, _("You have as many tokens as an account may. Revoke one first."))
    if form.is_valid():
        form, secret = TokenForm(), ApiToken.issue(request.user, form.cleaned_data["name"])
    context = {"form": form, "secret": secret, "tokens": request.user.api_tokens.all()}
    return render(request, "offices/tokens.html", context, status=422 if form.errors else 200)


@access.signed_in
@require_POST
def revoke(request: access.Request, token: UUID) -> HttpResponse:
    get_object_or_404(request.user.api_tokens, pk=token).delete()
    messages.success(request, _("The token is revoked."))
    return redirect("api_tokens")
