import pytest

from calculations.reading import read_building
from calculations.takeoff import retake
from tests.calculations.roof_sketches import bays, document

LOWER, UPPER = bays((0, 27, 33), (0, 6), lambda i, j: i > 0), bays((0, 27), (0, 6))
PARAPET = {"id": "W", "from": [33, 0], "to": [33, 6], "assembly": "deck", "kind": "parapet", "height": 1.5}
TANK = {"id": "T", "outline": [[31, 0], [32, 0], [32, 5], [31, 5]], "height": 2}
NEIGHBOUR = {"id": "N", "side": "+x", "height": 9, "length": 20}
EDITS = {
    "outline": document(bays((0, 27, 30), (0, 6), lambda i, j: i > 0), UPPER),
    "use": document(bays((0, 27, 33), (0, 6), lambda i, j: False), UPPER),
    "parapet": document(LOWER | {"walls": [PARAPET]}, UPPER),
    "projection": document(LOWER | {"projections": [TANK]}, UPPER),
    "shape": document(LOWER | {"roofs": [{"id": "R", "shape": "gable", "slope": 30}]}, UPPER),
    "height": document(LOWER, UPPER, floors=[{"name": n, "height": h, "plan": n} for n, h in (("1", 3), ("2", 1))]),
    "neighbour": document(LOWER, UPPER, site={"neighbours": [NEIGHBOUR]}),
    "zone": document(LOWER, UPPER, zone=6),
}


@pytest.mark.parametrize("edit", EDITS)
def test_a_run_after_an_edit_below_the_top_floor_has_the_snow_of_a_fresh_one(edit):
    layouts, edited = {}, read_building(EDITS[edit])
    before = retake(read_building(document(LOWER, UPPER)), layouts).data["snow"]
    assert before != retake(edited, layouts).data["snow"] == retake(edited, {}).data["snow"]
