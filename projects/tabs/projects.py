from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from projects.tabs import Tab

TABS = [
    Tab(_("Projects"), "project_list", 10, "office"),
    Tab(_("Library"), "office_library", 20, "office"),
    Tab(_("Floors"), "floors", 20, "model"),
    Tab(_("Tables"), "element_tables", 30, "model"),
    Tab(pgettext_lazy("member", "Sections"), "sections", 40, "model"),
    Tab(_("Settings"), "project_settings", 90, "model"),
    Tab(_("Build-ups"), "build_ups", 1, "loads"),
    Tab(_("Uses"), "uses", 2, "loads"),
]
