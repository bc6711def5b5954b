"""What the engineer says of the combinations for the analysis model."""

from django.utils.translation import gettext_lazy as _

from projects.building.kinds import Ask, Kind
from projects.models import analysis as rows

_FROM_CONSTRUCTION = _("From the temperature at construction. Zero leaves it out.")

KINDS = [
    Kind(
        "analysis",
        rows.Analysis,
        _("Analysis model"),
        _("Analysis model"),
        order=150,
        page="analysis_model",
        asks=[
            Ask("temperature_rise", _("Temperature rise"), _FROM_CONSTRUCTION),
            Ask("temperature_fall", _("Temperature fall"), _FROM_CONSTRUCTION),
            Ask(
                "directions_apart",
                _("Leave out the 100/30 rule"),
                _("Only if the plan is regular, and no column is part of the lateral systems of both directions."),
                wide=True,
            ),
        ],
    ),
]
