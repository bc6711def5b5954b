import pytest
from pytest import approx

from calculations.part6.code import Code
from calculations.schema.site import Site
from calculations.standard2800.vertical import vertical_earthquake

FIFTH = {"standard": "2800-5", "soil": "I"}


def vertical(**keys):
    return vertical_earthquake(Code(), Site(seismic=keys), 2)


@pytest.mark.parametrize(
    ("keys", "whole", "local"),
    [
        ({"zone": 1}, 0.6 * 0.35 * 1.2, 0.6 * 0.35 * 1.2),
        ({"zone": 3}, 0, 0.6 * 0.25 * 1.2),
        (FIFTH | {"ss": 1.2, "s1": 0.3}, 0.2 * 0.8, 0.65 * 0.8),
        (FIFTH | {"ss": 0.9, "s1": 0.51}, 0.2 * 0.6, 0.65 * 0.6),
        (FIFTH | {"ss": 1.15, "s1": 0.5}, 0.2 * 1.15 / 1.5, None),
    ],
)
def test_the_factors(keys, whole, local):
    figures = vertical(**keys).to_json()
    assert (figures["whole"], figures["local"]) == approx((whole, local))


def test_the_members_and_the_loads_of_each_edition():
    assert vertical(zone=2)[2:] == (("D", "L"), 0, 15, 0.5, False, None, None)
    fifth = vertical(**FIFTH, ss=1.2, s1=0.3)
    assert (*fifth[2:-1], fifth.upward.value) == (("D",), 2, 15, None, True, 10, 0.2)
    assert vertical(c=0.1, k=1) is None
