"""The small building, with something a little off its place."""

import re

import pytest
from django.urls import reverse

from projects.building.changes.history import undo
from projects.building.changes.mends import make_mend, mark_of
from projects.building.changes.service import edit
from projects.building.current import results_of

MISPLACED = {
    "walls": ({"from": [0.4, 0], "to": [0.4, 5], "assembly": "partition", "height": 2}, {"from": "A/1", "to": "A/2"}),
    "line_loads": ({"from": [5.6, 1], "to": [5.6, 4], "load": 3}, {"from": [6, 1], "to": [6, 4]}),
    "beams": ({"from": [3, 0], "to": [3, 4.6]}, {"to": [3, 5]}),
    "columns": ({"at": [3, -0.4]}, {"at": [3, 0]}),
}


@pytest.fixture
def misplaced(make_project, small_document):
    def make(collection, element):
        small_document["plans"]["typical"].setdefault(collection, []).append({"id": "X", **element})
        project = make_project(small_document)
        [problem] = [each for each in results_of(project).problems if each.mend]
        return project, mark_of(problem)

    return make


@pytest.mark.parametrize("collection", MISPLACED)
def test_the_button_mends_it_in_one_step(collection, misplaced, owner_client, owner, stored):
    element, mended = MISPLACED[collection]
    project, _mark = misplaced(collection, element)
    before, overview = stored(project), reverse("results_overview", args=[project.pk])
    [mark] = re.findall(r'name="mend" value="(\w+)"', owner_client.get(overview).text)
    page = owner_client.post(reverse("project_mend", args=[project.pk]), {"mend": mark, "next": overview}, follow=True)
    assert stored(project).to_document()["plans"]["typical"][collection][-1] == {"id": "X", **element, **mended}
    assert "Done:" in page.text and 'name="mend"' not in page.text
    undo(project, owner)
    assert stored(project) == before


def test_only_an_editor_deletes_an_idle_column(misplaced, owner_client, viewer_client, stored):
    project, mark = misplaced("columns", {"at": [9, 9]})
    for route in ("plan_editor", "element_tables", "results_overview"):
        address = f"{reverse(route, args=[project.pk])}?plan=typical"
        assert (mark in owner_client.get(address).text, mark in viewer_client.get(address).text) == (True, False)
    assert viewer_client.post(reverse("project_mend", args=[project.pk]), {"mend": mark}).status_code == 403
    owner_client.post(reverse("plan_act", args=[project.pk]), {"action": "mend", "subject": mark, "floor": "Roof"})
    assert len(stored(project).plans["typical"].columns) == 4


def test_a_mend_that_a_colleague_has_overtaken_changes_nothing(misplaced, owner_client, owner, stored):
    project, mark = misplaced("columns", {"at": [3, -0.4]})
    edit(project, owner, "Move", lambda document: document["plans"]["typical"]["columns"][-1].update(at=[2, -0.4]))
    answer = owner_client.post(reverse("plan_act", args=[project.pk]), {"action": "mend", "subject": mark})
    assert answer.status_code == 409
    assert stored(project).plans["typical"].columns[-1].at == (2, -0.4)


def test_a_panel_is_extended_to_the_crossings_of_its_beam(make_project, small_document, owner, stored):
    small_document["plans"]["typical"]["panels"][0]["outline"][2:] = [[6, 4.65], [0, 4.65]]
    project = make_project(small_document)
    [problem] = [each for each in results_of(project).problems if each.mend and "outline" in dict(each.mend.changes)]
    make_mend(project, owner, mark_of(problem))
    assert stored(project).plans["typical"].panels[0].outline == ("A/1", "B/1", "B/2", "A/2")
