"""A reviewer keys in what the report prints, fractions, roots and tables included, and gets the printed results."""

import re
from dataclasses import replace
from decimal import Decimal
from html import unescape
from itertools import pairwise, zip_longest
from pathlib import Path

import pytest
from django.utils import translation

import calculations
from calculations.reading import read_building
from calculations.results import Results
from calculations.takeoff import takeoff
from projects.reports.chapters import chapters
from projects.reports.description import Description, Report
from tests.calculations.test_traces import key_in

LATIN = str.maketrans("۰۱۲۳۴۵۶۷۸۹٫÷\xa0", "0123456789./ ", "\u2060\u2066\u2067\u2069")
MARKUP = [
    (r"<sub>(.*?)</sub>", r"_\1"),
    (r'<span class="tall">(.)</span>', r"\1"),
    (r'<sup class="degree">(\d)</sup>√<span class="radicand">(.*?)</span>', r"(\2)^(1 / \1)"),
    (r"<sup>(.*?)</sup>", r"^(\1)"),
    (r'<span class="radicand">(.*?)</span>', r"(\1)"),
    (r'<span class="fraction"><span>(.*?)</span><span>(.*?)</span></span>', r"((\1) / (\2))"),
    (r"\|(.*?)\|", r"abs(\1)"),
    (r"<[^>]*>", ""),
]


@pytest.fixture(scope="module", params=["apartment", "shed of 1.0.0", "shed of 1.0.0 in kgf"])
def printed(request):
    """The Persian chapters that hold working, by their keys."""
    if request.param == "apartment":
        results = takeoff(read_building((Path(calculations.__file__).parent / "examples/apartment.json").read_bytes()))
    else:
        results = Results.thaw((Path(__file__).parents[2] / "releases/1.0.0/shed.zip").read_bytes())
        results = replace(
            results, building=results.building.model_copy(update={"units": "kgf" if "kgf" in request.param else "kN"})
        )
    with translation.override("fa"):
        report = Report(results, Description("fa"))
        return {each.key: "".join(each.write(report)) for each in chapters() if 30 <= each.order <= 110}


def plain(html):
    html = re.sub(r"(?<=\d)\xa0(?=\d{3})", "", html).translate(LATIN)
    for pattern, replacement in MARKUP:
        html = re.sub(pattern, replacement, html)
    return unescape(html).replace("\xa0", " ").strip()


def gives(keyed_in, figure, least_figures=0):
    shown = Decimal(figure.replace("−", "-"))
    place = min(shown.as_tuple().exponent, shown.adjusted() + 1 - least_figures) if shown or not least_figures else -9
    return abs(keyed_in - float(shown)) <= 0.5001 * 10.0**place


def value_of(equation):
    """Keys in the side that has figures alone, and gives the printed result."""
    sides = [side.strip() for side in re.sub(r"( kN\S*) = .*", r"\1", equation).split("=")]
    result = re.match(r"−?[\d.]+", sides[-1])[0]
    worked = [side for side in sides[:-1] if re.fullmatch(r"([-\d .+−×/^()√π]|[a-z]+(10)?\()+", side)]
    assert all(gives(key_in(side), result, 3) for side in worked), equation
    return float(result.replace("−", "-")), len(worked)


def test_every_line_and_every_comparison_is_true(printed):
    cells = re.findall(r'<td class="math" dir="ltr">(.*?)</td>', "".join(printed.values()))
    keyed_in = compared = 0
    for cell in cells:
        line, *reasons = cell.split('<div class="reason">')
        assert not re.search(r"min\(|max\(|\^|÷ ۱۰۰۰ =|[0-9]\.[0-9]", cell)
        keyed_in += value_of(plain(line))[1]
        for reason in reasons:
            terms = plain(reason.partition('<span class="words">')[0]).split("≤")
            assert all(low <= high for low, high in pairwise(value_of(term)[0] for term in terms)), reason
            compared += 1
    assert keyed_in > 100 and compared > 5 and any("fraction" in cell for cell in cells)


def tables(html):
    """Each as its rows, by heading. Print sets several rows in a cell, as lines."""
    for table in re.findall(r'<table class="figures.*?</table>', html, re.S):
        headings = [" ".join(plain(each).split()) for each in re.findall(r"<th .*?>(.*?)</th>", table)]
        bands = [re.findall(r"<td.*?>(.*?)</td>", band, re.S) for band in table.split("<tr")[2:]]
        rows = [row for band in bands for row in zip_longest(*(cell.split("\n") for cell in band), fillvalue="")]
        yield [
            {name: plain(cell) for name, cell in zip(headings, row, strict=True) if plain(cell) not in ("", "—")}
            for row in rows
        ]


def test_each_layer_and_each_total_of_a_build_up_is_true(printed):
    build_ups = [rows for rows in tables(printed["dead"]) if "لایه" in rows[0]]
    assert len(build_ups) >= 3
    for *layers, total in build_ups:
        (weight,) = (name for name in total if name.startswith("وزن"))
        assert sum(Decimal(layer[weight]) for layer in layers) == Decimal(total[weight])
        for layer in layers:
            factors = [cell for name, cell in layer.items() if name.startswith(("ضخامت", "وزن مخصوص", "ضریب"))]
            product = re.sub(r" k(N|gf)\S*", "", " × ".join(factors))
            assert not factors or gives(key_in(product), layer[weight]), layer


def test_each_wall_is_true_to_the_formula_over_its_table(printed):
    (walls,) = (rows for rows in tables(printed["dead"]) if "تیپ" in rows[0])
    for row in walls:
        cells = {word: cell for name, cell in row.items() for word in name.split()}
        w, r, w_o, h, w_f, storey = (float(cells.get(name, 0)) for name in ("w", "r", "w_o", "h", "w_f", "H"))
        assert gives((w * (1 - r) + w_o * r) * h + w_f * (storey - h), cells["q"]), row
