"""The small building's roof is 6 kN/m² on 6 × 5 m. Its floor is 5 kN/m², with partitions and 2 kN/m² of live load."""

import re
from html import unescape
from urllib.parse import urldefrag

import pytest

from projects.results.addresses import detail_url, page_url

PAGES = ["results_overview", "results_plan", "results_schedules", "results_foundation", "results_storeys"]
AWKWARD = '1/2 <b>"&?#% طبقه'


def links(response, base):
    found = (unescape(address) for address in re.findall(r'href="([^"]*)"', response.content.decode()))
    return {address for address in found if address.startswith(f"{base}results/")}


def crawl(client, base):
    """Follows every link among the result pages. Gives each page's HTML, and the anchors that links point at."""
    pages, anchors, waiting = {}, set(), {f"{base}results/overview/"}
    while waiting:
        address, fragment = urldefrag(waiting.pop())
        anchors |= {(address, fragment)} if fragment else set()
        if address not in pages and not re.search("sort=|load=combination|only=.*kind|areas=", address):
            response = client.get(address)
            assert response.status_code == 200, address
            pages[address] = response.content.decode()
            waiting |= links(response, base)
    return pages, anchors


def test_every_link_reaches_its_steps_whatever_things_are_called(owner_client, make_project, small_document):
    small_document["floors"][0]["name"] = AWKWARD
    small_document["plans"]["typical"]["beams"][0]["id"] = AWKWARD
    project = make_project(small_document)
    pages, anchors = crawl(owner_client, f"/projects/{project.pk}/")
    assert detail_url(project, ("beam", AWKWARD, AWKWARD)) in pages
    assert detail_url(project, ("assembly", "partition")) in pages
    assert len(anchors) > 50
    assert not [(address, name) for address, name in anchors if f'id="{name}"' not in pages[address]]
    assert not [address for address, html in pages.items() if '<b>"' in html or " style=" in html]


def test_a_reviewer_browses_the_frozen_results_and_is_led_to_no_project_page(
    reviewer_client, revision, change_floor_weight, table_rows
):
    change_floor_weight(9)
    pages, _anchors = crawl(reviewer_client, f"/revisions/{revision.pk}/")
    assert not [address for address, html in pages.items() if 'href="/projects/' in html]
    panel = pages[detail_url(revision, ("panel", "1", "P1"))]
    assert "w = 5" in panel and "w = 9" not in panel
    assert "step=D" in panel


@pytest.mark.parametrize("route", PAGES)
def test_who_may_look(route, project, viewer_client, outsider_client):
    assert viewer_client.get(page_url(project, route)).status_code == 200
    assert outsider_client.get(page_url(project, route)).status_code == 404


@pytest.mark.parametrize("route", [*PAGES, "project_report"])
@pytest.mark.parametrize(
    "document", [{"name": "Empty"}, {"plans": {"p": {}}, "floors": [{"name": "1", "height": 3, "plan": "p"}]}]
)
def test_a_building_with_nothing_in_it_has_pages(route, document, make_project, owner_client):
    assert owner_client.get(page_url(make_project(document), route)).status_code == 200


def test_errors_link_to_their_element_and_mark_the_other_pages(owner_client, make_project, small_document):
    del small_document["plans"]["roof"]["columns"][0]
    project = make_project(small_document)
    overview = owner_client.get(page_url(project, "results_overview")).content.decode()
    assert re.search(r'notice error">.*?1:A-B.*?<a href="[^"]*1%3AA-B', overview, re.S)
    assert "Do not design from them" in owner_client.get(page_url(project, "results_schedules")).content.decode()


@pytest.mark.parametrize("query", [{"key": ["beam", "1", "gone"]}, {}])
def test_a_member_that_is_gone_says_so(query, project, owner_client):
    response = owner_client.get(page_url(project, "results_steps", **query))
    assert response.status_code == 404
    assert "may have been renamed" in response.content.decode()


def test_selecting_a_beam_shows_what_feeds_it(project, owner_client, table_rows):
    response = owner_client.get(page_url(project, "results_plan", floor="Roof", kind="beam", id="1:A-B"))
    assert table_rows(response)[0] == ["Panel P1", "15", "90", "22.5"]


def test_a_schedule_is_filtered_and_sorted(project, owner_client, table_rows):
    def names(**query):
        return [row[0] for row in table_rows(owner_client.get(page_url(project, "results_schedules", **query)))]

    assert names(floor="Roof", sort="-D") == ["1:A-B", "2:A-B", "A:1-2", "B:1-2"]
    assert names(floor="Roof", sort="D") == ["A:1-2", "B:1-2", "1:A-B", "2:A-B"]
    assert names(kind="columns", q="b۲") == ["B2", "B2"]
    assert len(names(kind="?", sort="?", set="?", page="?", floor="?")) == 8


def test_a_long_schedule_is_paged(make_project, small_document, owner_client, table_rows):
    floors = [{"name": str(number), "height": 3, "plan": "typical"} for number in range(1, 16)]
    project = make_project(small_document | {"floors": floors})
    response = owner_client.get(page_url(project, "results_schedules", sort="floor", page="2"))
    assert [row[1] for row in table_rows(response)] == ["13"] * 2 + ["14"] * 4 + ["15"] * 4
    assert "Rows 51 to 60 of 60" in response.content.decode()


def test_storey_weights_and_foundation_loads(project, owner_client, table_rows):
    weights = table_rows(owner_client.get(page_url(project, "results_storeys")))
    assert weights[0][:4] == ["Roof", "6", "30", "180"]
    supports = table_rows(owner_client.get(page_url(project, "results_foundation")))
    # A quarter of 60 m², of (5 + 6) × 30 kN, and of 2 × 30 kN.
    assert supports[0][:4] == ["A1", "15", "82.5", "15"]
    assert supports[-1][:4] == ["Total", "60", "330.0", "60"]


def test_net_uplift_is_flagged(make_project, shed_document, project, owner_client, table_rows):
    shed = make_project(shed_document)
    assert "Members under net uplift" in owner_client.get(page_url(shed, "results_overview")).content.decode()
    column = owner_client.get(detail_url(shed, ("column", "Roof", "A1"))).content.decode()
    assert "Net uplift" in column and "Sideways wind" in column
    assert len(table_rows(owner_client.get(page_url(shed, "results_schedules", kind="columns", only="uplift")))) == 4
    assert not table_rows(owner_client.get(page_url(project, "results_schedules", kind="columns", only="uplift")))


def test_a_beam_that_a_concentrated_load_governs_says_so(make_project, small_document, owner_client):
    typical = small_document["plans"]["typical"]
    typical["panels"][0]["occupancy"] = {"live": 2, "concentrated": 100}
    page = owner_client.get(detail_url(make_project(small_document), ("beam", "1", "1:A-B"))).content.decode()
    assert page.index("with the concentrated load") < page.index("Diagrams for")


def test_a_bearing_wall_has_its_page_and_its_place_on_the_foundation(
    make_project, small_document, owner_client, table_rows
):
    for plan in small_document["plans"].values():
        plan["bearing_walls"] = [plan["beams"].pop(0) | {"id": "W1"}]
    project = make_project(small_document)
    assert ["Panel P1", "15", "90", "22.5"] in table_rows(
        owner_client.get(detail_url(project, ("bearing_wall", "Roof", "W1")))
    )
    supports = table_rows(owner_client.get(page_url(project, "results_foundation")))
    assert supports[-2][:3] == ["Bearing wall W1 under floor 1", "30", "165.0"]
