from django.utils.translation import gettext_lazy as _

from projects.common.navigation import Tab

TABS = [Tab(_("Site"), "site", 55, "loads")]
