"""For each key that a building file may leave out, the load that goes with it is named."""

import copy
import json
from pathlib import Path

import pytest

import calculations
from calculations.problems import BuildingError
from calculations.reading import read_building
from calculations.takeoff import retake, takeoff
from tests.calculations.sketches import bays, beam, box, document, plus, wall, without

EXAMPLES = Path(calculations.__file__).parent / "examples"
FAULTS = Path(__file__).parents[1] / "faults/omissions"
APARTMENT = json.loads((EXAMPLES / "apartment.json").read_text("utf-8"))
LAYOUTS = {}


def open_keys(building):
    return [item["key"] for item in retake(read_building(building), LAYOUTS).open_items]


def leave_out(*path):
    """`*` is every plan or element."""

    def change(holder, path=path):
        if len(path) == 1:
            holder.pop(path[0], None)
        elif path[0] == "*":
            for each in holder.values() if isinstance(holder, dict) else holder:
                change(each, path[1:])
        else:
            change(holder.get(path[0], {}), path[1:])

    return change


def keep_walls(plan, is_kept):
    return lambda building: building["plans"][plan].update(walls=[*filter(is_kept, building["plans"][plan]["walls"])])


OMISSIONS = {
    "snow": leave_out("site", "snow"),
    "rain": leave_out("site", "rain"),
    "wind": leave_out("site", "wind"),
    "seismic": leave_out("site", "seismic"),
    "soil": leave_out("site", "soil"),
    "neighbours": leave_out("decisions"),
    "column_weight": leave_out("plans", "*", "columns", "*", "section"),
    "beam_weight": leave_out("plans", "typical", "beams", "*", "section"),
    "partitions": leave_out("plans", "*", "partitions"),
    "stairs": leave_out("plans", "typical", "stairs"),
    "lift": leave_out("plans", "*", "machines"),
    "panels": leave_out("plans", "penthouse", "panels"),
    "outer_walls": keep_walls("typical", lambda wall: wall["id"] != "شرقی"),
    "parapets": keep_walls("roof", lambda wall: "height" not in wall),
    "groundwater": leave_out("decisions"),
    "surcharge": lambda building: building["site"]["soil"].update(surcharge=0, sides=[]),
    "window_weight": leave_out("plans", "typical", "walls", "*", "opening_weight"),
    "lift_load": leave_out("plans", "roof", "machines", "*", "live"),
    "rails": leave_out("plans", "typical", "fittings"),
    "vehicle_barriers": leave_out("plans", "parking", "fittings"),
    "weightless_build_ups": lambda building: building["assemblies"].update(
        {key: {"weight": 0} for key in building["assemblies"]}
    ),
    "roof": lambda building: building.update(floors=building["floors"][:-2]),
    "risk_group": lambda building: building["plans"]["typical"]["panels"][0].update(occupancy="classroom"),
}


@pytest.mark.parametrize("name", ["apartment", "shed"])
def test_the_examples_are_complete(name):
    assert takeoff(read_building((EXAMPLES / f"{name}.json").read_bytes())).data["open_items"] == []


@pytest.mark.parametrize("key", OMISSIONS)
def test_what_is_left_out_is_named(key):
    building = copy.deepcopy(APARTMENT)
    OMISSIONS[key](building)
    assert key in open_keys(building)


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("shear-wall-weightless", "Weight of bearing walls (floor 1, 2, 3, 4, 5; SW)"),
        ("one-storey-walls-missing", "Walls of the lowest storey"),
        ("hall-roof-10kN", "Point load on a hall's roof (floor 2)"),
        ("one-heavy-partition-silences", "Partitions (floor 1; PA1, PB1)"),
    ],
)
def test_a_fault_file_is_named_in_words(name, words):
    listed = takeoff(read_building((FAULTS / f"{name}.json").read_bytes())).data["open_items"]
    assert [item for item in listed if item.startswith(words)]


def test_the_hall_roofs_load_settles_its_question():
    building = json.loads((FAULTS / "hall-roof-10kN.json").read_text())
    building["plans"]["up"]["fittings"] = [{"id": "H", "kind": "hall_roof", "beams": ["2AB"]}]
    taken = takeoff(read_building(building))
    assert "hall_roof" not in [item["key"] for item in taken.open_items]
    # 1.6 × 10 kN at the middle of 12 m adds 48 kN·m.
    row = taken.floor("2")["beams"]["2AB"]
    assert row["concentrated"]["governing"]["max_moment"] - row["governing"]["max_moment"] == pytest.approx(48)


