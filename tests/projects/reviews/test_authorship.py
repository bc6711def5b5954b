import json

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from calculations.common.text import InputError
from projects.building.changes.authorship import authors_of
from projects.building.changes.history import undo
from projects.building.changes.service import edit
from projects.building.examples import add_example
from tests.fixtures.revisions import confirm_everything


def heavier(document):
    document["assemblies"]["floor"]["weight"] = 7


def test_a_colleague_who_edited_the_building_cannot_be_its_reviewer(project, owner, submit, engineer_client):
    owner.name = "<b>Owner</b>"
    owner.save()
    edit(project, owner, "Weight", heavier)
    with pytest.raises(InputError, match="has worked on this building"):
        submit(project, to=owner)
    page = engineer_client.get(reverse("project_revisions", args=[project.pk])).text
    assert f'value="{owner.pk}"' not in page
    assert "have worked on this building: <bdi>&lt;b&gt;Owner&lt;/b&gt;</bdi>" in page


def test_what_bears_on_no_load_or_was_undone_does_not_count(project, owner, submit):
    edit(project, owner, "Looks", lambda document: document.update(units="kgf", name="Renamed", cover={"plot": "12"}))
    confirm_everything(project, owner)
    edit(project, owner, "Weight", heavier)
    undo(project, owner)
    assert submit(project, to=owner).state == "submitted"


def test_a_setting_that_moves_loads_counts(project, owner, submit):
    edit(project, owner, "Risk", lambda document: document.update(risk_group=1))
    with pytest.raises(InputError, match="has worked on this building"):
        submit(project, to=owner)


def test_whoever_imports_a_building_is_its_author_but_not_whoever_copies_an_example(
    office, owner, owner_client, small_document
):
    upload = SimpleUploadedFile("building.json", json.dumps(small_document).encode())
    owner_client.post(reverse("project_import", args=[office.pk]), {"file": upload})
    assert authors_of(office.projects.get(name="Small building")) == {owner.pk}
    assert authors_of(add_example(office, owner, "shed")) == set()


def test_a_copy_keeps_its_authors(project, owner, engineer_client, submit):
    edit(project, owner, "Weight", heavier)
    engineer_client.post(reverse("project_duplicate", args=[project.pk]))
    copy = project.office.projects.get(name="Small building (copy)")
    assert authors_of(copy) == {owner.pk}
    with pytest.raises(InputError, match="has worked on this building"):
        submit(copy, to=owner)


def test_an_edit_too_old_to_undo_still_counts(project, owner, monkeypatch):
    monkeypatch.setattr("projects.building.changes.service.UNDO_DEPTH", 1)
    edit(project, owner, "Weight", heavier)
    edit(project, owner, "Name", lambda document: document.update(name="Renamed"))
    assert (project.changes.count(), authors_of(project)) == (1, {owner.pk})


def test_an_edit_that_could_not_be_undone_still_counts(project, owner, engineer):
    edit(project, owner, "Weight", heavier)
    edit(project, engineer, "Kind", lambda document: document["assemblies"]["floor"].update(weight=8))
    with pytest.raises(InputError, match="was skipped"):
        undo(project, owner)
    assert authors_of(project) == {owner.pk, engineer.pk}
