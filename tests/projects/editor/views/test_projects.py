import json

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from projects.building.changes.service import edit
from projects.building.current import building_of, results_of
from projects.building.examples import examples


@pytest.fixture
def listed(owner_client, office):
    def names(**query):
        page = owner_client.get(reverse("project_list", args=[office.pk]), query).context["page"]
        return [project.name for project, _cover in page]

    return names


@pytest.fixture
def upload(owner_client, office):
    return lambda content: owner_client.post(
        reverse("project_import", args=[office.pk]), {"file": SimpleUploadedFile("b.json", content)}
    )


@pytest.mark.parametrize("query", ["كريمي", "کریمی برج", "۱۲/۷", "برجياس"])
def test_search_folds_letters_and_digits_and_reads_the_cover(make_project, small_document, listed, query):
    make_project()
    make_project(small_document | {"name": "برج یاس", "cover": {"client": "شرکت کریمی", "plot": "12/7"}})
    assert listed(q=query) == ["برج یاس"]


def test_another_office_s_projects_are_not_listed(other_office, listed):
    other_office.projects.create(name="Theirs")
    assert listed() == []


def test_an_archived_project_leaves_the_list_until_it_is_restored(owner_client, project, listed):
    address = reverse("project_archive", args=[project.pk])
    owner_client.post(address)
    assert (listed(), listed(archived=1)) == ([], [project.name])
    assert owner_client.post(reverse("project_units", args=[project.pk]), {"units": "kgf"}).status_code == 403
    owner_client.post(address, {"restore": ""})
    assert listed() == [project.name]


def test_a_duplicate_is_the_same_building_and_goes_its_own_way(owner_client, owner, project, stored):
    project.calculations.create(calculator="units", query={}, note="Attached")
    project.picked_members.create(kind="beam", floor="1", name="1:A-B")
    owner_client.post(reverse("project_duplicate", args=[project.pk]))
    copy = project.office.projects.get(name="Small building (copy)")
    assert stored(copy).model_copy(update={"name": project.name}) == stored(project)
    for each in (project, copy):
        assert (each.calculations.get().note, each.picked_members.get().name) == ("Attached", "1:A-B")
    edit(copy, owner, "", lambda document: document["assemblies"]["floor"].update(weight=9))
    assert stored(project).assemblies["floor"].weight == 5


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_an_exported_file_imports_as_the_same_building(owner_client, office, upload, stored, encoding):
    owner_client.post(reverse("project_example", args=[office.pk]), {"example": "apartment"})
    original = office.projects.get()
    upload(owner_client.get(reverse("project_export", args=[original.pk])).getvalue().decode().encode(encoding))
    assert stored(office.projects.exclude(pk=original.pk).get()) == building_of(original)


def test_a_faulty_file_is_refused_with_each_fault_as_text(office, upload, small_document):
    small_document["plans"]["typical"]["beams"][0] |= {"depth": -1, "<b>": 1}
    response = upload(json.dumps(small_document).encode())
    assert (response.status_code, office.projects.count()) == (422, 0)
    assert all(words in response.text for words in ("1:A-B", "negative", "&lt;b&gt;"))


def test_a_half_entered_building_is_imported_as_it_is(office, upload, small_document, stored):
    del small_document["plans"]["typical"]["columns"]
    upload(json.dumps(small_document).encode())
    assert stored(office.projects.get()).plans["typical"].columns == ()


def test_the_start_form_makes_a_building(owner_client, office, filled, stored):
    address = reverse("project_start", args=[office.pk])
    typed = filled(owner_client.get(address), name="Block", x_bays="۴/۵ ۲*۵", storeys="۳", storey_height="330 cm")
    owner_client.post(address, typed.dict())
    building = stored(office.projects.get())
    assert building.grid.x == {"A": 0, "B": 4.5, "C": 9.5, "D": 14.5}
    assert [floor.height for floor in building.floors] == pytest.approx([2.8, 3.3, 3.3, 2.6])
    assert (building.units, building.gravity) == ("kgf", 10)


def test_the_start_form_keeps_what_was_typed_when_it_is_refused(owner_client, office, filled):
    address = reverse("project_start", args=[office.pk])
    response = owner_client.post(address, filled(owner_client.get(address), name="Block", y_bays="450").dict())
    assert (response.status_code, filled(response)["name"], office.projects.count()) == (422, "Block", 0)


@pytest.mark.parametrize("edition", ["1398", "1392", "1388"])
@pytest.mark.parametrize(("city", "has_snow"), [("تهران", True), ("Ardabil", True), ("رشت", True), ("Nowhere", False)])
def test_a_city_fills_the_site_and_the_building_computes(owner_client, office, filled, edition, city, has_snow):
    address = reverse("project_start", args=[office.pk])
    typed = filled(owner_client.get(address), name="Block", city=city, edition=edition)
    page = owner_client.post(address, typed.dict(), follow=True)
    results = results_of(office.projects.get())
    assert [str(problem) for problem in results.errors] == []
    assert (results.building.site.snow is not None, "No snow zone" not in page.text) == (has_snow, has_snow)


def test_the_start_form_takes_wind_and_earthquake_and_checks_the_stair_s_bay(owner_client, office, filled, stored):
    address = reverse("project_start", args=[office.pk])
    typed = filled(owner_client.get(address), name="Block", city="Tehran", wind_speed="۱۰۰", soil="II").dict()
    refused = owner_client.post(address, typed | {"stair_bay": "D2"})
    assert set(refused.context["form"].errors) == {"stair_bay", "system"}
    typed |= {"stair_bay": "c/۳", "system": "moment_rc_special"}
    assert set(owner_client.post(address, typed).context["form"].errors) == {"ss"}
    owner_client.post(address, typed | {"ss": "۱/۲", "s1": "0.45"})
    building = stored(office.projects.get())
    assert (building.site.wind.speed, building.site.seismic.soil) == (100, "II")
    assert (building.site.seismic.standard, building.site.seismic.ss) == ("2800-5", 1.2)
    assert "last used Ss 1.2 and S1 0.45" in owner_client.post(address, typed | {"city": "تهران"}).text
    assert building.plans["Roof"].stairs[0].outline[0] == "C/3"


@pytest.mark.parametrize("name", examples())
def test_an_example_copied_in_persian_has_persian_plans(client_for, owner, office, stored, name):
    client_for(owner, "fa").post(reverse("project_example", args=[office.pk]), {"example": name})
    building = stored(office.projects.get())
    assert not any(key.isascii() for key in building.plans)
    assert {building.ground, *(floor.plan for floor in building.floors)} - {None} == set(building.plans)
