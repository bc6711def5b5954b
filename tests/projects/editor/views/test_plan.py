import json
from html import unescape

import pytest
from django.db import connection
from django.http import QueryDict
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from projects.building.changes.service import edit
from projects.building.current import results_of
from projects.building.examples import add_example
from projects.building.geometry.sheet import Sheet
from projects.building.kinds import document_of
from projects.editor import readout
from projects.editor.drawing import draw_plan
from projects.editor.screen import Screen
from projects.editor.tools import tools


@pytest.fixture
def post(owner_client, project):
    def send(route, selection=(), client=owner_client, to=None, **fields):
        fields = {"floor": "1", "selection": json.dumps(selection), **fields}
        return client.post(reverse(f"plan_{route}", args=[(to or project).pk]), fields, headers={"HX-Request": "true"})

    return send


@pytest.fixture
def draw(post, filled):
    """Takes up a tool, changes some of its answers, and draws."""

    def use(tool, points=(), selection=(), **answers):
        form = filled(post("look", selection, tool=tool), **answers)
        return post("draw", selection, tool=tool, points=json.dumps(points), **form)

    return use


@pytest.fixture
def plan(project, stored):
    return lambda key="typical": stored(project).to_document()["plans"][key]


def words(response):
    return unescape(response.content.decode())


def test_members_see_the_plan_and_only_editors_change_it(post, project, viewer_client, outsider_client, plan):
    address = reverse("plan_editor", args=[project.pk])
    assert 'data-key="beams:1:A-B"' in words(viewer_client.get(address))
    assert outsider_client.get(address).status_code == 404
    assert post("look", ["beams:1:A-B"], viewer_client).status_code == 200
    assert post("act", ["beams:1:A-B"], viewer_client, action="delete").status_code == 403
    assert len(plan()["beams"]) == 4


def test_a_link_opens_a_floor_with_a_member_and_its_loads(owner_client, project):
    page = words(owner_client.get(reverse("plan_editor", args=[project.pk]), {"plan": "roof", "select": "columns:A1"}))
    assert '<td class="num">45</td>' in page  # a quarter of 30 m² at 6 kN/m²
    assert "\u202dD 6\u202c" in page
    assert "\u202dLr 1.5\u202c" in page


def test_a_building_with_no_floor_says_where_to_add_one(owner_client, make_project, post):
    empty = make_project({"name": "Empty"})
    assert "no floor yet" in words(owner_client.get(reverse("plan_editor", args=[empty.pk])))
    assert post("act", to=empty, action="delete").headers["HX-Refresh"] == "true"


@pytest.mark.parametrize("tool", tools())
def test_every_tool_opens_and_refuses_to_draw_nothing_without_failing(draw, tool):
    assert draw(tool).status_code == 422


@pytest.mark.parametrize(
    ("tool", "points", "answers", "collection", "expected"),
    [
        ("point_loads", [[1, 2]], {"load": "1.5 ton"}, "point_loads", {"at": [1, 2], "load": 15}),
        ("line_loads", [[0, 0], [1, 2]], {"load": "۲/۵"}, "line_loads", {"from": "A/1", "load": 2.5}),
        ("patch_loads", [[1, 1], [2, 3]], {"load": "550 kg/m2"}, "patch_loads", {"load": 5.5}),
        ("bearing_wall", [[3, 0], [3, 5]], {}, "bearing_walls", {"id": "BW1", "to": [3, 5]}),
        ("overhang", [[0, 0], [6, -1]], {}, "panels", {"id": "P2", "assembly": "floor", "span": "y"}),
        ("machines", [[1, 2]], {"kind": "hanger", "weight": "2"}, "machines", {"at": [1, 2], "weight": 2}),
        (
            "stairs",
            [[0, 0], [2.4, 5]],
            {"riser": "17 cm", "going": "0.3", "waist": "0.15", "climbs": "+y"},
            "stairs",
            {"id": "S1"},
        ),
    ],
)
def test_a_tool_adds_its_element(draw, plan, tool, points, answers, collection, expected):
    assert draw(tool, points, **answers).status_code == 200
    assert plan()[collection][-1].items() >= expected.items()


