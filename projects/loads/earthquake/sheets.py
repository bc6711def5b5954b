"""What follows from the earthquake's storey forces, in the results workbook."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from calculations.results import Results
from projects.common.tables import Table
from projects.loads.earthquake.tables import checks, site, walls


def _earthquake(results: Results) -> Iterator[tuple[str, Table]]:
    seismic = results.data.get("seismic")
    if seismic is None or "walls" not in seismic:
        return
    sheets = {
        _("Seismic site"): site.spectrum(seismic),
        _("Design spectrum"): site.curves(seismic["editions"]),
        _("Editions of 2800"): site.editions(seismic["editions"]),
        _("Seismic factors and drift"): checks.factors(seismic),
        _("Diaphragms and gap"): checks.diaphragms(seismic),
        _("Seismic overturning"): checks.overturning(seismic),
        _("Walls out of plane"): walls.pressures(results),
        _("Wall posts"): walls.posts(results),
        _("Re-entrant corners"): walls.corners(results),
    }
    yield from ((name, table) for name, table in sheets.items() if table)


SHEETS = [_earthquake]
