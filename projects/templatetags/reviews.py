"""Comment pins on a revision's pages."""

import json
import zlib
from collections import Counter
from collections.abc import Sequence
from typing import Any
from urllib.parse import urlencode

from django import template
from django.urls import reverse

from projects.models.offices import grade_name
from projects.models.revisions import Revision
from projects.results.addresses import detail_url
from projects.results.frozen import results_of_revision
from projects.reviews import comments

register = template.Library()
register.filter(grade_name)


def _page_state(request: Any) -> tuple[Counter[tuple[Any, ...]], bool]:
    """Read once for all the pins of a page."""
    if not hasattr(request, "pins"):
        places = request.revision.threads.values_list("key", "section", "step")
        counts = Counter((tuple(key), section, step) for key, section, step in places)
        request.pins = counts, request.takes_part and comments.is_open(request.revision)
    state: tuple[Counter[tuple[Any, ...]], bool] = request.pins
    return state


@register.simple_tag
def pin_at(request: Any, key: Sequence[str], section: str, step: str, title: str) -> dict[str, Any] | None:
    counts, may_comment = _page_state(request)
    place = (tuple(key), section or "", step or "")
    if not (counts[place] or may_comment):
        return None
    query = urlencode({"key": json.dumps(place[0]), "section": place[1], "step": place[2], "title": str(title)[:300]})
    return {
        "url": f"{reverse('revision_comments', args=[request.revision.pk])}?{query}",
        "count": counts[place],
        "name": f"pin-{zlib.crc32(repr(place).encode())}",
    }


@register.simple_tag
def detail_link(revision: Revision, key: Sequence[str], section: str = "", step: str = "") -> str:
    """The page of a revision that shows a detail of its results, if it has that detail."""
    known = tuple(key) in results_of_revision(revision).details
    return detail_url(revision, tuple(key), section, step) if known else ""
