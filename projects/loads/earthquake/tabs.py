from django.utils.translation import gettext_lazy as _

from projects.results.source import result_tabs

TABS = result_tabs(_("Earthquake"), "seismic", 75, "loads")
