"""Expected values are worked by hand. A strip of floor 2 m wide gives D = 10 kN/m, and L = 2 × the use's load."""

import json
import math
import random
from itertools import pairwise
from pathlib import Path

import pytest
from pytest import approx

from calculations.common.text import Text
from calculations.reading import read_building
from calculations.takeoff import takeoff
from tests.calculations.random_frames import drawn_building
from tests.calculations.random_levels import hall_building
from tests.calculations.random_plans import frame_building
from tests.calculations.random_slabs import flat_building
from tests.calculations.sketches import NORMAL, bays, beam, box, fault_file, lowest, panel, plus, results, wall, without

HEAVY = {"live": 5, "reduction": "none"}
TEHRAN = {"city": "Tehran", "seismic": {"soil": "II", "system": "moment_rc_special", "lowest_walls": 0}}
SHAKEN = Path(__file__).parents[1] / "faults/earthquake/cantilever-vertical-earthquake.json"


def title(row, figure):
    return str(Text.from_json(row["envelope"]["causes"][figure]["title"]))


def two_spans(**keys):
    runs = [{"id": f"R{n}", "beams": [f"{n}:A-B", f"{n}:B-C"]} for n in "12"]
    return plus(bays((0, 6, 12), span="y", **{"occupancy": HEAVY, **keys}), continuous=runs)


def overhanging(back, tip, **keys):
    return {
        "columns": bays((0, back))["columns"],
        "beams": [beam(f"K{y}", (0, y), (back + tip, y)) for y in (0, 4)],
        "panels": [panel("P", box(0, 0, back + tip, 4), "y", **keys)],
    }


def test_a_run_that_lifts_its_end_column_is_warned_of():
    floor, taken = fault_file("run-uplift.json")
    assert floor["columns"]["A1"]["envelope"]["least_axial"] == approx(1.2 * -7.5 + 1.6 * -3)
    assert [(each.collection, each.element) for each in taken.warnings if "tension" in str(each.text)] == [
        ("columns", "A1")
    ]


def test_partitions_count_towards_the_live_load_that_starts_patterns():
    floor, _ = fault_file("pattern-partitions.json")
    reaction = 1.2 * 10 * 6 * 3 / 8 + 1.6 * 10 * 6 * 7 / 16
    assert floor["beams"]["1AB"]["governing"]["reactions"][0] == approx(reaction) == 69
    assert floor["columns"]["A1"]["envelope"]["axial"] == approx(69)


def test_a_monorail_hands_its_impact_to_the_beam_that_it_hangs_from():
    floor, _ = fault_file("monorail-impact.json")
    assert floor["beams"]["2AB"]["cases"]["L"]["total"] == approx(1.25 * 55)


def test_a_walls_point_loads_are_listed_and_no_figure_is_under_its_mean():
    wall = fault_file("wall-peak-hides-point.json")[0]["bearing_walls"]["S"]
    [point] = wall["points"]
    assert (point["position"], point["cases"]["D"], point["factored"]) == approx((4, 100, 1.2 * 100 + 1.6 * 40))
    assert wall["cases"]["D"]["peak"] == approx(16 + 100 / 8)
    assert wall["governing"]["peak"] == approx(wall["envelope"]["peak"]) == (1.2 * 228 + 1.6 * 40) / 8


def test_patterned_reactions_go_down_the_stack():
    column = lowest(two_spans(), two_spans())["columns"]["A1"]
    assert column["envelope"]["axial"] == approx(2 * (1.2 * 22.5 + 1.6 * 60 * 7 / 16))
    assert column["envelope"]["least_axial"] == approx(2 * (1.2 * 22.5 - 1.6 * 60 / 16))
    assert column["governing"]["axial"] == approx(2 * 2.8 * 22.5)
    assert column["envelope"]["causes"]["axial"]["includes"] == ["pattern"]


