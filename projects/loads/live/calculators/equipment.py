"""Stairs, continuous beams, cranes and impact."""

from django import forms
from django.utils.translation import gettext_lazy as _

from calculations.common.text import InputError, Text
from calculations.live.continuous_beam import continuous_beam
from calculations.part6.code import Code
from calculations.part6.live.cranes import crane_loads
from calculations.part6.live.impact import impact_load
from calculations.part6.live.stairs import stair_loads
from calculations.part6.live.uses import live_load
from calculations.schema.catalogue import Occupancy
from calculations.schema.equipment import CraneDesign, MachineDesign, StairDesign
from calculations.schema.results.live import CraneData, MachineData, RunData, StairData
from projects.building.choices import STRUCTURES
from projects.calculators.form import Borrowed, CalculatorForm
from projects.calculators.sheet import Calculator, Sheet
from projects.common.fields import QuantityField, QuantityListField
from projects.loads.live.drawings.machines import crane_drawings, impact_drawings
from projects.loads.live.drawings.runs import run_drawings
from projects.loads.live.drawings.stairs import stair_drawings
from projects.loads.live.tables import run_tables

_MOST_SPANS = 8


class StairForm(CalculatorForm):
    length = QuantityField("m", min_value=0.1, max_value=30, label=_("Length of the stair well"))
    width = QuantityField("m", min_value=0.1, max_value=30, label=_("Width of the stair well"))
    live = QuantityField(
        "kN/m2", min_value=0, label=_("Live load"), help_text=_("If empty, the table's."), required=False
    )

    borrowed = [Borrowed("stairs", " ".join(StairDesign.model_fields))]
    field_order = ["kind", "length", "width"]
    headings = {"material": _("Materials")}
    example = {"length": 4, "width": 2.6, "riser": 0.175, "going": 0.3, "waist": 0.15} | {
        "tread_thickness": 0.03,
        "riser_thickness": 0.02,
        "mortar_thickness": 0.02,
        "plaster_thickness": 0.02,
    }


def load_stair(code: Code, form: StairForm) -> Sheet:
    asked = form.cleaned_data
    live = live_load(code, Occupancy(use="stairs", live=asked["live"])).uniform
    stair = stair_loads(code, StairDesign(**form.answers("stairs")), asked["length"], asked["width"], live)
    return Sheet(stair.headline, stair.detail.sections, stair_drawings(stair.detail.data_as(StairData), form.display))


class ContinuousForm(CalculatorForm):
    spans = QuantityListField("m", min_value=0.1, max_value=100, label=_("Spans"), help_text=_("Such as 5 6 4.5."))
    first = QuantityField("m", min_value=0, max_value=20, label=_("Cantilever before the first span"))
    last = QuantityField("m", min_value=0, max_value=20, label=_("Cantilever after the last span"))
    width = QuantityField("m", min_value=0.01, max_value=100, label=_("Width of floor carried"))
    dead = QuantityField("kN/m2", positive=True, label=_("Dead load"))
    live = QuantityField("kN/m2", min_value=0, label=_("Live load"))
    snow = QuantityField("kN/m2", min_value=0, label=_("Snow"))
    structure = forms.ChoiceField(label=_("Structure"), choices=STRUCTURES)
    always = forms.BooleanField(label=_("Run the patterns even where they are not required"), required=False)

    example = {"spans": [5, 6, 5], "first": 0, "last": 0, "width": 4, "dead": 5.5, "live": 5, "snow": 0} | {
        "structure": "concrete"
    }


def analyse_run(code: Code, form: ContinuousForm) -> Sheet:
    asked = form.cleaned_data
    loads = {name: asked[name] for name in ("dead", "live", "snow", "width", "structure", "always")}
    detail = continuous_beam(code, _few(asked["spans"]), overhangs=(asked["first"], asked["last"]), **loads)
    data = detail.data_as(RunData)
    return Sheet((), detail.sections, run_drawings(data, form.display, 300), run_tables(data))


class CraneForm(CalculatorForm):
    runway = QuantityListField("m", min_value=0.1, max_value=100, label=_("Spans of the runway"))

    borrowed = [Borrowed("cranes", " ".join(CraneDesign.model_fields))]
    field_order = ["kind", "capacity"]
    example = {"kind": "cab", "capacity": 20, "trolley": 2, "trolley_wheelbase": 0.9, "span": 12} | {
        "girder_weight": 0.5,
        "wheelbase": 1,
        "runway_weight": 1,
        "runway": [6, 6],
    }


def load_crane(code: Code, form: CraneForm) -> Sheet:
    crane = crane_loads(code, CraneDesign(**form.answers("cranes")), _few(form.cleaned_data["runway"]))
    data = crane.detail.data_as(CraneData)
    return Sheet(crane.headline, crane.detail.sections, crane_drawings(data, form.display))


class ImpactForm(CalculatorForm):
    borrowed = [Borrowed("machines", " ".join(MachineDesign.model_fields))]
    example = {"kind": "lift", "weight": 20, "live": 4.5}


def load_machine(code: Code, form: ImpactForm) -> Sheet:
    impact = impact_load(code, MachineDesign(**form.answers("machines")))
    headline = [impact.total, impact.dead, impact.live]
    return Sheet(headline, impact.detail.sections, impact_drawings(impact.detail.data_as(MachineData), form.display))


def _few(spans: list[float]) -> list[float]:
    if not 0 < len(spans) <= _MOST_SPANS:
        raise InputError(Text("Give from 1 to {most} spans.", most=_MOST_SPANS))
    return spans


CALCULATORS = [
    Calculator("stair", _("Stair"), _("Its weight on plan, and the load on its supports."), 60, StairForm, load_stair),
    Calculator(
        "continuous-beam",
        _("Continuous beam"),
        _("Pattern loading, support moments and envelopes."),
        70,
        ContinuousForm,
        analyse_run,
    ),
    Calculator(
        "crane", _("Crane"), _("Wheel loads, and their worst effect on girder and runway."), 80, CraneForm, load_crane
    ),
    Calculator("impact", _("Impact"), _("Lifts, machines and hangers."), 90, ImpactForm, load_machine),
]
