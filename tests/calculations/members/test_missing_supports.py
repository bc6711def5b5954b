"""Supports that look forgotten although the frame stands without them."""

import pytest

from tests.calculations.sketches import bays, beam, plus, results, without

FRAME = bays((0, 5, 10), (0, 4, 8), "y")


def in_one_piece(plan, name, start, end, *parts, **keys):
    return plus(without(plan, "beams", *parts), beams=[beam(name, start, end, **keys)])


def told(*plans, accepted=()):
    taken = results(*plans, decisions=[{"id": key, "choice": "accepted"} for key in accepted])
    asked = [item["key"] for item in taken.open_items if "columns" in item["key"]]
    return asked, [(each.floors, each.element) for each in taken.warnings]


NO_B1 = without(in_one_piece(FRAME, "south", (0, 0), (10, 0), "1:A-B", "1:B-C"), "columns", "B1")


def test_a_column_that_is_missing_from_a_stack_is_asked_about_until_that_is_accepted():
    assert told(NO_B1, FRAME) == (["columns_on_beams"], [(("2",), "B1")])
    assert told(FRAME, NO_B1) == (["beams_without_columns"], [(("2",), "south")])
    assert told(NO_B1, FRAME, accepted=["columns_on_beams"]) == told(NO_B1, NO_B1) == ([], [])


def test_a_penthouse_or_a_set_back_on_beams_is_not_asked_about():
    assert told(FRAME, bays((0, 3), (0, 4))) == told(FRAME, bays((0, 5, 10), (1.5, 4, 8))) == ([], [])


@pytest.mark.parametrize(("marked", "asked"), [(False, ["beams_without_columns"]), (True, [])])
def test_overhangs_that_meet_in_line_with_columns_are_asked_about(marked, asked):
    plan = without(bays((0, 8, 10), (0, 8, 10), "y"), "columns", "C3")
    plan = in_one_piece(plan, "north", (0, 10), (10, 10), "3:A-B", "3:B-C", cantilever=marked)
    plan = in_one_piece(plan, "east", (10, 0), (10, 10), "C:1-2", "C:2-3", cantilever=marked)
    assert told(plan) == (asked, [(("1",), "east")] * len(asked))


def test_a_two_way_panel_that_lacks_an_edge_beam_is_warned_of_and_a_flat_slab_is_not():
    plan = bays((0, 5, 10), (0, 4, 8), "two-way")
    [warning] = results(without(plan, "beams", "1:A-B")).warnings
    assert warning.element == "PA1" and "between A1 and B1" in str(warning.text)
    assert not results(plan | {"beams": [each for each in plan["beams"] if each["id"].startswith("A:")]}).warnings


def test_a_wall_along_the_joists_is_warned_of_until_it_is_marked_as_meant():
    def warnings(**keys):
        side = beam("S", (0, 0), (6, 0), assembly="wall", **keys)
        return results(plus(without(bays(), "beams", "1:A-B"), bearing_walls=[side])).warnings

    [idle] = warnings()
    assert "carries nothing" in str(idle.text) and not warnings(**dict(idle.mend.changes))
