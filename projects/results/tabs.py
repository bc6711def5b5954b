from django.utils.translation import gettext_lazy as _

from projects.common.navigation import Tab
from projects.results.source import result_tabs

TABS = [
    Tab(_("Open items"), "open_items", 70, "issue"),
    *result_tabs(_("3D view"), "results_massing", 12, "model"),
    *result_tabs(_("Overview"), "results_overview", 10),
    *result_tabs(_("Load plan"), "results_plan", 20),
    *result_tabs(_("Schedules"), "results_schedules", 30),
    *result_tabs(_("Foundation"), "results_foundation", 40),
    *result_tabs(_("Weights"), "results_storeys", 45),
]
