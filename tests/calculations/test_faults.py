import json

import pytest

from calculations.loadpath import deck
from calculations.problems import BuildingError
from calculations.reading import read_building
from calculations.takeoff import takeoff
from tests.calculations.sketches import bays, beam, box, document, panel, plus, results, wall, without

FAULTY = {
    "reach no beam": (plus(bays(), panels=[panel("X", box(6, 0, 7, 4), "y")]), "panels", "X"),
    "No column, beam or bearing wall holds it": (
        plus(bays(), panels=[panel("X", box(8, 0, 9, 4), "two-way")]),
        "panels",
        "X",
    ),
    "has no support": (plus(bays(), beams=[beam("X", (6, 0), (8, 0))]), "beams", "X"),
    "overlaps panel PA1": (plus(bays(), panels=[panel("X", box(5, 0, 7, 4))]), "panels", "X"),
    "crosses itself": (bays() | {"panels": [panel("X", [[0, 0], [6, 4], [6, 0], [0, 4]])]}, "panels", "X"),
    "used twice": (plus(bays(), beams=[beam("1:A-B", (3, 0), (3, 4))]), "beams", "1:A-B"),
    "lies along 1:A-B": (plus(bays(), beams=[beam("X", (0, 0), (3, 0))]), "beams", "X"),
    "stands where A1 does": (plus(bays(), columns=[{"id": "X", "at": [0.005, 0]}]), "columns", "X"),
    "same point": (plus(bays(), beams=[beam("X", (0, 0), (0, 0.004))]), "beams", "X"),
    "fixed to a column": (plus(bays(), beams=[beam("X", (8, 0), (6, 0), cantilever=True)]), "beams", "X"),
    "Nothing carries it at (7, 2)": (plus(bays(), walls=[wall("X", (5, 2), (8, 2))]), "walls", "X"),
    "Nothing carries it": (
        plus(bays(), patch_loads=[{"id": "X", "outline": box(5, 1, 7, 2), "load": 1}]),
        "patch_loads",
        "X",
    ),
    "needs a height": (plus(bays(), walls=[wall("X", (0, 0), (6, 0), height=None)]), "walls", "X"),
    "no build-up “brick”": (plus(bays(), walls=[wall("X", (0, 0), (6, 0), assembly="brick")]), "walls", "X"),
    "no crossing “Z/9”": (plus(bays(), columns=[{"id": "X", "at": "Z/9"}]), "columns", "X"),
    "not end to end": (plus(bays(), continuous=[{"id": "X", "beams": ["1:A-B", "A:1-2"]}]), "continuous", "X"),
    "weigth: This key is unknown": (plus(bays(), columns=[{"id": "X", "at": [9, 9], "weigth": 1}]), "columns", "X"),
    "“furlong” is not a unit": (plus(bays(), walls=[wall("X", (0, 0), (6, 0), height="1 furlong")]), "walls", "X"),
    "negative": (plus(bays(), columns=[{"id": "X", "at": [9, 9], "self_weight": -1}]), "columns", "X"),
    "not finite": (plus(bays(), columns=[{"id": "X", "at": [9, float("nan")]}]), "columns", "X"),
}


def faults(*plans, **keys):
    with pytest.raises(BuildingError) as caught:
        results(*plans, **keys)
    return caught.value.problems


@pytest.mark.parametrize("message", FAULTY)
def test_a_fault_is_named_with_its_floor_and_element(message):
    plan, collection, element = FAULTY[message]
    [fault] = faults(plan)
    assert (fault.floors, fault.collection, fault.element) == (("1",), collection, element)
    assert message in str(fault)


def test_a_column_in_the_air():
    found = faults(bays(), bays(xs=(0, 6, 9)))
    assert [(fault.floors, fault.element) for fault in found] == [(("2",), "C1"), (("2",), "C2")]


def test_a_bearing_wall_in_the_air():
    [fault] = faults(bays(), {"bearing_walls": [beam("W", (0, 0), (9, 0))]})
    assert "(7.5, 0)" in str(fault)


def test_all_faults_come_at_once_and_a_shared_plan_is_named_once():
    plan = plus(
        bays(),
        beams=[beam("X", (6, 0), (8, 0))],
        walls=[wall("W", (9, 9), (9, 12))],
        panels=[panel("Y", box(1, 1, 2, 2))],
    )
    floors = [{"name": name, "height": 3, "plan": "p1"} for name in "12"]
    found = faults(plan, floors=floors)
    assert {fault.element for fault in found} == {"X", "W", "Y"}
    assert {fault.floors for fault in found} == {("1", "2")}


