"""Two spans of 6 m along grid 1, each with 2 m of floor: dead 10 kN/m."""

import pytest

from calculations.members.beam_shape import Shape
from calculations.results import Results
from tests.calculations.sketches import bays, beam, box, panel, plus, results, wall

RUN = [{"id": "R", "beams": ["1:A-B", "1:B-C"]}]
HEAVY = {"live": 5, "reduction": "none"}


def two_spans(occupancy=HEAVY, **lists):
    return plus(bays((0, 6, 12), span="y", occupancy=occupancy), continuous=RUN, **lists)


def test_a_light_floor_keeps_its_all_spans_results():
    taken = results(two_spans({"live": 2, "reduction": "none"}))
    row = taken.floor("1")["beams"]["1:A-B"]
    assert "pattern" not in row["governing"] and row["governing"]["max_moment"] == pytest.approx(18.4 * 36 / 8)
    assert not taken.data["live"]["continuous"][0]["required"] and not taken.warnings


@pytest.mark.parametrize("turned", [False, True])
def test_the_middle_of_three_spans_takes_the_envelope(turned):
    plan = plus(
        bays((0, 6, 12, 18), span="y", occupancy=HEAVY), continuous=[{"id": "R", "beams": ["1:A-B", "1:C-D", "1:B-C"]}]
    )
    if turned:
        plan["beams"][1] = beam("1:B-C", (12, 0), (6, 0))
    taken = results(plan)
    row, detail = taken.floor("1")["beams"]["1:B-C"], taken.detail("beam", "1", "1:B-C")
    moment, shear = (12 * 0.1 + 16 * 7 / 60) * 36, (12 * 0.5 + 16 * 7 / 12) * 6
    assert (row["governing"]["max_moment"], row["governing"]["max_shear"]) == pytest.approx((moment, shear))
    assert row["governing"]["all_spans"]["max_moment"] == pytest.approx(28 * 3.6)
    assert row["allowable"]["max_moment"] == row["service"]["max_moment"] == pytest.approx((1 + 7 / 6) * 36)
    statics = next(section for section in detail.sections if section.name == "statics-governing")
    assert [step.value for step in statics.steps[2:]] == pytest.approx([shear, moment])
    assert Shape.of(detail.data["patterned"], {"governing": 1}).greatest_moment()[1] == pytest.approx(-moment)
    assert max(each["max_moment"] for each in detail.data["combinations"]) == pytest.approx(moment)


def test_all_spans_reactions_go_on_so_that_each_case_balances():
    taken = results(two_spans())
    assert taken.floor("1")["columns"]["A1"]["axial"]["L0"] == pytest.approx(3 / 8 * 60)
    assert taken.data["balance"]["L0"] == pytest.approx({"applied": 240, "foundation": 240})
    assert not taken.warnings


def test_uplift_under_a_pattern_is_told():
    plan = plus(bays((0, 2, 10), span="y", occupancy=HEAVY), continuous=RUN)
    # The support moment is (q₁·8 + q₂·512) / 80; with q₁ = 12 and q₂ = 28 the end reaction is 12 − 90.2.
    assert any(each.element == "A1" and "tension, by up to 78.2 kN" in str(each) for each in results(plan).warnings)


def test_load_that_arrives_through_another_beam_calls_for_patterns():
    plan = plus(bays((0, 6, 12), span="x", occupancy=HEAVY), continuous=RUN, beams=[beam("S", (3, 0), (3, 4))])
    assert results(plan).data["live"]["continuous"][0]["required"]


def test_a_heavy_line_of_live_load_calls_for_patterns():
    line = beam("Q", (0, 0), (6, 0), load=20, case="L")
    assert results(two_spans({"live": 2}, line_loads=[line])).data["live"]["continuous"][0]["required"]


def test_each_span_reduces_by_its_own_factor():
    plan = plus(bays((0, 8, 12), (0, 8), span="y", occupancy={"live": 4.5, "reduction": "normal"}), continuous=RUN)
    row = results(plan).floor("1")["beams"]["1:A-B"]
    load = 1.2 * 20 + 1.6 * 18 * (0.25 + 4.57 / 8)
    assert row["governing"]["max_moment"] == pytest.approx(load * (512 + 64) / 96)


def test_snow_is_tried_in_partial_patterns():
    snow = {"id": "S", "case": "S", "load": 4, "outline": box(0, 0, 12, 4)}
    taken = results(two_spans({"live": 1.5, "reduction": "roof"}, patch_loads=[snow]))
    reactions = taken.floor("1")["beams"]["1:A-B"]["governing"]["reactions"]
    assert reactions[0] == pytest.approx(1.2 * 22.5 + 1.6 * 48 * 13 / 32)


def test_a_cantilever_end_and_a_frozen_copy():
    tip = [beam(f"T{y}", (0, y), (-2, y), cantilever=True) for y in (0, 4)]
    plan = plus(bays(span="y", occupancy=HEAVY), beams=tip, panels=[panel("O", box(-2, 0, 0, 4), "y", occupancy=HEAVY)])
    taken = Results.thaw(results(plus(plan, continuous=[{"id": "R", "beams": ["T0", "1:A-B"]}])).freeze())
    # With live load on the span alone, the far reaction is 28 × 3 − 12 × 2 / 6.
    assert taken.floor("1")["beams"]["1:A-B"]["governing"]["max_moment"] == pytest.approx(80**2 / 56)
    assert [support["id"] for support in taken.detail("continuous", "1", "R").data["supports"]] == ["B1", "A1"]


def test_floors_of_one_plan_each_get_their_own_envelope():
    plan = two_spans(walls=[wall("W", (0, 0), (12, 0), height=None)])
    floors = [{"name": str(n), "height": height, "plan": "p1"} for n, height in enumerate((3, 3, 3, 5), 1)]
    floors.append({"name": "top", "height": 3, "plan": "p2"})
    taken = results(plan, two_spans(), floors=floors)
    moments = [taken.floor(name)["beams"]["1:A-B"]["governing"]["max_moment"] for name in "1234"]
    assert moments == pytest.approx([(28 + 1.2 * 2 * height) * 4.5 for height in (3, 3, 5, 3)])
    assert [entry["floors"] for entry in taken.data["live"]["continuous"]].count(["4"]) == 1
