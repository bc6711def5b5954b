from django.utils.translation import gettext_lazy as _

from projects.results.coverage import Load

LOADS = [Load("soil", _("Soil and water pressure"), lambda building: building.site.soil is not None)]
