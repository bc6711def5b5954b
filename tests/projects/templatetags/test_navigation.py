import re

import pytest
from django.urls import reverse

from projects.results.addresses import detail_url


def current(client, address):
    bar = re.search(r'<nav class="tabs".*?</nav>', client.get(address).text, re.DOTALL)[0]
    return re.findall(r'aria-current="\w+">([^<]+)', bar)


@pytest.mark.parametrize(
    ("route", "marked"), [("floors", ["Model", "Floors"]), ("project_revisions", ["Issue", "Revisions"])]
)
def test_a_page_marks_its_group_and_its_tab(owner_client, project, route, marked):
    assert current(owner_client, reverse(route, args=[project.pk])) == marked


def test_a_members_steps_have_no_tab_of_their_own(owner_client, project, revision):
    beam = ("beam", "1", "1:A-B")
    assert current(owner_client, detail_url(project, beam)) == ["Results"]
    assert current(owner_client, detail_url(revision, beam)) == []
    assert current(owner_client, revision.get_absolute_url()) == ["Review"]
