import pytest
from django.utils import translation
from pytest import approx

from calculations.problems import BuildingError
from calculations.reading import read_building
from calculations.takeoff import takeoff
from projects.exchange.workbooks.results import write_results
from tests.projects.exchange.etabs.test_exporter import EXAMPLES, SITE
from tests.projects.exchange.workbooks.editing import opened


def book_of(document):
    return opened(write_results(takeoff(read_building(document))))


def records(sheet):
    header, *rows = sheet.iter_rows(values_only=True)
    return [dict(zip(header, row, strict=True)) for row in rows]


def test_figures_are_numbers_under_headers_with_units(small_document):
    book = book_of(small_document | {"site": SITE})
    assert {"Panels", "Beams", "Columns", "Foundation", "Wind", "Earthquake", "Combinations"} <= set(book.sheetnames)
    dead = next(row for row in records(book["Beams by case"]) if row["Load case"] == "D")
    # 2.5 m of a 5 kN/m² floor on a 6 m span.
    assert (dead["Total load\n(kN)"], dead["Greatest moment\n(kN·m)"]) == approx((75, 56.25))
    assert [row["D\n(kN)"] for row in records(book["Foundation"])] == approx([30 * 11 / 4] * 4)
    assert (book["Beams"].freeze_panes, book["Beams"].sheet_view.rightToLeft) == ("C2", False)


def test_wall_loads_are_listed_by_beam(small_document):
    walls = [{"id": "W", "from": [1, 0], "to": [5, 0]}, {"id": "V", "from": [2, 1], "to": [2, 3]}]
    small_document["plans"]["typical"]["walls"] = [each | {"assembly": "floor", "height": 2} for each in walls]
    rows = [list(row.values())[1:] for row in records(book_of(small_document)["Wall loads"])]
    # 10 kN/m. V lies along the 5 m joists, with its middle 2 m from the first beam.
    expected = [["1:A-B", "V", 2, 2, None, 12], ["1:A-B", "W", 1, 5, 10, 40], ["2:A-B", "V", 2, 2, None, 8]]
    assert rows == [approx(row) for row in expected]


def test_persian_runs_right_to_left_and_kgf_is_kept(small_document):
    with translation.override("fa"):
        book = book_of(small_document | {"units": "kgf"})
    assert all(sheet.sheet_view.rightToLeft and sheet.freeze_panes for sheet in book)
    assert [row["D\n(kgf/m²)"] for row in records(book["چشمه‌ها"])] == approx([500, 600])


@pytest.mark.parametrize("name", ["=SUM(A1:A9)", "+1", "-1", "@cmd", "#N/A"])
def test_users_text_stays_text(small_document, name):
    small_document["floors"][0]["name"] = small_document["name"] = name
    book = book_of(small_document)
    cells = [each for sheet in book for row in sheet.iter_rows() for each in row if each.value == name]
    assert len(cells) > 10
    assert {(each.data_type, bool(each.quotePrefix)) for each in cells} == {("s", name[0] != "#")}


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_the_foundation_of_each_example_adds_up_to_what_is_applied(path):
    book = opened(write_results(takeoff(read_building(path.read_bytes()).model_copy(update={"units": "kN"}))))
    assert sum(row["D\n(kN)"] for row in records(book["Foundation"])) == approx(
        sum(row["D\n(kN)"] for row in records(book["Floors"]))
    )


def test_results_that_may_lack_load_make_no_workbook(small_document):
    del small_document["plans"]["roof"]["columns"][0]
    with pytest.raises(BuildingError):
        write_results(takeoff(read_building(small_document), partial=True))
