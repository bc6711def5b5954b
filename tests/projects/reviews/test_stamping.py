import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from django.core.files.storage import default_storage
from django.db import connection
from django.urls import reverse

from calculations.common.text import InputError
from projects.models.revisions import Revision
from projects.results import frozen
from projects.reviews import stamping, verification
from tests.fixtures.revisions import license_engineer


def states(project):
    return list(project.revisions.order_by("number").values_list("state", flat=True))


def decide(client, revision, decision, note=""):
    return client.post(reverse("revision_decide", args=[revision.pk]), {"decision": decision, "note": note})


def test_only_the_named_reviewer_decides(revision, project, engineer_client, owner_client, owner, reviewer_client):
    license_engineer(owner)
    assert [decide(client, revision, "approve").status_code for client in (engineer_client, owner_client)] == [403, 403]
    assert "Say what should change" in decide(reviewer_client, revision, "return").text
    decide(reviewer_client, revision, "return", "Check the roof")
    assert states(project) == ["returned"]
    assert "Check the roof" in engineer_client.get("/inbox/").text


def test_an_approved_revision_holds_until_a_later_one_is_in_force(submit, project, reviewer):
    stamping.approve(submit(project), reviewer)
    overtaken = submit(project)
    latest = submit(project)
    assert states(project) == ["approved", "superseded", "submitted"]
    with pytest.raises(InputError, match="has moved on"):
        stamping.approve(overtaken, reviewer)
    stamping.approve(latest, reviewer)
    assert states(project) == ["superseded", "superseded", "approved"]
    submit(project, to=None)
    assert states(project)[2:] == ["superseded", "issued"]


def test_the_reviewer_cannot_withdraw_and_cannot_approve_what_is_withdrawn(revision, reviewer_client, owner_client):
    address = reverse("revision_withdraw", args=[revision.pk])
    assert reviewer_client.post(address, {"reason": "No"}).status_code == 403
    owner_client.post(address, {"reason": "Wrong plot"})
    page = decide(reviewer_client, revision, "approve", "Looks right").text
    assert "has moved on" in page and "Looks right" in page and states(revision.project) == ["withdrawn"]


def test_nobody_else_applies_an_engineers_stamp(submit, project, owner_client, reviewer_client, engineer_client):
    revision = submit(project, own_key=True)
    address = reverse("revision_stamp", args=[revision.pk])
    assert engineer_client.get(reverse("revision_pdf", args=[revision.pk])).status_code == 404
    assert [client.post(address).status_code for client in (owner_client, reviewer_client)] == [403, 404]
    engineer_client.post(address)
    assert states(project) == ["submitted"]


def test_a_reviewer_sees_only_what_was_submitted_to_them(submit, project, owner, office, reviewer_client):
    other, mine = submit(project, to=owner), submit(project)
    assert reviewer_client.get(other.get_absolute_url()).status_code == 404
    for page in ("/inbox/", mine.get_absolute_url()):
        text = reviewer_client.get(page).text
        assert str(mine.pk) in text and str(other.pk) not in text and str(project.pk) not in text
    office.outside_reviewers.all().delete()
    assert reviewer_client.get(mine.get_absolute_url()).status_code == 404
    assert str(mine.pk) not in reviewer_client.get("/inbox/").text


def test_notices_are_mailed_in_the_readers_language(submit, project, reviewer, settings, mailoutbox):
    settings.EMAIL_HOST = "mail.example.com"
    revision = submit(project, note="First\nissue")
    [mail] = mailoutbox
    assert mail.to == [reviewer.email] and "نسخهٔ ۱" in mail.subject
    assert f"https://loads.example.com/revisions/{revision.pk}/" in mail.body


@pytest.mark.django_db(transaction=True)
def test_approving_twice_at_once_leaves_one_approval(revision, reviewer, engineer, monkeypatch):
    both_signed, keep = threading.Barrier(2, timeout=120), frozen.keep
    monkeypatch.setattr(frozen, "keep", lambda *arguments: (keep(*arguments), both_signed.wait())[0])
    files_before = len(default_storage.listdir("revisions")[1])

    def approve(_):
        try:
            stamping.approve(Revision.objects.get(), reviewer)
        except InputError:
            return "refused"
        finally:
            connection.close()
        return "approved"

    with ThreadPoolExecutor(2) as pool:
        assert sorted(pool.map(approve, range(2))) == ["approved", "refused"]
    revision.refresh_from_db()
    assert verification.verify(revision, frozen.read(revision.approved_pdf.name)).genuine
    assert revision.events.filter(action="approved").count() == engineer.notices.count() == 1
    assert len(default_storage.listdir("revisions")[1]) == files_before + 1
