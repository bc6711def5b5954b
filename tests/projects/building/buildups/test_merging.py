import pytest

from projects.building.buildups.merging import merge


def build_up(layers, name="Floor"):
    """`"a1 b2"` is layer a of 1 kN/m² over layer b of 2."""
    return {"name": name, "layers": [{"name": layer[0], "weight": int(layer[1])} for layer in layers.split()]}


@pytest.mark.parametrize(
    ("mine", "theirs", "both"),
    [
        ("a5 b2 c3", "a1 b2 c7", "a5 b2 c7"),
        ("a5 b2 c3", "a7 b2 c3", "a5 b2 c3"),
        ("a1 b2 c3 d4", "a1 e5 b2 c3", "a1 e5 b2 c3 d4"),
        ("a1 b2 c5", "b2 c3", "b2 c5"),
        ("a5 b2 c3", "b2 c3", "a5 b2 c3"),
        ("a1 c3", "a1 b2 c7", "a1 c7"),
        ("c3 a1 b2", "a7 b2 c3", "c3 a7 b2"),
        ("a1 x2 c3", "a1 b7 c3", "a1 x7 c3"),
        ("a1 b2 c3 d4", "a1 b2 c3 d4", "a1 b2 c3 d4"),
    ],
)
def test_neither_person_s_change_is_lost(mine, theirs, both):
    assert merge(build_up("a1 b2 c3"), build_up(mine), build_up(theirs, "Renamed")) == build_up(both, "Renamed")
