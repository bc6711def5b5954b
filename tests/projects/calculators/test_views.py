import io

import pytest
from django.urls import reverse
from pypdf import PdfReader

from projects.building.current import results_of
from projects.calculators.chapters import write
from projects.calculators.sheet import calculators
from projects.reports.description import Description, Report
from projects.reports.options import attached_to

pytestmark = pytest.mark.django_db


def attach(client, project, query="area=50", note="Lobby <b>walls</b>"):
    return client.post(f"{reverse('attach_calculation', args=[project.pk, 'partitions'])}?{query}", {"note": note})


def test_a_stranger_gets_the_result_from_its_address_alone(client_for):
    assert "3.6" in client_for().get(reverse("calculator", args=["partitions"]), {"area": "۵۰"}).text


@pytest.mark.parametrize("key", list(calculators()))
def test_the_pdf_is_one_a4_page(client_for, key):
    response = client_for(language="fa").get(reverse("calculator_pdf", args=[key]))
    [page] = PdfReader(io.BytesIO(response.getvalue())).pages
    assert (page.mediabox.width, page.mediabox.height) == pytest.approx((595.3, 841.9), abs=1)


def test_an_attached_calculation_is_printed_in_the_report(engineer_client, project):
    attach(engineer_client, project)
    [html] = write(Report(results_of(project), Description(calculators=attached_to(project))))
    assert "3.6" in html
    assert "Lobby &lt;b&gt;walls" in html


def test_in_a_report_it_takes_the_buildings_corrections(engineer_client, make_project, small_document):
    project = make_project(small_document | {"code_values": {"partition.minimum": 4.25}})
    attach(engineer_client, project)
    [html] = write(Report(results_of(project), Description(calculators=attached_to(project))))
    assert "= 3.6\xa0 ≤ " in html and "<b>4.25\xa0kN/m²</b>" in html


def test_it_can_be_removed(engineer_client, project):
    attach(engineer_client, project)
    engineer_client.post(reverse("detach_calculation", args=[project.pk, project.calculations.get().pk]))
    assert attached_to(project) == []


def test_only_a_sound_calculation_is_attached_and_only_by_an_editor(
    engineer_client, viewer_client, outsider_client, project
):
    assert attach(engineer_client, project, "weight=3").status_code == 422
    assert attach(viewer_client, project).status_code == 403
    assert attach(outsider_client, project).status_code == 404
    assert attached_to(project) == []
