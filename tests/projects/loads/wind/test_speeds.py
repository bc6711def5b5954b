import pytest
from django.urls import reverse

from projects.models.lateral import SavedWindSpeed


@pytest.fixture
def in_city(make_project, small_document):
    return lambda city, **wind: make_project(small_document | {"site": {"city": city, "wind": wind}})


def test_a_typed_speed_is_saved_and_then_offered_but_never_filled_in(in_city, owner_client, stored):
    owner_client.post(reverse("share_wind_speed", args=[in_city("کرمان", speed=120).pk]))
    later = in_city("كرمان")
    html = owner_client.get(reverse("wind", args=[later.pk])).content.decode()
    assert "higher at four of the six" in html and 'name="use"' in html
    assert stored(later).site.wind.speed is None
    owner_client.post(reverse("share_wind_speed", args=[later.pk]), {"use": ""})
    assert stored(later).site.wind.speed == 120


def test_another_offices_or_editions_speed_is_not_used(in_city, office, other_office, owner_client, stored):
    SavedWindSpeed.remember(other_office, "1398", "Kerman", 120)
    SavedWindSpeed.remember(office, "1388", "Kerman", 120)
    project = in_city("Kerman")
    owner_client.post(reverse("share_wind_speed", args=[project.pk]), {"use": ""})
    assert stored(project).site.wind.speed is None


def test_the_offices_list_is_edited_by_its_editors_alone(office, owner_client, viewer_client):
    url, entry = reverse("wind_speeds", args=[office.pk]), {"station": "Qom", "edition": "1398", "speed": "25 m/s"}
    assert viewer_client.post(url, entry).status_code == 403
    assert owner_client.post(url, entry | {"speed": "0"}).status_code == 422
    owner_client.post(url, entry | {"speed": "80"})
    owner_client.post(url, entry)
    saved = office.wind_speeds.get()
    assert saved.speed == 90
    assert "Qom" in viewer_client.get(url).content.decode()
    owner_client.post(url, {"remove": saved.pk})
    assert not office.wind_speeds.exists()
