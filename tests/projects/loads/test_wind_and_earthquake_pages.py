import pytest
from django.urls import reverse

from calculations.reading import read_building
from projects.building.changes.operations import rename
from projects.building.kinds import document_of, place

SITE = {"wind": {"speed": 100}, "seismic": {"c": 0.12, "k": 1.1}}
WALL = {"id": "T1", "name": "<b>Fence</b>", "kind": "wall", "width": 5, "height": 2}
PAGES = ["wind", "structures", "seismic", "analysis_model"]


@pytest.fixture
def loaded(make_project, small_document):
    return make_project(small_document | {"edition": "1388", "site": SITE, "structures": [WALL]})


def page(client, route, owner):
    response = client.get(reverse(route, args=[owner.pk]))
    assert response.status_code == 200
    return response.content.decode()


@pytest.mark.parametrize("route", PAGES)
def test_a_member_sees_each_page_with_nothing_entered_and_an_outsider_does_not(
    route, project, viewer_client, outsider_client
):
    assert "<h1>" in page(viewer_client, route, project)
    assert outsider_client.get(reverse(route, args=[project.pk])).status_code in (403, 404)


def test_the_wind_page_has_the_base_shears_and_says_what_it_is_not(loaded, owner_client):
    html = page(owner_client, "wind", loaded)
    # 1.04 kN/m² on 5 m and on 6 m, by 6 m high
    assert "31.2" in html and "37.44" in html
    assert "typed in" in html and "needs a stiffness analysis" in html and "Sliding is not checked" in html


def test_a_structures_name_stays_text(loaded, owner_client):
    html = page(owner_client, "structures", loaded)
    assert "10.4" in html and "&lt;b&gt;Fence" in html and "<b>Fence" not in html


def test_earthquake_is_shown_beside_wind(loaded, owner_client):
    assert "Greater base shear" in page(owner_client, "seismic", loaded)
    assert "0.85D − 1.2Eyn" in page(owner_client, "analysis_model", loaded)


def test_being_past_the_static_method_is_an_alert_on_the_page(make_project, small_document, owner_client):
    project = make_project(small_document | {"site": {"wind": {"speed": 100, "period": 2}}})
    assert 'class="notice error" role="alert">The static method is not enough' in page(owner_client, "wind", project)


def test_every_page_of_steps_opens(loaded, owner_client):
    from projects.building.current import results_of
    from projects.results.addresses import detail_url

    keys = [key for key in results_of(loaded).details if key[0] in ("wind", "seismic", "structure")]
    assert len(keys) == 12
    for key in keys:
        assert "Calculation steps" in owner_client.get(detail_url(loaded, key)).content.decode(), key


def test_a_revision_has_the_results_and_no_forms(loaded, submit, owner_client):
    revision = submit(loaded)
    for route in PAGES:
        assert "element-form" not in page(owner_client, f"revision_{route}", revision)
    assert "37.44" in page(owner_client, "revision_wind", revision)


def test_a_displacement_follows_its_floor_s_name(small_document):
    document = small_document | {"site": {"wind": {"speed": 100, "displacements": [{"floor": "1", "x": 2}]}}}
    document = document_of(read_building(document))
    rename(document, place("floors"), "1", "First")
    assert [row["floor"] for row in document["site"]["wind"]["displacements"]] == ["First"]
