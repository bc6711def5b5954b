"""One slab panel onto its four beams: a takeoff of the smallest building there is."""

from dataclasses import replace
from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from calculations.common.text import Text
from calculations.common.trace import Section
from calculations.part6.code import Code
from calculations.part6.combinations import combinations
from calculations.reading import read_building
from calculations.takeoff import takeoff
from projects.building.choices import STRUCTURES
from projects.calculators.form import CalculatorForm
from projects.calculators.sheet import Calculator, Sheet
from projects.common.drawing.symbols import joist_mark
from projects.common.fields import QuantityField
from projects.common.tables import Column, Table
from projects.results.drawings.beam import beam_drawing
from projects.results.drawings.loading import draw_tributaries
from projects.results.drawings.plan import FloorPlan
from projects.results.members import Member
from projects.wording import say

_BEAMS = {"1": ("A/1", "B/1"), "2": ("A/2", "B/2"), "A": ("A/1", "A/2"), "B": ("B/1", "B/2")}


class PanelForm(CalculatorForm):
    size_x = QuantityField("m", min_value=0.2, max_value=50, label=_("Size along x"))
    size_y = QuantityField("m", min_value=0.2, max_value=50, label=_("Size along y"))
    span = forms.ChoiceField(
        label=_("It spans"), choices={"two-way": _("Both ways"), "x": _("Along x"), "y": _("Along y")}
    )
    dead = QuantityField("kN/m2", positive=True, label=_("Dead load"))
    live = QuantityField("kN/m2", min_value=0, label=_("Live load"), help_text=_("It is not reduced here."))
    structure = forms.ChoiceField(label=_("Structure"), choices=STRUCTURES)

    example = {"size_x": 7, "size_y": 5, "span": "two-way", "dead": 5.5, "live": 2, "structure": "concrete"}


def share_out(code: Code, form: PanelForm) -> Sheet:
    results = takeoff(read_building(_building(form.building.to_document(), form.cleaned_data)))
    combinations(code, form.cleaned_data["structure"])  # for the sheet's list of what is unconfirmed
    plan = FloorPlan(results, "1", 260, 200, title=gettext("Tributary area"))
    plan.panels()
    draw_tributaries(plan)
    plan.frame()
    joist_mark(plan.drawing, plan.data["panels"][0]["centre"], plan.data["panels"][0]["direction"])
    sections, drawings, headline, rows = [], [plan.drawing], [], []
    for name in ("1", "A"):
        member, detail = Member.at(results, ("beam", "1", name)), results.detail("beam", "1", name)
        beam = results.floor("1")["beams"][name]
        governing, worked = beam["governing"], {section.name: section for section in detail.sections}
        if not beam["tributary_area"]:
            continue
        title = Text("Beam on line {line}", line=name)
        steps = [*worked["governing"].steps, *worked["statics-governing"].steps]
        sections.append(Section(title, steps, results.detail("panel", "1", "P").sections[0].notes, f"beam-{name}"))
        headline.append(replace(steps[-1], title=Text("{beam}: factored moment", beam=title)))
        drawings.append(beam_drawing(member, detail, governing["factors"], form.display, 250, 40))
        drawings[-1].title = say(title)
        peaks = [member.figure(case, "peak") for case in ("D", "L")]
        rows.append([title, beam["tributary_area"], *peaks, governing["combination"], governing["max_shear"]])
    columns = [
        Column(gettext("Beam")),
        Column(gettext("Tributary area"), "m2"),
        *(Column(gettext("Peak line load"), "kN/m", case) for case in "DL"),
        Column(gettext("Combination")),
        Column(gettext("Greatest shear"), "kN"),
    ]
    return Sheet(headline, sections, drawings, [Table(columns, rows)], captioned=True)


def _building(settings: dict[str, Any], asked: dict[str, Any]) -> dict[str, Any]:
    corners = ["A/1", "B/1", "B/2", "A/2"]
    plan = {
        "columns": [{"id": corner, "at": corner} for corner in corners],
        "beams": [{"id": name, "from": start, "to": end} for name, (start, end) in _BEAMS.items()],
        "panels": [
            {
                "id": "P",
                "outline": corners,
                "span": asked["span"],
                "assembly": "D",
                "occupancy": {"live": asked["live"]},
            }
        ],
    }
    return settings | {
        "structure": asked["structure"],
        "grid": {"x": {"A": 0, "B": asked["size_x"]}, "y": {"1": 0, "2": asked["size_y"]}},
        "assemblies": {"D": {"weight": asked["dead"]}},
        "plans": {"1": plan},
        "floors": [{"name": "1", "height": 3, "plan": "1"}],
    }


CALCULATORS = [
    Calculator(
        "panel",
        _("Slab panel onto beams"),
        _("Tributary areas, load shapes, shear and moment."),
        30,
        PanelForm,
        share_out,
    )
]
