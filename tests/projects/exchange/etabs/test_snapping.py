"""Models whose joints are a few centimetres off."""

import random

import pytest
from pytest import approx

from tests.projects.exchange.etabs.drafting import Draft, box
from tests.projects.exchange.etabs.test_importer import uniform

MOVED = "were moved onto it"


@pytest.mark.parametrize("seed", range(4))
def test_beams_and_slabs_that_miss_their_columns_load_them_as_tidy_ones_do(seed):
    chance = random.Random(seed)

    def off(point):
        return tuple(round(at + chance.uniform(-0.035, 0.035), 4) for at in point)

    draft = Draft().columns(*((x, y) for x in (0, 6, 10) for y in (0, 4)))
    for x in (0, 6, 10):
        draft.line(off((x, 0)), off((x, 4)))
    for left, right in ((0, 6), (6, 10)):
        for y in (0, 4):
            draft.line(off((left, y)), off((right, y)), load=uniform(1))
    # The first bay is meshed in four, and no two of its pieces agree on a corner.
    for bounds in ((0, 0, 3, 2), (3, 0, 6, 2), (0, 2, 3, 4), (3, 2, 6, 4), (6, 0, 10, 4)):
        draft.area([off(corner) for corner in box(*bounds)], D=2)
    outcome = draft.imported()
    # 2 kN/m² on 2 m, and 1 kN/m, over 3, 5 and 2 m.
    assert outcome.foundation() == approx({(x, y): 5 * run for x, run in ((0, 3), (6, 5), (10, 2)) for y in (0, 4)})
    assert (len(outcome.plan.panels), outcome.plan.patch_loads, outcome.plan.openings) == (2, (), ())
    assert MOVED in outcome.notes


def test_a_beam_that_stops_short_of_a_girder_or_passes_it_is_put_on_it():
    outcome = Draft().bay(0, 0, 8, 4).line((2, 0.06), (2, 4.04), load=uniform(2)).imported()
    assert outcome.foundation() == approx({(0, 0): 3, (0, 4): 3, (8, 0): 1, (8, 4): 1})
    assert f"{MOVED}. Objects: B5." in outcome.notes


def test_the_file_s_total_is_that_of_the_model_as_drawn():
    outcome = Draft().bay(0, 0, 6, 4).area(box(0, 0, 6, 4.05), D=10).imported()
    [dead] = outcome.imported.totals(outcome.results)
    assert (dead.in_file, dead.imported, dead.agrees) == (approx(243), approx(240), False)


@pytest.mark.parametrize(("bounds", "area"), [((0, 0, 6, 4.1), 24.6), ((-0.075, -0.075, 6.075, 4.075), 6.15 * 4.15)])
def test_a_slab_that_is_drawn_to_the_faces_of_its_beams_stays_there(bounds, area):
    outcome = Draft().bay(0, 0, 6, 4).area(box(*bounds), D=1).imported()
    assert outcome.total() == approx(area)
    assert MOVED not in outcome.notes
