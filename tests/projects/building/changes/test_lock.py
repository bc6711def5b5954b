"""A change is worked out without the database's write lock."""

from concurrent.futures import ThreadPoolExecutor

import pytest
from django.db import connection

from calculations.common.text import InputError
from projects.building.changes import service
from projects.building.changes.service import edit
from projects.building.storage.database import load
from projects.models.projects import Project


def edit_elsewhere(project, user, **values):
    def work():
        edit(Project.objects.get(pk=project.pk), user, "Other", lambda document: document.update(values))
        connection.close()

    with ThreadPoolExecutor() as thread:
        thread.submit(work).result()


def test_another_edit_lands_while_one_is_worked_out_and_both_are_kept(transactional_db, project, engineer, owner):
    names_seen = []

    def change(document):
        if not names_seen:
            edit_elsewhere(project, owner, name="Renamed")
        names_seen.append(document["name"])
        document["units"] = "kgf"

    edit(project, engineer, "Slow", change)
    building = load(Project.objects.get())
    assert (building.name, building.units, names_seen[1:]) == ("Renamed", "kgf", ["Renamed"])


def test_a_slow_change_that_is_always_overtaken_is_refused(transactional_db, project, engineer, owner, monkeypatch):
    monkeypatch.setattr(service, "_QUICK_SECONDS", 0)

    def change(document):
        edit_elsewhere(project, owner, name=f"{document['name']}!")
        document["units"] = "kgf"

    with pytest.raises(InputError, match="kept changing"):
        edit(project, engineer, "Slow", change)
    assert Project.objects.get().units == "kN"
