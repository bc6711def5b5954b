"""Addresses of result pages. Names are users' text, so they travel in the query and never in the path."""

import re
from collections.abc import Sequence
from functools import lru_cache
from urllib.parse import urlencode
from uuid import UUID

from django.urls import reverse

from calculations.common.trace import Key
from projects.models.projects import Project
from projects.models.revisions import Revision


def anchor(section: str, step: str = "") -> str:
    """The id of a section, or of a step in it."""
    name = f"{section}--{step}" if step else section
    return re.sub(r"[^A-Za-z0-9_-]", lambda sign: f".{ord(sign[0]):x}.", name)


@lru_cache(maxsize=256)
def _path(route: str, owner: UUID) -> str:
    return reverse(route, args=[owner])


def page_url(owner: Project | Revision, route: str, /, **query: str | Sequence[str]) -> str:
    path = _path(f"revision_{route}" if isinstance(owner, Revision) else route, owner.pk)
    given = {name: value for name, value in query.items() if value}
    return f"{path}?{urlencode(given, doseq=True)}" if given else path


def detail_url(owner: Project | Revision, key: Key, section: str = "", step: str = "") -> str:
    return page_url(owner, "results_steps", key=key) + (f"#{anchor(section, step)}" if section else "")