def test_patterned_reactions_pass_through_a_girder_and_a_transfer_beam():
    # The upper run starts at the middle of a girder 8 m long, whose column stands at the middle of another.
    upper = without(without(two_spans(), "columns", "A1", "A2"), "beams", "A:1-2")
    posts = [{"id": "G1", "at": [0, -4]}, {"id": "G2", "at": [0, 4]}]
    upper = plus(upper, columns=posts, beams=[beam("girder", (0, -4), (0, 4))])
    lower = {
        "columns": [*without(upper, "columns", "G1")["columns"], *({"id": f"T{x}", "at": [x, -4]} for x in (-3, 3))],
        "beams": [beam("transfer", (-3, -4), (3, -4))],
    }
    first, second = results(lower, upper).data["floors"]
    assert second["beams"]["girder"]["envelope"]["max_moment"] == approx(69 * 8 / 4)
    assert title(second["beams"]["girder"], "max_moment").endswith("live load on 1:A-B and not on 1:B-C")
    assert first["beams"]["transfer"]["envelope"]["max_moment"] == approx(69 / 2 * 6 / 4)
    assert [first["columns"]["T3"]["envelope"][key] for key in ("axial", "least_axial")] == approx([69 / 4, 21 / 4])


def test_a_load_that_passes_through_two_runs_is_taken_off_only_once():
    # The run J crosses the first span of each continuous girder at its middle.
    xs, ys = (0, 6, 12), (0, 8, 16)
    plan = {
        "columns": [{"id": f"C{x}_{y}", "at": [x, y]} for x in xs for y in ys],
        "beams": [beam(f"G{x}_{a}", (x, a), (x, b)) for x in xs for a, b in pairwise(ys)]
        + [beam(f"J{y}_{a}", (a, y), (b, y)) for y in (0, 4) for a, b in pairwise(xs)],
        "panels": [panel("P", box(0, 0, 12, 4), "y", occupancy=HEAVY)],
        "continuous": [{"id": f"G{x}", "beams": [f"G{x}_0", f"G{x}_8"]} for x in xs]
        + [{"id": "J", "beams": ["J4_0", "J4_6"]}],
    }
    columns = lowest(plan)["columns"]
    # A load at the middle of the first of two equal spans gives 22/32 at the middle support and −3/32 at the far one.
    assert columns["C6_8"]["envelope"]["least_axial"] == approx(22 / 32 * 1.2 * 75)
    assert columns["C0_16"]["envelope"]["least_axial"] == approx(-3 / 32 * 69)


def test_live_load_on_other_beams_and_floors_hides_no_tension():
    # The joists run with the overhanging beams, so the back bay loads A1 through a cross beam: D = L = 15.
    # The edge beam puts D = L = 12 on each tip, which lifts A1 by 12 × 2.4 / 3 = 9.6.
    crossing = [beam(f"X{x}", (x, 0), (x, 4)) for x in (0, 3, 5.4)]
    plan = plus(overhanging(3, 2.4), beams=crossing) | {"panels": [panel("P", box(0, 0, 5.4, 4), occupancy=HEAVY)]}
    least = 1.2 * (15 - 9.6) - 1.6 * 9.6
    taken = results(plan)
    assert taken.floor("1")["columns"]["A1"]["envelope"]["least_axial"] == approx(least)
    assert "tension" in str(taken.warnings[0].text)
    # Between two such floors, one with no overhang adds only its dead load.
    stack = results(plan, bays((0, 3), occupancy=HEAVY), plan).data["floors"]
    assert [floor["columns"]["A1"]["envelope"]["least_axial"] for floor in stack] == approx(
        [2 * least + 1.2 * 15, least + 1.2 * 15, least]
    )


def test_an_overhang_is_patterned_in_the_envelope_though_the_code_does_not_ask():
    taken = results(overhanging(6, 2))
    floor, full, bare = taken.floor("1"), 1.2 * 10 + 1.6 * 4, 1.2 * 10
    row = floor["beams"]["K0"]
    assert row["envelope"]["max_moment"] == approx((full * 3 - bare * 2 / 6) ** 2 / (2 * full))
    assert row["governing"]["max_moment"] == approx((full * 3 - full * 2 / 6) ** 2 / (2 * full))
    assert floor["columns"]["A1"]["envelope"]["least_axial"] == approx(bare * 3 - full * 2 / 6)
    assert "continuous" not in row
    assert str(Text.from_json(taken.data["live"]["continuous"][0]["title"])) == "Overhang of beam K0"


def test_a_beam_that_lifts_off_a_wall_is_warned_of():
    plan = plus(
        without(overhanging(2, 2), "columns", "A1", "A2"), bearing_walls=[beam("W", (0, 0), (0, 4), assembly="wall")]
    )
    taken = results(plan)
    assert taken.floor("1")["beams"]["K0"]["envelope"]["uplift"] == approx(1.6 * 4)
    assert {each.element for each in taken.warnings if "lifts off" in str(each.text)} == {"K0", "K4"}


