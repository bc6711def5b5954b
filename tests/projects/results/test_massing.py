"""One bay of 6 by 5 m, with a floor of 5 + 2 kN/m² at 3 m and a roof of 6 + 1.5 at 6 m."""

import pytest

from calculations.reading import read_building
from calculations.takeoff import takeoff
from projects.results.massing.colouring import Scale
from projects.results.massing.scene import Scene
from projects.results.massing.still import still


@pytest.fixture
def scene_of(small_document):
    small_document["plans"]["typical"]["partitions"] = []
    small_document["plans"]["typical"]["walls"] = [{"id": "W", "from": "A/1", "to": "B/1", "assembly": "partition"}]
    return lambda: Scene(takeoff(read_building(small_document), partial=True))


def walls_of(layer):
    return [face.points for face in layer.standing if len(face.points) == 4]


def test_floors_and_walls_stand_at_their_levels_in_the_colours_of_their_loads(scene_of):
    scene = scene_of()
    ground, floor, roof = scene.layers
    assert [layer.level for layer in scene.layers] == [0, 3, 6]
    assert (walls_of(ground), walls_of(floor)[0]) == ([], [(0, 0, 3), (3, 0, 3), (3, 0, 6), (0, 0, 6)])
    assert scene.colouring.panel_loads["Roof"] == {"P1": 7.5}
    assert [floor.flats[0].fill.load, roof.flats[0].fill.load] == list(scene.colouring.floor_legend.values())
    assert scene.colouring.wall_loads["1"] == {"W": pytest.approx(0.6 * 3)}


def test_a_gable_wall_goes_up_to_the_ridge(scene_of, small_document):
    small_document["plans"]["roof"]["roofs"] = [{"id": "R", "shape": "gable", "ridge": "y", "rise": 1.5}]
    _, floor, roof = scene_of().layers
    assert walls_of(floor)[0][2:] == [(3, 0, 7.5), (0, 0, 6)]
    assert (roof.flats, {z for face in roof.roofs for _, _, z in face.points}) == ([], {6, 7.5})


def test_the_still_paints_a_wall_over_the_columns_behind_it_and_under_those_before_it(scene_of, small_document):
    small_document["plans"]["typical"]["walls"][0] |= {"from": [0, -1], "to": [6, -1]}

    def columns_after_the_wall(degrees):
        parts = [part for part in still(scene_of(), "", degrees, 300, 300).parts if isinstance(part, str)]
        wall = max(place for place, part in enumerate(parts) if "#dca16e" in part)  # the first type, lit from the front
        return sum('stroke="#1c2830"' in part for part in parts[wall:])

    assert (columns_after_the_wall(0), columns_after_the_wall(180)) == (0, 4)


def test_one_heavy_room_does_not_leave_the_other_loads_a_single_shade():
    scale = Scale([*range(1, 10), 100], "abcde")
    assert [scale.shade(load) for load in (1, 3, 4, 9, 100)] == list("aabde")
