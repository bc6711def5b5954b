from django.utils.translation import gettext_lazy as _

from projects.results.source import result_tabs

TABS = result_tabs(_("Soil"), "soil", 78, "loads")
