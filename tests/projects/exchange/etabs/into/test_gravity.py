"""Drafted frames weigh 1 kN/m, and drafted slabs and walls 5 kN/m²."""

from itertools import pairwise

import pytest
from pytest import approx

from calculations.common.text import InputError
from tests.calculations.sketches import bays, beam, box, plus, results, wall
from tests.projects.exchange.etabs.drafting import Draft
from tests.projects.exchange.etabs.into.offices import OFFICE, Run, office_takeoff, weighed

BAY = weighed(bays(span="two-way"))
FRAME = 20 + 4 * 3  # kN
HEAVY = {"assemblies": {"floor": {"weight": 7}}}
UNIFORM = 'TYPE "UNIFF" DIR "GRAV"'


def drafted(storeys=1, self_weight=1):
    return Draft(storeys, self_weight).bay(0, 0, 6, 4).area(box(0, 0, 6, 4), D=9, L=9)


def test_loads_replace_the_old_ones_less_what_the_slabs_weigh():
    run = Run(OFFICE, office_takeoff())
    slabs = [(name, storey) for name in ("F1", "F2") for storey in ("First", "Roof")]
    assert run.loads("AREALOAD", "D") == dict.fromkeys(slabs, 0.0025)
    assert run.loads("AREALOAD", "LRED") == dict.fromkeys(slabs, 0.002)
    assert run.loads("LINELOAD", "D") == {("B1", "First"): 6, ("B2", "First"): 6}
    # Two floors of 5 × 40, with 32 m of beam and 18 m of column; and a wall of 6 × 6.
    assert (run.back.total("D"), run.back.total("L0")) == approx((2 * 250 + 36, 2 * 80))
    # Joists hand 15 × 2 to the corner, which has 3 + 2 of beam and 3 of column, on each floor; and half of the wall.
    assert run.back.foundation()[20, -7] == approx(2 * 38 + 18)
    assert [(row.before, row.after) for row in run.account.cases] == [
        approx((300 + 90 + 24, 536)),
        approx((36 + 80, 160)),
    ]


def test_what_the_takeoff_does_not_replace_is_kept_and_named():
    run = Run(OFFICE, office_takeoff())
    assert [line.split()[0] for line in run.removed] == ["LINELOAD", "AREALOAD", "AREALOAD"]
    assert run.loads("AREALOAD", "QZ") == {("F1", "First"): 0.0006}
    assert run.loads("LINELOAD", "Live") == {("B5", "Roof"): 0.5}
    assert "check: Pattern QZ keeps its vertical load" in run.notes
    assert "not vertical or not uniform over an area, stay on these objects. Objects: B5." in run.notes
    assert Run(OFFICE, office_takeoff(), roles={"QZ": "dead"}).loads("AREALOAD", "QZ") == {}


def test_with_loads_on_beams_the_slabs_still_weigh_themselves():
    run = Run(OFFICE, office_takeoff(), on_beams=True)
    assert run.loads("LINELOAD", "D")["B6", "Roof"] == 2.5 * (3 + 2)
    assert run.back.total() == approx(536)


@pytest.mark.parametrize(
    ("dead", "more", "on_slab", "left"),
    [(0, 0, 7, [0, 0]), (1, 0, 2, [1, 0]), (1.1, 0, 1.5, [1.1, 0]), (2, 0, 2, [1, 0]), (1, 1, 2, [1, 0])],
)
def test_self_weight_counts_once_however_the_patterns_count_it(dead, more, on_slab, left):
    draft = drafted(self_weight=dead).add(f'LOADPATTERN "SD" TYPE "Super Dead" SELFWEIGHT {more}')
    run = Run(draft.text, results(BAY, **HEAVY))
    assert [each.number("SELFWEIGHT") for each in run.records("LOADPATTERN") if each.name() != "L"] == left
    assert run.loads("AREALOAD", "D") == {("F1", "S1"): approx(on_slab)}
    assert run.back.total() == approx(7 * 24 + FRAME * max(left[0], 1))


def test_a_member_is_topped_up_to_the_takeoff_s_weight_and_never_lightened():
    assert Run(drafted().text, results(weighed(BAY, 1.5))).back.total() == approx(5 * 24 + 1.5 * FRAME)
    run = Run(drafted().text, results(weighed(BAY, 0.5), assemblies={"floor": {"weight": 4}}))
    assert run.back.total() == approx(5 * 24 + FRAME)
    assert "weigh more than the whole dead load" in run.notes
    assert "the model has 40 kN more than the takeoff" in run.notes


