"""The drawings over the steps of a snow case, and of the roofs' shapes."""

from typing import Any

from calculations.common.text import Text
from calculations.common.trace import Detail, Key
from projects.loads.snow.drawings.plan import RoofPlans
from projects.loads.snow.drawings.sections import sections
from projects.results.details import DetailPage
from projects.results.source import Source


def _roofs(source: Source, key: Key, detail: Detail) -> dict[str, Any]:
    plan = RoofPlans(source.results).of(detail.data)
    return {
        "title": Text.from_json(detail.data["title"]) if "title" in detail.data else Text("Roof shapes"),
        "drawings": [*sections(detail.data, source.results.display), *([plan] if plan else [])],
    }


PAGES = [DetailPage("snow", _roofs), DetailPage("roofs", _roofs)]