def test_a_wall_and_a_machine_show_their_loads(draw, post):
    draw("wall", [[0, 0], [6, 0]], assembly="partition", height="2.5")
    draw("machines", [[1, 2]], kind="hanger", weight="2.25")
    assert "1.5 kN/m" in words(post("look", ["walls:W1"]))  # 0.6 kN/m² over 2.5 m
    assert "2.25 kN" in words(post("look", ["machines:M1"]))


def test_painting_changes_the_panel_or_the_wall_that_is_clicked(draw, post, plan, project, stored):
    draw("wall", [[0, 0], [6, 0]], assembly="partition", height="2.5", openings="0.3")
    draw("paint", [[3, 2]], use="stairs", floor_build_up="roof", wall_type="wall_plain")
    assert (plan()["panels"][0]["occupancy"], plan()["panels"][0]["assembly"]) == ("stairs", "roof")
    assert "wall_plain" not in stored(project).assemblies
    draw("paint", [[3, 0.1]], use="residential", wall_type="wall_plain")
    assert plan()["walls"] == [{"id": "W1", "from": "A/1", "to": "B/1", "assembly": "wall_plain", "height": 2.5}]
    assert (plan()["panels"][0]["occupancy"], "wall_plain" in stored(project).assemblies) == ("stairs", True)
    assert "no wall here" in words(draw("paint", [[3, 2]], wall_type="partition"))


def test_a_side_is_skewed_from_its_grid_line(post, filled, plan):
    post("move", ["grid.x:B"], **filled(post("look", ["grid.x:B"]), skew_end="50 cm"))
    assert plan("roof")["panels"][0]["outline"] == ["A/1", "B/1", [6.5, 5], "A/2"]


def test_a_balcony_takes_its_load_from_the_room_that_it_serves(draw, post, project, stored):
    assert "Added: Beams (3), Panels (1)." in words(draw("balcony", [[3, 0]]))
    draw("balcony", [[3, 5]])
    [use] = stored(project).occupancies.values()
    assert (use.use, use.serves) == ("balcony", "residential")
    assert '<td class="num">3</td>' in words(post("look", ["panels:P3"]))  # 1.5 times the room's 2 kN/m²


@pytest.mark.parametrize(
    ("points", "why"),
    [
        ([[0, 0], [2, 2], [2, 0], [0, 2]], "crosses itself"),
        ([[0, 0], [2, 0]], "encloses nothing"),
        ([[0, 0], [float("nan"), 1]], "cannot be used"),
        ({"a": 1}, "cannot be used"),
    ],
)
def test_a_bad_outline_is_refused_and_the_answers_are_kept(draw, plan, points, why):
    answer = draw("patch_loads", points, load="3.25")
    assert (answer.status_code, "patch_loads" in plan()) == (422, False)
    assert why in words(answer)
    assert 'value="3.25"' in words(answer)


def test_a_tool_does_not_draw_with_another_tools_form(post, plan):
    assert post("draw", tool="beam", form_of="column", points="[[3, 0], [3, 5]]").status_code == 422
    assert len(plan()["beams"]) == 4


def test_an_action_on_what_someone_has_since_changed_is_refused(post, project, stored, engineer, plan):
    seen = Sheet(document_of(stored(project)), "typical").fingerprints()
    edit(project, engineer, "Turn", lambda document: document["plans"]["typical"]["panels"][0].update(span="x"))
    stale = post("act", ["panels:P1"], action="turn", fingerprints=json.dumps({"panels:P1": seen["panels:P1"]}))
    assert (stale.status_code, plan()["panels"][0]["span"]) == (409, "x")
    other = post("act", ["columns:A1"], action="delete", fingerprints=json.dumps({"columns:A1": seen["columns:A1"]}))
    assert other.status_code == 200


