import pytest

from calculations.problems import BuildingError
from tests.calculations.sketches import bays, plus, results, wall


def loads(edition, weight, face, area, live=2):
    """The partitions' share of D, and Lp."""
    plan = bays(xs=(0, area / 10), ys=(0, 10), occupancy={"live": live})
    plan = plus(plan, partitions=[{"assembly": "wall", "length": face / 2, "height": 2}])
    found = results(plan, edition=edition, assemblies={"wall": {"weight": weight}}).floor("1")["panels"]["PA1"]["loads"]
    return found["D"] - 5, found["Lp"]


@pytest.mark.parametrize(
    ("edition", "weight", "face", "area", "live", "expected"),
    [
        ("1398", 1.2, 150, 100, 2, (1.8, 0)),
        ("1398", 1.4, 200, 200, 2, (1.4, 0)),
        ("1398", 1.4, 100, 200, 2, (1.0, 0)),
        ("1398", 0.3, 100, 100, 4.5, (0, 0)),
        ("1392", 1.675, 60, 120, 2, (0, 1)),
        ("1388", 2, 59.2, 120, 2, (1, 0)),
        # The limits of each class.
        ("1398", 0.39, 10, 100, 2, (0, 0.5)),
        ("1398", 0.4, 10, 100, 2, (0, 1)),
        ("1392", 0.4, 10, 100, 2, (0, 0.5)),
        ("1398", 1, 10, 100, 2, (0, 1)),
        ("1398", 1.01, 10, 100, 2, (1, 0)),
        ("1398", 2, 100, 100, 2, (2, 0)),
        ("1392", 2, 100, 100, 2, (0, 2)),
        ("1398", 0.3, 100, 100, 4, (0, 0.5)),
        ("1398", 1.5, 100, 100, 6, (1.5, 0)),
        ("1388", 0.3, 10, 100, 2, (0.5, 0)),
        ("1388", 2.7, 10, 100, 5, (0.27, 0)),
    ],
)
def test_partition_load(edition, weight, face, area, live, expected):
    assert loads(edition, weight, face, area, live) == pytest.approx(expected)


@pytest.mark.parametrize(("edition", "weight"), [("1398", 3), ("1398", 2.22), ("1392", 2.01), ("1388", 2.75)])
def test_a_heavy_partition_must_be_placed(edition, weight):
    with pytest.raises(BuildingError, match="too heavy to spread"):
        loads(edition, weight, 10, 100)


def test_the_minimum_is_on_all_partitions_together():
    each = {"assembly": "wall", "length": 4, "height": 3}
    taken = results(plus(bays(), partitions=[each] * 3), assemblies={"wall": {"weight": 0.8}})
    assert taken.floor("1")["panels"]["PA1"]["loads"]["Lp"] == pytest.approx(3 * 0.8 * 12 / 24)


def test_rooms_without_partitions_are_warned_of():
    plan = bays(xs=(0, 6, 12), occupancy="residential")
    on_one = {"assembly": "wall", "length": 4, "height": 3, "panels": ["PA1"]}
    [warning] = results(plus(plan, partitions=[on_one])).warnings
    assert (warning.element, "usually has partitions" in str(warning)) == ("PB1", True)
    assert not results(plus(plan, partitions=[on_one | {"panels": []}])).warnings


def test_only_partitions_too_heavy_to_spread_are_rightly_just_drawn():
    plan = plus(bays(occupancy="residential"), walls=[wall("W", (1, 0), (1, 4), kind="partition")])
    assert "usually has partitions" in results(plan).data["warnings"][0]
    assert not results(plan, assemblies={"wall": {"weight": 2.5}}).warnings


def test_partitions_thinned_out_over_a_roof_are_warned_of():
    plan = plus(
        bays(xs=(0, 6, 12), occupancy="residential"), partitions=[{"assembly": "wall", "length": 9, "height": 3}]
    )
    plan["panels"][1]["occupancy"] = "roof_ordinary"
    assert "PB1" in results(plan).data["warnings"][0]
