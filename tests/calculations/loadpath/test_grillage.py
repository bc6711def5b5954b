"""Groups that statics cannot settle, against hand calculations and against PyNiteFEA."""

import math
import random
from itertools import pairwise

import pytest
from pytest import approx

from calculations.loadpath.grillage import USUAL_SECTION, rectangle_stiffness
from calculations.problems import BuildingError
from tests.calculations.loadpath.frames import Solved, arc, columns, loaded, point
from tests.calculations.sketches import bays, beam, lowest, panel, plus

SECTIONS = {"deep": {"width": 0.3, "depth": 0.6}, "flat": {"width": 0.3, "depth": 0.3}}
CROSS = columns(W=(-3, 0), E=(3, 0), S=(0, -2), N=(0, 2))


def facets(points, **keys):
    return [loaded(f"f{number}", a, b, **keys) for number, (a, b) in enumerate(pairwise(points))]


def test_crossing_beams_share_a_load_as_the_cubes_of_their_spans():
    beams = [beam("x", (-3, 0), (3, 0)), beam("y", (0, -2), (0, 2))]
    frame = Solved(columns=CROSS, beams=beams, point_loads=[point((0, 0), 280)])
    assert frame.axial == approx({"W": 32, "E": 32, "S": 108, "N": 108})
    assert "share their loads by stiffness" in frame.warnings[0]


def test_crossing_beams_take_their_stiffness_from_their_sections():
    beams = [beam("x", (-3, 0), (3, 0), section="deep"), beam("y", (0, -2), (0, 2), section="flat")]
    frame = Solved(SECTIONS, columns=CROSS, beams=beams, point_loads=[point((0, 0), 728)])
    assert (frame.axial["W"], frame.axial["S"]) == approx((8 * 64 / 2, 216 / 2))


def test_a_pinwheel_is_settled_by_its_equilibrium():
    # Each beam takes the next one's end at its middle, so R = 40 / 2 + R / 2 at the inner ends.
    ends = [((-3, 1), (1, 1)), ((1, 3), (1, -1)), ((3, -1), (-1, -1)), ((-1, -3), (-1, 1))]
    beams = [loaded(f"b{number}", *each) for number, each in enumerate(ends)]
    frame = Solved(columns=columns(**{f"C{number}": each[0] for number, each in enumerate(ends)}), beams=beams)
    assert list(frame.axial.values()) == approx([40] * 4)
    assert frame.dead("b0")["max_moment"] == approx(40 * 2 - 20)


def test_a_pinwheel_that_lacks_a_column_under_its_overhangs_is_a_fault():
    ends = [((-3, 1), (1, 1)), ((1, 3), (1, -1)), ((3, -1), (-1, -1)), ((-1, -3), (-1, 1))]
    with pytest.raises(BuildingError, match="has no support"):
        Solved(columns=columns(A=(-3, 1)), beams=[loaded(str(each), *each) for each in ends])


@pytest.mark.parametrize("count", [2, 3, 12, 150])
def test_a_curved_beam_in_any_number_of_facets(count):
    points = arc(count, 4, 90)
    frame = Solved(columns=columns(A=points[0], B=points[-1]), beams=facets(points))
    half = 10 * count * math.dist(*points[:2]) / 2
    assert frame.axial == approx({"A": half, "B": half}, rel=1e-9)
    assert len(frame.warnings) == (count == 2)


def test_a_semicircle_has_the_moments_of_statics_by_symmetry():
    # By the statics of one half, held against rolling about the chord: w·r²·(π/2 − 1) at the crown and w·r² at the end.
    points = arc(120, 3, 180)
    frame = Solved(columns=columns(A=points[0], B=points[-1]), beams=facets(points))
    assert frame.dead("f60")["max_moment"] == approx(90 * (math.pi / 2 - 1), rel=1e-3)
    assert frame.dead("f0")["max_moment"] == approx(90, rel=2e-2)


def test_a_right_angle_is_a_forgotten_column_unless_it_is_marked_as_joined():
    plan = {"columns": columns(A=(0, 0), B=(3, 3)), "beams": facets([(0, 0), (3, 0), (3, 3)])}
    with pytest.raises(BuildingError, match="has no support"):
        Solved(**plan)
    plan["beams"][1]["joined"] = True
    assert Solved(**plan).axial == approx({"A": 30, "B": 30})


