import math

import pytest
from pytest import approx

from calculations.part6.snow.method import Obstacle
from tests.calculations.roof_sketches import figures, method


def gable(degrees, zone=4, **keys):
    return method("1388", zone, shape="gable", slope=100 * math.tan(math.radians(degrees)), **keys)


@pytest.mark.parametrize(("degrees", "load"), [(15, 1.5), (45, 0.75), (60, 0.375), (75, 0.375)])
def test_only_the_slope_changes_the_load(degrees, load):
    roof = gable(degrees, risk=1, thermal="freezer", exposure="sheltered")
    assert figures(roof.balanced(roof.form.sides[0]))[2] == approx(load)


def test_the_load_is_never_under_a_quarter():
    roof = gable(60, zone=2)
    assert figures(roof.balanced(roof.form.sides[0]))[2] == 0.25


@pytest.mark.parametrize(("degrees", "load"), [(14.9, None), (15, 1.8), (60, 0.45), (60.1, None)])
def test_a_gable_is_unbalanced_from_fifteen_to_sixty_degrees(degrees, load):
    roof = gable(degrees)
    loads = roof.unbalanced(*roof.form.sides, 3)
    assert (loads.leeward[0].first.value if hasattr(loads, "leeward") else None) == approx(load)


def test_its_figures_are_listed_as_unconfirmed_and_what_it_lacks_is_said():
    roof = method("1398", snow={"method": "1388"})
    assert "use the ANSI method" in str(roof.drift(Obstacle("step", 3, 10, 8), roof.on_slope(roof.level)))
    assert {"snow.1388.slope", "snow.1388.least"} <= {figure.key for figure in roof.code.unconfirmed()}
