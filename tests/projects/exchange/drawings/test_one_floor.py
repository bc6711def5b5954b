import json

import ezdxf
import pytest

from calculations.reading import read_building
from calculations.takeoff import takeoff
from projects.exchange.command import main
from projects.exchange.drawings.writing import write_plans
from tests.projects.exchange.drawings.drafting import XS, YS, Plan


def test_the_command_saves_the_floor_in_the_window_and_draws_its_loads(tmp_path):
    plan = Plan()
    plan.copy_aside((-30, 0))
    source, saved, drawn = (tmp_path / name for name in ("plan.dxf", "out.json", "out.dxf"))
    source.write_bytes(plan.dxf("mm"))
    flags = ["--drawing-unit", "mm", "--window=-34000,-4000,-13000,14000", "--language", "en"]
    assert main([str(source), *flags, "--save", str(saved), "--dxf", str(drawn)]) == 0

    building = read_building(json.loads(saved.read_text(encoding="utf-8")))
    [floor] = building.plans.values()
    assert (building.grid.x, building.grid.y) == (XS, YS)
    assert [len(each) for each in (floor.columns, floor.beams, floor.panels, floor.walls)] == [12, 17, 6, 10]
    assert (building.sections["C40x40"].width, floor.columns[0].section) == (0.4, "C40x40")
    guessed = {name for name, each in (building.sections | building.assemblies).items() if each.guessed}
    assert guessed == {"Beam", "floor", "drawn_facade_20", "drawn_blank_20", "drawn_inner_10"}
    [partition] = floor.partitions
    assert partition.length == pytest.approx(10 + 6.95 - 2 * 0.9)
    # A 2 by 1.5 m window in a bay of 4.5 m, under a beam 0.4 m deep in a storey of 3.2 m.
    front = next(wall for wall in floor.walls if (wall.start, wall.end) == ("A/1", "B/1"))
    assert front.openings == pytest.approx(2 * 1.5 / (4.5 * 2.8), abs=0.001)

    document = ezdxf.readfile(drawn)
    assert (document.units, document.audit().has_errors) == (6, False)
    beams = [entity.get_points("xy") for entity in document.query("LWPOLYLINE[layer=='BEAMS']")]
    assert len(beams) == 17
    assert [(30, 0), (34.5, 0)] in beams
    figures = [text.dxf.text for text in document.query("TEXT[layer=='PANEL-LOADS']")]
    assert figures.count("L0 = 2") + figures.count("L0 = 2.00") == 6
    dead = [text.dxf.text for text in document.query("TEXT[layer=='FOUNDATION-LOADS']") if text.dxf.text[0] == "D"]
    whole = takeoff(building).data["balance"]["D"]["foundation"]
    assert (len(dead), sum(float(words[4:]) for words in dead)) == (12, pytest.approx(whole, rel=0.005))


def test_a_drawing_with_no_columns_is_saved_with_its_faults(tmp_path, capsys):
    (tmp_path / "plan.dxf").write_bytes(Plan(places=[]).dxf())
    assert main([str(tmp_path / "plan.dxf"), "--save", str(tmp_path / "out.json")]) == 1
    assert len(json.loads((tmp_path / "out.json").read_bytes())["plans"]["typical"]["walls"]) == 4 + 2
    assert "The plan has no floor" in capsys.readouterr().err


def test_a_users_name_stays_text_in_the_dxf(small_document, tmp_path):
    for plan in small_document["plans"].values():
        plan["columns"][0]["id"] = r"%%c\U+0041^J"
    (tmp_path / "out.dxf").write_bytes(write_plans(takeoff(read_building(small_document))))
    names = {text.plain_text() for text in ezdxf.readfile(tmp_path / "out.dxf").query("TEXT[layer=='NAMES']")}
    assert "% %c/U+0041^J" in names
