import json

import pytest
from django.db import IntegrityError, connection, transaction
from django.test.utils import CaptureQueriesContext

from calculations.problems import BuildingError
from calculations.reading import read_building
from projects.building.changes.service import edit
from projects.building.examples import examples
from projects.building.storage.database import load
from projects.models.building import Assembly
from projects.models.elements import Beam, Panel
from projects.models.projects import Project


def text_of(building):
    """Unlike ==, this sees the order of a dict."""
    return json.dumps(building.to_document())


@pytest.fixture
def full_document(small_document):
    document = small_document | {
        "cover": {"client": "کارفرما", "plot": "12/7"},
        "edition": "1392",
        "units": "kgf",
        "risk_group": 2,
        "half_live": True,
        "code_values": {"z": 1, "a": 0.1 + 0.2},
        "sections": {"Z": {"width": 0.4, "depth": 0.5, "slab_depth": 0.3}, "A": {"weight": "42.2 kg/m"}},
        "occupancies": {"terrace": {"use": "balcony", "serves": "residential"}},
    }
    plan = document["plans"]["typical"]
    corners = [[0, 0], "B/1", [1e-7, 2.123456789012345]]
    plan["beams"].insert(0, {"id": "a/b", "from": [1, 2], "to": "Q/9", "section": "Z", "cantilever": True, "depth": 0})
    plan["panels"] += [
        {"id": "own", "outline": corners, "span": 30, "assembly": "floor", "occupancy": "terrace"},
        {"id": "inline", "outline": corners, "span": "two-way", "assembly": "roof", "occupancy": {"live": 3}},
    ]
    plan["panels"][1]["open_to_sky"] = False
    plan["partitions"] += [{"assembly": "partition", "length": n, "height": 3, "panels": ["gone"]} for n in (2, 1)]
    plan["bearing_walls"] = [{"id": "BW", "from": "A/1", "to": "A/2"}]
    plan["continuous"] = [{"id": "R", "beams": ["2:A-B", "1:A-B"]}]
    plan["openings"] = [{"id": "O", "outline": corners}]
    plan["walls"] = [{"id": "W", "from": "A/1", "to": "B/1", "assembly": "partition", "openings": 0.3}]
    plan["point_loads"] = [{"id": "1", "at": "A/1", "load": 3, "case": "L"}]
    plan["line_loads"] = [{"id": "1", "from": "A/1", "to": "B/1", "load": 3, "end_load": 0}]
    plan["patch_loads"] = [{"id": "1", "outline": corners, "load": 3}]
    document["plans"]["unused"] = {}
    return document


def test_a_building_comes_back_from_its_rows_unchanged(make_project, stored, full_document):
    assert text_of(stored(make_project(full_document))) == text_of(read_building(full_document))


@pytest.mark.parametrize("name", examples())
def test_the_examples_come_back_unchanged(make_project, stored, name):
    assert text_of(stored(make_project(examples()[name]))) == text_of(examples()[name])


def test_a_project_with_no_rows_is_an_empty_building_that_can_be_edited(office, owner, stored):
    project = office.projects.create(name="Empty")
    edit(project, owner, "", lambda document: document["cover"].update(client="Client"))
    assert (stored(project).cover.client, stored(project).floors) == ("Client", ())


def test_loading_takes_as_many_queries_whatever_the_size(make_project, small_document):
    small = make_project()
    small_document["plans"] |= {str(number): small_document["plans"]["typical"] for number in range(20)}
    counts = []
    for project in (small, make_project(small_document)):
        with CaptureQueriesContext(connection) as queries:
            load(project)
        counts.append(len(queries))
    assert counts[0] == counts[1]


def test_repeated_ids_and_dangling_names_are_refused_together(make_project, small_document):
    plan = small_document["plans"]["typical"]
    plan["beams"][1]["id"] = "1:A-B"
    plan["panels"][0]["assembly"] = "missing"
    small_document["floors"][1]["plan"] = "nowhere"
    with pytest.raises(BuildingError) as refusal:
        make_project(small_document)
    assert {(fault.floors, fault.collection, fault.element) for fault in refusal.value.problems} == {
        (("1",), "beams", "1:A-B"),
        (("1",), "panels", "P1"),
        ((), "floors", "Roof"),
    }
    assert not Project.objects.exists()


def test_the_database_itself_holds_a_panel_to_its_build_up(project):
    with pytest.raises(IntegrityError), transaction.atomic():
        Assembly.objects.filter(key="floor").delete()
        connection.check_constraints()


def test_a_panel_points_at_a_use_of_the_project_once_there_is_one(project, owner):
    edit(project, owner, "", lambda document: document["occupancies"].update(residential={"live": 3}))
    assert Panel.objects.get(plan__key="typical").occupancy.live == 3
    edit(project, owner, "", lambda document: document["occupancies"].clear())
    assert Panel.objects.get(plan__key="typical").occupancy_given == "residential"


def test_removing_a_beam_rewrites_no_other(project, owner, stored):
    with CaptureQueriesContext(connection) as queries:
        edit(project, owner, "", lambda document: document["plans"]["typical"]["beams"].pop(0))
    assert not [query for query in queries if f'INSERT INTO "{Beam._meta.db_table}"' in query["sql"]]
    assert [beam.id for beam in stored(project).plans["typical"].beams] == ["2:A-B", "A:1-2", "B:1-2"]


def test_a_new_order_is_stored(project, owner, stored):
    edit(project, owner, "", lambda document: document["plans"]["typical"]["columns"].reverse())
    assert [column.id for column in stored(project).plans["typical"].columns] == ["B2", "A2", "B1", "A1"]
