import pytest
from django.urls import reverse

from calculations.common.text import Text
from calculations.problems import Problem
from projects.building.changes.service import edit
from projects.building.current import results_of
from projects.building.kinds import all_kinds
from projects.building.links import problem_url

PAGES = ["floors", "element_tables", "grid", "sections", "uses", "build_ups", "project_settings"]


@pytest.fixture
def post(owner_client, project):
    return lambda route, **data: owner_client.post(reverse(route, args=[project.pk]), data, follow=True)


def stack(building):
    return [(floor.name, floor.plan) for floor in building.floors]


@pytest.mark.parametrize("route", PAGES)
def test_a_page_shows_for_a_viewer_and_for_an_empty_building(viewer_client, owner_client, project, make_project, route):
    assert "Read only" in viewer_client.get(reverse(route, args=[project.pk])).text
    assert owner_client.get(reverse(route, args=[make_project({"name": ""}).pk])).status_code == 200


def test_an_inserted_floor_shares_the_plan_until_it_is_detached(post, project, stored):
    post("floors", action="insert", floor="1")
    assert stack(stored(project)) == [("1", "typical"), ("2", "typical"), ("Roof", "roof")]
    post("floors", action="detach", floor="2")
    building = stored(project)
    assert (stack(building)[1], building.plans["2"]) == (("2", "2"), building.plans["typical"])


def test_a_copied_floor_has_a_plan_of_its_own_and_a_free_name(post, project, stored):
    post("floors", action="copy", floor="Roof")
    assert stack(stored(project))[2] == ("Roof (2)", "Roof (2)")


def test_a_removed_floor_leaves_its_plan(post, project, stored):
    post("floors", action="remove", floor="1")
    assert (stack(stored(project)), list(stored(project).plans)) == ([("Roof", "roof")], ["typical", "roof"])
    assert "removed or renamed floor 1" in post("floors", action="copy", floor="1").text


def test_basements_go_below_the_ground_line(post, project):
    post("floors", action="basement")
    storeys = post("floors", action="basement").context["stack"]["storeys"]
    assert [(storey["name"], storey["level"]) for storey in storeys] == [
        ("Basement 2", "−6.40"),
        ("Basement 1", "−3.20"),
        ("Ground", "±0.00"),
        ("1", "+3.00"),
    ]
    project.refresh_from_db()
    assert results_of(project).ok


def test_units_switch_and_undo_return_to_the_page(post, project, stored):
    here = reverse("uses", args=[project.pk])
    assert "kgf/m²" in post("project_units", units="kgf", next=here).text
    assert "Undone: Change the units" in post("project_history", step="undo", next=here).text
    assert stored(project).units == "kN"


def test_an_edition_with_every_use_is_taken_at_once(post, project, stored):
    post("project_edition", edition="1392")
    assert stored(project).edition == "1392"


def test_corrections_are_dropped_with_their_edition_once_the_user_agrees(post, project, owner, stored):
    edit(project, owner, "", lambda document: document["code_values"].update({"live.residential": 2.5}))
    assert "will be dropped" in post("project_edition", edition="1392").text
    assert stored(project).edition == "1398"
    post("project_edition", edition="1392", answered="")
    assert (stored(project).edition, stored(project).code_values) == ("1392", {})


@pytest.fixture
def with_hall(project, owner):
    edit(project, owner, "", lambda document: document["plans"]["typical"]["panels"][0].update(occupancy="gymnasium"))


def test_a_use_that_the_edition_lacks_is_asked_about(post, project, stored, with_hall):
    assert [use.key for use in post("project_edition", edition="1388").context["form"].missing] == ["gymnasium"]
    assert post("project_edition", edition="1388", answered="").context["form"].errors
    assert stored(project).edition == "1398"


@pytest.mark.parametrize(("typed", "live"), [("", 2), ("450 kg/m2", 4.5)])
def test_the_answer_gives_the_panel_its_load(post, project, with_hall, typed, live):
    post("project_edition", edition="1388", answered="", **{"use-gymnasium": "residential", "live-gymnasium": typed})
    project.refresh_from_db()
    assert (project.edition, results_of(project).floor("1")["panels"]["P1"]["loads"]["L0"]) == ("1388", live)


def test_the_table_of_uses_is_searched_in_either_language(owner_client, project):
    rows = owner_client.get(reverse("uses", args=[project.pk]), {"q": "بالكن"}).context["rows"]
    assert [row["use"].key for row in rows] == ["balcony"]


@pytest.mark.parametrize("collection", ["", "unknown", *(kind.name for kind in all_kinds() if kind.name)])
def test_a_problem_with_anything_links_to_a_page(owner_client, project, collection):
    problem = Problem("error", Text("Fault"), ("1",), "typical", collection, "P1")
    assert owner_client.get(problem_url(project, problem), follow=True).status_code == 200
