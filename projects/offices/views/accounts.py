"""Signing up, in and out, and accepting an invitation."""

from django.conf import settings
from django.contrib.auth import login, logout
from django.contrib.auth.views import LoginView
from django.db import transaction
from django.http import HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from loadsite.errors import refusal
from projects.common import access
from projects.models.offices import User
from projects.offices import founding, invitations
from projects.offices.forms import JoinForm, SignInForm, SignUpForm


def start_session(request: access.Request, user: User) -> HttpResponse:
    login(request, user, backend="django.contrib.auth.backends.ModelBackend")
    return redirect("home")


@access.public
def sign_in(request: access.Request) -> HttpResponseBase:
    if founding.is_unclaimed():
        return redirect("sign_up")
    return LoginView.as_view(
        template_name="offices/sign_in.html",
        authentication_form=SignInForm,
        extra_context={"open_sign_up": settings.OPEN_SIGN_UP},
    )(request)


@access.public
@require_POST
def sign_out(request: access.Request) -> HttpResponse:
    logout(request)
    return redirect("sign_in")


@access.public
@transaction.atomic
def sign_up(request: access.Request) -> HttpResponse:
    first = founding.is_unclaimed()
    if not founding.may_sign_up(request):
        if first:
            reason = _("No account exists yet. Open the link that the server printed when it started.")
        else:
            reason = _("Sign-up is closed. Ask the owner of your office for an invitation.")
        return refusal(request, 403, reason)
    form = SignUpForm(request.POST or None)
    if form.is_valid():
        user = form.create_user(form.cleaned_data["email"])
        founding.found_office(form.cleaned_data["office"], user)
        return start_session(request, user)
    return render(request, "offices/sign_up.html", {"form": form, "first": first})


@access.public
@transaction.atomic
def invitation(request: access.Request, secret: str) -> HttpResponse:
    invited = invitations.find(secret)
    if invited is None:
        return refusal(request, 404, _("This invitation has expired or has been used. Ask the office for a new one."))
    account = User.objects.filter(email=invited.email).first()
    form = None if account else JoinForm(request.POST or None)
    if account and account == request.user and request.method == "POST":
        invitations.accept(invited, account)
        return redirect("home")
    if form and form.is_valid():
        user = form.create_user(invited.email)
        invitations.accept(invited, user)
        return start_session(request, user)
    return render(request, "offices/invitation.html", {"invitation": invited, "account": account, "form": form})
