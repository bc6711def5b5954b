from io import BytesIO

from django.urls import reverse
from openpyxl import load_workbook
from pytest import approx

from projects.calculators.sheet import calculate, calculators
from projects.exchange.etabs.analysis import omissions
from projects.exchange.workbooks.results import write_results
from projects.loads.earthquake.remembered import remembered
from tests.calculations.sketches import bays, document, plus, results, wall

FIFTH = {"standard": "2800-5", "ss": 1.2, "s1": 0.45, "soil": "I", "system": "moment_steel_special"}


def headline(key, **query):
    calculation = calculate(calculators()[key], {name: str(value) for name, value in query.items()})
    return [step.value for step in calculation.sheet.headline]


def test_the_coefficient_s_calculator_by_each_edition():
    assert headline("earthquake", **FIFTH, height=32) == approx([0.3 / 1.152 / 6.5, 1.326, 1.152])
    fourth = {"standard": "2800-4", "zone": 3, "soil": "IV", "system": "moment_steel_intermediate", "redundancy": 1.2}
    assert headline("earthquake", **fourth, height=16) == approx([0.1625, 1.07, 0.64, 0.195])


def test_the_wall_s_calculator_takes_the_greater_of_earthquake_and_wind():
    asked = {"standard": "2800-4", "weight": 2, "level": 10, "height": 10, "wind": 1}
    assert headline("wall-force", **asked) == approx([1.6, 0.48 * 0.875 * 2, 1.6])
    assert headline("wall-force", **asked, kind="parapet") == approx([2.1, 2.1, 1.6])


def test_the_workbook_has_the_spectrum_and_the_walls():
    walled = plus(bays(), walls=[wall("W", (0, 0), (6, 0))])
    book = load_workbook(BytesIO(write_results(results(walled, bays(), site={"city": "Tehran", "seismic": FIFTH}))))
    assert [row[6] for row in list(book["Editions of 2800"].values)[1:]] == approx([0.8 / 6.5, 0.875 / 7.5])
    assert list(book["Walls out of plane"].values)[1][-1] == approx(0.4 * 0.8 * 2)
    assert list(book["Wall posts"].values)[1][-4:] == (6, 3, 1, 0)


def test_an_export_says_that_it_lacks_the_vertical_earthquake_on_single_members():
    said = [omissions(results(bays(), site={"seismic": FIFTH | {"ss": ss}})) for ss in (1.15, 1.2)]
    assert ["vertical earthquake" in " ".join(map(str, notes)) for notes in said] == [False, True]


def test_the_page_names_the_walls_on_the_ground(make_project, owner_client):
    walls = {"walls": [wall("W", (0, 0), (6, 0))]}
    plans = {"p1": plus(bays(), **walls), "p2": bays(), "ground": walls}
    project = make_project(document(bays(), bays(), plans=plans, ground="ground", site={"seismic": FIFTH}))
    assert "On the ground" in owner_client.get(reverse("seismic", args=[project.pk])).text


def test_the_office_s_ss_and_s1_are_offered_in_the_same_town_only(make_project, small_document, owner_client, stored):
    make_project(small_document | {"site": {"city": "تهران", "seismic": FIFTH | {"source": "map"}}})
    make_project(small_document | {"site": {"city": "تهران", "seismic": FIFTH | {"ss": 2, "source": "sample"}}})
    here, elsewhere = (make_project(small_document | {"site": {"city": city}}) for city in ("Tehran", "Karaj"))
    assert "Ss = 1.2" in owner_client.get(reverse("seismic", args=[here.pk])).text
    assert stored(here).site.seismic is None
    for project in (here, elsewhere):
        owner_client.post(reverse("use_accelerations", args=[project.pk]))
    seismic = stored(here).site.seismic
    assert (seismic.standard, seismic.ss, seismic.s1, seismic.source) == ("2800-5", 1.2, 0.45, "map")
    assert stored(elsewhere).site.seismic is None


def test_another_office_is_not_offered_them(make_project, small_document, office, other_office):
    make_project(small_document | {"site": {"city": "Tehran", "seismic": FIFTH}})
    assert (remembered(office, "Tehran").ss, remembered(other_office, "Tehran")) == (1.2, None)


def test_a_town_is_picked_with_its_province(project, owner_client, stored):
    found = owner_client.get(reverse("city_search", args=[project.pk]), {"q": "محمدآباد کرمان"}).text
    assert 'value="Kerman/محمدآباد"' in found and "Mazandaran" not in found
    assert "sources conflict" in owner_client.get(reverse("city_search", args=[project.pk]), {"q": "زنوز"}).text
    owner_client.post(reverse("pick_city", args=[project.pk]), {"town": "Kerman/محمدآباد"})
    assert (stored(project).site.city, stored(project).site.province) == ("محمدآباد", "Kerman")
