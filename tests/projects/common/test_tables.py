import re

import pytest
from django.utils import translation

from calculations.common.display import Display
from projects.common.tables import Cell, Column, Table, for_print, for_screen


def forces(*values):
    return Table([Column("Force", "kN")], [[value] for value in values])


def test_a_column_has_one_number_of_decimals(table_rows):
    assert table_rows(for_screen(forces(1234.56, 2, -0.01, None), Display())) == [["1234.6"], ["2.0"], ["0.0"], ["—"]]


def test_kgf_and_persian_digits(table_rows):
    with translation.override("fa"):
        html = for_screen(forces(-12.5), Display("kgf", 10))
    assert table_rows(html) == [["−۱۲۵۰"]]
    assert ">kgf<" in html


@pytest.mark.parametrize("render", [for_screen, for_print])
def test_names_and_addresses_are_escaped(render):
    html = render(Table([Column("<i>")], [[Cell("<script>", '"><x')]]), Display())
    assert "&lt;script&gt;" in html
    assert not re.search("<script|<i>|<x", html)


def test_rows_printed_in_bands_stay_in_line():
    rows = [[f"line\nbreak {n}" if n % 3 else "", n] for n in range(12)]
    html = for_print(Table([Column("Name"), Column("n", "")], rows), Display())
    names, numbers = (re.sub("<[^>]*>", "", cell).split("\n") for cell in re.findall("<td.*?</td>", html, re.S)[:2])
    assert list(zip(names, numbers, strict=True)) == [(" ".join(name.split()), str(n)) for name, n in rows[:6]]


def test_a_table_too_wide_for_bands_wraps_instead():
    assert "banded" in for_print(Table([Column("Name")], [["short"]] * 12), Display())
    assert "banded" not in for_print(Table([Column("Name")], [["long " * 60]] * 12), Display())
