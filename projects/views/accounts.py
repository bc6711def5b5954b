"""Signing in and out."""

from django.contrib.auth.views import LoginView, LogoutView
from django.http import HttpResponse
from django.shortcuts import render

from projects import access

sign_in = access.public(LoginView.as_view(template_name="accounts/sign_in.html"))
sign_out = access.public(LogoutView.as_view(next_page="sign_in"))


@access.signed_in
def profile(request: access.Request) -> HttpResponse:
    return render(request, "base.html")
