"""What the chapters hold, read from their HTML."""

import re
from html import unescape

from calculations.reading import read_building
from calculations.takeoff import takeoff
from projects.reports.chapters import chapters, schedules
from projects.reports.description import Description, Report
from projects.reports.parts import with_whole_quantities
from projects.results.basis import method_limits


def words(document, title, **options):
    report = Report(takeoff(read_building(document)), Description("en", **options))
    (chapter,) = (each for each in chapters() if each.title == title)
    html = "".join(chapter.write(report)).replace("</span><span>", " ")
    text = re.sub("</?(span|sub|b)\\b[^>]*>|[\u2066-\u2069]", "", html)
    return " ".join(unescape(re.sub("<[^>]*>", " ", text)).split())


def storeys(document, count):
    typical = [{"name": str(number), "height": 3, "plan": "typical"} for number in range(1, count + 1)]
    return document | {"floors": [*typical, document["floors"][1]]}


def test_a_build_up_is_worked_from_its_layers(small_document):
    text = words(small_document, "Dead loads")
    assert "0.1 6 0.600 Total 0.600" in text and "1000" not in text


def with_walls(document):
    """Walls of 2 kN/m² under the roof's beams: two blind, and one that is a quarter window of 0.4 kN/m²."""
    document["assemblies"]["outer"] = {"name": "Outer wall", "kind": "wall", "weight": 2}
    window = {"openings": 0.25, "opening_weight": 0.4}
    ends = {"south": ("A/1", "B/1", {}), "north": ("A/2", "B/2", {}), "west": ("A/1", "A/2", window)}
    document["floors"][1]["height"] = 3
    for beam in document["plans"]["roof"]["beams"]:
        beam["depth"] = 0.5
    document["plans"]["typical"]["walls"] = [
        {"id": name, "from": start, "to": end, "assembly": "outer", **more} for name, (start, end, more) in ends.items()
    ]
    return document


def test_walls_are_types_on_the_opening_sheet_and_on_the_plan(small_document):
    # 2 × 2.5 = 5, and (2 × 0.75 + 0.4 × 0.25) × 2.5 = 4.
    sheet, plans = (words(with_walls(small_document), title) for title in ("Loads to apply", "Loading plans"))
    assert "T1a Outer wall — 5.00 T1b Outer wall 25 4.00" in sheet
    assert "T1b Outer wall" in words(with_walls(small_document), "The whole building")
    assert (plans.count("T1a: 5.00"), plans.count("T1b: 4.00")) == (2, 1)


def test_the_opening_sheet_has_placed_loads_the_coefficient_and_the_mass_source(small_document):
    small_document["plans"]["roof"]["point_loads"] = [{"id": "P", "name": "Tank", "at": "B/2", "load": 50}]
    sheet = words(small_document | {"site": {"seismic": {"c": 0.125, "k": 1.25}}}, "Loads to apply")
    assert "Tank Roof D = 50 kN" in sheet and "x, y 0.1250 1.25" in sheet
    assert "Mass source D Lp L 1 1 0.2" in sheet and "Not considered: Snow, Wind" in sheet


def test_partitions_are_worked_once_for_all_their_floors(small_document):
    text = words(storeys(small_document, 4), "Partitions")
    assert text.count("0.6 × 28 30 = 0.56 kN/m²") == 1
    assert "Floors 1 to 4" in text


def test_like_floors_and_like_beams_are_listed_together(small_document):
    text = words(storeys(small_document, 4), "Beam schedule")
    assert "Floors 1 to 4" in text
    assert text.count("1:A-B, 2:A-B") == 2
    assert "most heavily loaded" not in text


def test_beams_that_differ_are_kept_apart(small_document):
    small_document["plans"]["roof"]["beams"][0]["self_weight"] = 0.01
    assert words(small_document, "Beam schedule").count("1:A-B, 2:A-B") == 1


def test_a_long_schedule_keeps_the_heaviest_and_says_what_it_leaves_out(small_document, monkeypatch):
    monkeypatch.setattr(schedules, "_MOST_LINES", 3)
    small_document["plans"]["roof"]["point_loads"] = [{"id": "P", "at": "B/2", "load": 50}]
    text = words(small_document, "Column schedule")
    assert "stand for 2 of 8" in text and "B2" in text and "A1" not in text
    assert "A1" in words(small_document, "Column schedule", depth="full")
    beams = words(small_document, "Beam schedule")
    assert "stand for 4 of 8" in beams and "A:1-2" not in beams


