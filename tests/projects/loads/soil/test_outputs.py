"""Soil on the west side alone of a 6 m by 4 m basement, 3 m deep: 27 kN/m² at the foot, and 5 from the surcharge."""

from collections import defaultdict
from io import BytesIO

import pytest
from django.urls import reverse
from openpyxl import load_workbook
from pytest import approx

from projects.calculators.sheet import calculate, calculators
from projects.exchange.etabs.exporter import export_model
from projects.exchange.workbooks.results import write_results
from projects.loads.soil.chapters import CHAPTERS
from projects.reports.description import Description, Report
from projects.results.addresses import detail_url
from projects.results.basis import not_considered, not_given
from tests.calculations.soil.test_stage import SAND, WET, buried
from tests.projects.exchange.etabs.test_exporter import written

WEST = SAND | {"surcharge": 10, "sides": [{"side": side, "retains": False} for side in ("+x", "-y", "+y")]}


def test_the_page_and_its_steps(make_project, viewer_client, outsider_client):
    project = make_project(buried(WET | {"source": "<b>Report"}).building.to_document())
    address = reverse("soil", args=[project.pk])
    html = viewer_client.get(address).content.decode()
    assert "&lt;b&gt;Report" in html and "<b>Report" not in html and "lifts more" in html
    assert "Buoyant unit weight" in viewer_client.get(detail_url(project, ("soil", "-x"))).content.decode()
    assert "480" in viewer_client.get(detail_url(project, ("soil", "uplift"))).content.decode()
    assert outsider_client.get(address).status_code in (403, 404)


def test_soil_that_is_left_out_is_named_once():
    name = "Soil and water pressure"
    outcomes = (buried(None), buried(None, basements=0), buried(SAND))
    named = [(name in not_considered(each), name in not_given(each)) for each in outcomes]
    assert named == [(True, False), (False, True), (False, False)]


@pytest.mark.parametrize("depth", ["standard", "full"])
def test_the_chapter(depth):
    html = "".join(CHAPTERS[0].write(Report(buried(WEST), Description("en", depth))))
    assert "<svg" in html and "55.5" in html and "222" in html
    assert ("Reaction at the top" in html) == (depth == "full")


def test_the_workbook():
    book = load_workbook(BytesIO(write_results(buried(WEST))))
    assert list(book["Soil pressure"].values)[-1] == approx(("−x", 3, 27, 5, 32))
    assert list(book["Soil on the floors"].values)[-2] == approx(("−x", "1", 13.5, 7.5))


def test_the_export_has_the_forces_on_their_line_and_tries_both_factors():
    export = export_model(buried(WEST, analysis={"temperature_fall": 20}))
    loads = {each.word("LC"): (each.number("FX"), each.number("MZ")) for each in written(export, "POINTLOAD")}
    assert loads == {"SOIL": approx((54, -108)), "SOILV": approx((30, -60))}  # on the corner, 2 m south of their line
    terms = defaultdict(dict)
    for record in written(export, "COMBO"):
        if term := record.word("LOADCASE", "LOADCOMBO"):
            terms[record.name()][term] = record.number("SF")
    assert terms["U1"] == {"Dead": 1.4, "SD": 1.4, "H-U-ENV": 1}
    assert [terms[name] for name in terms["H-U-ENV"]] == [{"SOIL": 1.6, "SOILV": 1.6}, {"SOIL": 0.9, "SOILV": 0}]
    assert any(each.get("TFALL") == 1.2 for each in terms.values())
    assert "is empty" in " ".join(map(str, export.omissions))


def test_the_calculator():
    sheet = calculate(calculators()["soil"], {"height": "6", "water_depth": "۲"}).sheet
    assert [step.value for step in sheet.headline] == approx([83, 240, 478 / 240])
