from django.utils.translation import gettext_lazy as _

from projects.tabs import Tab

TABS = [Tab(_("Plan"), "plan_editor", 10, "model")]
