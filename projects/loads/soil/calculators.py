"""Soil and water on one storey of basement wall."""

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from calculations.part6.code import Code
from calculations.part6.soil import Backfill, pressure_coefficient
from calculations.schema.soil import Soil
from calculations.soil.wall import Storey, Wall
from projects.calculators.form import Borrowed, CalculatorForm
from projects.calculators.sheet import Calculator, Sheet
from projects.common.fields import QuantityField
from projects.loads.soil import tables
from projects.loads.soil.drawings import pressure_diagram

_ASKED = "unit_weight friction_angle state coefficient surcharge swelling water_depth saturated_weight"


class SoilForm(CalculatorForm):
    height = QuantityField("m", min_value=0.1, max_value=50, label=_("Height of the soil behind the wall"))

    borrowed = [Borrowed("site.soil", f"{_ASKED} seismic_top seismic_bottom")]
    headings = {"unit_weight": _("Soil"), "water_depth": _("Groundwater"), "seismic_top": _("Earthquake")}
    example = {"height": 3.5, "unit_weight": 18, "friction_angle": 30, "surcharge": 10, "saturated_weight": 20}


def press_wall(code: Code, form: SoilForm) -> Sheet:
    soil, height = Soil.model_validate(form.answers("site.soil")), form.cleaned_data["height"]
    backfill = Backfill(code, soil, pressure_coefficient(code, soil), height, soil.surcharge, soil.water_depth)
    wall = Wall(backfill, [Storey(gettext("Ground"), 0, height)])
    row, sections = wall.row([], 0, soil.surcharge), wall.sections()
    diagram = pressure_diagram(row, form.display)
    diagram.title = gettext("Soil pressure")
    headline = [wall.foot.total, wall.thrust, wall.lever]
    return Sheet(headline, sections, [diagram], [tables.pressures([row], named=False)], brief=sections[:2])


CALCULATORS = [
    Calculator(
        "soil", _("Soil pressure"), _("Soil, surcharge and water on a basement wall."), 125, SoilForm, press_wall
    )
]
