"""The small forms that change how a drawing lies and what is read from it. Their points are in plan metres."""

import json
import math
from dataclasses import replace
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from calculations.building import Grid
from calculations.common.text import InputError, Text
from calculations.schema.base import LARGEST_COORDINATE
from projects.building.geometry.plane import XY, Segment, rectangle
from projects.building.geometry.sheet import Sheet
from projects.common.fields import PointField, QuantityField
from projects.exchange.drawings import underlays
from projects.exchange.drawings.finding import names
from projects.exchange.drawings.finding.structure import settle
from projects.exchange.drawings.finding.units import guess_unit
from projects.exchange.drawings.linework import UNITS, Placement
from projects.exchange.drawings.model.comparing import best_shift
from projects.models.drawings import Underlay

UNIT_NAMES = {"mm": _("Millimetres"), "cm": _("Centimetres"), "m": _("Metres"), "in": _("Inches"), "ft": _("Feet")}
ROLES = {
    names.COLUMNS: _("Columns"),
    names.AXES: _("Axes"),
    names.WALLS: _("Walls"),
    names.DOORS: _("Doors"),
    names.WINDOWS: _("Windows"),
    names.OTHER: _("Nothing to read"),
}
_FARTHEST = 1e12
_MOST_TRACED = 2000


class Adjustment(forms.Form):
    """`apply` changes the underlay without saving it, or raises `InputError`."""

    section = ""  # of the page, to leave open
    points = forms.CharField(required=False, widget=forms.HiddenInput)

    def __init__(self, underlay: Underlay, sheet: Sheet, data: Any = None) -> None:
        super().__init__(data, auto_id=f"{type(self).__name__}_%s")
        self.underlay, self.sheet, self.placement = underlay, sheet, underlays.placement_of(underlay)
        self.prepare()

    def prepare(self) -> None:
        """Fits the fields to the underlay."""

    def apply(self) -> None:
        raise NotImplementedError

    def picked(self, count: int) -> list[XY]:
        try:
            points = [(float(x), float(y)) for x, y in json.loads(self.cleaned_data["points"])]
        except (ValueError, TypeError, OverflowError, RecursionError):
            points = []
        if len(points) != count or not all(abs(figure) < _FARTHEST for point in points for figure in point):
            raise InputError(Text("Pick the points on the drawing first."))
        if count == 2 and math.dist(*points) < 1e-6:
            raise InputError(Text("The two points are in one place. Pick them further apart."))
        return points

    def place(self, placement: Placement) -> None:
        underlays.set_placement(self.underlay, placement)

    def settle(self, scale: float) -> None:
        """Squared to its grid and brought to the origin, where it has a structure to go by."""
        if self.underlay.drawing.picture:
            self.place(replace(self.placement, scale=scale))
        else:
            self.place(settle(underlays.boxed_linework(self.underlay), scale, self.underlay.roles)[0])


class Box(Adjustment):
    section = "place"

    def apply(self) -> None:
        corners = rectangle(*self.picked(2))
        self.underlay.window = self.placement.to_drawing(corners).tolist()
        linework, drawing = underlays.boxed_linework(self.underlay), self.underlay.drawing
        if min(Segment(*corners[:2]).length, Segment(*corners[1:3]).length) < 1e-6 or not (
            drawing.picture or len(linework)
        ):
            raise InputError(Text("Nothing is drawn in that box. Pick two opposite corners round one floor."))
        if drawing.picture:
            self.place(self.placement.with_origin_at(corners[0]))
        elif self.underlay.scale_confirmed:
            self.settle(self.placement.scale)
        else:
            self.settle(UNITS[guess_unit(linework, drawing.header_unit)])


class WholeSheet(Adjustment):
    section = "place"

    def apply(self) -> None:
        self.underlay.window = []


class Unit(Adjustment):
    section = "place"
    unit = forms.ChoiceField(label=_("Drawn in"))

    def prepare(self) -> None:
        known = next((unit for unit, scale in UNITS.items() if scale == self.placement.scale), "")
        self.fields["unit"] = forms.ChoiceField(
            label=_("Drawn in"),
            choices=UNIT_NAMES if known else {"": _("Set by a distance")} | UNIT_NAMES,
            initial=known,
        )

    def apply(self) -> None:
        self.settle(UNITS[self.cleaned_data["unit"]])


class ConfirmScale(Adjustment):
    def apply(self) -> None:
        self.underlay.scale_confirmed = True


