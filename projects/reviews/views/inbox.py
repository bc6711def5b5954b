from django.http import HttpResponse
from django.shortcuts import render

from projects.common import access
from projects.models.revisions import Revision, State

MOST_NOTICES = 60


@access.signed_in
def inbox(request: access.Request) -> HttpResponse:
    user = request.user
    visible = Revision.objects.visible_to(user)
    mine = Revision.objects.submitted_to(user).order_by("-stamped").select_related("author")
    notices = user.notices.filter(event__revision__in=visible).select_related("event__revision")
    context = {
        "waiting": mine.filter(state=State.SUBMITTED),
        "returned": visible.filter(author=user, state__in=[State.RETURNED, State.UNSTAMPED]).select_related("author"),
        "earlier": mine.exclude(state=State.SUBMITTED),
        "notices": list(notices[:MOST_NOTICES]),
    }
    user.notices.filter(seen=False).update(seen=True)
    return render(request, "reviews/inbox.html", context)
