from django.utils.translation import gettext_lazy as _

from projects.common.navigation import Tab
from projects.results.source import result_tabs

TABS = [
    Tab(_("Roofs"), "roofs", 35, "model"),
    *result_tabs(_("Snow"), "snow", 60, "loads"),
]
