import pytest
from django.urls import reverse


@pytest.fixture
def gabled(make_project, small_document):
    small_document["plans"]["roof"]["roofs"] = [{"id": "R1", "shape": "gable", "slope": 20}]
    return make_project(small_document)


def preview(client, project, filled, **typed):
    query = "?kind=roofs&in=roof"
    form = client.get(reverse("element_table", args=[project.pk]) + query + "&key=R1")
    return client.post(reverse("roof_drawing", args=[project.pk]) + query, filled(form, **typed) | {"key": "R1"})


def test_the_page_opens_on_the_roofs_plan_with_its_section(owner_client, gabled):
    page = owner_client.get(reverse("roofs", args=[gabled.pk]))
    assert page.context["plan"] == "roof" and ">20%<" in page.text


def test_the_section_follows_the_form_without_saving_it(viewer_client, gabled, filled, stored):
    assert ">35%<" in preview(viewer_client, gabled, filled, slope="35").text
    assert stored(gabled).plans["roof"].roofs[0].slope == 20


def test_a_rise_that_no_arch_can_have_is_named_as_it_is_typed(owner_client, gabled, filled):
    assert "a half circle rises" in preview(owner_client, gabled, filled, shape="arch", rise="3").text


def test_a_half_typed_form_leaves_the_drawing_alone(owner_client, gabled, filled):
    assert preview(owner_client, gabled, filled, slope="").status_code == 204
    assert preview(owner_client, gabled, filled, slope="steep").status_code == 204


def test_an_empty_building_has_a_page(owner_client, make_project):
    assert "no floors yet" in owner_client.get(reverse("roofs", args=[make_project({"name": "Empty"}).pk])).text


def test_an_outsider_sees_nothing(outsider_client, gabled):
    assert outsider_client.get(reverse("roof_drawing", args=[gabled.pk])).status_code == 404
