"""What must hold of any building, tried on seeded random ones."""

import json
import math
import os
import random
from pathlib import Path

import numpy as np
import pytest
import shapely

import calculations
from calculations.reading import read_building
from calculations.takeoff import retake, takeoff
from tests.calculations.random_frames import drawn_building, masonry_building
from tests.calculations.random_levels import hall_building
from tests.calculations.random_plans import (
    frame_building,
    moved,
    polygon_building,
    reordered,
    sides,
    slab_building,
    star,
)
from tests.calculations.random_slabs import flat_building, overhung_building
from tests.calculations.sketches import lowest, ring

SEEDS = range(int(os.environ.get("LOADSITE_TEST_SEEDS", 15)))
MAKERS = (
    frame_building,
    polygon_building,
    slab_building,
    drawn_building,
    masonry_building,
    hall_building,
    flat_building,
    overhung_building,
)
each_building = pytest.mark.parametrize(("make", "seed"), [(make, seed) for make in MAKERS for seed in SEEDS])


def run(building):
    return takeoff(read_building(building)).data


def same(a, b):
    return math.isclose(a, b, rel_tol=1e-6, abs_tol=1e-6) if isinstance(a, float) else a == b


def flat(value, path=()):
    if isinstance(value, dict | list):
        for key, inner in value.items() if isinstance(value, dict) else enumerate(value):
            if key not in ("from", "to"):  # places on the plan move with it
                yield from flat(inner, (*path, key))
    else:
        yield path, value


@each_building
def test_load_is_conserved(make, seed):
    balance = run(make(random.Random(seed)))["balance"]
    assert balance["D"]["applied"] > 50
    for row in balance.values():
        assert row["foundation"] == pytest.approx(row["applied"], rel=1e-9, abs=1e-9)


@each_building
def test_how_a_plan_is_written_changes_no_result(make, seed):
    rng = random.Random(seed)
    building = make(rng)
    expected = dict(flat(run(building)["floors"]))
    for variant in (
        moved(building, turn=rng.uniform(0, 360)),
        moved(building, turn=90, mirror=True),
        moved(building, shift=(rng.uniform(-500, 500), rng.uniform(-500, 500))),
        reordered(building, rng),
    ):
        found = dict(flat(run(variant)["floors"]))
        assert found.keys() == expected.keys()
        assert {key: (value, found[key]) for key, value in expected.items() if not same(value, found[key])} == {}


@pytest.mark.parametrize("seed", SEEDS)
def test_one_way_floors_keep_their_centre_of_load(seed):
    rng = random.Random(seed)
    points = star(rng)
    columns = lowest(ring(points, rng.uniform(0, 180)))["columns"]
    forces = np.array([columns[f"C{number}"]["axial"]["D"] for number in range(len(points))])
    assert forces @ points / forces.sum() == pytest.approx(shapely.Polygon(points).centroid.coords[0], abs=1e-6)


@pytest.mark.parametrize("seed", SEEDS[: len(SEEDS) // 3])
def test_two_way_areas_match_a_count_of_points_by_nearest_edge(seed):
    points, pitch = star(random.Random(seed)), 0.04
    x, y = (axis.ravel() for axis in np.meshgrid(*[np.arange(-8, 8, pitch) + 0.013] * 2))
    inside = shapely.contains_xy(shapely.Polygon(points), x, y)
    samples = shapely.points(x[inside], y[inside])
    distances = np.array([shapely.distance(samples, shapely.LineString(side)) for side in sides(points)])
    nearest = distances <= distances.min(axis=0) + 1e-12
    counted = (nearest / nearest.sum(axis=0)).sum(axis=1) * pitch**2
    found = [row["tributary_area"] for row in lowest(ring(points))["beams"].values()]
    assert found == pytest.approx(counted, abs=0.08)


def test_floors_that_share_a_plan_equal_floors_with_copies_of_it():
    building = frame_building(random.Random(2))
    plan = building["plans"]["p1"]
    names = "1234"
    shared = building | {"plans": {"p": plan}, "floors": [{"name": name, "height": 3, "plan": "p"} for name in names]}
    copied = building | {
        "plans": dict.fromkeys(names, plan),
        "floors": [{"name": name, "height": 3, "plan": name} for name in names],
    }
    assert [floor | {"plan": "p"} for floor in run(copied)["floors"]] == run(shared)["floors"]


def test_reusing_the_last_runs_geometry_changes_no_result():
    layouts, building = {}, frame_building(random.Random(1))
    retake(read_building(building), layouts)
    kept = layouts["p2"]
    building["plans"]["p1"]["panels"][0]["span"] = 33
    building["assemblies"]["wall"]["weight"] = 1.5
    assert retake(read_building(building), layouts).data == run(building)
    assert layouts["p2"] is kept


def test_no_edit_of_the_example_leaves_a_stale_result():
    building = json.loads((Path(calculations.__file__).parent / "examples/apartment.json").read_text("utf-8"))
    edits = [
        lambda: building["plans"]["typical"]["panels"][0].update(occupancy="office"),
        lambda: building["plans"]["typical"]["panels"][0].update(span="two-way"),
        lambda: building["plans"]["typical"]["walls"].pop(0),
        lambda: building["plans"]["typical"]["panels"].pop(1),
        lambda: building.update(half_live=True),
        lambda: building.update(code_values={"reduction.constant": 4, "reduction.threshold": 10}),
        lambda: building.update(edition="1392"),
        lambda: building.update(structure="steel"),
        lambda: building["site"]["snow"].update(zone=2),
        lambda: building["site"].pop("rain"),
        lambda: building["site"]["wind"].update(speed=130),
        lambda: building["floors"][3].update(height=4),
        lambda: building["floors"].pop(2),
    ]
    layouts = {}
    before = retake(read_building(building), layouts).data
    for edit in edits:
        edit()
        after = retake(read_building(building), layouts).data
        assert after == retake(read_building(building), {}).data and after["floors"] != before["floors"]
        before = after
    # Every floor is now reused, and must still give its steps.
    reused, fresh = retake(read_building(building), layouts), retake(read_building(building), {})
    assert reused.freeze() == fresh.freeze()
