"""Giving panels a use or a build-up, and walls a type, by clicking them."""

from __future__ import annotations

from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from shapely import Point

from calculations.common.text import InputError, Text
from projects.building import choices
from projects.building.buildups.library import for_project, library_of
from projects.building.current import building_of
from projects.building.forms.questions import ValueChoiceField
from projects.building.geometry.sheet import Element, Sheet
from projects.building.kinds import document_of
from projects.building.wall_types import wall_types
from projects.editor.forms import OptionsForm
from projects.editor.strokes import Stroke

_ON_A_WALL = 0.25  # metres from a wall within which a click means the wall, and not the floor beside it
_NEAR_A_WALL = 0.8  # the same, while only walls are being painted


class PaintOptions(OptionsForm):
    """Offers the office's library too, so that a build-up need not be fetched before it is used."""

    def __init__(self, data: Any = None, **options: Any) -> None:
        super().__init__(data, **options)
        assert self.project
        building = building_of(self.project)
        self.gravity = building.gravity
        self.shelf = {
            key: each for key, each in library_of(self.project.office).items() if key not in building.assemblies
        }

        def build_ups(*kinds: str) -> list[dict[str, str]]:
            return [
                {key: each.name or key for key, each in source.items() if each.kind in (*kinds, None)}
                for source in (building.assemblies, self.shelf)
            ]

        own, library = gettext("In this project"), gettext("From the library")
        floors, walls = build_ups("floor", "roof", "stair"), build_ups("wall", "partition")
        self.wall_types = {f"type:{each.key}": each for each in wall_types(document_of(building)).values()}
        in_use = {key: each.caption for key, each in self.wall_types.items()}
        self._ask("use", _("Use"), choices.all_uses(building))
        self._ask("floor_build_up", _("Floor build-up"), {own: floors[0], library: floors[1]})
        self._ask("wall_type", _("Wall type"), {own: in_use, gettext("Without openings"): walls[0], library: walls[1]})

    def _ask(self, name: str, label: Any, offered: choices.Choices) -> None:
        offered = {key: entry for key, entry in offered.items() if entry}
        self.fields[name] = ValueChoiceField(offered, blank=gettext("Leave as it is"), label=label, required=False)

    def clean(self) -> dict[str, Any]:
        use, floor, wall = (self.cleaned_data.get(name) for name in ("use", "floor_build_up", "wall_type"))
        if not (use or floor or wall or self.errors):
            raise forms.ValidationError(gettext("Choose a use, a build-up or a wall type to paint with."))
        known = self.wall_types.get(wall or "")
        return {
            "panel": {key: value for key, value in (("occupancy", use), ("assembly", floor)) if value},
            "wall": known.properties if known else wall and {"assembly": wall, "openings": 0, "opening_weight": 0},
            "library": {key: for_project(self.shelf[key], self.gravity) for key in (floor, wall) if key in self.shelf},
        }


def paint(stroke: Stroke) -> None:
    sheet, panel, wall = stroke.sheet, stroke.options["panel"], stroke.options["wall"]
    near = _wall_near(stroke, _ON_A_WALL if panel else _NEAR_A_WALL) if wall else None
    under = [each for each, shape in sheet.areas("panels") if panel and shape.covers(Point(stroke.point))]
    if near:
        _coat(sheet, near, wall, stroke.options["library"])
    elif under:
        _coat(sheet, under[0], panel, stroke.options["library"])
    elif panel:
        raise InputError(Text("There is no panel here. Click inside one."))
    else:
        raise InputError(Text("There is no wall here. Click one."))


def _wall_near(stroke: Stroke, reach: float) -> Element | None:
    gaps = [(line.distance(stroke.point), wall) for wall, line in stroke.sheet.segments("walls")]
    gap, wall = min(gaps, key=lambda pair: pair[0], default=(reach, None))
    return wall if gap <= reach else None


def _coat(sheet: Sheet, element: Element, properties: Element, library: Element) -> None:
    element.update(properties)
    if element["assembly"] in library:
        sheet.document["assemblies"].setdefault(element["assembly"], library[element["assembly"]])