def test_the_concentrated_load_governs_beams_and_columns_without_a_warning():
    small = bays((0, 2), (0, 2), "y", occupancy={"live": 2, "reduction": "none", "concentrated": 10})
    taken = results(small, small)
    floor = taken.floor("1")
    assert floor["beams"]["1:A-B"]["envelope"]["max_moment"] == approx(1.2 * 5 * 4 / 8 + 1.6 * 10 * 2 / 4)
    assert floor["columns"]["A1"]["envelope"]["axial"] == approx(2 * (1.2 * 5 + 1.6 * 10))
    assert title(floor["columns"]["A1"], "axial").endswith("with the concentrated load")
    assert not [each for each in taken.warnings if "concentrated" in str(each.text)]


def test_a_concentrated_load_at_a_tip_levers_its_supports():
    columns = lowest(overhanging(2, 2, occupancy={"live": 1, "reduction": "none", "concentrated": 30}))["columns"]
    assert columns["B1"]["envelope"]["axial"] == approx(1.2 * 40 + 1.6 * 60, rel=1e-4)
    assert columns["A1"]["envelope"]["least_axial"] == approx(-1.6 * 30, rel=1e-4)


def test_beams_that_cross_share_a_concentrated_load():
    use = {"live": 0.1, "reduction": "none", "concentrated": 40}
    plan = plus(bays((0, 6), (0, 6)), beams=[beam("X", (0, 3), (6, 3)), beam("Y", (3, 0), (3, 6))])
    plan |= {"panels": [panel("P", box(0, 0, 6, 6), occupancy=use, assembly="none")]}
    taken = results(plan, assemblies={"none": {"weight": 1e-9}})
    # The load is at a on X. Y props X with P·a·(3l² − 4a²)/(2l³), which leaves the most at a = 1.85 m.
    worst = max(a * (6 - a) / 6 - a * (108 - 4 * a * a) / 432 * a / 2 for a in (n / 100 for n in range(301)))
    assert taken.floor("1")["beams"]["X"]["envelope"]["max_moment"] == approx(1.6 * 40 * worst, rel=5e-3)


def test_a_column_lists_the_forces_of_its_crane():
    crane = beam("K", (0, 0), (0, 6), kind="cab", span=10, capacity=100, trolley=20, wheelbase=3, girder_weight=1)
    column = lowest(plus(bays((0, 10), (0, 6)), cranes=[crane]))["columns"]["A1"]
    [forces] = column["cranes"]
    figures = [forces[key] for key in ("vertical", "bracket", "lateral", "longitudinal")]
    assert figures == approx([65 * 1.5, 1.25 * 65 * 1.5, 0.2 * 120 / 2, 0.1 * 2 * 65])
    assert column["envelope"]["axial"] == approx(
        1.2 * 75 + 1.6 * (15 * 2 * (0.25 + 4.57 / math.sqrt(4 * 15)) + 65 * 1.5)
    )


def test_the_vertical_earthquake_on_a_cantilever_and_on_all_that_holds_it():
    floor = takeoff(read_building(json.loads(SHAKEN.read_text()))).floor("1")
    row = floor["beams"]["k0"]
    assert row["envelope"]["max_moment"] == approx(1.2 * 54 + 6.75 + 0.21 * 60.75)
    assert row["envelope"]["causes"]["max_moment"]["includes"] == ["vertical_earthquake"]
    assert row["governing"]["max_moment"] == approx(75.6)
    # The column has 54 + 13.5 + 36 of dead load, and the cantilever's live load is 4.5.
    assert floor["columns"]["C0_6"]["envelope"]["least_axial"] == approx((0.9 - 0.21) * 103.5 - 0.21 * 4.5)


@pytest.mark.parametrize(("span", "share"), [(16, 0.6 * 0.25), (14, 0)])
def test_outside_zone_1_only_a_long_beam_and_its_columns_are_shaken(span, share):
    site = {"seismic": {**TEHRAN["seismic"], "zone": 3}}
    plan = bays((0, span), span="y", occupancy={"live": 0.5, "reduction": "none"})
    column = lowest(bays((0, span)) | {"panels": []}, plan, site=site)["columns"]["A1"]
    assert column["envelope"]["least_axial"] == approx((0.9 * 10 - share * 11) * span / 2)


