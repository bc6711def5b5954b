import pytest
from django.urls import reverse

from calculations.text import InputError
from projects.editing.history import undo
from projects.editing.service import edit
from tests.fixtures.revisions import confirm_everything


def heavier(document):
    document["assemblies"]["floor"]["weight"] = 7


def test_a_colleague_who_edited_the_building_cannot_be_its_reviewer(project, owner, submit, engineer_client):
    owner.name = "<b>Owner</b>"
    owner.save()
    edit(project, owner, "Weight", heavier)
    with pytest.raises(InputError, match="has edited this building"):
        submit(project, to=owner)
    page = engineer_client.get(reverse("project_revisions", args=[project.pk])).text
    assert f'value="{owner.pk}"' not in page
    assert "have edited this building: <bdi>&lt;b&gt;Owner&lt;/b&gt;</bdi>" in page


def test_what_bears_on_no_load_or_was_undone_does_not_count(project, owner, submit):
    edit(project, owner, "Looks", lambda document: document.update(units="kgf", name="Renamed", cover={"plot": "12"}))
    confirm_everything(project, owner)
    edit(project, owner, "Weight", heavier)
    undo(project, owner)
    assert submit(project, to=owner).state == "submitted"


def test_a_setting_that_moves_loads_counts(project, owner, submit):
    edit(project, owner, "Risk", lambda document: document.update(risk_group=1))
    with pytest.raises(InputError, match="has edited this building"):
        submit(project, to=owner)
