from django.utils.translation import gettext_lazy as _

from projects.results.coverage import Load

LOADS = [Load("wind", _("Wind"))]