def pynite_model(bars, supports):
    """`bars` are (start, end, load, section); `supports` maps a point to the rotation that is held there."""
    from Pynite import FEModel3D

    model = FEModel3D()
    model.add_material("m", 2.4e7, 1e7, 0.2, 0)
    for at in dict.fromkeys(end for bar in bars for end in bar[:2]):
        model.add_node(str(at), at[0], 0, at[1])
        held = supports.get(at)
        model.def_support(str(at), True, at in supports, True, held == "x", True, held == "y")
    for number, (start, end, load, (width, depth), *torsion) in enumerate(bars):
        inertia, twisting = rectangle_stiffness(width, depth)
        model.add_section(str(number), 1, inertia, inertia, torsion[0] if torsion else twisting * 2.4)
        model.add_member(str(number), str(start), str(end), "m", str(number))
        model.add_member_dist_load(str(number), "FY", -load, -load)
    model.analyze_linear(check_stability=False)
    return model


def greatest_moment(member):
    return max(abs(member.max_moment("Mz")), abs(member.min_moment("Mz")))


@pytest.mark.parametrize("seed", range(3))
def test_a_grid_of_crossing_beams_agrees_with_pynitefea(seed):
    rng = random.Random(seed)
    xs, ys = ([0, *sorted(rng.uniform(n + 1, n + 2.5) for n in (0, 3)), 8] for _ in "xy")
    lines = {f"x{y}": [(x, y) for x in xs] for y in ys[1:-1]} | {f"y{x}": [(x, y) for y in ys] for x in xs[1:-1]}
    made = {name: (rng.uniform(2, 20), rng.choice(list(SECTIONS))) for name in lines}
    ends = {at: name[0] for name, line in lines.items() for at in (line[0], line[-1])}
    frame = Solved(
        SECTIONS,
        columns=columns(**{str(at): at for at in ends}),
        beams=[loaded(name, line[0], line[-1], made[name][0], section=made[name][1]) for name, line in lines.items()],
    )
    # Crossing beams only bear on each other, which in a rigid grid is to have no stiffness in torsion.
    bars = [
        (*pair, made[name][0], tuple(SECTIONS[made[name][1]].values()), 1e-12)
        for name, line in lines.items()
        for pair in pairwise(line)
    ]
    model = pynite_model(bars, ends)
    assert frame.axial == approx({str(at): model.nodes[str(at)].RxnFY["Combo 1"] for at in ends}, rel=1e-5)
    moments = [
        span["cases"]["D"]["max_moment"] for name in lines for span in frame.floor["beams"][name]["spans"].values()
    ]
    assert moments == approx([greatest_moment(member) for member in model.members.values()], rel=1e-4)


@pytest.mark.parametrize("seed", range(3))
def test_an_unevenly_loaded_curve_agrees_with_pynitefea(seed):
    rng = random.Random(seed)
    points = arc(rng.randint(4, 9), 4, rng.uniform(60, 170))
    points[-1] = points[-1][0], points[0][1]
    loads = [rng.uniform(1, 30) for _ in points[1:]]
    beams = [each | {"self_weight": load} for each, load in zip(facets(points), loads, strict=True)]
    frame = Solved(columns=columns(A=points[0], B=points[-1]), beams=beams)
    bars = [(*pair, load, USUAL_SECTION) for pair, load in zip(pairwise(points), loads, strict=True)]
    model = pynite_model(bars, {points[0]: "x", points[-1]: "x"})
    assert frame.axial["A"] == approx(model.nodes[str(points[0])].RxnFY["Combo 1"], rel=1e-6)
    for number, member in enumerate(model.members.values()):
        assert frame.dead(f"f{number}")["max_moment"] == approx(greatest_moment(member), rel=1e-4)
        assert frame.torque(f"f{number}") == approx(abs(member.torque(0)), rel=1e-4)


def test_the_steps_say_that_it_is_by_stiffness_and_show_the_equilibrium():
    points = arc(5, 4, 90)
    frame = Solved(columns=columns(A=points[0], B=points[-1]), beams=facets(points), point_loads=[point(points[1], 9)])
    [section] = [each for each in frame.results.detail("beam", "1", "f2").sections if each.name == "grillage"]
    force, reactions, *moments = (step.value for step in section.steps)
    assert "by stiffness" in str(section.notes[0])
    weight = 50 * math.dist(*points[:2])
    assert (force, reactions) == approx((weight + 9, weight + 9))
    assert moments[:2] == approx([9 * points[1][0]] * 2)
    assert moments[2] == approx(moments[3])


@pytest.mark.parametrize(("bow", "kll"), [(1.5, (1, 3)), (0.3, (2, 4))])
def test_a_beam_that_bows_out_reduces_live_load_as_under_an_overhang(bow, kll):
    corners = [(6, 0), (6 + bow, 1.4), (6 + bow, 2.6), (6, 4)]
    facets = [beam(f"F{n}", a, b, joined=n > 0) for n, (a, b) in enumerate(pairwise(corners))]
    floor = lowest(plus(bays(), beams=facets, panels=[panel("O", corners)]))
    assert (floor["beams"]["F1"]["kll"], floor["columns"]["B1"]["kll"]) == kll
