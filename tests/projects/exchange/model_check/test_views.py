import hashlib

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from projects.building.current import results_of
from projects.exchange.etabs.exporter import export_model
from projects.exchange.etabs.review.given import ANSWERS
from projects.models.checked_models import CheckedModel
from tests.projects.api.test_api import call  # noqa: F401
from tests.projects.exchange.etabs.review.seeding import SITE, changed, digest, exported
from tests.projects.exchange.etabs.review.test_alone import SLIPS

MARKUP = "<script>x</script>"


def send(client, address, text, name="model.e2k", **answers):
    return client.post(address, {"file": SimpleUploadedFile(name, text.encode()), **answers}, follow=True)


@pytest.fixture
def address(project):
    return reverse("project_model_check", args=[project.pk])


@pytest.fixture
def lighter(project):
    """The project's export, with 4 kN/m² for its floor's 5."""
    return changed(r'("SD" +FVAL) 5', r"\1 4", text=export_model(results_of(project)).content.decode())


def test_a_reviewer_checks_a_model_with_no_project(reviewer_client, owner_client):
    text = changed(*SLIPS["low C"][0], "\n ?END\n", "\nSTARTCOMMENTS\nC:/Users/Somebody\nENDCOMMENTS\nEND\n")
    page = send(reviewer_client, "/model-check/", text)
    checked = CheckedModel.objects.get()
    assert "Nothing was found." in page.text and b"Somebody" not in checked.content
    page = reviewer_client.post(page.request["PATH_INFO"], {"again": "", **SITE}, follow=True)
    assert "C is too low" in page.text and hashlib.sha256(text.encode()).hexdigest() in page.text
    assert set(page.context["again"].fields) >= ANSWERS.keys() - {"gravity", "tolerance"}
    for route in ("model_check", "model_check_pdf"):
        assert owner_client.get(reverse(route, args=[checked.pk])).status_code == 404


def test_a_refusal_stores_nothing_and_keeps_what_was_there(engineer_client, address, lighter):
    refused = send(engineer_client, "/model-check/", exported(), soil="II")
    assert (refused.status_code, "lateral system" in refused.text, CheckedModel.objects.count()) == (422, True, 0)
    send(engineer_client, address, lighter)
    refused = send(engineer_client, address, lighter[:900])
    assert (refused.status_code, "Slabs with less load" in refused.text) == (422, True)


def test_a_pattern_s_role_is_corrected_and_shown_as_set_by_hand(engineer_client, filled):
    page = send(engineer_client, "/model-check/", changed('"Super Dead"', '"Construction"', '"SD"', '"Q7"'))
    assert "Slabs with no dead load" in page.text
    page = engineer_client.post(
        page.request["PATH_INFO"], dict(filled(page, again="", roles1="dead").lists()), follow=True
    )
    assert "Nothing was found." in page.text and page.text.count("(set by hand)") == 1


def test_the_model_s_names_stay_text(engineer_client):
    text = changed(*SLIPS["no live"][0], '"(F2|S3|LPART)"', rf'"\1{MARKUP}"', '"Other"', f'"{MARKUP}"')
    page = send(engineer_client, "/model-check/", text, name='<img src=x>".e2k')
    assert "F2&lt;script&gt;" in page.text and MARKUP not in page.text and "<img src=x" not in page.text
    assert "<img src=x" not in engineer_client.get("/model-check/").text


def test_a_project_s_model_is_checked_again_when_the_building_changes(
    engineer_client, viewer_client, address, lighter, change_floor_weight
):
    assert "Slabs with less load" in send(engineer_client, address, lighter).text
    change_floor_weight(4)
    for client in (viewer_client, engineer_client):
        assert "Nothing was found." in client.get(address).text
    assert "Check again" not in viewer_client.get(address).text


def test_a_revision_keeps_its_model_and_takes_comments_on_findings(
    engineer_client,
    reviewer_client,
    outsider_client,
    project,
    address,
    lighter,
    submit,
    call,  # noqa: F811
    reviewer,
):
    send(engineer_client, address, lighter)
    revision = submit(project)
    engineer_client.post(reverse("project_model_detach", args=[project.pk]))
    file = call(reviewer, "GET", f"revisions/{revision.pk}/review/").json()
    assert digest(file) == [("total_under", "1", "1", 120, 150), ("slab_under", "1", "F1", 4, 5)]
    model = reverse("revision_checked_model", args=[revision.pk])
    assert (reviewer_client.get(model).getvalue(), outsider_client.get(model).status_code) == (lighter.encode(), 404)
    comment = {"body": "Why 4?", "section": file["findings"][1]["key"], "title": "Slabs"}
    reviewer_client.post(reverse("comment_add", args=[revision.pk]), comment)
    assert engineer_client.get(reverse("revision_model_check", args=[revision.pk])).text.count(' used"') == 1


def test_the_stamped_report_records_the_hash_and_the_outcome(
    engineer_client, project, address, lighter, submit, real_report, monkeypatch
):
    from projects.exchange.chapters import write
    from projects.reports.description import Report

    printed = []
    monkeypatch.setattr("projects.reviews.printing.make_report", lambda *given: printed.extend(write(Report(*given))))
    send(engineer_client, address, lighter)
    submit(project)
    assert hashlib.sha256(lighter.encode()).hexdigest() in printed[0] and "Findings: 2." in printed[0]


def test_the_api_checks_a_model_by_itself_or_against_a_project(call, viewer, outsider, project, lighter):  # noqa: F811
    body, site = changed(*SLIPS["low C"][0]).encode(), "&".join(f"{key}={value}" for key, value in SITE.items())
    [finding] = call(outsider, "POST", f"review/?{site}&language=fa&pattern=MASS=mass", body).json()["findings"]
    assert (finding["kind"], finding["title"]) == ("coefficient_low", "ضریب C کم است")
    against = f"projects/{project.pk}/review/"
    assert [
        len(call(viewer, "POST", against + query, lighter.encode()).json()["findings"])
        for query in ("", "?tolerance=25")
    ] == [2, 0]
    refusals = [
        (against, body),
        ("review/?sol=II", body),
        ("review/?zone=9", body),
        ("review/?pattern=a", body),
        ("review/", b"{}"),
    ]
    assert [call(outsider, "POST", *each).status_code for each in refusals] == [404, 400, 400, 400, 422]
    assert not CheckedModel.objects.exists()
