import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from django.utils.html import strip_tags

from projects.building.changes.history import undo
from tests.projects.exchange.workbooks.editing import cell, opened, saved


def body(response):
    assert response.status_code == 200
    return b"".join(response.streaming_content)


def test_a_viewer_downloads_each_file(viewer_client, project):
    assert "Beams" in opened(body(viewer_client.get(reverse("results_workbook", args=[project.pk])))).sheetnames
    model = body(viewer_client.get(reverse("etabs_model", args=[project.pk]), {"loads": "beams", "units": "kgf"}))
    assert (b'"KGF"' in model, b"AREALOAD" in model) == (True, False)


def test_a_reviewer_downloads_those_of_a_revision(reviewer_client, revision):
    assert reviewer_client.get(reverse("revision_exchange", args=[revision.pk])).status_code == 200
    assert b"AREALOAD" in body(reviewer_client.get(reverse("revision_etabs_model", args=[revision.pk])))
    for route in ("revision_results_workbook", "revision_building_workbook"):
        assert "Beams" in opened(body(reviewer_client.get(reverse(route, args=[revision.pk])))).sheetnames


@pytest.mark.parametrize("route", ["results_workbook", "etabs_model"])
def test_a_building_with_faults_gives_its_faults_instead(owner_client, make_project, small_document, route):
    del small_document["plans"]["roof"]["columns"][0]
    response = owner_client.get(reverse(route, args=[make_project(small_document).pk]))
    assert (response.status_code, "No file was made" in response.text) == (422, True)


def test_an_edited_workbook_replaces_the_building_wholly_or_not_at_all(owner_client, owner, project, stored):
    before, book = stored(project), opened(body(owner_client.get(reverse("building_workbook", args=[project.pk]))))

    def send():
        file = SimpleUploadedFile("b.xlsx", saved(book))
        return owner_client.post(reverse("replace_building", args=[project.pk]), {"file": file})

    cell(book["Floors"], 3, "height").value, cell(book["Floors"], 4, "height").value = 4.5, "tall"
    assert ("row 4" in strip_tags(send().text), stored(project)) == (True, before)
    cell(book["Floors"], 4, "height").value = 3
    assert (send().status_code, [floor.height for floor in stored(project).floors]) == (302, [4.5, 3])
    undo(project, owner)
    assert stored(project) == before


def test_the_office_s_pattern_names_reach_its_exports(owner_client, office, project):
    address = reverse("pattern_names", args=[office.pk])
    assert owner_client.post(address, {"dead": "Live"}).status_code == 422
    assert owner_client.post(address, {"dead": "S-DEAD"}).status_code == 302
    assert b'LC "S-DEAD"' in body(owner_client.get(reverse("etabs_model", args=[project.pk])))


@pytest.mark.parametrize("lower", [False, True])
def test_the_page_says_what_the_model_will_lack(owner_client, make_project, small_document, lower):
    project = make_project(small_document | {"half_live": lower})
    assert ("lower factor" in owner_client.get(reverse("exchange", args=[project.pk])).text) == lower
