"""A damaged drawing gives a building or a named refusal."""

import random
from contextlib import suppress

import pytest

from calculations.common.text import InputError
from calculations.problems import BuildingError
from calculations.takeoff import takeoff
from projects.exchange.drawings import opening
from projects.exchange.drawings.one_floor import find_building
from tests.projects.exchange.drawings import drafting

SEEDS = (0, 1, 2, 3, 4, 27)  # the last puts a curve far above the plan
WILD = [b"0", b"-1", b"1e30", b"-1e300", b"1e-30", b"nan", b"inf", b"32767", b"", b"word", b"\xff\xfe"]


@pytest.fixture(scope="module")
def lines():
    plans = [drafting.Plan(drafting.ENGLISH, columns) for columns in ("lines", "blocks", "hatches", "circles")]
    return [plan.dxf().split(b"\n") for plan in plans]


def damaged(lines, chance):
    lines, first = list(lines), next(at for at, line in enumerate(lines) if line.strip() == b"BLOCKS")
    last = next(at for at, line in enumerate(lines) if line.strip() == b"OBJECTS")
    figures = [at for at in range(first, last, 2) if lines[at - 1].strip().isdigit() and 10 <= int(lines[at - 1]) < 60]
    for at in chance.sample(figures, chance.choice((1, 3, 30))):
        lines[at] = chance.choice(WILD[:7] if chance.random() < 0.97 else WILD)
    if chance.random() < 0.3:
        start = chance.randrange(first + 1, last, 2)
        del lines[start : start + 2 * chance.randint(1, 40)]
    return b"\n".join(lines)


@pytest.mark.parametrize("seed", SEEDS)
def test_wild_figures_and_lost_lines_raise_nothing_unnamed(lines, seed, monkeypatch):
    # In this process, where a crash of the reader is not turned into a refusal.
    monkeypatch.setattr(opening, "run_in_child", lambda work, *order, **limits: work(lambda done: None, *order))
    chance = random.Random(seed)
    with suppress(InputError, BuildingError):
        building, _notes = find_building(damaged(chance.choice(lines), chance), None, None, {})
        assert takeoff(building, partial=True).data["floors"]
