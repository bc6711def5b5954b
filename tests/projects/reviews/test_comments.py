import json

import pytest
from django.urls import reverse

from projects.reviews import comments, stamping

BEAM = ["beam", "1", "1:A-B"]


def pin(client, revision, body, key=BEAM):
    form = {"body": body, "key": json.dumps(key), "section": "area", "title": "Beam 1:A-B"}
    return client.post(reverse("comment_add", args=[revision.pk]), form, HTTP_HX_REQUEST="true").text


def respond(client, revision, thread, **form):
    return client.post(reverse("comment_respond", args=[revision.pk, thread.pk]), form).text


def test_a_comment_is_pinned_answered_and_resolved(revision, reviewer_client, engineer_client, engineer, reviewer):
    assert "&lt;b&gt;Too light" in pin(reviewer_client, revision, "<b>Too light")
    thread = revision.threads.get()
    assert (thread.key, thread.section) == (BEAM, "area")
    assert "Resolved by Test engineer" in respond(engineer_client, revision, thread, body="Mended", resolved="true")
    respond(reviewer_client, revision, thread, resolved="false")
    assert revision.threads.get().resolved_by is None
    assert [notice.event.action for notice in engineer.notices.all()] == ["reopened", "commented"]
    assert [notice.event.action for notice in reviewer.notices.all()] == ["resolved", "replied", "submitted"]


@pytest.mark.parametrize("key", [["beam", "1", "no such"], {"a": 1}, [["beam"]]])
def test_a_comment_on_nothing_is_refused_and_its_text_kept(revision, reviewer_client, key):
    page = pin(reviewer_client, revision, "My words", key)
    assert "no such member" in page and "My words" in page and not revision.threads.exists()


def test_comments_carry_over_and_later_replies_stay_with_the_later_revision(
    revision, submit, project, owner, reviewer, reviewer_client, engineer_client
):
    thread = comments.pin(revision, reviewer, "Too light")
    second = submit(project, to=owner)
    assert "Too light" in respond(engineer_client, second, thread, body="For the new reviewer")
    assert "For the new reviewer" not in reviewer_client.get(reverse("revision_comments", args=[revision.pk])).text
    refused = respond(reviewer_client, revision, thread, body="Late words")
    assert "latest stamped revision" in refused and "Late words" in refused and thread.comments.count() == 2


def test_after_an_approval_only_open_comments_carry_over(revision, submit, project, reviewer):
    still_open, done = comments.pin(revision, reviewer, "Open"), comments.pin(revision, reviewer, "Done")
    comments.respond(revision, done, reviewer, resolved=True)
    second = submit(project)
    assert list(second.threads.all()) == [still_open, done]
    stamping.approve(second, reviewer)
    assert list(submit(project).threads.all()) == [still_open]
