"""The base shear coefficient, and the pressure on a wall out of its plane."""

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from calculations.common.text import Text
from calculations.common.trace import Section, given
from calculations.part6.code import Code
from calculations.schema.seismic import Seismic
from calculations.schema.site import Site
from calculations.standard2800.coefficient import coefficient
from calculations.standard2800.comparison import by_each_edition
from calculations.standard2800.editions import standard_of
from calculations.standard2800.parts import Parts
from calculations.standard2800.standard import Standard
from projects.building.choices import STRUCTURES
from projects.calculators.charts import curve
from projects.calculators.form import Borrowed, CalculatorForm
from projects.calculators.sheet import Calculator, Sheet
from projects.common.fields import CountField, QuantityField
from projects.loads.earthquake.drawings.spectrum import spectra
from projects.loads.earthquake.tables import site
from projects.wording import number

_SITE = "standard soil measured_rock ss s1 source zone"
_SAMPLE_SITE = {"standard": "2800-5", "soil": "II", "ss": 1.3, "s1": 0.5, "zone": 1}
_HEIGHT = Text("Height of the roof above the base")
_LEVELS = 20  # on the wall's curve


class SiteForm(CalculatorForm):
    height = QuantityField("m", min_value=1, max_value=500, label=_("Height of the roof above the base"))

    def adapt(self) -> None:
        self.fields["zone"].help_text = _("For the 4th edition.")
        for name in ("standard", "soil", "risk_group"):
            self.fields[name].required = True

    def edition_of_2800(self, code: Code) -> Standard:
        return standard_of(code, Site(seismic=Seismic(**self.answers("site.seismic"))), self.cleaned_data["risk_group"])


class CoefficientForm(SiteForm):
    storeys = CountField(min_value=1, max_value=150, label=_("Storeys"))

    borrowed = [
        Borrowed("site.seismic", f"{_SITE} system upper_system lower_height period redundancy infill"),
        Borrowed("", "risk_group"),
    ]
    field_order = [*_SITE.split(), "system", "height", "storeys", "risk_group"]
    headings = {"standard": _("Site"), "system": _("Structure")}
    example = _SAMPLE_SITE | {"system": "moment_rc_special", "height": 19.2, "storeys": 6}

    def adapt(self) -> None:
        super().adapt()
        self.fields["system"].required, self.fields["system"].help_text = True, ""
        self.fields["period"].label = _("Analysed period")


def find_coefficient(code: Code, form: CoefficientForm) -> Sheet:
    standard, storeys = form.edition_of_2800(code), form.cleaned_data["storeys"]
    height = given("H", form.cleaned_data["height"], "m", _HEIGHT)
    worked, compared = coefficient(standard, "x", height, storeys), by_each_edition(standard, height, storeys)
    assert worked.period and worked.service
    headline = [worked.c, worked.k, worked.period, *([worked.with_redundancy] if standard.seismic.redundancy else [])]
    sections = [
        Section(Text("Design spectrum"), standard.site_steps()),
        Section(
            Text("Base shear coefficient"),
            [*headline, worked.service],
            [each for system in worked.systems for each in standard.conditions(system)],
        ),
        Section(Text("Drift"), worked.drift_steps()),
        Section(Text("Vertical earthquake"), [step for step in dict.fromkeys(standard.vertical_factors()) if step]),
    ]
    drawing, table = spectra(compared, 380, 130), site.editions(compared)
    return Sheet(
        headline,
        [section for section in sections if section.steps],
        [drawing] if drawing else [],
        [table] if table else [],
        [Text.from_json(each) for each in compared[0]["objections"]],
    )


class WallForm(SiteForm):
    kind = forms.ChoiceField(label=_("Kind"), choices={"wall": _("Wall"), "parapet": _("Parapet")})
    weight = QuantityField("kN/m2", positive=True, label=_("Weight of the wall"))
    level = QuantityField("m", min_value=0, max_value=500, label=_("Height of the wall's middle above the base"))
    wind = QuantityField(
        "kN/m2",
        min_value=0,
        required=False,
        label=_("Wind on the cladding"),
        help_text=_("Unfactored. Empty for none."),
    )
    structure = forms.ChoiceField(label=_("Structure"), choices=STRUCTURES)

    borrowed = [Borrowed("site.seismic", f"{_SITE} wall_importance"), Borrowed("", "risk_group")]
    field_order = ["kind", "weight", "level", "height", "wind", "structure", "risk_group", "wall_importance"]
    headings = {"standard": _("Site")}
    example = _SAMPLE_SITE | {"kind": "wall", "weight": 2.5, "level": 17.6, "height": 19.2, "structure": "concrete"}


def push_wall(code: Code, form: WallForm) -> Sheet:
    asked, display = form.cleaned_data, form.display
    parts, is_parapet = Parts(form.edition_of_2800(code), asked["structure"]), asked["kind"] == "parapet"
    weight, height = (
        given("w", asked["weight"], "kN/m2", Text("Weight of the wall")),
        given("H", asked["height"], "m", _HEIGHT),
    )
    wind = given("p", asked["wind"], "kN/m2", Text("Wind on the cladding")) if asked["wind"] else None
    top = max(asked["height"], asked["level"])
    levels = [asked["level"], *(top * part / _LEVELS for part in range(_LEVELS + 1))]
    title = Text("Height of the wall's middle above the base")
    here, *others = (parts.pressure(is_parapet, weight, given("z", z, "m", title), height, wind) for z in levels)
    points = [(z, display.value(each.design.value, "kN/m2")) for z, each in zip(levels, (here, *others), strict=True)]
    words = number(here.design.value, "kN/m2", display)
    drawing = curve(gettext("Design pressure"), points[1:], points[0], words, ("z (m)", display.label("kN/m2")))
    headline = [step for step in dict.fromkeys((here.design, here.earthquake, here.wind)) if step]
    return Sheet(headline, [Section(Text("Walls and parapets, out of plane"), [here.design])], [drawing])


CALCULATORS = [
    Calculator(
        "earthquake",
        _("Earthquake coefficient"),
        _("C, k and the spectrum by the 5th and the 4th edition of Standard 2800."),
        125,
        CoefficientForm,
        find_coefficient,
    ),
    Calculator(
        "wall-force",
        _("Wall out of plane"),
        _("The greater of earthquake and wind on a wall or a parapet."),
        126,
        WallForm,
        push_wall,
    ),
]
