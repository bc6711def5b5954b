"""Whatever steps reshape a sound plan, its floor stays covered once and all of its load reaches the ground."""

import random
from contextlib import suppress
from copy import deepcopy

import pytest
from shapely import Point

from calculations.common.text import InputError
from calculations.reading import read_building
from calculations.takeoff import takeoff
from projects.building.geometry import grid, moving
from projects.building.geometry.plane import Segment, shifted, sides
from projects.building.geometry.sheet import Sheet
from projects.editor import curves, frame, joining, panels, walls


def secondary_beam(sheet, chance):
    framed = [corners for _, corners in sheet.placed("panels") if len(corners) == 4]
    edges, first = sides(chance.choice(framed)), chance.randrange(2)
    share = chance.uniform(0.3, 0.7)
    ends = edges[first].at(edges[first].length * share), edges[first + 2].at(edges[first + 2].length * (1 - share))
    frame.add_beam(sheet, Segment(*ends), {})


def column_on_a_beam(sheet, chance):
    _, line = chance.choice([pair for pair in sheet.segments("beams") if pair[1].length > 2.5])
    frame.add_column(sheet, line.middle, {})


def one_long_beam(sheet, chance):
    joining.join_beams(sheet, [beam for beam in sheet.elements("beams") if chance.random() < 0.7])


def overhang(sheet, chance):
    _, line = chance.choice(sheet.segments("beams")[:12])
    if sheet.has_column(line.end) and not any(
        bay.covers(Point(line.at(line.length + 0.5))) for bay in panels.bays(sheet)
    ):
        frame.add_overhang(sheet, Segment(line.end, line.at(line.length + 1)))


def bow_front(sheet, chance):
    [start], [end] = (sheet.corners(sheet.find("columns", name)) for name in ("A3", "B3"))
    chord = Segment(start, end)
    if not any(beam.get("joined") for beam in sheet.elements("beams")):
        curves.add_curve(sheet, [start, end, shifted(chord.middle, chord.normal, chance.uniform(0.6, 1.5))], {})


def skew(sheet, chance):
    [(x, y)] = sheet.corners(chance.choice(sheet.elements("columns")[:9]))
    moving.move_corner(sheet, (x, y), (x + chance.uniform(-0.4, 0.4), y + chance.uniform(-0.4, 0.4)), every_plan=True)


def grid_line(sheet, chance):
    axis = chance.choice("xy")
    label, at = chance.choice(list(sheet.lines(axis).items()))
    grid.move_line(sheet.document, axis, label, at + chance.uniform(-0.3, 0.3), with_later=chance.random() < 0.5)


def chequerboard(sheet, chance):
    panels.lay_chequerboard(sheet)


def perimeter(sheet, chance):
    walls.add_perimeter_walls(sheet, {"assembly": "wall", "height": 2})


STEPS = [secondary_beam, secondary_beam, column_on_a_beam, skew, skew, grid_line, chequerboard, perimeter]
STEPS += [one_long_beam, one_long_beam, overhang, bow_front]


@pytest.mark.parametrize("seed", range(25))
def test_a_sound_plan_stays_sound(sheet, seed):
    chance, document = random.Random(seed), sheet.document
    del document["floors"][1], document["plans"]["top"]
    for step in chance.choices(STEPS, k=10):
        trial = Sheet(deepcopy(document), "typical")
        with suppress(InputError):
            step(trial, chance)
            document = trial.document
    results = takeoff(read_building(document), partial=True)
    enclosed = sum(bay.area for bay in panels.bays(Sheet(document, "typical")))
    assert [str(error) for error in results.errors] == []
    assert results.data["balance"]["L0"]["foundation"] == pytest.approx(2 * enclosed, rel=2e-3)
