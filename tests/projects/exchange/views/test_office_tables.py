import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from django.utils.html import strip_tags

from projects.building.cities import site_at
from projects.models.lateral import SavedWindSpeed


@pytest.fixture
def upload(owner_client, office):
    def send(table, content):
        file = SimpleUploadedFile("table.csv", content.encode() if isinstance(content, str) else content)
        answers = {"table": table, "edition": "1398", "gravity": "10", "file": file}
        return owner_client.post(reverse("office_tables", args=[office.pk]), answers)

    return send


@pytest.fixture
def take(upload, owner_client):
    return lambda table, content: owner_client.post(upload(table, content).url)


def test_the_preview_shows_what_would_change_and_saves_nothing(take, upload, owner_client, office):
    take("materials", "Name,Density (kg/m3)\nFoam,20\nBlock,600")
    address = upload("materials", "Name,Density (kg/m3),Price\nfoam,25,1\nBlock,600,2\n<i>Tile,2100,3").url
    page = owner_client.get(address).text
    assert all(words in page for words in ("25 (was 20)", "Unchanged", "&lt;i&gt;Tile", "Price"))
    assert office.materials.count() == 2
    owner_client.post(address)
    assert dict(office.materials.values_list("name", "value")) == {"foam": 25, "Block": 600, "<i>Tile": 2100}


def test_one_bad_row_refuses_them_all(upload, office):
    response = upload("cities", "City,Zone\nA,4\nB,9")
    assert (response.status_code, "Row 3" in strip_tags(response.text), office.cities.count()) == (422, True, 0)


def test_cities_and_speeds_reach_the_office_s_projects_and_no_other(take, office, other_office):
    take("cities", "City,Zone\nدهکده,5")
    take("speeds", "Station,Speed\nدهکده,110")
    assert (site_at("دهكده", "1398", office)["snow"], site_at("دهکده", "1398", other_office)["snow"]) == (
        {"zone": 5},
        None,
    )
    assert SavedWindSpeed.find(office, "1398", "دهكده").speed == 110


def test_a_project_copies_a_use_and_a_later_import_does_not_move_it(take, owner_client, office, project, stored):
    def copy():
        owner_client.post(reverse("office_uses", args=[project.pk]), {"use": office.uses.get().pk})

    def loads():
        return [(use.name, use.live, use.reduction) for use in stored(project).occupancies.values()]

    take("uses", "Use,Live load\nGym,4")
    copy()
    take("uses", "Use,Live load\nGym,5")
    assert loads() == [("Gym", 4, "none")]
    copy()
    assert loads() == [("Gym", 5, "none")]


@pytest.mark.parametrize("language", ["en", "fa"])
@pytest.mark.parametrize(
    ("table", "content"),
    [
        ("materials", "Name,Density\n=A,20 kg/m2"),
        ("cities", "City,Zone\nA,4"),
        ("speeds", "Station,Speed\nA,110"),
        ("uses", "Use,Live load,Concentrated load\nA,4,9"),
    ],
)
def test_a_downloaded_table_imports_unchanged(
    take, upload, client_for, owner, owner_client, office, table, content, language
):
    take(table, content)
    workbook = client_for(owner, language).get(reverse("office_table_workbook", args=[office.pk, table]))
    assert "Unchanged" in owner_client.get(upload(table, b"".join(workbook.streaming_content)).url).text


def test_a_row_is_removed_only_from_its_own_office(take, owner_client, outsider_client, office, other_office):
    take("cities", "City,Zone\nA,4")
    answers = {"table": "cities", "remove": office.cities.get().pk}
    outsider_client.post(reverse("office_tables", args=[other_office.pk]), answers)
    assert office.cities.count() == 1
    owner_client.post(reverse("office_tables", args=[office.pk]), answers)
    assert office.cities.count() == 0
