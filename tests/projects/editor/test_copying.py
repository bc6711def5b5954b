"""One bay of 6 by 5 m: floor 5 kN/m², 10 m of partition, and walls of 0.6 kN/m² over 2.5 m, so 1.5 kN/m."""

import pytest

from calculations.common.text import InputError
from calculations.reading import read_building
from calculations.takeoff import takeoff
from projects.building.geometry.plane import Segment
from projects.building.geometry.sheet import Sheet
from projects.building.kinds import document_of
from projects.editor.copying import Placing, duplicate

WALL = {"assembly": "partition", "height": 2.5}


@pytest.fixture
def bay(small_document):
    small_document["floors"] = small_document["floors"][:1]
    small_document["plans"]["typical"] |= {
        "walls": [{"id": "W1", "from": "A/1", "to": "B/1", **WALL}, {"id": "W2", "from": "B/1", "to": "B/2", **WALL}],
        "point_loads": [{"id": "PL1", "at": [6, 2], "load": 10}, {"id": "PL2", "at": [1, 2], "load": 7}],
    }
    return Sheet(document_of(read_building(small_document)), "typical")


def everything(sheet):
    return [(collection, each["id"]) for collection in sheet.plan for each in sheet.elements(collection)]


def dead_loads(sheet):
    results = takeoff(read_building(sheet.document))
    assert results.ok
    return results.data["floors"][0]["applied"]["D"]


def test_a_mirrored_bay_shares_what_is_on_the_mirrors_line(bay):
    told = duplicate(bay, everything(bay), bay, [Placing(mirror=Segment((6, 0), (6, 1)))])
    loads = dead_loads(bay)
    assert (loads["panels"], loads["walls"], loads["point_loads"]) == pytest.approx((300, 1.5 * 17, 10 + 7 + 7))
    assert (len(bay.elements("columns")), len(bay.elements("beams"))) == (6, 7)
    assert bay.plan["partitions"][0]["length"] == 20
    assert [str(remark) for remark in told] == ["Copies left out or cut short, because their like is already there: 5."]


def test_a_repeated_wall_is_never_laid_on_another(bay):
    duplicate(bay, [("walls", "W2")], bay, [Placing((-2 * step, 0)) for step in (1, 2)])
    with pytest.raises(InputError, match="already there"):
        duplicate(bay, [("walls", "W2")], bay, [Placing((-2, 0))])
    bay.add("walls", WALL, [(1, 5), (3, 5)])
    duplicate(bay, [("walls", "W1")], bay, [Placing((0, 5))])
    assert dead_loads(bay)["walls"] == pytest.approx(1.5 * (6 + 3 * 5 + 6))


def test_a_mirror_turns_joists_and_stairs_over():
    diagonal, upright = Placing(mirror=Segment((0, 0), (1, 1))), Placing(mirror=Segment((0, 0), (0, 1)))
    assert [diagonal.properties({"span": "x"}), upright.properties({"span": 30})] == [{"span": "y"}, {"span": 150}]
    assert upright.properties({"climbs": "+x", "hand": "left"}) == {"climbs": "-x", "hand": "right"}


def test_the_user_is_told_of_a_load_that_names_the_original_alone(bay):
    bay.plan["fittings"].append({"id": "Racks", "kind": "store", "panels": ["P1"]})
    [remark] = duplicate(bay, [("panels", "P1")], bay, [Placing((6, 0))])
    assert "originals only: Racks" in str(remark)
