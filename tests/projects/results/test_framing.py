"""A beam of 10 kN/m on columns at 0, 4 and 10 m, which overhangs to 12 m. The last column is 0.1 m off its line.

The overhang's 20 kN·m takes 20 / 6 kN off the middle column and adds it to the last.
"""

import io
import re
from html import unescape

import openpyxl
import pytest

from calculations.reading import read_building
from calculations.takeoff import takeoff
from projects.exchange.workbooks.results import write_results
from projects.results.addresses import detail_url, page_url
from projects.results.drawings.beam import shape_under
from projects.results.members import Member
from tests.calculations.loadpath.frames import arc, columns, loaded
from tests.calculations.sketches import document, wall
from tests.projects.reports.test_chapters import words
from tests.projects.results.test_views import crawl

REACTIONS = [20, 50 - 20 / 6, 50 + 20 / 6]


@pytest.fixture
def building():
    bow = [(x + 20, y) for x, y in arc(3, 4, 60)]
    plan = {
        "columns": columns(A=(0, 0), B=(4, 0), C=(10, 0.1), D=(0, 5), E=(6, 5), F=bow[0], G=bow[-1]),
        "beams": [
            loaded("long", (0, 0), (12, 0)),
            loaded("girder", (0, 5), (6, 5)),
            loaded("bracket", (3, 5), (3, 6), cantilever=True),
            loaded("ring", (0, 9), (6, 9)),
            *(loaded(f"bow{n}", bow[n], bow[n + 1], joined=n > 0) for n in range(3)),
        ],
        "bearing_walls": [{key: value for key, value in wall("W", (0, 9), (6, 9)).items() if key != "height"}],
    }
    return document(plan)


def text_of(html):
    return " ".join(unescape(re.sub("<[^>]*>", " ", re.sub("[\u2066-\u2069]", "", html))).split())


def test_each_span_and_support_has_its_place_on_the_pages(building, make_project, owner_client):
    project = make_project(building)
    pages, anchors = crawl(owner_client, f"/projects/{project.pk}/")
    anchors = {(address, name) for address, name in anchors if "=ring" not in address}  # it has no statics
    assert not [(address, name) for address, name in anchors if f'id="{name}"' not in pages[address]]

    def page(name):
        return text_of(pages[detail_url(project, ("beam", "1", name))])

    assert re.search(r"A 0 20.0* 28.0* B 4 46.(67|7) 65.33? C 10 53.33? 74.(67|7) Total . 120", page("long"))
    assert "Beam long Column C 0.1" in page("long")
    assert "It is an overhang of beam long" in page("long (3)")
    assert "factored torque too: 3.5 kN·m" in page("girder")  # half of 1.4 × 10 × 1² / 2
    assert "It lies on the bearing wall W" in page("ring")
    assert "Beams that are solved together" in page("bow1") and "Ra =" not in page("bow1")
    assert "long (2)" in owner_client.get(page_url(project, "results_schedules")).text


def test_the_diagram_of_the_whole_beam_gives_its_reactions(building):
    results = takeoff(read_building(building))
    member = Member.at(results, ("beam", "1", "long"))
    shape = shape_under(member, results.detail(*member.key), {"D": 1})
    assert [shape.reaction_at(x) for x in (0, 4, 10, 12)] == pytest.approx([*REACTIONS, 0], abs=1e-9)


def test_the_report_and_the_workbook_list_spans_supports_torques_and_offsets(building):
    worked = words(building, "Members worked in full")
    assert worked.rindex("Beam long, floor 1") < worked.rindex("Beam long (3), floor 1")
    assert "Equilibrium of the group" in worked
    beams = words(building, "Beam schedule")
    assert "long (3)" in beams and "Overhang" in beams
    assert "Beam long Column C 0.1" in words(building, "Eccentricities")
    book = openpyxl.load_workbook(io.BytesIO(write_results(takeoff(read_building(building)))))
    assert [row[1] for row in book["Spans"].values][1:] == ["long (1)", "long (2)", "long (3)"]
    assert [row[4] for row in book["Beam supports"].values if row[1] == "long"] == pytest.approx(REACTIONS)
    assert [row[3] for row in book["Torque"].values if row[1] == "girder"] == pytest.approx([3.5])
