"""A damaged model gives findings that can be stored and shown, or a refusal that names its cause."""

import json
import random
import re

import pytest

from calculations.common.text import InputError
from projects.exchange.model_check.showing import shown
from tests.projects.exchange.etabs.review.seeding import SITE, exported, reviewed, taken
from tests.projects.exchange.etabs.test_fuzzing import damaged, scribbled


def is_checked(text, against):
    try:
        file = reviewed(text, taken()) if against else reviewed(text, **SITE)
    except InputError as error:
        assert str(error)
        return False
    assert len(shown(json.loads(json.dumps(file, allow_nan=False)))["cards"]) == len(file["findings"])
    return True


def short_export():
    """With few combinations, so that the damage falls on every kind of record."""
    return re.sub(r'.*COMBO "(?!U[126]"|U22").*\n', "", exported())


@pytest.mark.filterwarnings("error")
def test_damaged_models():
    text = short_export()
    assert {is_checked(damaged(text, random.Random(seed)), seed % 2) for seed in range(24)} == {True, False}


@pytest.mark.filterwarnings("error")
def test_scribbled_models():
    assert all(is_checked(scribbled(random.Random(seed)), seed % 2) for seed in range(10))
