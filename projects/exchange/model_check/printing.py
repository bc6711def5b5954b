"""The findings on paper."""

from django.utils import timezone
from django.utils.translation import gettext as _

from projects.exchange.etabs.review.file import FindingsFile
from projects.exchange.model_check.showing import shown


def findings_pdf(file: FindingsFile) -> bytes:
    # Imported late, so that the pages work without WeasyPrint's system libraries.
    from projects.reports.description import print_html
    from projects.reports.press import set_pages

    body = print_html("exchange/model_check/sheet.html", shown(file) | {"today": timezone.localdate()})
    return set_pages(body, "findings", _("Check of the ETABS model"))[0]