class Distance(Adjustment):
    section = "place"
    distance = QuantityField("m", min_value=0.01, max_value=2000, label=_("A distance that you know"))

    def apply(self) -> None:
        scale = self.placement.scale * self.cleaned_data["distance"] / math.dist(*self.picked(2))
        if not 1e-7 < scale < 1e4:
            raise InputError(Text("That would make the drawing absurdly large or small. Check the distance."))
        # A pick is a little off, but CAD is drawn in a whole unit.
        exact = (
            [] if self.underlay.drawing.picture else [unit for unit in UNITS.values() if abs(scale / unit - 1) < 0.03]
        )
        if not exact or exact[0] != self.placement.scale:
            self.settle(exact[0] if exact else scale)
        self.underlay.scale_confirmed = True


class Turn(Adjustment):
    section = "place"
    turn = QuantityField(min_value=-360, max_value=360, label=_("Turn, degrees anticlockwise"))

    def prepare(self) -> None:
        self.initial["turn"] = round(self.placement.turn, 3) + 0.0

    def apply(self) -> None:
        turn = self.cleaned_data["turn"]
        if self.cleaned_data["points"]:
            x, y = Segment(*self.picked(2)).direction
            turn = (self.placement.turn - math.degrees(math.atan2(y, x)) + 180) % 360 - 180
        self.place(replace(self.placement, turn=turn))


class Move(Adjustment):
    section = "place"
    to = PointField(label=_("A point of the plan"))

    def prepare(self) -> None:
        self.grid = Grid(x=self.sheet.lines("x"), y=self.sheet.lines("y"))
        self.fields["to"] = PointField(self.grid, label=_("A point of the plan"))

    def apply(self) -> None:
        [(x, y)], (to_x, to_y) = self.picked(1), self.grid.locate(self.cleaned_data["to"])
        if max(abs(to_x), abs(to_y)) > LARGEST_COORDINATE:
            raise InputError(Text("These points cannot be used. Draw them again, nearer the grid."))
        self.place(self.placement.with_origin_at((x - to_x, y - to_y)))


class FitToModel(Adjustment):
    section = "place"

    def apply(self) -> None:
        shift = best_shift(
            [each.at for each in underlays.structure_of(self.underlay).columns], self.sheet.column_points()
        )
        if shift is None:
            raise InputError(Text("Too few of the drawing's columns match the model's. Place it by a point."))
        self.place(self.placement.with_origin_at((-shift[0], -shift[1])))


class Role(Adjustment):
    section = "layers"
    role = forms.ChoiceField(label=_("What it holds"), choices=ROLES)
    layer = forms.ChoiceField(label=_("Layer"))

    def prepare(self) -> None:
        linework = underlays.boxed_linework(self.underlay)
        drawn = sorted(linework.layers[index].name for index in set(linework.layer.tolist()))
        self.fields["layer"] = forms.ChoiceField(label=_("Layer"), choices=[(name, name) for name in drawn])

    def apply(self) -> None:
        self.underlay.roles[self.cleaned_data["layer"]] = self.cleaned_data["role"]


class GuessAgain(Adjustment):
    section = "layers"

    def apply(self) -> None:
        self.underlay.roles, self.underlay.struck = {}, []


class Strike(Adjustment):
    """Or restores."""

    key = forms.CharField(max_length=80)

    def apply(self) -> None:
        self.underlay.struck = sorted(set(self.underlay.struck) ^ {self.cleaned_data["key"]})


class Trace(Adjustment):
    section = "trace"
    thickness = QuantityField("m", min_value=0.03, max_value=1, label=_("Thickness"))

    def prepare(self) -> None:
        self.initial["thickness"] = self.underlay.traced[-1][2] if self.underlay.traced else 0.1

    def apply(self) -> None:
        if len(self.underlay.traced) >= _MOST_TRACED:
            raise InputError(Text("At most {most} walls can be traced.", most=_MOST_TRACED))
        ends = self.placement.to_drawing(self.picked(2)).tolist()
        self.underlay.traced.append([*ends, self.cleaned_data["thickness"]])


class Untrace(Adjustment):
    section = "trace"

    def apply(self) -> None:
        self.underlay.traced = self.underlay.traced[:-1]


class CloseDifferences(Adjustment):
    def apply(self) -> None:
        self.underlay.earlier_walls = None


ADJUSTMENTS: dict[str, type[Adjustment]] = {form.__name__: form for form in Adjustment.__subclasses__()}
