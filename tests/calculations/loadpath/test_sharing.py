"""Point loads, walls and patches on two-way and flat slabs."""

import random

import numpy as np
import pytest

from calculations.loadpath.loads import OnArea, OnLine, OnPoint
from calculations.reading import read_building
from calculations.run.layout import Layout
from tests.calculations.random_slabs import flat_plan
from tests.calculations.sketches import bays, box, document, fault_file, panel, plus


def deck_of(plan):
    building = read_building(document(plan))
    return Layout(building.plans["p1"], building.grid, building.sections).deck


def shares(deck, load):
    landing, frame = deck.land(load), deck.frame
    forces = {frame.columns[column].id: force for column, force in landing.columns.items()}
    for span, _, _, first, last in landing.pieces:
        name = frame.spans.all[span].member
        forces[name] = forces.get(name, 0) + (first + last) / 2
    return {name: force for name, force in forces.items() if abs(force) > 1e-9}


def resultant(deck, landing):
    """The force and both moments of what the supports were given."""
    whole = sum((force * np.array([1, *deck.frame.columns[column].at]) for column, force in landing.columns.items()), 0)
    for span, x0, x1, first, last in landing.pieces:
        for x, force in ((x0, (2 * first + last) / 6), (x1, (first + 2 * last) / 6)):
            whole = whole + force * np.array([1, *deck.frame.spans.all[span].point(x)])
    return whole


def flat(xs=(0, 6), ys=(0, 5), out=0):
    slab = panel("P", box(-out, -out, xs[-1] + out, ys[-1] + out), "two-way")
    return bays(xs, ys) | {"beams": [], "panels": [slab]}


def test_the_far_columns_take_what_statics_gives_them():
    columns = fault_file("two-way-point-load.json")[0]["columns"]
    assert [columns[name]["axial"]["D"] for name in ("A1", "B1", "A2", "B2")] == pytest.approx([26, 26, 24, 24])


def test_in_a_bay_of_beams_two_strips_cross_under_the_load():
    # The strips share it as 1/(2 × 4) to 1/(1 × 4), and each goes by the lever rule.
    found = shares(deck_of(bays((0, 6), (0, 5), "two-way")), OnPoint((2, 1), 90))
    assert found == pytest.approx({"A:1-2": 20, "B:1-2": 10, "1:A-B": 48, "2:A-B": 12})


def test_between_four_columns_the_lever_rule_acts_both_ways():
    assert shares(deck_of(flat()), OnPoint((2, 1), 90)) == pytest.approx({"A1": 48, "B1": 24, "A2": 12, "B2": 6})


def test_on_an_overhang_it_lifts_the_supports_behind():
    assert shares(deck_of(flat(out=1)), OnPoint((3, -1), 10)) == pytest.approx({"A1": 6, "B1": 6, "A2": -1, "B2": -1})


def test_a_balcony_levers_against_the_two_way_bay_behind_it():
    deck = deck_of(plus(bays(span="two-way"), panels=[panel("K", box(0, -1.5, 6, 0), "two-way")]))
    assert resultant(deck, deck.land(OnPoint((2, -1), 10))) == pytest.approx([10, 20, -10])


def test_a_column_a_little_inside_its_row_still_takes_the_wall_on_the_edge():
    plan = flat((0, 6, 12))
    plan["columns"][2]["at"] = [6, 0.3]
    assert shares(deck_of(plan), OnLine((0, 0), (12, 0), 1, 1))["B1"] == pytest.approx(6, rel=0.1)
    assert all(min(shares(deck_of(plan), OnPoint((x, 0.31), 1)).values()) > 0 for x in (1, 3, 5, 8))


@pytest.mark.parametrize("seed", range(8))
def test_a_small_load_keeps_its_force_and_moments_anywhere(seed):
    rng = random.Random(seed)
    deck = deck_of(flat_plan(rng) | {"openings": []})
    for _ in range(12):
        x, y = rng.uniform(0, 15), rng.uniform(0, 10)
        patch = OnArea(box(x, y, x + 0.9, y + 0.6), 3, (x, y), (1, 2))
        for load in (OnPoint((x, y), 7), OnLine((x, y), (x + 1, y + 0.8), 1, 3), patch):
            landing = deck.land(load)
            if not landing.off_centre:
                assert resultant(deck, landing) == pytest.approx([landing.force, *landing.moment], abs=1e-5)


def test_shares_are_never_negative_and_move_smoothly():
    plan = plus(bays((0, 9), (0, 7), "two-way"), columns=[{"id": "X", "at": [4, 3]}, {"id": "Y", "at": [6.5, 4]}])
    deck, before = deck_of(plan), None
    for x in np.arange(0.3, 8.7, 0.02):
        now = shares(deck, OnPoint((x, 2 + x / 10), 1))
        assert min(now.values()) > 0
        assert not before or max(abs(now.get(name, 0) - before.get(name, 0)) for name in now | before) < 0.04
        before = now


def test_a_patch_over_a_whole_bay_is_a_uniform_load_and_comes_to_that_smoothly():
    deck = deck_of(bays((0, 6), (0, 4), "two-way"))
    lines = {"1:A-B": 8, "2:A-B": 8, "A:1-2": 4, "B:1-2": 4}
    assert shares(deck, OnArea(box(0, 0, 6, 4), 1)) == pytest.approx(lines)
    assert shares(deck, OnArea(box(0.002, 0.002, 5.998, 3.998), 1)) == pytest.approx(lines, abs=0.03)
    found = shares(deck_of(flat((0, 6, 12, 18), (0, 5, 10, 15))), OnArea(box(6, 5, 12, 10), 1))
    assert found == pytest.approx(dict.fromkeys(["B2", "B3", "C2", "C3"], 7.5))
