from pathlib import Path

import pytest

import calculations
from calculations.reading import read_building
from calculations.takeoff import takeoff
from projects.loads.earthquake import chapters as earthquake_chapters
from projects.loads.general import chapters as general_chapters
from projects.loads.wind import chapters as wind_chapters
from projects.reports.description import Description, Report
from tests.calculations.sketches import bays, results

CHAPTERS = [*wind_chapters.CHAPTERS, *earthquake_chapters.CHAPTERS, *general_chapters.CHAPTERS]


def written(outcome, depth="standard"):
    report = Report(outcome, Description("en", depth))
    return ["".join(chapter.write(report)) for chapter in CHAPTERS]


@pytest.mark.parametrize("depth", ["standard", "full"])
@pytest.mark.parametrize("name", ["apartment", "shed"])
def test_the_examples_have_their_chapters(name, depth):
    example = Path(calculations.__file__).parent / "examples" / f"{name}.json"
    wind, structures, seismic, analysis = written(takeoff(read_building(example.read_bytes())), depth)
    for words in ("typed in", "<svg", "stiffness analysis", "Facade columns", "Cladding", "Factor against overturning"):
        assert words in wind
    assert bool(structures) == (name == "shed")
    assert ("by the 5th edition" in seismic) == (name == "apartment")
    assert ("0.9D − 1.6Wy" in analysis) == (depth == "full")


def test_the_chapter_opens_with_a_limit_that_is_passed():
    wind = written(results(bays(), site={"wind": {"speed": 100, "period": 2}}))[0]
    assert wind.split("<p", 2)[1].startswith(' class="notice error"><b>The static method is not enough')


def test_a_building_with_neither_load_has_none_of_them():
    assert written(results(bays())) == [""] * 4
