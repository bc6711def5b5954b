from pytest import approx

from calculations.building import Grid
from projects.common.drawing.grid import skew_lines


def test_a_skew_line_that_ends_inside_the_plan_runs_on_to_its_edge():
    grid = Grid.model_validate({"skew": [{"id": "S", "x1": 0, "y1": 0, "x2": 4, "y2": 3}]})
    [(_, foot, head, direction)] = skew_lines(grid, (0, 0, 12, 6))
    assert (*foot, *head, *direction) == approx((0, 0, 8, 6, 0.8, 0.6), abs=0.02)
