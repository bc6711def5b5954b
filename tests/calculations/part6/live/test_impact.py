import pytest

from calculations.part6.code import Code
from calculations.part6.live.impact import impact_load
from calculations.schema.equipment import MachineDesign


@pytest.mark.parametrize("edition", ["1398", "1392", "1388"])
@pytest.mark.parametrize(
    ("keys", "dead", "whole"),
    [
        ({"kind": "lift"}, 20, 50),
        ({"kind": "lift", "included_factor": 2}, 10, 25),
        ({"kind": "lift", "included_factor": 2.5}, 8, 25),
        ({"kind": "lift", "included_factor": 1.25}, 16, 40),
        ({"kind": "rotating"}, 20, 30),
        ({"kind": "reciprocating"}, 20, 37.5),
        ({"kind": "rotating", "factor": 1.1}, 20, 30),
        ({"kind": "rotating", "factor": 1.8}, 20, 45),
        ({"kind": "hanger"}, 20, 26.65),
    ],
)
def test_a_weight_of_20_that_carries_5(edition, keys, dead, whole):
    load = impact_load(Code(edition), MachineDesign(weight=20, live=5, **keys))
    assert (load.dead.value, load.live.value, load.total.value) == pytest.approx((dead, whole - dead, whole))