@pytest.mark.parametrize(("floors", "moment"), [(1, 1.4 * 191.25), (2, 1.2 * 281.25 + 28.125 + 0.18 * 309.375)])
def test_the_columns_on_a_transfer_beam_count_together_in_the_4th_edition(floors, moment):
    # The beam's own load is 99, and each floor gives each of its two columns 33.
    use = {"live": 0.5, "reduction": "none"}
    plans = [bays((0, 9), span="y", occupancy=use), *[bays((0, 3, 6, 9), span="y", occupancy=use)] * floors]
    row = lowest(*plans, site={"seismic": {**TEHRAN["seismic"], "zone": 2}})["beams"]["1:A-B"]
    assert row["envelope"]["max_moment"] == approx(moment)


def test_the_5th_edition_shakes_a_long_cantilever_by_its_dead_load_alone_and_also_lifts_it():
    site = {"seismic": {"standard": "2800-5", "ss": 1.5, "s1": 0.6, "soil": "I", "c": 0.1, "k": 1}}
    envelope = lowest(overhanging(6, 3), site=site)["beams"]["K0"]["spans"]["K0 (2)"]["envelope"]
    assert envelope["max_moment"] == approx((1.2 + 0.65 * 2 / 3 * 1.5) * 45 + 18)
    assert envelope["upward_moment"] == approx(0.2 * 45)


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("make", [frame_building, drawn_building, hall_building, flat_building])
def test_no_figure_is_under_another_of_its_member_and_the_steps_end_at_it(make, seed):
    taken = takeoff(read_building(make(random.Random(seed)) | {"site": TEHRAN}))
    for floor in taken.data["floors"]:
        for kind in ("beam", "column"):
            for name, row in floor[f"{kind}s"].items():
                envelope = {key: size for key, size in row["envelope"].items() if key != "causes"}
                assert envelope.keys() == row["envelope"]["causes"].keys()
                steps = taken.detail(kind, floor["name"], name).sections[0].steps
                assert [step.value for step in steps] == approx(list(envelope.values()), abs=1e-5)
                others = [row["governing"], row.get("concentrated", row)["governing"]]
                assert all(
                    size > other.get(key, -math.inf) - 1e-5 for key, size in envelope.items() for other in others
                )


def test_a_concentrated_load_takes_the_place_of_a_flat_slabs_uniform_load():
    plan = bays((0, 2), (0, 2), "two-way", occupancy={"live": 2, "reduction": "none", "concentrated": 10})
    column = lowest(plan | {"beams": []})["columns"]["A1"]
    assert column["envelope"]["axial"] == approx(1.2 * 5 + 1.6 * 10)


def test_a_balconys_edge_load_reaches_its_beam_and_columns():
    # A slab 0.5 m wide overhangs the beam: 2.5 kN/m on its three free edges is more than 3 kN/m² on it.
    plan = plus(bays(span="y"), panels=[panel("K", box(0, 4, 6, 4.5), "y", occupancy="balcony")])
    floor = lowest(plan, edition="1388")
    assert floor["beams"]["2:A-B"]["envelope"]["causes"]["max_moment"]["includes"] == ["balcony_edge"]
    column = floor["columns"]["A2"]
    uniform = floor["panels"]["K"]["loads"]["L0"] * 0.5 * 3
    assert column["envelope"]["axial"] - column["governing"]["axial"] == approx(1.5 * (2.5 * 3.5 - uniform))


FIFTH = {"seismic": {"standard": "2800-5", "ss": 1.2, "s1": 0.5, "soil": "I", "c": 0.1, "k": 1}}  # SDS = 0.8
UNUSED = {"live": 0, "reduction": "none"}


def console(reach, span="y", **keys):
    """Beam 2:A-B, 6 m long, has a back span of 3 m on one side and an overhang on the other."""
    plan = bays(ys=(0, 3), span="y", occupancy=keys.get("occupancy", NORMAL))
    return plus(plan, panels=[panel("K", box(0, 3, 6, 3 + reach), span, **keys)])


