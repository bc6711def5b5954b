"""Soil and water in the results workbook."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from calculations.results import Results
from projects.common.tables import Table
from projects.loads.soil import tables


def _soil(results: Results) -> Iterator[tuple[str, Table]]:
    if soil := results.data.get("soil"):
        yield _("Soil pressure"), tables.pressures(soil["walls"])
        yield _("Soil on the floors"), tables.reactions(soil["walls"])
        if soil["uplift"]:
            yield _("Uplift on the base"), tables.uplift(soil["uplift"])


SHEETS = [_soil]
