from django.utils.translation import gettext_lazy as _

from projects.common.navigation import Tab

TABS = [Tab(_("Calculators"), "calculators", 50, "public"), Tab(_("Attachments"), "project_calculations", 70, "issue")]
