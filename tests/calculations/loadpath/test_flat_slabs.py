"""Two-way panels that rest straight on columns and walls. The floor weighs 5 kN/m²."""

import pytest

from tests.calculations.sketches import bays, box, lowest, panel


def flat(xs, ys, **lists):
    """A panel for each bay, and no beams."""
    return bays(xs, ys, "two-way") | {"beams": [], **lists}


def areas(floor):
    return {name: row["tributary_area"] for name, row in floor["columns"].items()}


@pytest.mark.parametrize("panels", [{}, {"panels": [panel("P", box(0, 0, 10, 9), "two-way")]}])
def test_each_column_takes_the_ground_halfway_to_the_next(panels):
    floor = lowest(flat((0, 6, 10), (0, 4, 9), **panels))
    widths, depths = {"A": 3, "B": 5, "C": 2}, {"1": 2, "2": 4.5, "3": 2.5}
    assert areas(floor) == pytest.approx({a + n: widths[a] * depths[n] for a in widths for n in depths})
    assert floor["columns"]["B2"]["axial"]["D"] == pytest.approx(112.5)
