import pytest
from django.urls import reverse

from calculations.common.text import InputError
from projects.building.changes.service import edit
from projects.building.current import building_of, results_of
from projects.models.projects import Project
from projects.reviews import submission
from tests.fixtures.revisions import confirm_everything, license_engineer


def address(project):
    return reverse("open_items", args=[project.pk])


def fresh(project):
    return Project.objects.get(pk=project.pk)


def offer(client, project, key):
    context = client.get(address(project)).context
    offers = [*context["decided"], *(each for _, listed in context["groups"] for each in listed)]
    return next(each for each in offers if each.item.row["key"] == key)


def decide(client, project, key, **fields):
    return client.post(address(project), {"key": key, "seen": offer(client, project, key).seen, **fields}, follow=True)


def states(project):
    return {item["key"]: item["state"] for item in results_of(fresh(project)).data["completeness"]}


def test_a_load_is_left_out_only_with_a_reason_and_can_be_reopened(owner_client, project):
    assert "Give the reason" in decide(owner_client, project, "wind").text
    assert states(project)["wind"] == "open"
    page = decide(owner_client, project, "wind", reason="<b>Indoors</b>").text
    assert states(project)["wind"] == "left_out"
    assert "&lt;b&gt;Indoors" in page and "<b>Indoors" not in page
    decide(owner_client, project, "wind", reopen="")
    assert states(project)["wind"] == "open"


def test_a_decision_on_a_list_that_has_grown_is_refused(owner_client, owner, project):
    seen = offer(owner_client, project, "beam_weight").seen
    extra = {"id": "X", "from": [3, 0], "to": [3, 5]}
    edit(project, owner, "Add", lambda document: document["plans"]["roof"]["beams"].append(extra))
    answer = owner_client.post(address(project), {"key": "beam_weight", "seen": seen, "reason": "Light steel"})
    assert "has changed" in answer.text and "Light steel" in answer.text
    assert states(project)["beam_weight"] == "open"


def test_only_an_editor_decides(viewer_client, outsider_client, project):
    assert decide(viewer_client, project, "wind", reason="None").status_code == 403
    assert outsider_client.get(address(project)).status_code == 404


def test_every_item_leads_to_a_page(owner_client, project):
    groups = owner_client.get(address(project)).context["groups"]
    urls = {each.url for _, listed in groups for each in listed}
    assert len(urls) > 4
    assert {owner_client.get(url).status_code for url in urls} == {200}


def test_submission_waits_for_the_open_items(project, engineer):
    confirm_everything(project, license_engineer(engineer))
    with pytest.raises(InputError, match="Settle the open items"):
        submission.submit(project, engineer, None, seen_version=project.version)


def test_the_reviewer_sees_what_was_left_out_and_what_was_typed(make_project, small_document, submit, reviewer_client):
    small_document["decisions"] = [{"id": "wind", "choice": "left_out", "reason": "It stands inside a hangar"}]
    small_document["plans"]["roof"]["point_loads"] = [{"id": "T", "name": "Tank", "at": [3, 2], "load": 21}]
    page = reviewer_client.get(submit(make_project(small_document)).get_absolute_url()).text
    assert "It stands inside a hangar" in page and "Tank" in page and "21" in page


def test_changing_a_guesses_figures_settles_it_and_moving_it_does_not(make_project, small_document, owner):
    small_document["plans"]["typical"]["partitions"][0]["guessed"] = True
    project = make_project(small_document)
    panels = [building_of(project).plans["typical"].panels[0].id]
    for change, is_guessed in (({"panels": panels}, True), ({"length": 12}, False)):
        edit(
            project,
            owner,
            "Edit",
            lambda document, change=change: document["plans"]["typical"]["partitions"][0].update(change),
        )
        assert ("guessed_partitions" in states(project)) == is_guessed