def test_a_half_entered_building_gives_what_it_can():
    taken = takeoff(read_building(document(without(bays(xs=(0, 6, 12)), "columns", "C2"))), partial=True)
    assert not taken.ok
    assert taken.floor("1")["columns"]["A1"]["axial"]["D"] == pytest.approx(30)
    assert taken.data["balance"]["D"] == pytest.approx({"applied": 240, "foundation": 210})
    assert taken.freeze()


@pytest.mark.parametrize("plan", [{}, {"columns": [{"id": "A", "at": [0, 0]}]}])
def test_an_empty_floor_carries_nothing(plan):
    assert results(plan).data["balance"]["D"] == {"applied": 0, "foundation": 0}


SLIPS = {
    "overhangs by 6 m": without(bays(), "beams", "B:1-2"),
    "overhangs by 4 m": without(
        without(bays(span="two-way"), "beams", "A:1-2", "B:1-2", "2:A-B"), "columns", "A2", "B2"
    ),
    "no beam between": without(bays(xs=(0, 2, 4)), "beams", "B:1-2"),
    "stops 0.3 m short of 2:A-B": bays() | {"panels": [panel("P", box(0, 0, 6, 3.7), "two-way")]},
    "gets none of this floor's load": plus(bays(), columns=[{"id": "X", "at": [3, 2]}]),
    "The bay at (8, 2) has beams all round": without(bays(xs=(0, 6, 10)), "panels", "PB1"),
    "Add a trimmer": plus(bays(), openings=[{"id": "O", "outline": box(2, 1, 4, 3)}]),
    "on only 24 m2 of floor": plus(bays(), partitions=[{"assembly": "wall", "length": 30, "height": 3}]),
    "Check the units": bays(occupancy={"live": 200}),
}


@pytest.mark.parametrize("message", SLIPS)
def test_a_likely_slip_is_warned_of(message):
    assert message in results(SLIPS[message]).data["warnings"][0]


def test_what_does_not_fit_the_floor_above_is_warned_of():
    assert "floor 2 covers it" in results(bays(occupancy="roof_ordinary"), bays()).data["warnings"][0]
    low = plus(bays(), partitions=[{"assembly": "wall", "length": 5, "height": 1.5}])
    assert "1.5 m high in a storey of 3 m" in results(low, bays()).data["warnings"][0]


def test_too_many_elements_are_refused_before_they_are_read():
    plans = {str(number): {"columns": [{}] * 5000} for number in range(13)}
    with pytest.raises(BuildingError, match="over 60000 elements"):
        read_building({"plans": plans})


def test_a_correction_that_cannot_be_right_is_a_fault():
    [fault] = faults(bays(xs=(0, 12), ys=(0, 12)), code_values={"reduction.constant": 0})
    assert (fault.collection, fault.element) == ("code_values", "reduction.constant")


def test_the_balance_catches_load_lost_on_the_way(monkeypatch):
    true_pieces = deck.uniform_pieces
    monkeypatch.setattr(deck, "uniform_pieces", lambda cell: true_pieces(cell)[:1])
    assert "Case D does not balance: 120 kN is applied and 60 kN" in str(faults(bays())[0])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (b'{"name": "a",\n}', "line 2"),
        (b'{"name": "a", "name": "b"}', "given twice"),
        (b"[" * 100_000, "nested too deeply"),
        (b"[" + b"0," * 1_000_001 + b"0]", "over 1000000 values"),
        (b"[]", "one JSON object"),
        ('{"name": "خانه"}'.encode("cp1256"), "UTF-8"),
        (b'{"format": "loadsite-building/2"}', "loadsite-building/1"),
        (b'{"gravity": 0}', "9.7 or more"),
        (b'{"gravity": 1' + b"0" * 400 + b"}", "too large"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_an_unreadable_file_says_why(text, message):
    with pytest.raises(BuildingError, match=message):
        read_building(text)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_file_is_read_in_any_unicode_encoding(encoding):
    assert read_building(json.dumps({"name": "خانه"}, ensure_ascii=False).encode(encoding)).name == "خانه"


def test_like_warnings_are_one_and_keep_their_elements():
    spare = [{"id": f"X{number}", "at": [9 + number, 9]} for number in range(8)]
    taken = results(plus(bays(), columns=spare))
    [warning] = taken.warnings
    assert taken.data["warnings"][0].endswith("The like holds for 7 more: X1, X2, X3, X4, X5, X6….")
    assert [each.mend.element for each in (warning, *warning.alike)] == [column["id"] for column in spare]
