"""Snow on one roof section, with a higher roof beside it if there is one."""

from dataclasses import replace

from django import forms
from django.utils.translation import gettext_lazy as _

from calculations.common.text import Text
from calculations.common.trace import Detail, Section, found
from calculations.part6.code import Code
from calculations.schema.results.snow import RoofCaseRow, RoofsData
from calculations.schema.roofs import Roof
from calculations.schema.site import Site
from calculations.snow.section import UpperRoof, snow_on_section
from projects.calculators.form import Borrowed, CalculatorForm
from projects.calculators.sheet import Calculator, Sheet
from projects.common.fields import QuantityField
from projects.loads.snow.drawings.sections import sections
from projects.loads.snow.tables import cases_table
from projects.wording import say

_STEPPED = {"stepped": [True]}
_UPPER = "step upper_width gap upper_shape upper_slope upper_rise upper_slippery"


class SnowForm(CalculatorForm):
    width = QuantityField("m", min_value=0.5, max_value=300, label=_("Width of the section"))
    length = QuantityField("m", min_value=0.5, max_value=500, label=_("Length along the ridge"))
    stepped = forms.BooleanField(label=_("A higher roof stands beside it"), required=False)
    step = QuantityField("m", min_value=0.05, max_value=200, label=_("Height of the step"))
    upper_width = QuantityField("m", min_value=0.5, max_value=300, label=_("Width of the higher roof"))
    gap = QuantityField("m", min_value=0, max_value=100, label=_("Gap between the two"))

    borrowed = [
        Borrowed("", "risk_group"),
        Borrowed("site", "city terrain"),
        Borrowed("site.snow", "zone studied method exposure thermal bare_ground ce ct importance unit_weight"),
        Borrowed("roofs", "shape slope rise bays overhang parapet slippery rafters"),
        Borrowed("roofs", "shape slope rise slippery", "upper_"),
    ]
    field_order = (
        f"shape width length slope rise bays overhang parapet slippery rafters stepped {_UPPER} city zone".split()
    )
    headings = {"stepped": _("Step"), "city": _("Site")}
    when = dict.fromkeys(_UPPER.split(), _STEPPED)
    example = {"city": "Tehran", "width": 8, "length": 20, "stepped": True, "step": 3, "upper_width": 12, "gap": 0} | {
        "upper_shape": "gable",
        "upper_slope": 25,
    }


def find_snow(code: Code, form: SnowForm) -> Sheet:
    asked, upper = form.cleaned_data, None
    site = Site.model_validate(form.answers("site") | {"snow": form.answers("site.snow")})
    if asked["stepped"]:
        upper = UpperRoof(
            asked["step"], asked["upper_width"], Roof(id="2", **form.answers("roofs", "upper_")), asked["gap"]
        )
    roof = Roof(id="1", **form.answers("roofs"))
    snow = snow_on_section(code, site, roof, asked["width"], asked["length"], upper=upper, **form.answers(""))
    cases = [case for case in snow.data["cases"] if case["applies"]]
    worst = max(cases, key=lambda case: case["peak"])
    headline = [
        found("S", case["peak"], "kN/m2", Text("{case}: greatest load", case=Text.from_json(case["title"])))
        for case in {case["name"]: case for case in (cases[0], worst)}.values()
    ]
    working = {case["name"]: _named(case, snow.details[case["name"]]) for case in cases}
    reasons = [
        Text("{case}: {reason}", case=Text.from_json(case["title"]), reason=Text.from_json(reason))
        for case in snow.data["cases"]
        for reason in case["reasons"]
        if not case["applies"]
    ]
    left_out = [Section(Text("Cases that do not apply"), notes=reasons, name="left-out")] if reasons else []
    drawings = []
    for case in cases:
        for drawing in sections(snow.details[case["name"]].data_as(RoofsData), form.display, 300)[:1]:
            drawing.title = say(Text.from_json(case["title"]))
            drawings.append(drawing)
    whole = [*(section for each in working.values() for section in each), *left_out]
    brief = [section for name, each in working.items() if name in (cases[0]["name"], worst["name"]) for section in each]
    return Sheet(headline, whole, drawings, [cases_table(cases)], snow.warnings, captioned=True, brief=brief)


def _named(case: RoofCaseRow, detail: Detail) -> list[Section]:
    title = Text.from_json(case["title"])
    return [
        replace(each, title=Text("{case}: {reason}", case=title, reason=each.title), name=f"{case['name']}-{each.name}")
        for each in detail.sections
    ]


CALCULATORS = [
    Calculator(
        "snow", _("Snow"), _("Balanced, unbalanced, drifted and sliding, on one section."), 100, SnowForm, find_snow
    )
]
