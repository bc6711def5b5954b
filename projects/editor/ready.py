"""The tools that put something whole on the plan from one or two answers: a console, a lift, a tank."""

from django import forms
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from projects.building.buildups import ready_loads
from projects.common.fields import QuantityField
from projects.editor import consoles, cores
from projects.editor.forms import OptionsForm
from projects.editor.strokes import Stroke

_A_GUESS = _("Its weight is a usual figure, and stays an open item until you change or accept it.")


def lift_choices() -> list[tuple[int, str]]:
    return [(persons, ready_loads.lift_name(persons)) for persons in ready_loads.LIFTS]


class ConsoleOptions(OptionsForm):
    reach = QuantityField("m", min_value=0.3, max_value=3, label=pgettext_lazy("balcony", "Projection"), initial=1.2)
    whole_side = forms.BooleanField(
        label=_("Along the whole side"), help_text=_("Otherwise from column to column."), initial=True, required=False
    )


class LiftOptions(OptionsForm):
    persons = forms.TypedChoiceField(label=_("Lift"), choices=lift_choices, coerce=int, initial=6, help_text=_A_GUESS)


class TankOptions(OptionsForm):
    litres = forms.TypedChoiceField(
        label=_("Tank"),
        choices=lambda: [(litres, ready_loads.tank_name(litres)) for litres in ready_loads.TANK_LITRES],
        coerce=int,
        initial=2000,
        help_text=_A_GUESS,
    )


def draw_console(stroke: Stroke) -> None:
    consoles.add_console(stroke.sheet, stroke.point, stroke.options["reach"], whole_side=stroke.options["whole_side"])


def draw_lift(stroke: Stroke) -> None:
    machine = ready_loads.lift(stroke.options["persons"], stroke.sheet.document["gravity"])
    cores.add_lift(stroke.sheet, stroke.outline, machine)


def draw_tank(stroke: Stroke) -> None:
    load = ready_loads.tank(stroke.options["litres"], stroke.sheet.document["gravity"])
    stroke.sheet.add("point_loads", load, [stroke.point])
