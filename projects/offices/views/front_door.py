"""The front door, the language switch and the health check."""

import logging

from django.conf import settings
from django.db import DatabaseError
from django.http import HttpResponse, JsonResponse
from django.shortcuts import redirect
from django.views.decorators.cache import never_cache
from django.views.i18n import set_language

from loadsite.processes.child import in_parent, seconds_running
from projects.common import access, jobs
from projects.common.navigation import tabs_in
from projects.models.jobs import Job
from projects.models.offices import Office, User


@access.signed_in
def home(request: access.Request) -> HttpResponse:
    office = Office.objects.filter(memberships__user=request.user).order_by("memberships__created").first()
    return redirect(tabs_in("office")[0].route, office.pk) if office else redirect("inbox")


@access.public
def switch_language(request: access.Request) -> HttpResponse:
    language = request.POST.get("language", "")
    if language in dict(settings.LANGUAGES):
        # Remembered for mail, which is written while its reader is away.
        User.objects.filter(pk=request.user.pk).update(language=language)
    return set_language(request)


@access.public
@never_cache
def health(request: access.Request) -> HttpResponse:
    try:
        waiting = Job.objects.filter(state=Job.State.QUEUED).count()
    except DatabaseError:
        logging.getLogger("loadsite").exception("The health check cannot reach the database")
        return JsonResponse({"status": "no database"}, status=503)
    is_alive = jobs.has_a_worker()
    may_be_starting = in_parent(seconds_running) < jobs.PRESUMED_DEAD_AFTER.total_seconds()
    status = "ok" if is_alive or may_be_starting else "no worker"
    return JsonResponse({"status": status, "jobs_waiting": waiting, "worker_alive": is_alive})
