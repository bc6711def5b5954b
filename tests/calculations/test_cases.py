"""Whole buildings with textbook answers."""

import json
from functools import reduce
from operator import getitem
from pathlib import Path

import pytest

from calculations.reading import read_building
from calculations.takeoff import takeoff

ANSWERS = sorted((Path(__file__).parent / "cases").glob("*.expected.json"))


def test_all_ten_cases_are_found():
    assert len(ANSWERS) == 10


@pytest.mark.parametrize("answers", ANSWERS, ids=lambda path: path.name.split(".")[0])
def test_building_gives_the_textbook_answers(answers):
    results = takeoff(read_building(answers.with_name(answers.name.replace(".expected", "")).read_bytes()))
    for key, expected in json.loads(answers.read_text()).items():
        floor, *path = key.split("|")
        assert reduce(getitem, path, results.floor(floor)) == pytest.approx(expected, rel=0.002, abs=1e-9), key
