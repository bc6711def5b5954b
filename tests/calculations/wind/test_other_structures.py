import math

import pytest
from pytest import approx

from calculations.common.text import InputError
from calculations.part6.code import Code
from calculations.schema.wind import Structure, Wind
from calculations.wind.other_structures import wind_on_structure

# At 100 km/h in a town, under 10 m: q·Ce·Cg in 1398, and P for Cq = 1 in 1388.
NEW, OLD = 0.472994 * 0.7 * 2, 0.8
SIGN = {"kind": "sign", "width": 8, "height": 2, "clearance": 5}
TANK = {"kind": "tank", "width": 3, "height": 3, "clearance": 6, "solidity": 0.2}
CANOPY = {"kind": "canopy", "width": 10, "depth": 5, "height": 3, "posts": 4, "weight": 10, "footing_depth": 1}


def loaded(edition="1398", **keys):
    return wind_on_structure(Code(edition, 10), Wind(speed=100), Structure(id="T", **keys)).data


@pytest.mark.parametrize(
    ("edition", "keys", "force"),
    [
        ("1398", SIGN, NEW * 1.2 * 16),
        ("1398", SIGN | {"directional": True}, NEW * 0.85 * 1.2 * 16),
        ("1398", SIGN | {"width": 30}, NEW * 2 * 60),
        ("1398", {"kind": "wall", "width": 20, "height": 2}, NEW * 1.2 * 40),
        ("1398", {"kind": "silo", "width": 2, "height": 8}, NEW * 0.55 * 16),
        ("1398", {"kind": "silo", "width": 2, "height": 8, "directional": True}, NEW * 0.95 * 0.55 * 16),
        ("1398", {"kind": "chimney", "width": 0.25, "height": 8}, NEW * 1.2 * 2),
        ("1398", {"kind": "chimney", "width": 1, "height": 7, "section": "polygon"}, NEW * 1.2 * 7),
        ("1398", {"kind": "silo", "width": 2, "height": 8, "section": "square", "coefficient": 1.3}, NEW * 1.3 * 16),
        ("1398", {"kind": "tower", "width": 3, "top_width": 1, "height": 10, "solidity": 0.25}, NEW * 3.3 * 5),
        ("1398", TANK, NEW * (0.5 * 9 + 3.4 * 3.6)),
        ("1388", SIGN, OLD * 1.5 * 16),
        ("1388", SIGN | {"solidity": 0.5}, OLD * 2 * 8),
        ("1388", {"kind": "wall", "width": 20, "height": 2}, OLD * 1.3 * 40),
        ("1388", {"kind": "silo", "width": 2, "height": 8, "section": "square"}, OLD * 1.4 * 16),
        ("1388", {"kind": "tower", "width": 2, "height": 10, "solidity": 0.2}, OLD * 2.98 * 4),
        (
            "1388",
            {"kind": "tower", "width": 2, "height": 10, "solidity": 0.2, "triangular": True, "tubular": True},
            OLD * 2.596 * 0.67 * 4,
        ),
    ],
)
def test_force(edition, keys, force):
    assert loaded(edition, **keys)["force"] == approx(force, rel=1e-5)


def test_a_tall_chimney_is_integrated_over_its_height():
    data = loaded(kind="chimney", width=1.2, height=30, period=1.4)
    assert data["force"] == approx(0.472994 * 2 * 0.7 * 1.2 * 23.2031, rel=1e-5)
    assert data["moment"] == approx(0.472994 * 2 * 0.7 * 1.2 * 367.148, rel=1e-5)
    assert len(data["alerts"]) == 1


def test_an_empty_tank_against_overturning():
    data = loaded("1388", **TANK, weight=30, footing_weight=90, footing_width=3, footing_depth=1)
    body, stand = OLD * 0.8 * 9, OLD * 2.98 * 3.6
    assert data["overturning"]["factor"] == approx(120 * 1.5 / (body * 8.5 + stand * 4))


def test_the_greatest_height_of_a_free_wall():
    # 4 kN/m² on a base of 0.6 m: 4·h × 0.3 = 1.75 × 1.04 × h²/2
    data = loaded("1388", kind="wall", width=1, height=2, weight=8, footing_width=0.6)
    assert data["greatest_height"] == approx(1.2 / 0.91, abs=0.003)
    assert not data["overturning"]["ok"]


def test_a_canopys_footing_and_fixings():
    # U = 28 kN: (10 + 4 × 25·B²) ≥ 1.75 × 28 gives B = 0.624 m.
    data = loaded("1388", **CANOPY, bolt_diameter=6, bolt_strength="370 MPa", purlin_spacing=1.5)
    assert (data["uplift"], data["least_footing"]) == approx((28, 0.65))
    assert data["overturning"]["factor"] == approx((10 + 42.25) / 28)
    tension = 0.33 * 0.37 * math.pi * 9
    assert data["fixing_spacings"] == approx([tension / (1.12 * 1.5), tension / (2 * 1.5)])


def test_a_cantilevered_canopy_is_checked_under_downward_wind_too():
    # Light, it is lifted: 50·B³ ≥ (1.75 × 28 − 10) × (2 + B/2) gives B = 1.272 m.
    assert loaded("1388", **CANOPY, offset=2)["least_footing"] == approx(1.3)
    # Heavy, it is pressed down: 50·B³ ≥ 1.75 × (28 + 30) × (2 − B/2) gives B = 1.385 m.
    assert loaded("1388", **CANOPY | {"weight": 30}, offset=2)["least_footing"] == approx(1.4)


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"kind": "silo", "width": 2, "height": 8, "section": "square"}, "no force coefficient"),
        ({"kind": "tower", "width": 2, "height": 8}, "solidity"),
        (CANOPY | {"depth": None}, "depth"),
        (CANOPY | {"slope": 35}, "slopes at 35"),
    ],
)
def test_what_is_missing_is_asked_for(keys, words):
    with pytest.raises(InputError, match=words):
        loaded(**keys)
