import pytest

from calculations.common.text import InputError
from calculations.part6.code import Code
from calculations.part6.snow.ground import SiteSnow
from calculations.schema.site import Site
from projects.building.city_search import find_city, search_cities


def at(edition="1398", city="", corrections=None, **snow):
    return SiteSnow.at(Code(edition, corrections=corrections), Site.model_validate({"city": city, "snow": snow}))


@pytest.mark.parametrize("edition", ["1398", "1392", "1388"])
def test_the_load_of_each_zone(edition):
    assert [at(edition, zone=zone).ground.value for zone in range(1, 7)] == [0.25, 0.5, 1, 1.5, 2, 3]


@pytest.mark.parametrize(("city", "zone"), [("Tehran", 4), ("اردبيل", 5), ("بندر عباس", 1), ("yazd", 2), ("Astara", 5)])
def test_a_city_gives_its_zone(city, zone):
    assert at(city=city).zone_number == zone


@pytest.mark.parametrize(
    ("edition", "city", "basis"),
    [("1392", "Astara", "T"), ("1398", "Astara", "C"), ("1398", "Tabriz", "R"), ("1398", "Shahroud", "S")],
)
def test_a_zone_keeps_its_basis(edition, city, basis):
    assert at(edition, city).zone.basis == basis


def test_a_citys_zone_can_be_corrected():
    assert at(city="Tabriz", corrections={"snow.zone.tabriz": 5}).ground.value == 2
    with pytest.raises(InputError, match="whole number from 1 to 6"):
        at(city="Tabriz", corrections={"snow.zone.tabriz": 4.5})


def test_an_unlisted_city_is_asked_about():
    with pytest.raises(InputError, match="from the code's map"):
        at(city="Sari")


def test_a_lighter_zone_than_the_citys_is_an_override_with_a_warning():
    site = at(city="Tabriz", zone=3)
    assert [(each.value, each.replaces) for each in site.code.overrides] == [(3, 4)]
    assert "lighter than zone 4" in str(site.warnings[0])


def test_a_study_may_go_down_to_four_fifths_in_1398():
    assert at(zone=4, studied=1.2).ground.value == 1.2
    with pytest.raises(InputError, match=r"1\.2 kN/m2 and no further"):
        at(zone=4, studied=1.19)


def test_a_lower_study_needs_approval_in_1392():
    assert "approval" in str(at("1392", zone=4, studied=1).warnings[0])
    assert not at("1392", zone=4, studied=1.6).warnings


@pytest.mark.parametrize(("load", "zone"), [(0.25, 1), (1, 3), (1.01, 4), (3, 6), (4, 6)])
def test_a_study_alone_is_put_in_a_zone(load, zone):
    assert at(studied=load).zone_number == zone


def test_each_edition_has_its_own_method_and_another_is_flagged():
    assert [at(edition, zone=4).method for edition in ("1398", "1392", "1388")] == ["part6", "part6", "1388"]
    assert not at("1388", zone=4, method="1388").warnings
    assert "own method" in str(at("1398", zone=4, method="1388").warnings[0])


def test_cities_are_found_in_either_language_and_either_spelling():
    assert [city.english for city in search_cities("تهر")] == ["Tehran", "Tehran (south)", "Tehran (north)"]
    assert search_cities("KERMAN")[0].persian == "کرمان"
    assert find_city("كرمانشاه").english == "Kermanshah"
    assert search_cities("Atlantis") == []