def test_one_slab_under_two_uses_takes_the_lesser_and_the_beams_the_rest():
    plan = weighed(bays((0, 6, 10), (0, 4)))
    plan["panels"][1]["occupancy"] = {"live": 5, "reduction": "normal"}
    draft = Draft(1, 1).bay(0, 0, 6, 4).area(box(0, 0, 10, 4), 'SECTION "ONE"').columns((10, 0), (10, 4))
    run = Run(draft.line((6, 0), (10, 0)).line((10, 0), (10, 4)).line((10, 4), (6, 4)).text, results(plan))
    assert run.loads("AREALOAD", "L") == {("F1", "S1"): 2}
    assert run.loads("LINELOAD", "L") == {("B2", "S1"): 6, ("B6", "S1"): 6}
    assert "No slab is designed for that part. Objects: PB1." in run.notes


def test_a_wall_that_the_model_has_as_an_object_is_not_loaded_again():
    # Of the takeoff's 6 m of wall at 7 × 3 kN/m, the model has the first 2 m at 5 × 3.
    plan = plus(BAY, walls=[wall("W", (0, 0), (6, 0))])
    draft = drafted(2).bay(0, 0, 6, 4, storey=2).area(box(0, 0, 6, 4), storey=2).wall((0, 0), (2, 0), storey=2)
    run = Run(draft.text, results(plan, BAY, assemblies={"wall": {"weight": 7}}))
    loads = [[each.number(key) for key in ("FSTART", "RDSTART", "RDEND")] for each in run.records("LINELOAD")]
    assert loads == [approx([6, 0, 1 / 3]), approx([21, 1 / 3, 1])]
    assert run.back.total() == approx(2 * (120 + FRAME) + 21 * 6)


def test_load_on_a_bearing_wall_goes_to_the_joints_at_its_top():
    plan = {"bearing_walls": [beam("W", (0, 0), (4, 0), assembly="wall")]}
    plan["point_loads"] = [{"id": "P", "at": [1, 0], "load": 8}]
    run = Run(Draft(1, 1).wall((0, 0), (4, 0)).text, results(plan, assemblies={"wall": {"weight": 6}}))
    assert run.loads("POINTLOAD", "D", "FZ") == {("0_0", "S1"): -6, ("4_0", "S1"): -2}
    assert run.loads("AREALOAD", "D") == {("F1", "S1"): 1}


@pytest.mark.parametrize("landing_storey", [False, True])
def test_a_stair_that_the_model_has_as_a_slab_is_counted_once(landing_storey):
    stair = {"id": "ST", "outline": box(0, 0, 6, 4), "climbs": "+x", "waist": 0.25, "riser": 0.17, "going": 0.3}
    taken = results(BAY | {"panels": [], "stairs": [stair]})
    draft, top = Draft(1 + landing_storey, 1), 1 + landing_storey
    for start, end in pairwise([*box(0, 0, 6, 4), (0, 0)]):
        draft.line(start, end, storey=top).columns(start, storey=top, down=top)
    draft.area([(x, y) if landing_storey else (x, y, 1.5) for x, y in box(1, 0, 5, 4)], D=9, L=9)
    run = Run(draft.text.replace("HEIGHT 3", f"HEIGHT {3 / top}"), taken)
    assert run.records("AREALOAD") == []
    imported = run.back.imported
    assert imported.own_weight + imported.forces["D"] == approx(sum(taken.data["floors"][0]["applied"]["D"].values()))


def test_what_lies_outside_the_takeoff_keeps_its_load():
    draft = drafted(2).area(box(6, 0, 8, 4), L=3).line((1, 2), (5, 2), section="None", load=f'{UNIFORM} LC "D" FVAL 4')
    run = Run(draft.bay(0, 0, 2, 2, storey=2).area(box(0, 0, 2, 2), storey=2, L=1).text, results(BAY))
    assert run.loads("AREALOAD", "L") == {("F1", "S1"): 2, ("F2", "S1"): 3, ("F3", "S2"): 1}
    assert run.records("LINELOAD") == []
    assert "are no floor of the takeoff, and keep their loads. Objects: S2." in run.notes


@pytest.mark.parametrize(
    ("plans", "named"), [([plus(BAY, beams=[beam("J", (3, 0), (3, 4))])], "J. Storeys: 1"), ([BAY, BAY], "2")]
)
def test_load_with_nowhere_to_go_stops_the_run(plans, named):
    loaded = [plus(plan, line_loads=[beam("Q", (3, 0), (3, 4), load=2)]) for plan in plans]
    run = Run(drafted().text, results(*loaded))
    assert run.content is None
    assert run.notes.startswith("nowhere")
    assert run.notes.splitlines()[0].endswith(f"Objects: {named}.")


def test_a_slab_of_unknown_weight_is_asked_for():
    text = drafted().text.replace('"TWO" PROPTYPE "Slab" MATERIAL "C"', '"TWO" PROPTYPE "Slab"')
    with pytest.raises(InputError, match="Give each its weight: TWO"):
        Run(text, results(BAY))
    assert Run(text, results(BAY), weights={"TWO": 4}).loads("AREALOAD", "D") == {("F1", "S1"): 1}
