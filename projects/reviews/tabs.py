from django.utils.translation import gettext_lazy as _

from projects.common.navigation import Tab

TABS = [
    Tab(_("Checklist"), "project_checklist", 80, "issue"),
    Tab(_("Revisions"), "project_revisions", 90, "issue"),
    Tab(_("Review"), "revision", 0, "revision"),
    Tab(_("Comments"), "revision_comments", 80, "revision"),
    Tab(_("History"), "revision_history", 90, "revision"),
    Tab(_("Books"), "office_books", 35, "office"),
    Tab(_("Inbox"), "inbox", 80, "personal", count=lambda user: user.notices.filter(seen=False).count()),
]
