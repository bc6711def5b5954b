"""Every way of framing a floor is exported connected, and comes back with the same foundation loads."""

import math
import random
from itertools import pairwise

import numpy as np
import pytest
from pytest import approx

from calculations.reading import read_building
from calculations.takeoff import takeoff
from projects.exchange.etabs.exporter import export_model
from projects.exchange.etabs.reader import read_model
from tests.calculations.random_frames import drawn_building, masonry_building
from tests.calculations.random_slabs import flat_building
from tests.calculations.sketches import bays, beam, box, panel, plus, results, wall, without
from tests.projects.exchange.etabs.drafting import Outcome, foundation_loads

BAY = bays((0, 6), (0, 4), "y")
ARC = [(3 - 3 * math.cos(step * math.pi / 8), -2 * math.sin(step * math.pi / 8)) for step in range(9)]


def columns(*points):
    return [{"id": str(point), "at": list(point), "self_weight": 2} for point in points]


def loaded(name, start, end, **keys):
    return {"beams": [beam(name, start, end, self_weight=3, **keys)], "walls": [wall(name, start, end)]}


FLAT = {"columns": columns((0, 0), (6, 0.5), (6.8, 5), (0.5, 4.4), (3, 2))}
FLAT["panels"] = [panel("P", box(-1, -1, 7.5, 5.5), "two-way")]
FRAMINGS = {
    "several spans and two overhangs": [
        plus({"columns": columns((0, 0), (5, 0), (9, 0))}, **loaded("long", (-1.5, 0), (11, 0)))
    ],
    "an overhang past a girder": [plus(BAY, **loaded("S", (2, 0), (2, 5.5)))],
    "a cantilever from a girder": [plus(BAY, **loaded("K", (2, 4), (2, 5.5), cantilever=True))],
    "crossing beams": [plus(plus(BAY, **loaded("X", (0, 1), (6, 1))), **loaded("Y", (2, 0), (2, 4)))],
    "a curve": [
        plus(
            BAY,
            beams=[beam(f"c{n}", *ends, self_weight=1 + n) for n, ends in enumerate(pairwise(ARC))],
            panels=[panel("round", [list(at) for at in ARC], "two-way")],
        )
    ],
    "a joined corner": [
        plus(
            {"columns": columns((0, 0), (2, 3))},
            beams=[beam("a", (0, 0), (2, 0), self_weight=2), beam("b", (2, 0), (2, 3), self_weight=2, joined=True)],
        )
    ],
    "ring beams": [
        {
            "bearing_walls": [beam(f"W{y}", (0, y), (6, y), assembly="wall") for y in (0, 4)],
            "beams": [beam("R0", (0, 0), (7, 0), self_weight=2), beam("R4", (0, 4.1), (6, 4.1), self_weight=2)],
            "panels": [panel("P", box(0, 0, 6, 4), "y")],
        }
    ],
    "members and loads off centre": [
        plus(
            without(BAY, "columns", "B1"),
            columns=columns((6.1, -0.15)),
            beams=[beam("S", (2, 0.1), (2, 3.9))],
            walls=[wall("W", (0, 0.1), (6, 0.1))],
        ),
        plus({"columns": columns((0.1, 0.1), (4, 4.15))}, **loaded("up", (0.1, 0.1), (4, 4.15))),
    ],
    "a slab drawn to the faces of its beams": [BAY | {"panels": [panel("P", box(0, 0.15, 6, 3.85), "y")]}],
    "a ramp under a floor": [
        BAY,
        plus(
            BAY,
            beams=[beam(f"R{y}", (0, y), (6, y), lower_end="from", self_weight=2) for y in (0, 4)],
            panels=[panel("ramp", box(0, 0, 6, 4), "x", climbs="+x")],
            line_loads=[beam("kerb", (0, 0), (3, 0), load=4, beams=["R0"])],
        )
        | {"columns": columns((0, 0), (0, 4), (6, 0), (6, 4))},
    ],
    "continuous joists": [plus(BAY, panels=[panel("out", box(0, 4, 6, 5.5), "y", continuous_joists=True)])],
    "sloping beams": [
        BAY,
        {
            "columns": columns((6, 0), (6, 4)),
            "beams": [
                beam("R0", (0, 0), (6, 0), lower_end="from", self_weight=2),
                beam("R4", (6, 4), (0, 4), lower_end="to", self_weight=1),
                beam("purlin", (2, 0), (2, 4), self_weight=1),
            ],
            "panels": [panel("P", box(0, 0, 6, 4), "y")],
            "point_loads": [{"id": "P", "at": [1, 4], "load": 12}],
        },
    ],
    "a flat slab": [
        plus(
            FLAT,
            walls=[wall("W", (1, 1), (5, 3))],
            point_loads=[{"id": "T", "at": [-0.8, 2], "load": 30}],
            patch_loads=[{"id": "Q", "outline": box(4, 3.5, 5, 4), "load": 4}],
        )
    ],
    "cantilevers at columns that are off centre": [
        plus(
            without(BAY, "columns", "B2"),
            columns=columns((6.1, 3.9)),
            **loaded("K", (6, 4), (6, 5.5), cantilever=True),
        )
    ],
    "a column on a flat slab": [FLAT, plus({"columns": columns((0, 0), (4, 3))}, **loaded("up", (0, 0), (4, 3)))],
    "columns past a mezzanine": [
        bays((0, 3), (0, 4), "y"),
        bays((0, 8), (0, 4), "y") | {"columns": columns((0, 0), (0, 4), (8, 0), (8, 4))},
    ],
}


