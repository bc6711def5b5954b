from django.utils.translation import gettext_lazy as _

from projects.common.navigation import Tab
from projects.results.source import result_tabs

TABS = [
    Tab(_("Architect's drawing"), "drawing", 15, "model"),
    Tab(_("Architect's drawing"), "revision_drawing", 79, "revision"),
    *result_tabs(_("ETABS and Excel"), "exchange", 76, "issue"),
    Tab(_("Model check"), "project_model_check", 77, "issue"),
    Tab(_("Model check"), "revision_model_check", 77, "revision"),
    Tab(_("Model check"), "model_check_start", 70, "personal"),
    Tab(_("Office tables"), "office_tables", 30, "office"),
]
