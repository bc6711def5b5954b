from django.utils.translation import gettext_lazy as _

from projects.common.navigation import Tab
from projects.results.source import result_tabs

TABS = [Tab(_("Uses"), "uses", 2, "loads"), *result_tabs(_("Live loads"), "live_loads", 50, "loads")]
