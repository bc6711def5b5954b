from pytest import approx

from calculations.reading import read_building
from calculations.takeoff import takeoff
from projects.building.changes.floors import add_basement
from tests.calculations.sketches import bays, box, document, panel, plus, wall


def test_what_stood_on_the_ground_stands_on_a_new_basements_roof():
    ground = {
        "walls": [wall("shop", (0, 0), (6, 0), height=None), wall("yard", (0, -3), (6, -3), height=2)],
        "panels": [panel("G", box(0, 0, 6, 4), occupancy="parking_car")],
        "partitions": [{"id": "PT", "assembly": "wall", "length": 5, "height": 3, "panels": ["G"]}],
    }
    file = document(plus(bays(), walls=[wall("upper", (0, 4), (6, 4))]), bays(), ground="g")
    file = read_building(file | {"plans": file["plans"] | {"g": ground}}).model_dump(mode="json", by_alias=True)
    add_basement(file)
    taken = takeoff(read_building(file))
    new = taken.building.plans[taken.building.floors[0].plan]
    assert ([each.id for each in new.walls], new.partitions[0].panels) == (["shop"], ("PA1",))
    assert new.panels[0].occupancy == "parking_car"
    assert taken.data["floors"][0]["beams"]["1:A-B"]["cases"]["D"]["total"] == approx(2 * 3 * 6)
    assert [row["id"] for row in taken.data["ground"]["walls"]] == ["yard"]
    assert not taken.building.plans["g"].partitions
