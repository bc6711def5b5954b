from django.utils.translation import gettext_lazy as _

from projects.results.source import result_tabs
from projects.tabs import Tab

TABS = [
    Tab(_("Roofs"), "roofs", 35, "model"),
    Tab(_("Site"), "site", 55, "loads"),
    *result_tabs(_("Snow"), "snow", 60, "loads"),
]
