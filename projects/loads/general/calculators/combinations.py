"""Load combinations, and unit conversion."""

from dataclasses import replace

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from calculations.common.display import format_number
from calculations.common.text import Text
from calculations.common.trace import Section, derive, given
from calculations.common.units import parse_quantity, unit_factor
from calculations.part6.code import Code
from calculations.part6.combinations import SETS, combinations, combine
from projects import wording
from projects.building.choices import STRUCTURES
from projects.calculators.charts import bars
from projects.calculators.form import CalculatorForm
from projects.calculators.sheet import Calculator, Sheet
from projects.common.drawing import colours
from projects.common.drawing.canvas import Drawing
from projects.common.fields import QuantityField
from projects.common.tables import Column, Table

_LOADS = {
    "D": Text("Dead load"),
    "L": Text("Live load"),
    "Lr": Text("Roof live load"),
    "S": Text("Snow"),
    "R": Text("Rain"),
    "W": Text("Wind"),
    "E": Text("Earthquake"),
}
_QUANTITIES = {
    "kN": _("Force"),
    "kN/m": _("Line load"),
    "kN/m2": _("Load on an area"),
    "kN.m": _("Moment"),
}
# The SI, kgf, daN and US units of each quantity, the engine's own first.
_CONVERSIONS = {
    "kN": ("kN", "N", "kgf", "tf", "daN", "lbf", "kip"),
    "kN/m": ("kN/m", "N/mm", "kgf/m", "tf/m", "daN/m", "plf", "kip/ft"),
    "kN/m2": ("kN/m2", "Pa", "MPa", "kgf/m2", "kgf/cm2", "tf/m2", "daN/m2", "psf", "psi"),
    "kN.m": ("kN.m", "N.mm", "kgf.m", "kgf.cm", "tf.m", "daN.m", "lb.ft", "kip.ft"),
    "kN/m3": ("kN/m3", "kgf/m3", "tf/m3", "daN/m3", "pcf"),
    "m": ("m", "cm", "mm", "ft", "in"),
    "m2": ("m2", "cm2", "ft2", "in2"),
    "km/h": ("km/h", "m/s", "mph"),
}
_CONVERTED = _QUANTITIES | {"kN/m3": _("Unit weight"), "m": _("Length"), "m2": _("Area"), "km/h": _("Speed")}


class CombinationForm(CalculatorForm):
    structure = forms.ChoiceField(label=_("Structure"), choices=STRUCTURES)
    quantity = forms.ChoiceField(label=_("The figures are"), choices=_QUANTITIES)
    method = forms.ChoiceField(
        label=_("Method"),
        choices={"strength": _("Strength"), "allowable": _("Allowable stress"), "service": _("Service")},
    )

    example = {"structure": "steel", "quantity": "kN", "method": "strength", "D": 420, "L": 110, "Lr": 18, "S": 25} | {
        "W": 60
    }
    headings = {"D": _("Unfactored loads. Wind and earthquake are tried in both senses.")}
    redrawn_by = ("quantity",)

    def adapt(self) -> None:
        unit = self.asked.get("quantity") if self.asked.get("quantity") in _QUANTITIES else "kN"
        for load, title in _LOADS.items():
            label = f"{wording.say(title)} ({load})"
            self.fields[load] = QuantityField(unit or "kN", self.display, label=label, required=load == "D")


def combine_loads(code: Code, form: CombinationForm) -> Sheet:
    asked, unit = form.cleaned_data, form.cleaned_data["quantity"]
    loads = {load: given(load.replace("Lr", "L_r"), asked[load] or 0, unit, title) for load, title in _LOADS.items()}
    present = {"D", "L", "Lr"} | {load for load, step in loads.items() if step.value}
    chosen = [each for each in combinations(code, asked["structure"], present) if each.set == asked["method"]]
    steps = [step for each in chosen for step in combine(each, loads)]
    greatest, least = (pick(steps, key=lambda step: step.value) for pick in (max, min))
    rows = [(str(step.title), step.value, form.display.number(step.value, unit)) for step in steps]
    chart = bars(
        gettext("Combinations"),
        [(name, size, wording.digits(words)) for name, size, words in rows],
        steps.index(greatest),
    )
    headline = [
        replace(greatest, title=Text("Greatest: {combination}", combination=str(greatest.title))),
        replace(least, title=Text("Least: {combination}", combination=str(least.title))),
    ]
    return Sheet(headline, [Section(SETS[asked["method"]], steps, name="combinations")], [chart])


class ConversionForm(CalculatorForm):
    quantity = forms.ChoiceField(label=_("Quantity"), choices=_CONVERTED)
    value = forms.CharField(
        label=_("Figure with its unit"),
        max_length=80,
        help_text=_("Such as 550 kg/m2, 1.5 ton or 100 psf."),
        widget=forms.TextInput({"dir": "ltr", "autocomplete": "off"}),
    )

    example = {"quantity": "kN/m2", "value": "550 kg/m2"}


def convert(code: Code, form: ConversionForm) -> Sheet:
    unit, display = form.cleaned_data["quantity"], form.display
    value = parse_quantity(form.cleaned_data["value"], unit, code.gravity, display.typed_unit(unit))
    factors = {_printed(each): unit_factor(each, unit, code.gravity) for each in _CONVERSIONS[unit]}
    own, *others = factors
    start = given("x", value, "", Text("The figure in {unit}", unit=own))
    steps = [
        derive(
            "y",
            "x / k",
            "",
            Text("The figure in {unit}", unit=name),
            x=start,
            k=given("k", factors[name], "", Text("{first} in one {second}", first=own, second=name)),
        )
        for name in others
    ]
    rows = [[name, wording.digits(format_number(value / factor, 6))] for name, factor in factors.items()]
    table = Table([Column(gettext("Unit")), Column(gettext("Value"), "")], rows)
    return Sheet((), [Section(Text("Conversion"), steps, name="conversion")], [_scales(value, factors)], [table])


def _printed(unit: str) -> str:
    return unit.translate(str.maketrans("23.", "²³·"))


def _scales(value: float, factors: dict[str, float]) -> Drawing:
    """The one amount, as the same length on a scale for each unit."""
    drawing = Drawing(gettext("Conversion"), (0, -len(factors), 1, 0), 340, 26 * len(factors), stretch=True)
    for index, (name, factor) in enumerate(factors.items()):
        y = -index - 0.6
        drawing.line((0, y), (1, y), stroke=colours.ACCENT, width=1.5)
        drawing.text((0, y), name, -12, anchor="end", bold=True)
        for share in (0, 0.25, 0.5, 0.75, 1):
            drawing.line(drawing.moved((share, y), up=-3), drawing.moved((share, y), up=3), stroke=colours.ACCENT)
            drawing.text((share, y), wording.number(value / factor * share), up=10, size=9, bold=share == 1)
    return drawing


CALCULATORS = [
    Calculator(
        "combinations",
        _("Load combinations"),
        _("Every combination of your loads, and the worst."),
        130,
        CombinationForm,
        combine_loads,
    ),
    Calculator("units", _("Unit conversion"), _("Between SI, kgf, daN and US units."), 140, ConversionForm, convert),
]
