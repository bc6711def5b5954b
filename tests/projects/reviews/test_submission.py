import pytest
from django.db import IntegrityError
from django.urls import reverse

from calculations.common.text import InputError
from projects.models.history import Event, HistoryIsAppendOnly
from projects.models.revisions import RevisionIsFrozen
from projects.results import frozen
from projects.reviews import submission
from tests.fixtures.revisions import confirm_everything, license_engineer, settle_everything


def dead_load(revision):
    return frozen.results_of_revision(revision).data["balance"]["D"]["foundation"]


def test_a_revision_stays_as_it_was_while_the_project_goes_on(revision, submit, project, change_floor_weight):
    pdf = frozen.read(revision.pdf.name)
    change_floor_weight(7)
    second = submit(project)
    revision.refresh_from_db()
    assert (revision.number, second.number) == (1, 2)
    # 30 m² of floor and roof: 30 × (5 + 6), then 30 × (7 + 6). The partitions are light, so they are live load.
    assert (dead_load(revision), dead_load(second)) == pytest.approx((330, 390))
    assert frozen.read(revision.pdf.name) == pdf and revision.engine_version
    with pytest.raises(RevisionIsFrozen):
        revision.save()


def test_a_building_with_errors_is_refused(submit, make_project, small_document):
    del small_document["plans"]["typical"]["columns"][0]
    with pytest.raises(InputError, match="has errors"):
        submit(make_project(small_document))


def test_what_stands_in_the_way_is_named_and_the_note_is_kept(engineer_client, engineer, project, change_floor_weight):
    form = {"reviewer": "none", "language": "en", "depth": "standard", "note": "First issue", "seen_version": 1}

    def answer():
        page = engineer_client.post(reverse("project_revisions", args=[project.pk]), form).text
        assert "First issue" in page and not project.revisions.exists()
        return page

    assert "A stamp needs your licence number" in answer()
    license_engineer(engineer)
    assert "Settle the open items first" in answer()
    settle_everything(project, engineer)
    form["seen_version"] = project.version
    assert "Finish the checklist first" in answer()
    confirm_everything(project, engineer)
    change_floor_weight(7)
    assert "has changed since you opened" in answer()


def test_nobody_is_their_own_reviewer(submit, project, office, engineer, owner, viewer, outsider, reviewer):
    assert set(submission.possible_reviewers(office, engineer)) == {owner, reviewer}
    settle_everything(project, owner)
    with pytest.raises(IntegrityError):
        submit(project, to=engineer)


def test_only_one_revision_is_in_preparation_at_a_time(submit, project):
    assert submit(project, own_key=True).state == "unstamped"
    with pytest.raises(InputError, match="not stamped yet"):
        submit(project)


def test_a_failed_report_can_be_tried_again(submit, project, engineer_client, monkeypatch):
    with monkeypatch.context() as broken:
        broken.setattr("projects.reviews.printing.report", lambda *arguments: 1 / 0)
        revision = submit(project)
    assert "could not be finished" in engineer_client.get(revision.get_absolute_url()).text
    page = engineer_client.post(reverse("revision_retry", args=[revision.pk]), follow=True).text
    assert "ready for your stamp" in page


def test_the_history_is_append_only(revision):
    event = revision.events.get()
    assert (event.action, event.user_name) == ("submitted", "Test engineer")
    for attempt in (event.save, event.delete, Event.objects.all().delete, lambda: revision.events.update(detail="x")):
        with pytest.raises(HistoryIsAppendOnly):
            attempt()


def test_warnings_and_an_empty_cover_are_pointed_out_before_the_stamp(make_project, small_document, engineer_client):
    def page():
        return engineer_client.get(reverse("project_revisions", args=[make_project(small_document).pk])).text

    small_document["plans"]["spare"] = {}
    assert "Warnings that the report will print" in page() and "for the cover" in page()
    small_document["cover"] = {"client": "Client"}
    assert "for the cover" not in page()
