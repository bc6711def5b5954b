import pytest
from django.urls import reverse

from calculations.takeoff import takeoff
from projects.building.examples import examples
from projects.loads.snow.chapters import write
from projects.reports.description import Description, Report
from tests.calculations.roof_sketches import bays, document, taken


def chapter(results, depth="standard"):
    return "".join(write(Report(results, Description("en", depth))))


def test_a_project_without_snow_says_so_and_has_no_chapter(owner_client, project, stored):
    assert "Snow is not considered" in owner_client.get(reverse("snow", args=[project.pk])).text
    assert chapter(takeoff(stored(project))) == ""


def test_each_case_is_drawn_in_section_and_on_plan_or_explained(viewer_client, make_project):
    page = viewer_client.get(reverse("snow", args=[make_project(examples()["shed"]).pk]))
    names = [case.row["name"] for case in page.context["cases"] if case.sections and case.plan]
    assert names == ["S", "S:eave", "S:unbalanced+x", "S:unbalanced-x", "S:drift", "S:sliding"]
    assert "only in zones 2 and 3" in page.text
    assert ">4.671<" in page.text  # 2.16 on the lean-to, and 3.06 × 0.8206 of drift


@pytest.mark.parametrize(
    "roof",
    [
        {"shape": "dome", "rise": 3},
        {"shape": "hip", "slope": 30},
        {"shape": "sawtooth", "rise": 1, "bays": 3, "ridge_at": 1},
    ],
)
def test_other_shapes_reach_the_report(roof):
    assert "Unbalanced snow" in chapter(taken(bays((0, 10), (0, 10), roofs=[{"id": "R", **roof}])))


def test_a_revision_shows_its_frozen_snow(owner_client, make_project, submit):
    revision = submit(make_project(document(bays((0, 6), (0, 5)), name="Hut")))
    page = owner_client.get(reverse("revision_snow", args=[revision.pk])).text
    assert "Balanced snow" in page and "Roof shapes and neighbours" not in page


def test_the_standard_report_works_one_parapet_and_the_full_one_all():
    results = taken(bays((0, 27), (0, 8), roofs=[{"id": "<b>R", "parapet": 1.5}]))
    assert [chapter(results, depth).count("Peak of the drift") for depth in ("standard", "full")] == [1, 4]
    assert "<b>R" not in chapter(results)


def test_the_page_and_the_report_say_that_wind_on_ice_is_horizontal(owner_client, make_project):
    plan = bays((0, 6), (0, 5), iced_parts=[{"id": "rail", "from": [0, 0], "to": [6, 0], "diameter": 0.05}])
    page = owner_client.get(reverse("snow", args=[make_project(document(plan, name="Hut")).pk])).text
    assert "Wind on ice is horizontal" in page
    assert "Wind on ice is horizontal" in chapter(taken(plan))