@pytest.mark.parametrize("span", ["y", "two-way"])
def test_the_4th_edition_shakes_an_overhanging_slab_and_the_wall_on_its_tip(span):
    # The wall on the beam is no part of the overhang. Each wall is 6 kN/m, and Ev is 0.6 × 0.3 of D + L.
    use = {"live": 0.5, "reduction": "none"}
    walls = [wall("tip", (0, 4.5), (6, 4.5))] * (span == "y") + [wall("root", (0, 3), (6, 3))]
    taken = results(
        plus(console(1.5, span, occupancy=use), walls=walls), site={"seismic": TEHRAN["seismic"] | {"zone": 2}}
    )
    floor, tip = taken.floor("1"), 6 * (span == "y")
    dead, shaken = 15 + 6 + tip, 0.18 * (1.5 * 5.5 + tip)
    assert floor["columns"]["A2"]["envelope"]["least_axial"] == approx(3 * (0.9 * dead - shaken))
    assert floor["columns"]["A1"]["envelope"]["least_axial"] == approx(3 * 0.9 * 7.5)
    assert taken.detail("panel", "1", "K").sections[-1].steps[-1].value == approx(0.18 * 5.5 * 9)


@pytest.mark.parametrize(("reach", "line"), [(2.5, 1.36 * 7.5 + 1.72 * 12.5), (2, 1.4 * 17.5)])
def test_the_5th_edition_shakes_joists_that_overhang_by_over_2_m(reach, line):
    floor = lowest(console(reach, occupancy=UNUSED), site=FIFTH)
    assert floor["beams"]["2:A-B"]["envelope"]["max_moment"] == approx(line * 36 / 8)
    assert floor["columns"]["A2"]["envelope"]["axial"] == approx(line * 3)


def test_an_overhanging_slab_on_cantilevers_is_shaken_once():
    # The joists hang 2.5 m out from an edge beam, which rests on the tips of two overhangs 3 m long.
    plan = plus(overhanging(6, 3), beams=[beam("E", (9, 0), (9, 4))])
    plan["panels"] = [panel("K", box(9, 0, 11.5, 4), occupancy=UNUSED)]
    assert lowest(plan, site=FIFTH)["beams"]["K0"]["envelope"]["max_moment"] == approx(1.72 * 25 * 3)


def test_the_5th_edition_shakes_only_the_bays_of_a_flat_slab_that_are_over_10_m():
    # The bay of 9 by 9 m has a diagonal of over 10 m, and is not one of them. A load of 40 is in the long bay's middle.
    plan = bays((0, 12, 21), (0, 9), "two-way", occupancy=UNUSED) | {"beams": []}
    columns = lowest(plus(plan, point_loads=[{"id": "F", "at": [6, 4.5], "load": 40}]), site=FIFTH)["columns"]
    long, short = 5 * 6 * 4.5 + 10, 5 * 4.5 * 4.5
    figures = [columns[name]["envelope"]["axial"] for name in ("A1", "B1", "C1")]
    assert figures == approx([1.72 * long, 1.72 * long + 1.36 * short, 1.4 * short])


def test_a_cross_beams_live_load_hides_no_tension_under_a_run_that_takes_no_patterns():
    # Spans of 2 and 8 m: the moment between them is w × 520 / 80, so the short one's end takes w × (1 − 3.25).
    use = {"live": 2, "reduction": "none"}
    plan = plus(bays((0, 2, 10), span="y", occupancy=use), continuous=[{"id": "R", "beams": ["1:A-B", "1:B-C"]}])
    plan = plus(plan, panels=[panel("K", box(-2, 0, 0, 4), occupancy=use)])  # on the cross beam: D = 20 and L = 8
    column = lowest(plan)["columns"]["A1"]
    assert column["envelope"]["least_axial"] == approx(1.2 * (20 - 22.5) - 1.6 * 9)


def test_continuous_joists_lever_the_concentrated_load_at_their_tip():
    use = {"live": 1, "reduction": "none", "concentrated": 20}
    floor = lowest(console(1.5, occupancy=use, continuous_joists=True))
    near, far = 5 * 4.5**2 / 6, 5 * 4.5 - 5 * 4.5**2 / 6
    assert floor["beams"]["2:A-B"]["envelope"]["max_moment"] == approx(1.2 * near * 36 / 8 + 1.6 * 30 * 6 / 4)
    assert floor["columns"]["A2"]["envelope"]["axial"] == approx(1.2 * near * 3 + 1.6 * 30)
    assert floor["columns"]["A1"]["envelope"]["least_axial"] == approx(1.2 * far * 3 - 1.6 * 10)
