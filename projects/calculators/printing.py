"""A calculation on paper."""

from django.utils import timezone

from projects.calculators.sheet import Calculation
from projects.reports.description import print_html
from projects.reports.press import set_pages

# A long sheet is set in two columns on a larger page, and shrunk to A4.
_SCALES = (1.0, 0.86, 0.7)
_A4 = (210, 297)


def one_page(calculation: Calculation) -> bytes:
    """It runs on to a second page rather than leave anything out."""
    context = calculation.context() | {"today": timezone.localdate(), "brief": True}
    for scale in _SCALES:
        size = " ".join(f"{side / scale:.1f}mm" for side in _A4)
        body = print_html("calculators/one_page.html", context | {"size": size, "columns": scale < 1})
        layout = set_pages(body, "calculation", calculation.calculator.title)[1]
        if len(layout.pages) == 1:
            break
    printed: bytes = layout.write_pdf(zoom=scale)
    return printed