def test_the_heaviest_of_each_sort_is_worked(small_document):
    small_document["plans"]["roof"]["beams"][1]["self_weight"] = 1
    text = words(small_document, "Members worked in full")
    assert "Beam 2:A-B, floor Roof" in text and "Beam 1:A-B, floor Roof" not in text
    assert "D = P1 + P2 = 90 + 6 = 96 kN" in text
    # 1.2 × 16 + 1.6 × 3.75 kN/m on a simple span.
    assert "M = w × l 2 8 = 25.2 × 6 2 8 = 113.4 kN·m" in text


def test_uplift_reaches_the_summary_the_schedules_and_the_foundation(shed_document):
    assert "Members under net uplift" in words(shed_document, "Summary")
    for title in ("Column schedule", "Foundation loads", "Members worked in full"):
        assert "Net uplift" in words(shed_document, title)


def test_the_basis_names_what_was_left_out_and_overridden(small_document):
    small_document["plans"]["typical"]["panels"][0]["occupancy"] = {"use": "residential", "live": 2.5}
    text = words(small_document, "Basis of the calculations")
    assert "Not considered Snow, Wind, Earthquake" in text
    assert "2.5 kN/m² 2 kN/m²" in text
    assert "1 kN = 100 kgf" in text


def test_the_summary_says_when_the_static_method_is_past_its_limits(small_document):
    tall = storeys(small_document, 25) | {"site": {"wind": {"speed": 100}}}
    alerts = method_limits(takeoff(read_building(tall)))
    assert alerts
    summary = words(tall, "Summary")
    assert all(alert.template.rpartition("}")[2].strip() in summary for alert in alerts)


def test_a_stairs_foot_is_in_the_summary_and_in_the_total_of_the_storeys(small_document):
    plan = small_document["plans"]["typical"]
    plan["panels"][0]["outline"] = [[3, 0], "B/1", "B/2", [3, 5]]
    steps = {"riser": 0.17, "going": 0.3, "waist": 0.15, "flight_width": 1.5}
    plan["stairs"] = [{"id": "S", "outline": ["A/1", [3, 0], [3, 5], "A/2"], "climbs": "+y", **steps}]
    weights = words(small_document, "Storey weights and balance check")
    # Rooms of 3 × 5 × 2, the stair's 3 × 5 × 5, partitions of 10 × 2.8 × 0.6 and the roof's 6 × 5 × 1.5.
    assert "Live load, unreduced 166.8 kN" in words(small_document, "Summary")
    assert re.search(r"Total( [\d.]+)+ 105.0 16.8 45.0", weights) and "Stair foot" in weights


def test_the_ground_has_a_row_for_each_wall_and_a_source_for_its_live_load(small_document):
    small_document["assemblies"]["outer"] = {"kind": "wall", "weight": 2}
    typical = small_document["plans"]["typical"]
    typical["columns"].append({"id": "M", "at": [3, 0]})
    typical["beams"][:1] = [{"id": end, "from": end, "to": [3, 0], "depth": 0.5} for end in ("A/1", "B/1")]
    wall = {"id": "south", "from": "A/1", "to": "B/1", "assembly": "outer"}
    small_document["plans"]["ground"] = {
        "walls": [wall],
        "panels": [typical["panels"][0] | {"occupancy": "parking_car"}],
    }
    small_document["ground"] = "ground"
    # 2 × 2.5 = 5 kN/m, over 6 m.
    assert "south (0, 0) – (6, 0) outer 2.5 5.00 30" in words(small_document, "Foundation loads")
    assert re.search(r"On the ground .* 2.00 1.50 3.00 .* Row 11-1", words(small_document, "Live loads"))


def test_a_case_has_one_short_name_in_every_chapter(shed_document):
    for title in ("Wind", "Load combinations", "Column schedule"):
        text = words(shed_document, title)
        assert "W(1)" in text and "W:" not in text


def test_no_line_may_end_inside_a_quantity():
    html = "<p>۱۲۲۱ kN, 2 kN/m², 5 Names</p><svg><text>2 kN/m</text></svg>"
    assert with_whole_quantities(html) == "<p>۱۲۲۱\xa0kN, 2\xa0kN/\u2060m², 5 Names</p><svg><text>2 kN/m</text></svg>"
