from django.utils.translation import pgettext_lazy

from projects.common.navigation import Tab

TABS = [Tab(pgettext_lazy("firm", "Office"), "office_people", 90, "office")]
