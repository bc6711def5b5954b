import pytest
from django.urls import reverse

from projects.models.jobs import Job
from projects.results.picked import picked_members

BEAM = {"kind": "beam", "floor": "Roof", "name": "B:1-2"}


@pytest.fixture
def pick(project):
    return lambda client, **data: client.post(reverse("report_members", args=[project.pk]), BEAM | data)


def test_a_draft_has_the_office_and_the_picked_member(project, owner_client, pick, pdf_pages):
    pick(owner_client)
    page = owner_client.post(
        reverse("project_report", args=[project.pk]), {"language": "en", "depth": "standard"}, follow=True
    )
    address = reverse("job_file", args=[project.pk, Job.objects.get().pk])
    assert address in page.content.decode()
    pages = pdf_pages(b"".join(owner_client.get(address).streaming_content))
    assert project.office.name in pages[0]
    assert "Picked by the engineer Beam B:1-2, floor Roof" in " ".join(pages)


def test_a_member_is_picked_once_and_can_be_removed(project, owner_client, pick):
    pick(owner_client)
    pick(owner_client)
    assert picked_members(project) == [("beam", "Roof", "B:1-2")]
    pick(owner_client, remove="")
    assert picked_members(project) == []


def test_an_unknown_member_is_refused_and_kept_in_the_form(project, owner_client, pick):
    response = pick(owner_client, name="Z9")
    assert response.status_code == 422
    assert "no such member" in response.content.decode() and 'value="Z9"' in response.content.decode()


def test_only_editors_pick(viewer_client, outsider_client, pick):
    assert (pick(viewer_client).status_code, pick(outsider_client).status_code) == (403, 404)


def test_drafts_cannot_pile_up(project, owner, owner_client):
    for _ in range(2):
        Job.objects.create(
            project=project, user=owner, function="projects.reports.drafts.make_draft", arguments={"language": "en"}
        )
    response = owner_client.post(reverse("project_report", args=[project.pk]), {"language": "en", "depth": "full"})
    assert "still being made" in response.content.decode()
    assert Job.objects.count() == 2
