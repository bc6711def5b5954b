"""The drawings over the steps of a snow case, and of the roofs' shapes."""

from typing import Any

from calculations.common.text import Text
from calculations.common.trace import Detail, Key
from calculations.schema.results.snow import RoofsData
from projects.loads.snow.drawings.plan import RoofPlans
from projects.loads.snow.drawings.sections import sections
from projects.results.details import DetailPage
from projects.results.source import Source


def _roofs(source: Source, key: Key, detail: Detail) -> dict[str, Any]:
    data = detail.data_as(RoofsData)
    plan = RoofPlans(source.results).of(data)
    return {
        "title": Text.from_json(data["title"]) if "title" in data else Text("Roof shapes"),
        "drawings": [*sections(data, source.results.display), *([plan] if plan else [])],
    }


PAGES = [DetailPage("snow", _roofs), DetailPage("roofs", _roofs)]
