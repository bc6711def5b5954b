import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from projects.building.changes.service import edit
from projects.building.current import results_of
from projects.building.element_table import place_url
from projects.building.kinds import place


@pytest.fixture
def address(project):
    return lambda kind, *parents: place_url("element_table", project, place(kind, *parents))


@pytest.fixture
def change(owner_client, filled):
    def send(url, key, **typed):
        seen = filled(owner_client.get(f"{url}&key={key}"), **typed)
        return owner_client.post(url, dict(seen.lists()))

    return send


@pytest.fixture
def remove(owner_client):
    return lambda url, *keys: owner_client.post(
        url, {"remove": owner_client.get(url).context["table"].fingerprint, "key": keys}
    )


def test_a_saved_row_moves_the_results_and_tells_the_page(project, address, change):
    response = change(address("panels", "typical"), "P1", assembly="roof")
    project.refresh_from_db()
    assert "building-changed" in response["HX-Trigger-After-Settle"]
    assert results_of(project).floor("1")["panels"]["P1"]["loads"]["D"] == 6


def test_bad_input_comes_back_in_its_form(address, change):
    response = change(address("beams", "typical"), "1:A-B", depth="1,250")
    assert (response.status_code, "could mean 1250 or 1.250" in response.text) == (422, True)


def test_a_viewer_reads_a_row_but_cannot_save_it(viewer_client, address):
    url = address("panels", "typical")
    assert "disabled" in viewer_client.get(f"{url}&key=P1").text
    assert viewer_client.post(url, {"key": "P1"}).status_code == 403


def test_a_renamed_grid_line_keeps_what_is_on_it_and_a_moved_one_carries_it(project, address, change, stored):
    change(address("grid.x"), "B", id="C", value="7")
    building = stored(project)
    assert (building.grid.x, building.plans["roof"].columns[1].at) == ({"A": 0, "C": 7}, "C/1")


def test_a_renamed_plan_keeps_its_floors(project, address, change, stored):
    change(address("plans"), "typical", id="تیپ / ۱")
    assert (stored(project).floors[0].plan, len(stored(project).plans["تیپ / ۱"].beams)) == ("تیپ / ۱", 4)


def test_ticked_rows_are_removed(project, address, remove, stored):
    remove(address("beams", "typical"), "A:1-2", "B:1-2")
    assert [beam.id for beam in stored(project).plans["typical"].beams] == ["1:A-B", "2:A-B"]


def test_a_plan_in_use_is_not_removed(address, remove):
    response = remove(address("plans"), "typical")
    assert (response.status_code, "still used by Floor 1" in response.text) == (409, True)


def test_the_last_panel_of_a_partition_s_list_is_not_removed(address, change, remove):
    change(address("partitions", "typical"), "PT1", panels=["P1"])
    assert remove(address("panels", "typical"), "P1").status_code == 409


def test_a_refusal_names_the_element_that_it_would_break(project, owner, address, remove):
    run = {"id": "R", "beams": ["1:A-B"]}
    edit(project, owner, "", lambda document: document["plans"]["typical"]["continuous"].append(run))
    assert "is still used by Continuous beam R" in remove(address("beams", "typical"), "1:A-B").text


def test_a_bare_40_for_a_section_s_width_is_asked_about(owner_client, address):
    assert "Is this 40 cm or 40 m?" in owner_client.post(address("sections"), {"width": "40", "depth": "0.5"}).text


def test_a_row_changed_by_someone_else_is_not_removed_unseen(owner_client, project, engineer, address, stored):
    url = address("beams", "typical")
    seen = owner_client.get(url).context["table"].fingerprint
    edit(project, engineer, "", lambda document: document["plans"]["typical"]["beams"][0].update(depth=1))
    assert owner_client.post(url, {"remove": seen, "key": "1:A-B"}).status_code == 409
    assert len(stored(project).plans["typical"].beams) == 4


def test_the_cover_is_saved_from_its_form(owner_client, project, filled, stored):
    url = place_url("element_form", project, place("cover"))
    owner_client.post(url, filled(owner_client.get(url), client="<b>Client</b>").dict())
    assert stored(project).cover.client == "<b>Client</b>"
    assert "<b>" not in owner_client.get(url).text


@pytest.mark.parametrize("query", ["kind=beams", "kind=beams&in=gone", "kind=nothing", "kind=cover"])
def test_a_table_that_is_not_there_is_not_found(owner_client, address, query):
    assert owner_client.get(f"{address('plans').partition('?')[0]}?{query}").status_code == 404


def test_an_edit_takes_as_many_queries_whatever_the_size(project, owner, address, change):
    def queries(depth):
        with CaptureQueriesContext(connection) as made:
            change(address("beams", "typical"), "1:A-B", depth=depth)
        return len(made)

    few = queries("0.4")
    more = [{"id": f"B{number}", "from": [0, number], "to": [1, number]} for number in range(300)]
    edit(project, owner, "", lambda document: document["plans"]["typical"]["beams"].extend(more))
    assert queries("0.5") == few
