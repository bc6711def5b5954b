import pytest

from calculations.part6.code import Code
from calculations.part6.combinations import combinations
from tests.calculations.sketches import bays, beam, lowest, plus, results


def names(edition, structure, kind, *present):
    listed = combinations(Code(edition), structure, {"D", "L", "Lr", *present})
    return [each.name() for each in listed if each.set == kind]


def loaded_beam(dead, live, **keys):
    frame = bays() | {"panels": []}
    loads = [beam(case, (0, 0), (6, 0), case=case, load=load) for case, load in (("D", dead), ("L", live))]
    return lowest(plus(frame, line_loads=loads), **keys)["beams"]["1:A-B"]


def test_the_textbook_beam():
    row = loaded_beam(10, 2.5)
    assert row["governing"]["combination"] == "1.2D + 1.6L + 0.5Lr"
    assert (row["governing"]["peak"], row["governing"]["max_moment"]) == pytest.approx((16, 72))
    assert (row["allowable"]["combination"], row["allowable"]["peak"]) == ("D + L", pytest.approx(12.5))
    assert row["service"]["peak"] == pytest.approx(12.5)


def test_dead_load_alone_can_govern():
    assert loaded_beam(10, 1)["governing"]["combination"] == "1.4D"


def test_shear_is_the_greatest_of_any_combination():
    # 1.4D has the moment, 1.4 × 45 = 63; the live load by the support gives 1.2 × 30 + 1.6 × 9.5 of shear.
    plan = plus(
        bays() | {"panels": []},
        line_loads=[beam("D", (0, 0), (6, 0), load=10)],
        point_loads=[{"id": "L", "at": [0.3, 0], "load": 10, "case": "L"}],
    )
    taken = results(plan)
    governing = taken.floor("1")["beams"]["1:A-B"]["governing"]
    assert (governing["combination"], governing["shear"]["combination"]) == ("1.4D", "1.2D + 1.6L + 0.5Lr")
    assert (governing["max_moment"], governing["max_shear"]) == pytest.approx((63, 51.2))
    [statics] = [each for each in taken.detail("beam", "1", "1:A-B").sections if each.name == "statics-shear"]
    assert statics.steps[2].value == pytest.approx(51.2)


def test_concrete_has_its_own_set_in_1392_only():
    assert loaded_beam(10, 2.5, edition="1392", structure="concrete")["governing"]["peak"] == pytest.approx(16.25)
    assert loaded_beam(10, 2.5, edition="1398", structure="concrete")["governing"]["peak"] == pytest.approx(16)


def test_each_alternative_is_tried_and_absent_loads_bring_nothing():
    assert names("1398", "steel", "strength") == ["1.4D", "1.2D + 1.6L + 0.5Lr", "1.2D + 1.6Lr + L"]
    assert {"1.2D + 1.6S + 0.8W", "1.2D + 1.6W + L + 0.5S", "0.9D + 1.6W"} < set(
        names("1398", "steel", "strength", "S", "W")
    )
    assert {"1.2D + 1.6Lr + 0.7W", "0.9D + 1.4W"} < set(names("1392", "steel", "strength", "W"))
    assert "0.6D + 0.84W" in names("1392", "steel", "allowable", "W")


@pytest.mark.parametrize(
    ("edition", "size", "live", "expected"),
    [
        # 1.2D + 1.6Lr + k·L per m², with D = 10 and an unreduced Lr of 6.
        ("1398", 4, {"live": 2, "reduction": "normal"}, 12 + 9.6 + 0.5 * 2),
        ("1398", 4, {"live": 5, "reduction": "normal"}, 12 + 9.6 + 5),
        ("1398", 4, {"live": 3, "reduction": "parking"}, 12 + 9.6 + 3),
        ("1398", 10, {"live": 2, "reduction": "normal"}, 12 + 9.6 + 2 * 0.707),
        ("1392", 10, {"live": 2, "reduction": "normal"}, 12 + 9.6 + 0.5 * 2 * 0.707),
    ],
)
def test_the_lower_factor_on_live_load(edition, size, live, expected):
    square = {"xs": (0, size), "ys": (0, size)}
    roof = plus(
        bays(**square, occupancy={"live": 0}),
        patch_loads=[{"id": "r", "case": "Lr", "load": 6, "outline": bays(**square)["panels"][0]["outline"]}],
    )
    column = lowest(bays(**square, occupancy=live), roof, edition=edition, half_live=True)["columns"]["A1"]
    assert column["governing"]["axial"] == pytest.approx(expected * size * size / 4)
