import pytest
from django.urls import reverse

from projects.building.cities import site_at


@pytest.fixture
def at(project):
    return lambda route: reverse(route, args=[project.pk])


def test_a_search_finds_a_city_typed_with_arabic_letters(owner_client, at):
    assert "Kermanshah" in owner_client.get(at("city_search"), {"q": "كرمانش"}).text


def test_what_is_searched_for_stays_text(owner_client, at):
    page = owner_client.get(at("city_search"), {"q": "<i>x</i>"}).text
    assert "list no such place" in page and "<i>" not in page


def test_picking_a_city_gives_its_snow_and_drops_the_last_zone(owner_client, make_project, small_document, stored):
    project = make_project(small_document | {"site": {"snow": {"zone": 1, "thermal": "unheated"}}})
    page = owner_client.post(reverse("pick_city", args=[project.pk]), {"city": "Ardabil"}, follow=True).text
    snow = stored(project).site.snow
    assert (snow.zone, snow.thermal) == (None, "unheated")
    assert "Heavy snow" in page and "2.4" in page


def test_an_unlisted_place_is_kept_and_asked_about(owner_client, project, at, stored):
    page = owner_client.post(at("pick_city"), {"city": "Sari"}, follow=True).text
    assert (stored(project).site.city, stored(project).site.snow) == ("Sari", None)
    assert "Read its zone from the code" in page


def test_the_offices_own_city_comes_first_and_its_zone_is_copied(owner_client, office, project, at, stored):
    office.cities.create(edition="1398", name="تبریز", name_en="Tabriz", zone=5)
    page = owner_client.get(at("city_search"), {"q": "tabriz"}).text
    assert page.index('name="own"') < page.index('name="city"')
    owner_client.post(at("pick_city"), {"own": "تبریز"})
    assert stored(project).site.snow.zone == 5


def test_the_risk_group_is_saved_alone(owner_client, project, at, stored, filled):
    address = at("site_part") + "?field=risk_group"
    assert owner_client.post(address, filled(owner_client.get(address), risk_group="1")).status_code == 200
    assert (stored(project).risk_group, stored(project).name) == (1, "Small building")


def test_a_viewer_may_look_and_an_outsider_may_not(viewer_client, outsider_client, project, at, stored):
    assert viewer_client.get(at("site")).status_code == 200
    assert viewer_client.post(at("pick_city"), {"city": "Tehran"}).status_code == 403
    assert outsider_client.get(at("site")).status_code == 404
    assert stored(project).site.city == ""


def test_a_new_site_has_only_the_loads_that_the_tables_give():
    assert site_at("Astara", "1398") == {"city": "Astara", "snow": {"zone": None}}
    assert site_at("Abadan", "1392")["wind"] == {}
    assert site_at("Atlantis", "1398")["snow"] is None
