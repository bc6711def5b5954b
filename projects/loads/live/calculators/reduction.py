"""Live load reduction for floors and for roofs."""

from dataclasses import replace

import numpy as np
from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from calculations.common.text import Text
from calculations.common.trace import Section, derive, given
from calculations.part6 import reduction
from calculations.part6.code import Code
from calculations.part6.live.uses import LiveLoad, live_load, uses
from calculations.schema.catalogue import Occupancy
from projects import wording
from projects.building import choices
from projects.building.forms.questions import ValueChoiceField
from projects.calculators.charts import curve
from projects.calculators.form import CalculatorForm
from projects.calculators.sheet import Calculator, Sheet
from projects.common.fields import CountField, QuantityField

_CUSTOM = {"use": ["custom"]}
_ONE_WAY = "one_way_slab"


class UseForm(CalculatorForm):
    """Offers the rows of the edition's table that give a plain figure, for floors or for roofs."""

    is_for_roofs = False

    use = ValueChoiceField({}, label=_("Use"))
    load = QuantityField("kN/m2", positive=True, label=_("Live load"))

    def adapt(self) -> None:
        rows = uses(self.building.edition).values()
        listed = [row for row in rows if row.rule in ("", "height") and (row.kind == "roof") == self.is_for_roofs]
        offered = {row.key: wording.say(row.name) for row in listed} | {"custom": _("A load of your own")}
        self.fields["use"] = ValueChoiceField(offered, label=_("Use"))

    def live_load(self, code: Code) -> LiveLoad:
        asked = self.cleaned_data
        custom = {"live": asked["load"], "reduction": "roof" if self.is_for_roofs else asked["reduction"]}
        return live_load(code, Occupancy.model_validate(custom if asked["use"] == "custom" else {"use": asked["use"]}))


class ReductionForm(UseForm):
    reduction = forms.ChoiceField(
        label=_("Reduction"), choices={key: label for key, label in choices.REDUCTIONS.items() if key != "roof"}
    )
    member = ValueChoiceField({}, label=_("Member"))
    span = QuantityField("m", positive=True, label=_("Span of the slab"))
    area = QuantityField(
        "m2", min_value=0.01, max_value=1e6, label=_("Tributary area"), help_text=_("Summed over the floors carried.")
    )
    floors = CountField(min_value=1, max_value=200, label=_("Floors carried"))

    when = {"load": _CUSTOM, "reduction": _CUSTOM, "span": {"member": [_ONE_WAY]}}
    example = {"use": "residential", "load": 2, "reduction": "normal", "member": "interior_column"} | {
        "span": 6,
        "area": 120,
        "floors": 4,
    }

    def adapt(self) -> None:
        super().adapt()
        offered = {kind: wording.say(title) for kind, (_factor, title) in reduction.ELEMENT_FACTORS.items()}
        self.fields["member"] = ValueChoiceField(offered | {_ONE_WAY: gettext("One-way slab")}, label=_("Member"))


