"""The front door and the language switch."""

from django.http import HttpResponse
from django.shortcuts import redirect
from django.views.i18n import set_language

from projects import access
from projects.models.offices import Office
from projects.tabs import tabs_in


@access.signed_in
def home(request: access.Request) -> HttpResponse:
    office = Office.objects.filter(memberships__user=request.user).order_by("memberships__created").first()
    return redirect("office_home", office.pk) if office else redirect("profile")


@access.office_view
def office_home(request: access.Request, office: Office) -> HttpResponse:
    tabs = tabs_in("office")
    return redirect(tabs[0].route, office.pk) if tabs else redirect("profile")


@access.public
def switch_language(request: access.Request) -> HttpResponse:
    return set_language(request)
