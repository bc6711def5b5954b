"""An engineer's own details and images. No address names a user, so nobody can ask for another's stamp."""

from django.contrib import messages
from django.db.models.fields.files import FieldFile
from django.http import FileResponse, Http404, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from projects.common import access
from projects.models.offices import User
from projects.offices.forms import ProfileForm


def private_picture(picture: FieldFile) -> FileResponse:
    if not picture:
        raise Http404
    return FileResponse(picture.open("rb"), content_type="image/png", headers={"Cache-Control": "private, no-store"})


@access.signed_in
def profile(request: access.Request) -> HttpResponse:
    # A copy, so that a refused name does not show in the page's own header.
    form = ProfileForm(request.POST or None, request.FILES or None, instance=User.objects.get(pk=request.user.pk))
    if form.is_valid():
        form.save()
        messages.success(request, _("Your profile is saved."))
        return redirect("profile")
    return render(request, "offices/profile.html", {"form": form})


@access.signed_in
def own_stamp(request: access.Request) -> FileResponse:
    return private_picture(request.user.stamp)


@access.signed_in
def own_signature(request: access.Request) -> FileResponse:
    return private_picture(request.user.signature)