def test_an_edit_to_a_floor_that_has_gone_lands_on_no_other(post, plan):
    assert post("act", ["panels:P1"], floor="9", action="delete").status_code == 409
    assert len(plan()["panels"]) == len(plan("roof")["panels"]) == 1


def test_what_was_typed_for_an_element_that_someone_deleted_is_kept(post, filled):
    form = filled(post("look", ["beams:1:A-B"]), depth="0.55")
    post("act", ["beams:1:A-B"], action="delete")
    answer = post("save", ["beams:1:A-B"], **form)
    assert answer.status_code == 409
    assert 'value="0.55"' in words(answer)


def test_a_detached_floor_is_edited_alone(post, make_project, small_document, stored):
    small_document["floors"].insert(1, {"name": "2", "height": 3, "plan": "typical"})
    project = make_project(small_document)
    assert "2 underlined floors" in words(post("look", to=project))
    post("act", to=project, floor="2", action="detach")
    post("act", ["panels:P1"], to=project, floor="2", action="turn")
    building = stored(project)
    assert [building.plans[floor.plan].panels[0].span for floor in building.floors] == ["y", "x", "y"]


def test_grid_lines_are_added_renamed_and_removed(post, draw, project, stored, plan):
    draw("grid_line", axis="y", position="250 cm")
    renamed = post("move", ["grid.x:B"], line_label="E", position="6", bay="6")
    assert 'data-selection="["grid.x:E"]"' in words(renamed)
    post("act", ["grid.y:2"], action="delete")
    assert stored(project).grid.model_dump() == {"x": {"A": 0, "E": 6}, "y": {"1": 0, "3": 2.5}, "skew": ()}
    assert [column["at"] for column in plan("roof")["columns"]] == ["A/1", "E/1", [0, 5], [6, 5]]


def test_a_selection_is_moved_by_a_distance(post, draw, plan):
    draw("beam", [[2, 0], [2, 5]])
    assert post("move", ["beams:BM1"]).status_code == 422
    post("move", ["beams:BM1"], dx="50 cm")
    assert plan()["panels"][0]["outline"] == ["A/1", [2.5, 0], [2.5, 5], "A/2"]


def test_a_faulty_plan_is_still_drawn_and_users_words_stay_text(owner_client, make_project, small_document):
    typical = small_document["plans"]["typical"]
    typical["beams"].append({"id": "<b>lost", "from": "Z/9", "to": "A/1"})
    typical["panels"][0] |= {"id": '"><i>', "outline": ["A/1", "B/2", "B/1", "A/2"]}
    typical["panels"].append(typical["panels"][0] | {"id": "dot", "outline": ["A/1"] * 3})
    typical["walls"] = [{"id": "dot", "from": "A/1", "to": "A/1", "assembly": "partition"}]
    address = reverse("plan_editor", args=[make_project(small_document).pk])
    page = owner_client.get(address, {"select": "beams:<b>lost"}).content.decode()
    assert 'data-key="panels:&quot;&gt;&lt;i&gt;"' in page
    assert 'value="Z/9"' in page
    assert "<i>" not in page
    assert "<b>" not in page


def test_the_queries_of_an_edit_do_not_grow_with_the_building(post, project, office, owner, stored):
    counts = []
    for each in (project, add_example(office, owner)):
        building = stored(each)
        panel = building.plans[next(floor.plan for floor in building.floors if floor.name == "1")].panels[0]
        with CaptureQueriesContext(connection) as queries:
            assert post("act", [f"panels:{panel.id}"], to=each, action="turn").status_code == 200
        counts.append(len(queries))
    assert counts[0] == counts[1]


def test_both_runways_of_a_crane_are_drawn(office, owner):
    shed = add_example(office, owner, "shed")
    screen = Screen(shed, QueryDict())
    [runways] = readout.runways(screen, results_of(shed)).values()
    assert len(runways) == 2
    crane = str(draw_plan(screen, results_of(shed)).markup).partition('data-key="cranes:')[2].partition("</g>")[0]
    assert crane.count("stroke-dasharray") == 2  # the line that was drawn, and the pair
