from django.utils.translation import gettext_lazy as _

from projects.common.navigation import Tab

TABS = [Tab(_("Library"), "office_library", 20, "office"), Tab(_("Build-ups"), "build_ups", 1, "loads")]