def reduce_floor(code: Code, form: ReductionForm) -> Sheet:
    asked, load = form.cleaned_data, form.live_load(code)
    area = given("A", asked["area"], "m2", Text("Tributary area"))
    floors = given("n", asked["floors"], "", Text("Floors carried"))
    kll, live_class = None, reduction.live_class(code, load)
    if reduction.uses_element_factor(code):
        kll = reduction.element_factor(code, asked["member"].replace(_ONE_WAY, "other"))
        if asked["span"]:
            area = reduction.slab_area(code, area, given("l", asked["span"], "m", Text("Span of the slab")))
    areas = np.linspace(0, max(2 * area.value, 60), 200)
    if live_class == "none":
        factor = derive(
            "R", "1", "", Text("Reduction factor"), note=Text("The live load of this use is never reduced.")
        )
        factors = np.ones(len(areas))
    else:
        factor = reduction.floor_factor(code, kll, area, floors, live_class == "heavy")
        alike = (np.full(len(areas), figure) for figure in (kll.value if kll else 1, floors.value))
        factors = reduction.floor_factors(form.code(), next(alike), areas, next(alike), live_class == "heavy")
    reduced = derive("L", "R * L", "kN/m2", Text("Floor live load, reduced"), R=factor, L=load.uniform)
    whole = given("A", asked["area"], "m2", Text("Tributary area")) if area.formula else area
    force = derive("P", "L * A", "kN", Text("Live load on the member"), L=reduced, A=whole)
    axes = (f"{gettext('Tributary area')} (m²)", gettext("Reduction factor"))
    points = list(zip(areas.tolist(), factors.tolist(), strict=True))
    chart = curve(axes[1], points, (area.value, factor.value), wording.number(factor.value), axes)
    headline = [replace(factor, title=Text("Reduction factor")), reduced, force]
    return Sheet(headline, [Section(reduced.title, [reduced, force], name="reduction")], [chart])


class RoofForm(UseForm):
    is_for_roofs = True

    area = QuantityField("m2", min_value=0.01, max_value=1e6, label=_("Tributary area"))
    shape = forms.ChoiceField(label=_("Shape"), choices={"pitched": _("Flat or pitched"), "arch": _("Arch or dome")})
    slope = QuantityField("%", min_value=0, label=_("Slope"))
    rise = QuantityField("m", positive=True, label=_("Rise of the arch"))
    span = QuantityField("m", min_value=0.01, label=_("Span of the arch"))

    when = {"load": _CUSTOM, "slope": {"shape": ["pitched"]}, "rise": {"shape": ["arch"]}, "span": {"shape": ["arch"]}}
    example = {
        "use": "roof_ordinary",
        "load": 1.5,
        "area": 45.5,
        "shape": "pitched",
        "slope": 40,
        "rise": 3,
        "span": 15,
    }


def reduce_roof(code: Code, form: RoofForm) -> Sheet:
    asked, load, display = form.cleaned_data, form.live_load(code), form.display
    area, title = given("A_T", asked["area"], "m2", Text("Tributary area")), Text("Roof live load, reduced")
    areas = np.linspace(0, max(1.5 * area.value, 80), 200)
    if reduction.live_class(code, load) == "roof":
        if asked["shape"] == "arch":
            rise = given("f", asked["rise"], "m", Text("Rise of the arch"))
            slope = reduction.arch_slope(code, rise, given("l", asked["span"], "m", Text("Span of the arch")))
        else:
            slope = given("S", asked["slope"], "%", Text("Slope"))
        reduced = reduction.roof_live_load(code, load.uniform, slope, area)
        factors = reduction.roof_factors(code, load.uniform.value, slope.value, areas)
    else:
        note = Text("The live load of this use is never reduced.")
        reduced, factors = derive("L_r", "L", "kN/m2", title, note=note, L=load.uniform), np.ones(len(areas))
    force = derive("P", "L * A", "kN", Text("Live load on the member"), L=reduced, A=area)
    points = list(zip(areas.tolist(), (factors * display.value(load.uniform.value, "kN/m2")).tolist(), strict=True))
    marked, words = (area.value, display.value(reduced.value, "kN/m2")), wording.number(reduced.value, "kN/m2", display)
    chart = curve(
        wording.say(title), points, marked, words, (f"{gettext('Tributary area')} (m²)", display.label("kN/m2"))
    )
    return Sheet([reduced, force], [Section(title, [reduced, force], name="reduction")], [chart])


CALCULATORS = [
    Calculator(
        "live-reduction",
        _("Live load reduction"),
        _("For a column, a beam or a slab, by its tributary area."),
        40,
        ReductionForm,
        reduce_floor,
    ),
    Calculator("roof-live", _("Roof live load"), _("Reduced for area and slope."), 50, RoofForm, reduce_roof),
]
