from django.utils.translation import gettext_lazy as _

from projects.results.coverage import Load

LOADS = [Load("self_weight", _("Own weight of beams and columns"))]
