from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from projects.common.navigation import Tab

TABS = [
    Tab(_("Projects"), "project_list", 10, "office"),
    Tab(_("Plan"), "plan_editor", 10, "model"),
    Tab(_("Floors"), "floors", 20, "model"),
    Tab(_("Tables"), "element_tables", 30, "model"),
    Tab(pgettext_lazy("member", "Sections"), "sections", 40, "model"),
    Tab(_("Settings"), "project_settings", 90, "model"),
]
