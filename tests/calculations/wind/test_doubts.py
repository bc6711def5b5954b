"""Shapes and inputs that must not get too little wind without a word."""

import pytest
from pytest import approx

from calculations.problems import BuildingError
from tests.calculations.sketches import bays, plus, results, wall, without
from tests.calculations.wind.test_stage import ROOF, SHEET, SITE, Q, floors

SQUARE = [(0, 0), (20, 0), (20, 20), (0, 20), (0, 0)]


def is_warned(words, *plans, wind=None, **keys):
    data = results(*plans, site={"wind": {"speed": 100, **(wind or {})}}, **keys).data
    return any(words in each for each in data["warnings"])


def test_a_higher_flat_block_does_not_lighten_the_walls_of_a_pitched_hall():
    hall = bays((0, 10, 20, 26), (0, 15, 30), "y", **ROOF)
    gable = {"id": "R", "ridge": "y", "shape": "gable", "slope": 36.397, "panels": ["PA1", "PA2", "PB1", "PB2"]}
    plans = plus(hall, roofs=[gable]), bays((20, 26), (0, 15), **ROOF)
    faces = results(*plans, site=SITE, assemblies=SHEET, floors=floors(6, 3)).data["wind"]["x"]["faces"]
    pressures = {face["zone"]: face["pressure"] for face in faces}
    assert (pressures["1"], pressures["4"]) == approx((Q * 1.0, Q * -0.8), rel=1e-4)


@pytest.mark.parametrize(("sides", "height", "corner"), [(4, 1, -4.4), (3, 1, -5.4), (1, 1, -5.4), (4, 0.9, -5.4)])
def test_only_a_parapet_all_round_shelters_the_roof_s_corners(sides, height, corner):
    walls = [wall(f"P{n}", *SQUARE[n : n + 2], kind="parapet", height=height) for n in range(sides)]
    cladding = results(plus(bays((0, 20), (0, 20)), walls=walls), site=SITE).data["wind"]["cladding"]
    assert next(row["coefficient"] for row in cladding if row["zone"] == "corner") == corner


def test_a_low_rise_l_is_warned_of():
    square = bays((0, 20, 60), (0, 20, 60))
    ell = without(without(without(square, "panels", "PB2"), "beams", "3:B-C", "C:2-3"), "columns", "C3")
    assert (is_warned("as in an L", ell), is_warned("as in an L", square)) == (True, False)


@pytest.mark.parametrize(("upper", "warned"), [(1, False), (4, True), (6, True)])
def test_a_tower_on_a_podium_is_warned_of_and_a_penthouse_is_not(upper, warned):
    podium, tower = bays((0, 15, 100), (0, 15, 100)), bays((0, 15), (0, 15))
    assert is_warned("much narrower", podium, podium, *[tower] * upper) == warned


@pytest.mark.parametrize(
    ("group", "openings", "warned"), [(1, "ordinary", True), (1, "large", False), (2, "sealed", False)]
)
def test_an_essential_building_is_asked_about_its_openings(group, openings, warned):
    assert is_warned("after a storm", bays(), wind={"openings": openings}, risk_group=group) == warned


@pytest.mark.parametrize(("fetch", "warned"), [(1100, True), (1200, False)])
def test_rough_ground_must_run_twenty_heights(fetch, warned):
    assert is_warned("20 H", bays(), bays(), wind={"rough_fetch": fetch}, floors=floors(30, 30)) == warned


@pytest.mark.parametrize(("names", "warned"), [("13", True), ("12", False), ("123", False)])
def test_a_floor_that_the_displacements_skip_is_named(names, warned):
    moved = [{"floor": name, "x": int(name)} for name in names]
    assert is_warned("no displacement along x: 2.", *[bays()] * 3, wind={"displacements": moved}) == warned


def test_two_displacements_of_one_floor_are_refused():
    with pytest.raises(BuildingError, match="two rows"):
        is_warned("", bays(), wind={"displacements": [{"floor": "1", "x": 20}, {"floor": "1", "x": 2}]})
