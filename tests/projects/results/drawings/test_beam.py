from calculations.reading import read_building
from calculations.takeoff import takeoff
from projects.common.drawing.canvas import Label
from projects.results.drawings.beam import beam_drawing
from projects.results.members import Member


def labels(document, beam, load):
    results, key = takeoff(read_building(document)), ("beam", "Roof", beam)
    drawing = beam_drawing(Member.at(results, key), results.detail(*key), load, results.display)
    return {part.words for part in drawing.parts if isinstance(part, Label)}


def test_a_uniform_load(small_document):
    # 6 kN/m² on 2.5 m is 15 kN/m; over 6 m, R = 45 and M = 15 × 36 / 8.
    assert {"15", "Ra = 45 kN", "Rb = 45 kN", "45", "−45", "67.5"} <= labels(small_document, "1:A-B", {"D": 1})


def test_a_point_load_in_kgf(small_document):
    # 30 kN at 2 m of 6 adds 20 and 10 kN; shear is nought at (65 − 30) / 15 m, where M = 60 + 35² / 30.
    small_document["plans"]["roof"]["point_loads"] = [{"id": "P", "at": [2, 0], "load": 30}]
    found = labels(small_document | {"units": "kgf"}, "1:A-B", {"D": 1})
    assert {"3000 kgf", "Ra = 6500 kgf", "Rb = 5500 kgf", "10\u00a0083"} <= found


def test_a_load_on_the_tip_of_a_cantilever(small_document):
    roof = small_document["plans"]["roof"]
    roof["beams"].append({"id": "tip", "from": "B/1", "to": [8, 0], "cantilever": True})
    roof["point_loads"] = [{"id": "P", "at": [8, 0], "load": 10}]
    found = labels(small_document, "tip", "governing")
    assert {"Ra = 14 kN", "−28"} <= found
    assert not [words for words in found if words.startswith("Rb")]
