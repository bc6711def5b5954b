import pytest
from django.urls import reverse

from projects.building.current import building_of, results_of
from projects.reviews import checklist
from tests.fixtures.revisions import confirm_everything

KEY = "live.residential"


def item_of(project, key=KEY):
    project.refresh_from_db()
    return next(item for item in checklist.items_of(project.office, results_of(project)) if item.key == key)


@pytest.fixture
def answer(engineer_client):
    def post(project, verdict, printed="", key=KEY, edition="1398"):
        form = {"edition": edition, f"{key}-verdict": verdict, f"{key}-printed": printed}
        return engineer_client.post(reverse("project_checklist", args=[project.pk]), form, follow=True).text

    return post


def test_a_confirmation_serves_the_offices_other_projects_only(project, make_project, answer, other_office):
    assert not item_of(project).settled
    answer(project, "same")
    assert item_of(make_project()).settled
    assert not any(item.settled for item in checklist.items_of(other_office, results_of(project)))


def test_a_correction_changes_the_loads(project, answer):
    answer(project, "differs", "۲/۵")
    assert item_of(project).settled and building_of(project).code_values == {KEY: 2.5}
    assert results_of(project).data["balance"]["L0"]["foundation"] == pytest.approx(30 * 2.5)
    answer(project, "same", "2.5")
    assert item_of(project).settled and building_of(project).code_values == {}


def test_a_remembered_correction_is_offered_but_never_applied_silently(project, make_project, answer, engineer_client):
    answer(project, "differs", "2.5")
    another = make_project()
    assert not item_of(another).settled and building_of(another).code_values == {}
    page = engineer_client.get(reverse("project_checklist", args=[another.pk])).text
    assert f'name="{KEY}-printed" value="2.5"' in page


@pytest.mark.parametrize(("printed", "message"), [("", "Enter what"), ("-2", "wrong sign"), ("2 m", "not a unit")])
def test_a_bad_correction_is_refused(project, answer, printed, message):
    assert message in answer(project, "differs", printed)
    assert not item_of(project).settled


def test_an_answer_about_another_edition_or_another_value_does_not_count(project, answer, office, engineer):
    assert "Nothing was saved" in answer(project, "same", edition="1392")
    confirm_everything(project, engineer)
    office.code_answers.filter(key=KEY).update(asked_about=1.9)
    assert not item_of(project).settled


def test_a_rule_that_differs_is_put_before_the_reviewer(
    project, answer, engineer, submit, reviewer_client, monkeypatch
):
    confirm_everything(project, engineer)
    answer(project, "differs", "The limit is 54 m²", key="roof.area_factor")
    monkeypatch.setattr("tests.fixtures.revisions.confirm_everything", lambda *arguments: None)
    assert "The limit is 54 m²" in reviewer_client.get(submit(project).get_absolute_url()).text


def test_a_page_left_open_does_not_undo_a_colleagues_correction(project, engineer, answer, owner_client, filled):
    confirm_everything(project, engineer)
    address = reverse("project_checklist", args=[project.pk])
    left_open = filled(owner_client.get(address))
    answer(project, "differs", "2.5")
    refused = owner_client.post(address, left_open)
    assert "answered otherwise since you opened" in refused.text
    assert item_of(project).in_building == 2.5
    owner_client.post(address, filled(refused))
    assert item_of(project).settled and item_of(project).in_building is None
