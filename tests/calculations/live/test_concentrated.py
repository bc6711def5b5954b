"""Floors of 5 kN/m² whose joists span 4 m onto beams on grids 1 and 2."""

import numpy as np
import pytest

from tests.calculations.sketches import bays, beam, box, lowest, panel, plus, results


def use(point, live=3):
    return {"live": live, "reduction": "none", "concentrated": point}


def effects(row, key="governing"):
    return row["concentrated"][key]["max_moment"], row["concentrated"][key]["max_shear"]


def traced(taken, name):
    return next(part for part in taken.detail("beam", "1", name).sections if part.name == "concentrated").steps[0].value


def test_the_books_beam_is_governed_by_its_uniform_load():
    row = lowest(bays((0, 5), span="y", occupancy=use(13.5)))["beams"]["1:A-B"]
    assert effects(row, "allowable") == pytest.approx((31.25 + 16.875, 25 + 13.5))
    assert row["allowable"]["max_moment"] == pytest.approx(31.25 + 18.75) and not row["concentrated"]["governs"]


def test_a_load_that_governs_is_flagged_beside_the_uniform_result():
    taken = results(bays((0, 5), span="y", occupancy=use(30)))
    row = taken.floor("1")["beams"]["1:A-B"]
    assert effects(row) == pytest.approx((37.5 + 60, 30 + 48)) and row["concentrated"]["governs"]
    assert row["governing"]["max_moment"] == pytest.approx(37.5 + 30) and traced(taken, "1:A-B") == pytest.approx(97.5)
    assert row["envelope"]["max_moment"] == pytest.approx(97.5) and not taken.warnings


def test_it_can_stand_on_a_beam_that_the_joists_pass_by_but_not_on_one_that_leads_away():
    plan = plus(bays(span="y", occupancy=use(9)), beams=[beam("T", (6, 0), (8, 0), cantilever=True)])
    beams = lowest(plan)["beams"]
    assert effects(beams["A:1-2"]) == pytest.approx((14.4, 14.4)) and "concentrated" not in beams["T"]


def test_it_stands_at_the_tip_of_a_cantilever():
    tips = [beam(f"T{y}", (6, y), (8, y), cantilever=True) for y in (0, 4)]
    taken = results(plus(bays(), beams=tips, panels=[panel("O", box(6, 0, 8, 4), "y", occupancy=use(10))]))
    assert effects(taken.floor("1")["beams"]["T0"]) == pytest.approx((24 + 32, 24 + 16))
    assert traced(taken, "T0") == pytest.approx(56)


def test_a_machines_live_load_stays_and_moves_the_worst_place():
    machine = {"id": "M", "at": [2, 0], "case": "L", "load": 6}
    taken = results(plus(bays(span="y", occupancy=use(12)), point_loads=[machine]))
    # Past the machine, M = (6 − x)·(6x + 3.2 + 3.2x).
    moment = (6 * 9.2 + 3.2) ** 2 / (4 * 9.2)
    assert effects(taken.floor("1")["beams"]["1:A-B"]) == pytest.approx((moment, 36 + 6.4 + 19.2))
    assert traced(taken, "1:A-B") == pytest.approx(moment)


@pytest.mark.parametrize("dead", [0, 5])
def test_on_two_continuous_spans_it_follows_the_influence_lines(dead):
    plan = plus(bays((0, 6, 12), span="y", occupancy=use(100)), continuous=[{"id": "R", "beams": ["1:A-B", "1:B-C"]}])
    row = lowest(plan, assemblies={"floor": {"weight": dead}})["beams"]["1:A-B"]
    u = np.linspace(0, 1, 20001)
    sagging = 600 * (u * (1 - u) - u * u * (1 - u * u) / 4) + 2 * dead * 36 * (3 / 8 * u - u * u / 2)
    assert effects(row, "allowable") == pytest.approx((sagging.max(), 100 + 2 * dead * 6 * 5 / 8))


