"""What each release stored must still open. A release adds a folder here, and no later one changes it."""

import math
from pathlib import Path

import pytest
from django.utils import translation
from pytest import approx

from calculations.reading import read_building
from calculations.results import ENGINE_VERSION, Results
from calculations.takeoff import takeoff
from projects.reports.chapters import chapters
from projects.reports.description import Description, Report

HERE = Path(__file__).parent
# Release 1.0.0 weighed its shed's rafters on plan. These are their kg at slopes of 20 % and 12 %, at 10 N/kg.
HALL, LEAN_TO = 100 * 115 + 40 * 57.1 + 8.4 * 15.8, 35 * 36.1
SHED_RAFTERS = (HALL * (math.hypot(1, 0.2) - 1) + LEAN_TO * (math.hypot(1, 0.12) - 1)) / 100


@pytest.fixture(params=sorted(HERE.glob("*/*.zip")), ids=lambda path: f"{path.parent.name}-{path.stem}")
def frozen(request):
    return Results.thaw(request.param.read_bytes())


def test_this_release_has_a_frozen_revision():
    assert list(HERE.glob(f"{ENGINE_VERSION}/*.zip"))


def test_every_detail_opens_and_every_chapter_prints(frozen):
    details = {key: frozen.detail(*key) for key in frozen.details}
    assert all(detail.sections for key, detail in details.items() if key[0] in ("beam", "column", "panel"))
    with translation.override("fa"):
        report = Report(frozen, Description("fa"))
        text = "".join(part for chapter in chapters() for part in chapter.write(report))
    assert all(name in text for floor in frozen.data["floors"] for name in floor["columns"])


def test_its_building_is_stored_whole_and_still_weighs_the_same(frozen, make_project, stored):
    building = read_building(frozen.building.to_document())
    assert stored(make_project(building)) == building
    corrected = SHED_RAFTERS if frozen.data["engine"] == "1.0.0" else 0
    expected = {key: force + corrected for key, force in frozen.data["balance"]["D"].items()}
    assert takeoff(building).data["balance"]["D"] == approx(expected)
