"""Whatever is done to a model, it is imported or refused in words; and what is imported loses no load unsaid."""

import random
import re

import pytest

from calculations.common.text import InputError
from calculations.problems import BuildingError
from projects.building.changes.service import storable
from tests.projects.exchange.etabs.drafting import FLATS, UNTIDY, Draft, Outcome, box

WORDS = [
    "0",
    "-1",
    "1",
    "2",
    "3",
    "0.5",
    "1e15",
    "1e-15",
    "-4000",
    "7",
    "2500",
    "4000",
    '""',
    '"1"',
    '"None"',
    '"',
    "é/",
]


def damaged(text, chance):
    lines = text.split("\n")
    for _ in range(chance.randint(1, 3)):
        at = chance.randrange(len(lines))
        words = re.findall(r'"(?:[^"]|"")*"|\S+', lines[at]) or [""]
        match chance.randrange(6):
            case 0:
                words = []
            case 1:
                lines.insert(at, chance.choice(lines))
                continue
            case 2:
                del words[chance.randrange(len(words))]
            case 3:
                words[chance.randrange(len(words))] = chance.choice(chance.choice(lines).split() or [""])
            case _:
                words[chance.randrange(len(words))] = chance.choice(WORDS)
        lines[at] = " ".join(words)
    return "\n".join(lines)


def scribbled(chance):
    """Valid records of a building that nobody would draw."""

    def point():
        return tuple(chance.randrange(4) * 2 + chance.choice([0] * 8 + [0.004, 0.03, 0.06, 1]) for _ in "xy")

    draft = Draft(2, self_weight=1).bay(0, 0, 6, 6).bay(0, 0, 6, 6, storey=2)
    for _ in range(chance.randint(1, 7)):
        storey, start, end = chance.randint(1, 2), point(), point()
        match chance.randrange(7):
            case 0:
                draft.columns(start, storey=storey, down=chance.randint(0, 2))
            case 1 | 2:
                kind, load = chance.choice(["BEAM", "BEAM", "BRACE"]), 'TYPE "UNIFF" DIR "GRAV" LC "L" FVAL 2'
                draft.line((*start, chance.choice([0, 0, 1.5])), end, kind, chance.choice([0, 0, 1]), storey, load=load)
            case 3:
                draft.wall(start, end, storey)
            case 4:
                draft.area(box(*start, *end), 'OPENING "Yes"', storey)
            case _:
                corners = chance.choice([box(*start, *end), [start, end, point()], [start, end, point(), point()]])
                draft.area(
                    corners, f'SECTION "{chance.choice(["ONE", "TWO", "None"])}"', storey, L=chance.randint(1, 3)
                )
    return draft.text


def check(text):
    """Whether the model was imported."""
    try:
        outcome = Outcome(text)
    except (InputError, BuildingError) as error:
        assert str(error)
        return False
    storable(outcome.building)
    assert all(total.agrees for total in outcome.imported.totals(outcome.results)) or "the file has" in outcome.notes
    return True


@pytest.mark.parametrize("text", [FLATS, UNTIDY], ids=["flats", "untidy"])
def test_damaged_models(text):
    outcomes = {check(damaged(text, random.Random(seed))) for seed in range(60)}
    assert outcomes == {True, False}


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("seed", [112, 125, 147])
def test_slabs_that_come_to_a_spike(seed):
    assert check(scribbled(random.Random(seed)))


def test_a_slab_whose_outline_crosses_itself_is_not_passed_in_silence():
    outcome = Draft().bay(0, 0, 6, 4).area([(0, 0), (6, 0), (0, 4), (6, 4)], D=2).imported()
    assert "check: Slabs whose outlines cross themselves" in outcome.notes
    assert outcome.total() == pytest.approx(24, rel=0.01)


def test_scribbled_models():
    assert all(check(scribbled(random.Random(seed))) for seed in range(25))