def test_on_a_run_the_support_moment_may_be_the_greatest():
    plan = plus(bays((0, 6, 12), span="y", occupancy=use(5)), continuous=[{"id": "R", "beams": ["1:A-B", "1:B-C"]}])
    assert effects(lowest(plan)["beams"]["1:B-C"], "allowable")[0] == pytest.approx(45 + 30 / (6 * 3**0.5))


def test_a_roofs_load_takes_the_roofs_factors_and_a_halls_adds_to_it():
    plan = bays(span="y", occupancy="roof_ordinary")
    assert effects(lowest(plan)["beams"]["1:A-B"])[0] == pytest.approx(54 + 1.6 * 1.3 * 1.5)
    hall = plus(plan, fittings=[{"id": "H", "kind": "hall_roof", "beams": ["1:A-B"]}])
    assert effects(lowest(hall)["beams"]["1:A-B"])[0] == pytest.approx(54 + 1.6 * (13.5 + 15))


@pytest.mark.parametrize("span", ["y", "two-way"])
def test_a_strip_of_slab(span):
    taken = results(bays(span=span, occupancy="parking_car"))
    (strip,) = taken.floor("1")["panels"]["PA1"]["concentrated"]["strips"]
    assert [strip[key] for key in ("span", "uniform_moment", "moment", "governs")] == [4, 6, 15, True]
    assert [step.value for step in taken.detail("panel", "1", "PA1").sections[-1].steps] == [15, 15]
    assert round(taken.data["live"]["concentrated"][0]["figures"][-1]["value"]) == 1042


def balcony(edition):
    overhang = panel("O", box(0, -1, 6, 0), "y", occupancy="balcony")
    return results(plus(bays(span="x", occupancy="residential"), panels=[overhang]), edition=edition)


def test_a_1388_balcony_takes_its_edge_load_as_a_separate_case():
    taken = balcony("1388")
    row = taken.floor("1")["beams"]["1:A-B"]
    # The side edges bear at the beam's very ends, so only the front edge bends it.
    assert row["balcony_edge"]["allowable"]["max_moment"] == pytest.approx((5 + 2.5) * 4.5)
    assert row["allowable"]["max_moment"] == pytest.approx((5 + 3) * 4.5)
    assert [figure["value"] for figure in taken.data["live"]["balconies"][0]["figures"]] == pytest.approx(
        [2.5, 8, 2.5, 3]
    )


def test_a_later_balcony_has_only_its_rails_load():
    taken = balcony("1398")
    assert taken.data["live"]["balconies"][0]["figures"][0]["value"] == 0.75
    assert "balcony_edge" not in taken.floor("1")["beams"]["1:A-B"]


def test_on_an_uneven_run_it_agrees_with_placing_the_load_by_hand():
    def plan(point, **lists):
        frame = bays((0, 3, 9), span="y", occupancy=use(point, 0))
        frame["beams"][1] = beam("1:B-C", (9, 0), (3, 0))
        tips = [beam(f"T{y}", (0, y), (-1.5, y), cantilever=True) for y in (0, 4)]
        overhang = panel("O", box(-1.5, 0, 0, 4), "y", occupancy=use(point, 0))
        return plus(frame, beams=tips, panels=[overhang], continuous=[{"id": "R", "beams": names}], **lists)

    names = ["1:A-B", "T0", "1:B-C"]
    places = [-1.5, *(x + side for x in (0, 3) for side in (-0.02, 0.02)), *np.arange(0.5, 9, 0.25).tolist()]
    placed = [lowest(plan(0, point_loads=[{"id": "P", "at": [x, 0], "case": "L", "load": 60}])) for x in places]
    for name in names:
        rows = [floor["beams"][name]["allowable"] for floor in placed]
        by_hand = [max(row[effect] for row in rows) for effect in ("max_moment", "max_shear")]
        for found, sampled in zip(effects(lowest(plan(60))["beams"][name], "allowable"), by_hand, strict=True):
            assert sampled - 1e-6 <= found <= 1.01 * sampled
