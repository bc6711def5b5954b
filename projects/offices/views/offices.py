"""An office's letterhead, people and history."""

from typing import Any
from uuid import UUID

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.core.paginator import Paginator
from django.db import transaction
from django.http import FileResponse, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from projects.common import access, mail
from projects.models.history import Action, record
from projects.models.offices import Invitation, Membership, Office, Role
from projects.offices import invitations, resets
from projects.offices.forms import InvitationForm, OfficeForm
from projects.offices.views.profiles import private_picture


def _people_page(request: access.Request, office: Office, **context: Any) -> HttpResponse:
    members = office.memberships.select_related("user")
    people = {
        "members": [(member, resets.owner_may_reset(member.user)) for member in members],
        "reviewers": office.outside_reviewers.select_related("user"),
        "invitations": office.invitations.filter(expires__gt=timezone.now()),
        "roles": Role.choices,
        "form": InvitationForm(),
    }
    return render(request, "offices/people.html", people | context)


@access.office_view
def office_people(request: access.Request, office: Office) -> HttpResponse:
    return _people_page(request, office)


@access.office_own
def office_invite(request: access.Request, office: Office) -> HttpResponse:
    form = InvitationForm(request.POST or None, instance=Invitation(office=office))
    if not form.is_valid():
        return _people_page(request, office, form=form)
    email = form.cleaned_data["email"]
    link = mail.site_address(request) + invitations.invite(office, request.user, email, form.cleaned_data["role"])
    subject = _("%(office)s invites you to Loadsite") % {"office": office.name}
    mail.send(email, subject, _("Open this link within seven days to accept.") + f"\n\n{link}\n")
    return _people_page(request, office, link=link, link_for=email, invited=True, mailed=mail.is_set_up())


@access.office_own
@require_POST
def invitation_cancel(request: access.Request, office: Office, invitation: UUID) -> HttpResponse:
    cancelled = get_object_or_404(office.invitations, pk=invitation)
    cancelled.delete()
    record(office, request.user, Action.UNINVITED, cancelled.email)
    return redirect("office_people", office.pk)


def _is_last_owner(member: Membership) -> bool:
    owners = member.office.memberships.select_for_update().filter(role=Role.OWNER)
    return list(owners) == [member]


@access.office_own
@require_POST
@transaction.atomic
def member_change(request: access.Request, office: Office, member: UUID) -> HttpResponse:
    membership, role = get_object_or_404(office.memberships, pk=member), request.POST.get("role", "")
    removing = "remove" in request.POST
    if (removing or role != Role.OWNER) and _is_last_owner(membership):
        messages.error(request, _("An office needs an owner. Make someone else an owner first."))
    elif removing:
        membership.delete()
        record(office, request.user, Action.REMOVED, membership.user.email)
        if membership.user == request.user:
            return redirect("home")
    elif role in Role.values and role != membership.role:
        membership.role = role
        membership.save()
        record(office, request.user, Action.ROLE_CHANGED, f"{membership.user.email} ({role})")
        messages.success(request, _("The role is changed."))
    return redirect("office_people", office.pk)


@access.office_own
@require_POST
def member_reset(request: access.Request, office: Office, member: UUID) -> HttpResponse:
    user = get_object_or_404(office.memberships, pk=member).user
    if not resets.owner_may_reset(user):
        raise PermissionDenied(
            _("This account is an owner's, or works for another office too. Only the server can reset it.")
        )
    record(office, request.user, Action.RESET_LINK, user.email)
    link = mail.site_address(request) + resets.reset_path(user, by_owner=True)
    return _people_page(request, office, link=link, link_for=user.email)


@access.office_own
@require_POST
def reviewer_remove(request: access.Request, office: Office, reviewer: UUID) -> HttpResponse:
    listing = get_object_or_404(office.outside_reviewers, pk=reviewer)
    listing.delete()
    record(office, request.user, Action.REMOVED, listing.user.email)
    return redirect("office_people", office.pk)


@access.office_own
def office_letterhead(request: access.Request, office: Office) -> HttpResponse:
    form = OfficeForm(request.POST or None, request.FILES or None, instance=Office.objects.get(pk=office.pk))
    if form.is_valid():
        form.save()
        messages.success(request, _("The letterhead is saved."))
        return redirect("office_letterhead", office.pk)
    return render(request, "offices/letterhead.html", {"form": form})


@access.office_view
def office_logo(request: access.Request, office: Office) -> FileResponse:
    return private_picture(office.logo)


@access.office_view
def office_history(request: access.Request, office: Office) -> HttpResponse:
    events = Paginator(office.events.select_related("revision"), 100).get_page(request.GET.get("page"))
    return render(request, "offices/history.html", {"events": events})
