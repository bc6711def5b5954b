"""Grid lines, which take what is on them along when they change."""

from dataclasses import dataclass

from django.db.models import Model
from django.utils.translation import gettext_lazy as _

from calculations.building import Building
from projects.building.geometry import grid
from projects.building.kinds import Ask, Document, Kind, Values, Worked
from projects.models.building import SkewGridLine, XGridLine, YGridLine


@dataclass(frozen=True)
class Lines:
    axis: str

    def add(self, document: Document, key: str, values: Values) -> None:
        grid.add_line(document, self.axis, key, values["value"])

    def update(self, document: Document, key: str, values: Values) -> None:
        if values["value"] != document["grid"][self.axis][key]:
            grid.move_line(document, self.axis, key, values["value"])

    def rename(self, document: Document, old: str, new: str) -> None:
        grid.rename_line(document, self.axis, old, new)

    def remove(self, document: Document, key: str) -> None:
        grid.remove_line(document, self.axis, key)

    def bay(self, building: Building, line: Values) -> float | None:
        before = [position for position in getattr(building.grid, self.axis).values() if position < line["value"]]
        return line["value"] - max(before) if before else None


def _lines(axis: str, model: type[Model]) -> Kind:
    return Kind(
        f"grid.{axis}",
        model,
        _("Grid lines"),
        _("Grid line"),
        order=4,
        page="grid",
        asks=[Ask("value", _("Position"))],
        worked=[Worked(_("From the line before"), "m", Lines(axis).bay)],
        keeper=Lines(axis),
    )


KINDS = [
    Kind("grid", None, _("Grid"), _("Grid"), order=3, page="grid"),
    _lines("x", XGridLine),
    _lines("y", YGridLine),
    Kind(
        "grid.skew",
        SkewGridLine,
        _("Skew grid lines"),
        _("Skew grid line"),
        order=4,
        page="grid",
        asks=[Ask("x1", _("From x")), Ask("y1", _("From y")), Ask("x2", _("To x")), Ask("y2", _("To y"))],
    ),
]