def unconnected(model):
    """The ends of frames that have no other frame, shell or support within ETABS's tolerance of 1 mm."""
    edges = [(frame, frame.ends) for frame in model.frames if frame.section]
    edges += [(shell, ends) for shell in model.shells if not shell.flatness for ends in pairwise(shell.corners * 2)]

    def is_on(spot, ends):
        line, offset = np.subtract(ends[1], ends[0]), np.subtract(spot, ends[0])
        return np.linalg.norm(offset - np.clip(offset @ line / (line @ line), 0, 1) * line) < 1e-3

    return {
        tuple(spot)
        for frame in model.frames
        for spot in frame.ends
        if frame.section and spot not in model.supports
        if not any(other is not frame and is_on(spot, ends) for other, ends in edges)
    }


@pytest.mark.parametrize("on_beams", [False, True])
@pytest.mark.parametrize("name", FRAMINGS)
def test_the_foundation_loads_come_back(name, on_beams):
    taken = results(*FRAMINGS[name])
    again = Outcome(export_model(taken, on_beams=on_beams).content.decode("ascii"))
    for case in ("D", "L0"):
        assert again.foundation(case) == approx(foundation_loads(taken, case), rel=1e-3, abs=5e-3), case


@pytest.mark.parametrize(
    ("build", "seed"), [(drawn_building, 6), (drawn_building, 9), (masonry_building, 1), (flat_building, 5)]
)
def test_untidy_buildings_come_back(build, seed):
    taken = takeoff(read_building(build(random.Random(seed))))
    again = Outcome(export_model(taken).content.decode("ascii"))
    assert sorted(again.foundation().values()) == approx(sorted(foundation_loads(taken, "D").values()), rel=1e-3)


@pytest.mark.parametrize(
    ("name", "tips"),
    [
        ("several spans and two overhangs", {(-1.5, 0, 3), (11, 0, 3)}),
        ("ring beams", {(7, 0, 3)}),
        *(
            (name, set())
            for name in ("members and loads off centre", "sloping beams", "a curve", "columns past a mezzanine")
        ),
    ],
)
def test_only_tips_are_free(name, tips):
    assert unconnected(read_model(export_model(results(*FRAMINGS[name])).content.decode("ascii"))) == tips


@pytest.mark.parametrize("on_beams", [False, True])
def test_a_ramp_from_the_ground_is_no_wall(on_beams):
    taken = results(BAY | {"panels": [panel("ramp", box(0, 0, 6, 4), "x", climbs="+x")]})
    model = read_model(export_model(taken, on_beams=on_beams).content.decode("ascii"))
    assert [sorted(corner.z for corner in shell.corners) for shell in model.shells] == [[0, 0, 3, 3]]
    # Its head takes half of 5 kN/m² on a slope of 1 in 2.
    again = Outcome(export_model(taken, on_beams=on_beams).content.decode("ascii"))
    assert again.foundation()[6, 0] == approx(5 * 24 * 1.25**0.5 / 4, rel=1e-4)


def test_an_overhang_is_released_only_at_its_far_support():
    model = read_model(export_model(results(*FRAMINGS["an overhang past a girder"])).content.decode("ascii"))
    hinges = {frame.ends[1].y: frame.hinges for frame in model.frames if frame.ends[0].x == 2}
    assert hinges == {4: (True, False), 5.5: (False, False)}


def test_a_flat_slab_is_a_shell_since_a_membrane_could_not_reach_its_columns():
    assert b'MODELINGTYPE "ShellThin"' in export_model(results(FLAT)).content
    assert b'MODELINGTYPE "ShellThin"' not in export_model(results(BAY)).content
