import pytest

from calculations.checking.effects import effects
from calculations.checking.rows import catalogue, rows_by_table
from calculations.checking.tables import table_of
from calculations.part6.edition import EDITIONS
from calculations.part6.formulas import lines_of
from calculations.part6.pages import printed_pages
from calculations.reading import read_building
from calculations.takeoff import takeoff
from tests.fixtures.projects import example


@pytest.mark.parametrize("edition", EDITIONS)
def test_every_unconfirmed_rule_has_a_formula_and_every_row_a_table(edition):
    rows = catalogue(edition).values()
    assert [row.key for row in rows if row.value is None and not row.lines] == [], "Add it to formulas.csv"
    assert [row.key for row in rows if table_of(row.key).key == "other"] == []


@pytest.mark.parametrize("name", ["apartment", "shed"])
def test_the_listed_rows_are_those_that_the_examples_compute_with(name):
    results = takeoff(read_building(example(name)))
    listed = catalogue(results.building.edition)
    used = [row for rows in rows_by_table(results).values() for row in rows if row.is_used]
    assert len(used) == len(results.data["unconfirmed"])
    assert [row.key for row in used if (row.value, row.lines) != (listed[row.key].value, listed[row.key].lines)] == []


def test_a_formula_is_known_under_other_symbols_but_not_with_other_figures():
    assert len(lines_of("1398", "wind.exposure.open", ["C_e = max(0.9, (H / 10)^0.2)"])) == 1
    assert len(lines_of("1398", "wind.exposure.open", ["C_e = max(0.9, (z / 10)^0.3)"])) == 2


def test_a_page_is_the_parts_or_the_clauses_or_its_sections_and_is_never_guessed():
    assert printed_pages("1398", "App. 6-2", "mortar")[:2] == (123, 123)
    assert printed_pages("1398", "App. 6-2")[:2] == (119, 125)
    assert printed_pages("1392", "6-5-7-2")[:2] == (32, 34)
    assert printed_pages("1398", "6-7-99") is printed_pages("1388", "6-4") is None


def test_an_effect_is_what_a_tenth_more_moves(small_document):
    site = {"city": "Tehran", "wind": {"speed": 100}, "seismic": {"c": 0.1, "k": 1}}
    building = read_building(small_document | {"site": site})
    by_row = {each.row: each for each in effects(building)}
    # Wind is in proportion to the exposure factor; the floor is 30 m² at 2 kN/m², factored by 1.6.
    exposure = next(each for key, each in by_row.items() if key.startswith("wind.exposure"))
    assert (exposure.load, exposure.share) == ("wind", pytest.approx(0.1))
    assert by_row["live.residential"][2:4] == ("foundation", pytest.approx(9.6))
    assert (by_row["seismic.weight"].load, by_row["seismic.weight"].share) == ("seismic", pytest.approx(0.1))
    assert by_row["reduction.heavy_above"].load == ""

    by_table = effects(building, seconds=0)
    assert sorted(each.table for each in by_table) == sorted({each.table for each in by_row.values()})
