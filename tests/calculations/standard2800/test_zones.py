import pytest

from calculations.common.text import InputError
from calculations.part6.wind.stations import find_station
from calculations.standard2800.zones import find_towns, provinces, towns
from tests.calculations.standard2800.sites import edition


def test_the_whole_list_is_there():
    assert (len(towns()), {town.province for town in towns()}) == (1172, set(provinces()))


@pytest.mark.parametrize(
    ("city", "province", "zone"),
    [
        ("Tehran", "", 1),
        ("جزیره کیش", "", 2),
        ("بيجار", "", 3),
        ("آران و بیدگل", "", 2),
        ("رودبار", "گیلان", 1),
        ("رودبار", "Kerman", 2),
    ],
)
def test_a_town_is_found_by_its_name_and_province(city, province, zone):
    assert edition(city=city, province=province).zone == zone


@pytest.mark.parametrize(
    ("city", "province", "words"),
    [("رودبار", "", "province"), ("سیرجان", "", "zone 1 and in zone 3"), ("Tehran", "Fars", "no hazard zone")],
)
def test_a_zone_in_doubt_is_asked_for(city, province, words):
    with pytest.raises(InputError, match=words):
        edition(city=city, province=province).ground()


def test_a_doubtful_spelling_says_so():
    assert "spelling" in str(find_towns("دیزیه")[0].doubt)


def test_an_island_is_found_with_or_without_that_word():
    for name in ("Kish", "kish island", "کیش", "جزیره کیش"):
        assert [town.english for town in find_towns(name)] == ["Kish Island"]
        assert find_station("1392", name).english == "Kish Island"
