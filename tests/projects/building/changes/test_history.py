import json
import random
from concurrent.futures import ThreadPoolExecutor

import pytest
from django.db import connection

from calculations.common.text import InputError
from calculations.problems import BuildingError
from projects.building.changes import operations, service
from projects.building.changes.history import redo, undo
from projects.building.changes.service import edit
from projects.building.current import building_of
from projects.building.kinds import place
from projects.models.projects import Project

BEAMS = place("beams", "typical")


def deepen(key, depth):
    return lambda document: BEAMS.items(document)[key].update(depth=depth)


def add_beam(key):
    return lambda document: operations.add(document, BEAMS, {"from": "A/1", "to": "B/2"}, key)


def depths(building):
    return {beam.id: beam.depth for beam in building.plans["typical"].beams if beam.depth}


def test_an_edit_is_stored_and_counted(project, owner, stored):
    edit(project, owner, "Deepen", deepen("1:A-B", "40 cm"))
    assert (depths(stored(project)), project.version) == ({"1:A-B": 0.4}, 2)


def test_an_edit_that_changes_nothing_is_no_step(project, owner):
    edit(project, owner, "Nothing", lambda document: None)
    assert (project.version, project.changes.count()) == (1, 0)


def test_a_refused_edit_saves_nothing(project, owner, stored):
    with pytest.raises(BuildingError):
        edit(project, owner, "Deepen", deepen("1:A-B", -1))
    assert depths(stored(project)) == depths(building_of(project)) == {}


def test_an_edit_through_a_stale_project_keeps_the_edits_between(project, owner, engineer, stored):
    stale = Project.objects.get(pk=project.pk)
    edit(project, owner, "", lambda document: document.update(name="Renamed"))
    edit(stale, engineer, "", deepen("1:A-B", 0.4))
    assert (stored(project).name, depths(stored(project))) == ("Renamed", {"1:A-B": 0.4})


def test_each_user_undoes_only_their_own(project, owner, engineer, stored):
    edit(project, owner, "Mine", deepen("1:A-B", 0.4))
    edit(project, engineer, "Theirs", deepen("2:A-B", 0.5))
    assert undo(project, owner) == "Mine"
    assert depths(stored(project)) == {"2:A-B": 0.5}
    with pytest.raises(InputError, match="nothing to undo"):
        undo(project, owner)


def test_a_step_that_someone_has_overtaken_is_skipped_and_the_one_before_still_undoes(project, owner, engineer, stored):
    edit(project, owner, "First", deepen("2:A-B", 0.3))
    edit(project, owner, "Second", deepen("1:A-B", 0.4))
    edit(project, engineer, "Theirs", deepen("1:A-B", 0.5))
    with pytest.raises(InputError, match="Beam 1:A-B"):
        undo(project, owner)
    assert undo(project, owner) == "First"
    assert depths(stored(project)) == {"1:A-B": 0.5}


def test_undoing_a_new_plan_never_drops_what_someone_drew_on_it(project, owner, engineer, stored):
    edit(project, owner, "", lambda document: document["plans"].update(new={}))
    edit(project, engineer, "", lambda document: document["plans"]["new"]["columns"].append({"id": "C", "at": "A/1"}))
    with pytest.raises(InputError, match="Plan new"):
        undo(project, owner)
    assert len(stored(project).plans["new"].columns) == 1


def test_a_build_up_that_someone_now_uses_is_not_undone(project, owner, engineer):
    edit(project, owner, "", lambda document: document["assemblies"].update(new={"weight": 1}))
    edit(project, engineer, "", lambda document: document["plans"]["roof"]["panels"][0].update(assembly="new"))
    with pytest.raises(InputError, match="depends on it"):
        undo(project, owner)


def test_an_undone_removal_returns_to_its_place_among_later_additions(project, owner, engineer, stored):
    edit(project, owner, "", lambda document: operations.remove(document, BEAMS, ["2:A-B"]))
    edit(project, engineer, "", add_beam("new"))
    undo(project, owner)
    assert [beam.id for beam in stored(project).plans["typical"].beams] == ["1:A-B", "2:A-B", "A:1-2", "B:1-2", "new"]


def test_a_new_edit_ends_redo(project, owner):
    edit(project, owner, "", deepen("1:A-B", 0.4))
    undo(project, owner)
    edit(project, owner, "", deepen("1:A-B", 0.5))
    with pytest.raises(InputError, match="nothing to redo"):
        redo(project, owner)


def test_only_the_latest_steps_are_kept(project, owner, monkeypatch):
    monkeypatch.setattr(service, "UNDO_DEPTH", 2)
    for number in (1, 2, 3):
        edit(project, owner, str(number), deepen("1:A-B", number))
    assert sorted(change.label for change in project.changes.all()) == ["2", "3"]


def test_random_edits_undo_and_redo_through_every_state(project, owner, stored):
    chance = random.Random(6)

    def change(document):
        beams, layers = document["plans"]["typical"]["beams"], document["assemblies"]["partition"]["layers"]
        document["name"] += "."
        match chance.randrange(5):
            case 0:
                chance.shuffle(beams)
            case 1:
                add_beam("")(document)
            case 2:
                del beams[:1]
            case 3:
                layers.insert(0, {"weight": chance.random()})
            case 4:
                key = chance.choice(sorted(document["assemblies"].keys() - {"partition"}))
                operations.rename(document, place("assemblies"), key, key + "x")

    def state():
        assert stored(project) == building_of(project)
        return json.dumps(stored(project).to_document())

    states = [state()]
    for _ in range(15):
        edit(project, owner, "", change)
        states.append(state())
    for step, expected in [(undo, states[-2::-1]), (redo, states[1:])]:
        for text in expected:
            step(project, owner)
            assert state() == text


@pytest.mark.django_db(transaction=True)
def test_people_editing_at_once_lose_nothing(project, owner, stored):
    def work(number):
        try:
            edit(Project.objects.get(pk=project.pk), owner, "", add_beam(f"new {number}"))
        finally:
            connection.close()

    with ThreadPoolExecutor(8) as pool:
        list(pool.map(work, range(20)))
    assert len(stored(project).plans["typical"].beams) == 4 + 20
