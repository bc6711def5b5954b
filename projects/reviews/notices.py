"""Records an event, and tells the people it concerns: in the application, and by mail where that is set up."""

from collections.abc import Iterable

from django.utils import translation

from projects.common import mail
from projects.models.history import Action, Notice, record
from projects.models.offices import User
from projects.models.revisions import Revision


def announce(revision: Revision, by: User, action: Action, detail: str = "", also: Iterable[User] = ()) -> None:
    event = record(revision, by, action, detail)
    for user in {revision.author, revision.reviewer, *also}:
        if user and user != by and Revision.objects.visible_to(user).filter(pk=revision.pk).exists():
            Notice.objects.create(user=user, event=event)
            with translation.override(user.language):
                subject = f"{revision}: {action.label}"
                lines = (f"{by.name}: {action.label}", detail, revision.site_address + revision.get_absolute_url())
                mail.send(user.email, subject, "\n\n".join(filter(None, lines)) + "\n")
