"""Where the building stands."""

from django.utils.translation import gettext_lazy as _

from calculations.standard2800.zones import provinces
from projects.building.fields.site import CityField
from projects.building.kinds import Ask, Kind
from projects.models import site as rows
from projects.wording import say

TERRAINS = {
    "rough": _("Built up or wooded: a town, or many close obstacles at least 9 m tall"),
    "open": _("Open: fields, shore or desert, with scattered obstacles at most"),
}


KINDS = [
    Kind(
        "site",
        rows.Site,
        _("Site"),
        _("Site"),
        order=110,
        page="site",
        asks=[
            Ask("city", _("City"), field=lambda building, display: CityField()),
            Ask(
                "province",
                _("Province"),
                choices=lambda building: {key: say(name) for key, name in provinces().items()},
            ),
            Ask("terrain", _("Ground round the site"), choices=TERRAINS, radio=True),
        ],
    ),
]