def test_a_decision_settles_only_what_it_covered():
    def with_walls(*names, **decision):
        plan = plus(bays(), bearing_walls=[beam(name, (x, 1), (x, 3)) for x, name in enumerate(names, 1)])
        decisions = [{"id": "bearing_wall_weight", "choice": "left_out", "reason": "Timber"} | decision]
        items = takeoff(read_building(document(plan, decisions=decisions))).data["completeness"]
        return next((item["state"], item["elements"]) for item in items if item["key"] == "bearing_wall_weight")

    assert with_walls("W1", covers=["p1/W1"]) == ("left_out", ["W1"])
    assert with_walls("W1", "W2", covers=["p1/W1"]) == ("open", ["W2"])
    assert with_walls("W1", "W2") == ("left_out", ["W1", "W2"])
    assert with_walls("W1", choice="accepted") == ("open", ["W1"])
    with pytest.raises(BuildingError, match="Give the reason"):
        with_walls("W1", reason=" ")


def test_a_guess_is_open_only_while_it_is_used():
    sections = {name: {"weight": 1, "guessed": True} for name in ("used", "spare")}
    plan = plus(bays(), beams=[beam("X", (3, 0), (3, 4), section="used")])
    items = takeoff(read_building(document(plan, sections=sections))).open_items
    assert [item["elements"] for item in items if item["kind"] == "guess"] == [["used"]]


ROOF = bays(occupancy="roof_ordinary")
PLANT = plus(ROOF, projections=[{"id": "T", "outline": box(1, 1, 3, 3), "height": 2}])
STAIR = {"id": "S", "outline": box(0, 0, 6, 4), "climbs": "+x", "riser": 0.17, "going": 0.3, "waist": 0.15}
MONORAIL = beam("K", (0, 0), (6, 0), kind="monorail", capacity=10, trolley=1)
EDGES = [wall(each["id"], each["from"], each["to"], height=1, kind="parapet") for each in ROOF["beams"]]


@pytest.mark.parametrize(
    ("key", "lacking", "whole"),
    [
        ("parapets", plus(ROOF, walls=EDGES[:1]), plus(ROOF, walls=EDGES)),
        ("undrawn_parapets", plus(ROOF, roofs=[{"id": "R", "parapet": 1}]), plus(ROOF, roofs=[{"id": "R"}])),
        ("plant_weight", PLANT, plus(PLANT, point_loads=[{"id": "P", "at": [2, 2], "load": 9}])),
        ("stair_finishes", *(bays() | {"panels": [], "stairs": [STAIR | {"extra": extra}]} for extra in (0, 1))),
        ("crane_weights", *(plus(ROOF, cranes=[MONORAIL | {"runway_weight": weight}]) for weight in (0, 1))),
        ("typed_uses", bays(), bays(occupancy={"live": 2, "concentrated": 0})),
        ("temperature", bays((0, 26, 52)), bays((0, 25, 50))),
    ],
)
def test_what_one_key_leaves_out_is_named_until_it_is_given(key, lacking, whole):
    assert key in open_keys(document(lacking)) and key not in open_keys(document(whole))


def test_parapets_do_not_pass_for_a_penthouses_walls():
    low = [each | {"kind": "wall"} for each in EDGES]
    assert "outer_walls" in open_keys(document(plus(ROOF, walls=low), bays((0, 3), occupancy="roof_ordinary")))


def test_a_hall_roofs_load_on_one_truss_does_not_answer_for_the_others():
    hall = bays((0, 10, 20), (0, 6, 12, 18), "y", occupancy="roof_light")
    hall = plus(without(hall, "beams", "2:A-B", "2:B-C"), beams=[beam("T2", (0, 6), (20, 6))])
    hall = plus(without(hall, "beams", "3:A-B", "3:B-C"), beams=[beam("T3", (0, 12), (20, 12))])
    items = takeoff(
        read_building(document(plus(hall, fittings=[{"id": "H", "kind": "hall_roof", "beams": ["T2"]}])))
    ).open_items
    assert [(item["key"], item["elements"]) for item in items if "hall" in item["key"]] == [("hall_roof_beams", ["T3"])]


def test_a_canopy_that_stands_alone_is_asked_for_its_snow():
    building = json.loads((FAULTS / "canopy-no-snow.json").read_text())
    del building["site"]["snow"]
    assert open_keys(building | {"floors": [], "plans": {}}) == ["snow"]
