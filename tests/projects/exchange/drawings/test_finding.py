import pytest

from projects.building.geometry.plane import Segment
from projects.exchange.drawings.finding.structure import settle, the_largest_plan
from projects.exchange.drawings.finding.units import guess_unit
from projects.exchange.drawings.linework import UNITS
from projects.exchange.drawings.model.framing import beams_between
from projects.exchange.drawings.model.proposal import propose
from projects.exchange.drawings.reading.flattening import Flattener
from tests.projects.exchange.drawings import drafting
from tests.projects.exchange.drawings.drafting import COLUMNS, XS, YS, Plan


def linework_of(plan, *arguments, **options):
    plan.dxf(*arguments, **options)
    return Flattener(plan.document).linework(lambda done: None)


def places(found):
    return sorted((round(column.at[0], 2), round(column.at[1], 2)) for column in found.columns)


@pytest.mark.parametrize(
    ("layers", "columns", "unit", "turn"),
    [
        ("ENGLISH", "lines", "mm", 0),
        ("FINGLISH", "blocks", "cm", 0),
        ("PERSIAN", "pieces", "m", 0),
        ("BOUND", "circles", "ft", 0),
        ("ENGLISH", "steel", "in", 0),
        ("FINGLISH", "outlines", "cm", 23),
        ("NAMELESS", "hatches", "mm", 0),
        ("NAMELESS", "lines", "m", -31),
        ("ONE_LAYER", "outlines", "cm", 0),
    ],
)
def test_each_style_gives_the_same_unit_grid_columns_and_partitions(layers, columns, unit, turn):
    linework = linework_of(Plan(getattr(drafting, layers), columns), unit, turn, shift=(1800, 450))
    assert guess_unit(linework, "in") == unit
    placement, found = settle(linework, UNITS[unit])
    assert placement.turn == pytest.approx(-turn)
    assert {axis.label: round(axis.position, 2) for axis in found.axes} == XS | YS
    assert places(found) == COLUMNS
    shape = {"circles": "round", "steel": "profile"}.get(columns, "rectangle")
    assert {(each.shape, round(each.width, 2), round(each.depth, 2)) for each in found.columns} == {(shape, 0.4, 0.4)}
    thin = [wall for wall in found.walls if wall.thickness == 0.1]
    assert sum(wall.length_less_doors for wall in thin) == pytest.approx(10 + 6.95 - 2 * 0.9, abs=0.02)


def test_a_layer_that_the_user_names_overrules_the_guess():
    linework = linework_of(Plan(), "m")
    _placement, found = settle(linework, 1, {"S-COLS": "other", "L8": "columns"})
    assert places(found) == [(x, y) for x in (1.5, 2.2, 2.9) for y in (6.5, 7.7)]


def test_columns_on_a_misnamed_layer_are_found_at_the_crossings():
    assert places(settle(linework_of(Plan(drafting.ENGLISH | {"columns": "foundation"}), "m"), 1)[1]) == COLUMNS


def test_of_two_plans_on_a_sheet_the_fuller_is_boxed_and_a_stray_is_left_out():
    plan = Plan()
    plan.copy_aside((-24, 0), without_columns=2)
    plan.column_of_outlines(4000, 0, {"layer": "S-COLS"})
    linework = linework_of(plan, "m")
    placement, everything = settle(linework, 1)
    window = placement.to_drawing(the_largest_plan(everything)).tolist()
    assert places(settle(linework.within(window), 1)[1]) == COLUMNS
    assert the_largest_plan(settle(linework_of(Plan(), "m"), 1)[1]) is None


def test_beams_follow_the_rows_of_an_l_and_leave_its_notch_open():
    columns = [(0, 0), (5, 0), (10, 0), (0, 4), (5.2, 4), (10, 4), (0, 8), (5, 8)]
    beams = beams_between(columns)
    assert len(beams) == 10
    assert Segment((5, 0), (5.2, 4)) in beams
    assert Segment((5, 8), (10, 4)) not in beams


def test_a_struck_column_takes_its_beams_and_a_wall_beyond_the_frame_gets_an_overhang():
    plan = Plan()
    plan.wall("x", -1.2, 4.5, 9.5, 0.2)
    _placement, found = settle(linework_of(plan, "m"), 1)
    proposal = propose(found)
    assert (len(proposal.beams.kept), len(proposal.panels.kept)) == (17, 7)
    [overhang] = [panel for panel in proposal.panels.kept if panel.overhang]
    assert (overhang.corners, overhang.span) == ([(4.5, -1.2), (9.5, -1.2), (9.5, 0), (4.5, 0)], "y")
    corner = next(iter(proposal.columns.by_key))
    assert len(propose(found, {corner}).beams.kept) == 15
