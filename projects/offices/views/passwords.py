"""Changing a password, and resetting a forgotten one."""

from uuid import UUID

from axes.utils import reset as lift_lockout
from django.contrib import messages
from django.contrib.auth import update_session_auth_hash
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from loadsite.errors import refusal
from loadsite.limits import too_often
from projects.common import access, mail
from projects.models.offices import User
from projects.offices import resets
from projects.offices.forms import ChangePasswordForm, ForgottenPasswordForm, NewPasswordForm
from projects.offices.views.accounts import start_session

RESET_MAILS_AN_HOUR = 3


@access.signed_in
def password_change(request: access.Request) -> HttpResponse:
    form = ChangePasswordForm(request.user, request.POST or None)
    if form.is_valid():
        form.set_on(request.user)
        update_session_auth_hash(request, request.user)
        messages.success(request, _("Your password is changed."))
        return redirect("profile")
    return render(request, "offices/new_password.html", {"form": form})


@access.public
def password_forgotten(request: access.Request) -> HttpResponse:
    form = ForgottenPasswordForm(request.POST or None) if mail.is_set_up() else None
    if form and form.is_valid():
        user = User.objects.filter(email=form.cleaned_data["email"]).first()
        if user and not too_often(f"reset:{user.pk}", RESET_MAILS_AN_HOUR, seconds=3600):
            body = _("Open this link within a day to choose a new password. If you did not ask for it, ignore it.")
            link = mail.site_address(request) + resets.reset_path(user)
            mail.send(user.email, _("Reset your Loadsite password"), f"{body}\n\n{link}\n")
        messages.success(request, _("If an account has this email, a link is on its way."))
        return redirect("sign_in")
    return render(request, "offices/forgotten_password.html", {"form": form})


@access.public
def password_reset(request: access.Request, account: UUID, token: str) -> HttpResponse:
    user = User.objects.filter(pk=account).first()
    by_owner = user is not None and resets.is_owners_link(user, token)
    if user is None or not (by_owner or resets.is_own_link(user, token)):
        return refusal(request, 404, _("This link has expired or has been used. Ask for a new one."))
    form = NewPasswordForm(request.POST or None)
    if form.is_valid():
        if by_owner:
            resets.erase_credentials(user)
        form.set_on(user)
        lift_lockout(username=user.email)
        return start_session(request, user)
    return render(request, "offices/new_password.html", {"form": form, "account": user, "by_owner": by_owner})
