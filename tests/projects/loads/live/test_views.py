import re
from html import unescape

import pytest
from django.urls import reverse
from django.utils.html import strip_tags

from projects.building.current import building_of, results_of
from projects.results.addresses import detail_url


def words(response):
    assert response.status_code == 200
    return " ".join(unescape(strip_tags(response.content.decode().replace("><", "> <"))).split())


def test_the_page_lists_each_load_and_keeps_names_as_text(workshop, owner_client):
    response = owner_client.get(reverse("live_loads", args=[workshop.pk]))
    text = words(response)
    for expected in ("Weight of a flight on plan: 7.625", "Load with impact: 24", "Pattern loading is required"):
        assert expected in text
    assert "Beams that the uniform live load does not govern" in text and "Pressure on the patch: 2083" in text
    assert b"&lt;b&gt;Pump" in response.content and b"<b>Pump" not in response.content


@pytest.mark.parametrize("language", ["en", "fa"])
def test_every_entry_has_a_page_of_its_own(workshop, owner, client_for, language):
    client, listed = client_for(owner, language), results_of(workshop).data["live"]
    drawn = {"stairs": 2, "continuous": 3, "machines": 1, "cranes": 2, "fittings": 0, "concentrated": 0}
    assert listed.keys() == drawn.keys()
    for group, count in drawn.items():
        response = client.get(detail_url(workshop, tuple(listed[group][0]["key"])))
        assert (response.status_code, len(response.context["drawings"])) == (200, count)


@pytest.mark.parametrize("route", ["live_loads", "compare_editions"])
def test_members_may_look_and_outsiders_may_not(workshop, viewer_client, outsider_client, route):
    address = reverse(route, args=[workshop.pk])
    assert "Change to the" not in words(viewer_client.get(address))
    assert outsider_client.get(address).status_code == 404


def test_a_revision_shows_its_own_loads_and_no_forms(workshop, submit, owner_client):
    text = words(owner_client.get(reverse("revision_live_loads", args=[submit(workshop).pk])))
    assert "7.625" in text and "What was entered" not in text


def test_editions_stand_side_by_side(workshop, owner_client):
    text = words(owner_client.get(reverse("compare_editions", args=[workshop.pk]), {"edition": "1392"}))
    assert re.search(r"PA1 8\.5 7\.5 −11\.8", text)
    assert building_of(workshop).edition == "1398"


def test_a_use_with_no_row_is_asked_about_before_anything_is_compared(workshop, owner_client, filled):
    address = reverse("compare_editions", args=[workshop.pk])
    asked = words(owner_client.get(address, {"edition": "1388"}))
    assert "Plant room" in asked and "Loads on the panels" not in asked
    assert "Loads on the panels" not in words(owner_client.get(address, {"edition": "1388", "answered": ""}))
    answers = {"edition": "1388", "answered": "", "use-plant_room": "storage", "live-plant_room": "9"}
    response = owner_client.get(address, answers)
    assert re.search(r"PA1 8\.5 9(\.0)? 5\.9", words(response))

    switch = re.findall(r'<form class="actions".*?</form>', response.content.decode(), re.DOTALL)[-1]
    owner_client.post(reverse("project_edition", args=[workshop.pk]), filled(switch))
    workshop.refresh_from_db()
    assert (workshop.edition, results_of(workshop).floor("1")["panels"]["PA1"]["loads"]["L0"]) == ("1388", 9)
