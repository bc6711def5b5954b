from calculations.takeoff import takeoff
from projects.building import current
from projects.building.changes.service import edit
from projects.building.current import results_of


def test_results_are_kept_until_the_project_changes(project, owner):
    before = results_of(project)
    assert results_of(project) is before
    edit(project, owner, "", lambda document: document["assemblies"]["floor"].update(weight=7))
    assert results_of(project).floor("1")["panels"]["P1"]["loads"]["D"] == 7


def test_results_after_each_edit_equal_a_fresh_takeoff_of_the_rows(project, owner, stored):
    for change in (
        lambda document: document["grid"]["x"].update(B=7),
        lambda document: document["plans"]["typical"]["panels"][0].update(span="x"),
        lambda document: document["plans"]["roof"]["columns"].pop(),
        lambda document: document["floors"][0].update(height=4),
    ):
        results_of(project)
        edit(project, owner, "", change)
        assert results_of(project).data == takeoff(stored(project), partial=True).data


def test_a_project_pushed_out_of_the_cache_is_read_again(make_project, monkeypatch):
    monkeypatch.setattr(current, "_MOST_PROJECTS", 1)
    first = make_project()
    before = results_of(first)
    make_project()
    assert results_of(first) is not before
    assert results_of(first).data == before.data
