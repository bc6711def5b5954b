from django.utils.translation import gettext_lazy as _

from projects.results.coverage import Load

LOADS = [
    Load(
        "temperature",
        _("Temperature"),
        lambda building: bool(building.analysis.temperature_rise or building.analysis.temperature_fall),
    )
]
