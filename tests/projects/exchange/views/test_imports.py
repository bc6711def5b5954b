import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from pytest import approx

from calculations.reading import read_building
from projects.building.current import results_of
from projects.exchange.workbooks.building import write_building
from projects.models.exchange import PatternNames, PendingImport
from tests.projects.exchange.etabs.drafting import FLATS, Draft


@pytest.fixture
def upload(owner_client, office):
    def send(content, name="flats.e2k"):
        file = SimpleUploadedFile(name, content.encode() if isinstance(content, str) else content)
        return owner_client.post(reverse("model_import", args=[office.pk]), {"file": file})

    return send


def test_a_model_becomes_a_project_only_after_its_preview(upload, owner_client, office):
    address = upload(FLATS).url
    page = owner_client.get(address)
    assert "WALL" in page.text and "They agree" in page.text
    assert "Private" not in page.text + PendingImport.objects.get().text
    assert not office.projects.exists()
    answers = {"name": "Flats", "edition": "1392", "gravity": "10", "role4": "dead", "import": ""}
    done = owner_client.post(
        address, {f"role{n}": role for n, role in enumerate(page.context["form"].answers()[0].values())} | answers
    )
    project = office.projects.get()
    assert (done.url, project.name, project.edition) == (reverse("plan_editor", args=[project.pk]), "Flats", "1392")
    assert results_of(project).data["balance"]["D"]["foundation"] == approx(817 + 21)
    assert not PendingImport.objects.exists()
    assert "Objects" in owner_client.get(reverse("exchange", args=[project.pk])).text


def test_the_office_s_names_are_recognised(upload, owner_client, office):
    PatternNames.objects.create(office=office, names={"dead": "wall"})
    assert owner_client.get(upload(FLATS).url).context["form"].answers()[0]["WALL"] == "dead"


def test_a_missing_weight_must_be_given_and_problems_go_to_the_editor(upload, owner_client, office):
    draft = Draft(self_weight=1).add('FRAMESECTION "<b>X" SHAPE "SD Section"').columns((0, 0))
    address = upload(draft.line((0, 0), (4, 0), section="<b>X", more='RELEASE "M3I"').text).url
    answers = {"edition": "1398", "role0": "dead", "role1": "reducible", "import": ""}
    refused = owner_client.post(address, answers)
    assert (refused.status_code, "Give this weight" in refused.text, "<b>X" in refused.text) == (422, True, False)
    assert owner_client.post(address, answers | {"weight0": "0.5"}).status_code == 302
    assert [problem.element for problem in results_of(office.projects.get()).errors] == ["B1"]


def test_a_preview_is_its_uploader_s_alone(upload, engineer_client):
    assert engineer_client.get(upload(FLATS).url).status_code == 404


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("", "is empty"),
        ("{}", "no ETABS text model"),
        (FLATS.replace("6 5", "6 five"), "five"),
        (b"PK\x03\x04", "workbook"),
    ],
    ids=range(4),
)
def test_a_bad_file_is_refused_and_nothing_is_kept(upload, office, content, words):
    response = upload(content)
    assert (response.status_code, words in response.text) == (422, True)
    assert not (office.projects.exists() or PendingImport.objects.exists())


def test_a_workbook_becomes_a_project(upload, office, small_document, stored):
    building = read_building(small_document)
    assert upload(write_building(building), "b.xlsx").status_code == 302
    assert stored(office.projects.get()) == building
