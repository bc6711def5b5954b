import datetime
from collections import Counter
from typing import get_args

import pytest
from django.utils import translation
from pydantic import BaseModel
from pytest import approx

from calculations.building import Building
from calculations.common.text import InputError
from calculations.problems import BuildingError
from calculations.reading import read_building
from projects.common.introspection import alternatives
from projects.exchange.workbooks import building as layout
from projects.exchange.workbooks.building import write_building
from projects.exchange.workbooks.building_reader import read_building_workbook
from projects.exchange.workbooks.fields import fields_of
from projects.exchange.workbooks.tables import spellings
from tests.projects.exchange.etabs.test_exporter import EXAMPLES
from tests.projects.exchange.workbooks.editing import cell, opened, saved, setting, workbook


def leaves(value, path=()):
    if not isinstance(value, dict | list):
        return {path: value}
    parts = value.items() if isinstance(value, dict) else enumerate(value)
    return {key: leaf for name, part in parts for key, leaf in leaves(part, (*path, name)).items()}


def assert_same(read, building):
    found, expected = (leaves(each.model_dump(mode="json")) for each in (read, building))
    assert list(found) == list(expected)
    assert found == {
        key: approx(leaf, rel=1e-13) if isinstance(leaf, float) else leaf for key, leaf in expected.items()
    }


def addresses(schema, prefix=""):
    """Every key of the building file, from the schema alone."""
    for name, info in schema.model_fields.items():
        address, types = prefix + (info.alias or name), alternatives(info.annotation)
        inner = [each for bare in types for item in get_args(bare) for each in alternatives(item)]
        parts = [each for each in types + inner if isinstance(each, type) and issubclass(each, BaseModel)]
        if not parts or str in types:
            yield address
        for part in parts if str not in types else ():
            yield from addresses(part, address + ("." if part in types else ".*."))


def test_every_key_of_the_schema_has_a_cell():
    cells = set(layout.settings())
    for kind in layout.listed_kinds():
        cells |= {f"{kind.address}.*.{field.key}" if kind.schemas else kind.address for field in fields_of(kind)}
    assert set(addresses(Building)) - cells == set()


def test_every_column_has_a_label_that_tells_it_from_the_others():
    for kind in layout.listed_kinds():
        labels = layout.key_columns(kind) | {field.key: field.label for field in fields_of(kind)}
        assert [key for key, label in labels.items() if label is key] == [], kind.name
        counts = Counter(name for key, label in labels.items() for name in spellings(label))
        assert [name for name, count in counts.items() if count > 1] == [], kind.name


@pytest.mark.parametrize(("language", "units"), [("en", "kN"), ("fa", "kgf")])
@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_the_examples_come_back_with_nothing_lost(path, language, units):
    building = read_building(path.read_bytes()).model_copy(update={"units": units})
    with translation.override(language):
        content = write_building(building)
    assert_same(read_building_workbook(content), building)


def test_awkward_names_and_rare_keys_come_back(small_document):
    plan = small_document["plans"].pop("typical")
    plan["panels"][0] |= {"id": "a; b", "span": 30.5, "open_to_sky": False, "occupancy": {"live": 2.5, "name": '"x"'}}
    plan["partitions"] = [{"assembly": "partition", "length": 1, "height": 2, "panels": ["a; b"]}]
    plan["point_loads"] = [{"id": "=1+1", "name": "[ زیر ]", "at": [1.25, -1e-7], "load": 3}]
    plan["columns"][0] |= {"id": "007", "at": "A,1/1", "self_weight": 0}
    small_document["grid"]["x"]["A,1"] = 0
    small_document["plans"] |= {" 1/2": plan, "empty": {}}
    small_document["floors"][0] |= {"name": '"1"', "plan": " 1/2", "basement": True}
    site = {"snow": {}, "wind": {"windward_slope": [-0.5, 0.25], "displacements": [{"floor": "Roof", "x": 2}]}}
    building = read_building(small_document | {"name": "@home", "site": site, "code_values": {"live.office": 2.4}})
    content = write_building(building)
    assert_same(read_building_workbook(content), building)
    assert {each.data_type for sheet in opened(content) for row in sheet.iter_rows() for each in row} <= set("snb")


@pytest.fixture
def book(small_document):
    return opened(write_building(read_building(small_document)))


def test_edits_are_read_as_people_type_them(book):
    floors, panels = book["Floors"], book["Panels"]
    cell(floors, 3, "height").value, cell(floors, 3, "basement").value, cell(floors, 3, "name").value = (
        "۳۲۰ cm",
        "بله",
        1.0,
    )
    cell(floors, 4, "height").value = " ۳/۵ "
    cell(panels, 3, "span").value, cell(panels, 3, "outline").value = "Two-Way", "A/1؛ ۶، ۰ ; 6,5;\n0, 5;"
    slope = cell(panels, 4, "slope")
    slope.value, slope.number_format = 0.07, "0%"
    setting(book, "site.snow.zone").value, setting(book, "edition").value = "۴", 1392
    setting(book, "site.snow").value = "yes"
    cell(book["Build-ups"], 2, "weight").value = "وزن (kgf/m2)"
    floors.insert_rows(4, 2)
    floors.insert_rows(1, 3)
    floors["A1"] = "Checked on site"
    book["Beams"].delete_rows(1)
    book["Beams"].title = "تيرها"
    for each in book["تيرها"][1]:
        each.value = each.value.partition("\n")[0].upper()
    book.create_sheet("# scratch").append([1, 2])
    building = read_building_workbook(saved(book))
    assert [(each.name, each.height, each.basement) for each in building.floors] == [
        ("1", approx(3.2), True),
        ("Roof", 3.5, False),
    ]
    typical = building.plans["typical"]
    assert (typical.panels[0].span, typical.panels[0].outline) == ("two-way", ("A/1", (6, 0), (6, 5), (0, 5)))
    assert (building.plans["roof"].panels[0].slope, building.site.snow.zone, building.edition) == (7, 4, "1392")
    assert (building.assemblies["floor"].weight, len(typical.beams)) == (0.05, 4)


@pytest.mark.parametrize(
    ("sheet", "row", "key", "value", "cause"),
    [
        ("Floors", 3, "height", "three", "is not a number"),
        ("Floors", 3, "height", "3,200", "could mean 3200 or 3.200"),
        ("Floors", 3, "height", -3, "Give more than 0"),
        ("Floors", 3, "height", None, "This is missing"),
        ("Floors", 3, "height", "=1+2", "no saved result"),
        ("Floors", 3, "height", "#REF!", "holds the error #REF!"),
        ("Floors", 3, "basement", "maybe", "neither yes nor no"),
        ("Floors", 4, "plan", "attic", "attic"),
        ("Beams", 4, "in_plans", "typicl", "has no “typicl”"),
        ("Beams", 4, "id", "1:A-B", "twice"),
        ("Beams", 2, "depth", "Deepness", "“Deepness” is unknown"),
        ("Beams", 2, "depth", "Self-weight", "there twice"),
        ("Columns", 3, "at", datetime.date(2026, 1, 2), "into a date"),
        ("Columns", 3, "at", "1,5,2", "Give a point"),
        ("Panels", 3, "assembly", "flor", "flor"),
        ("Build-ups", 4, "key", "floor", "earlier row"),
    ],
)
def test_a_fault_names_its_sheet_row_and_cause(book, sheet, row, key, value, cause):
    cell(book[sheet], row, key).value = value
    with pytest.raises(BuildingError, match=f"Sheet “{sheet}”, row {row}: .*{cause}"):
        read_building_workbook(saved(book))


def test_a_setting_of_a_part_that_is_switched_off_is_a_fault(book):
    setting(book, "site.snow").value, setting(book, "site.snow.zone").value = False, 4
    with pytest.raises(BuildingError, match=r"site\.snow is not considered"):
        read_building_workbook(saved(book))


def test_a_sheet_that_would_be_passed_over_unseen_is_a_fault(book):
    book.copy_worksheet(book["Beams"])
    book.create_sheet("More loads").append(["P1", 20])
    with pytest.raises(BuildingError, match=r"(?s)repeats the sheet “Beams”.*“More loads”: A building has no such"):
        read_building_workbook(saved(book))


def test_a_workbook_that_has_lost_its_settings_is_refused(book):
    book["Settings"].delete_rows(3, 500)
    with pytest.raises(BuildingError, match="“Settings”: edition: This is missing"):
        read_building_workbook(saved(book))


def test_another_kind_of_workbook_is_refused():
    with pytest.raises(InputError, match="not a building's workbook"):
        read_building_workbook(saved(workbook(["a", 1])))


def test_a_cell_merged_down_a_column_holds_for_each_of_its_rows(book):
    top = cell(book["Beams"], 3, "self_weight")
    top.value = 2.5
    book["Beams"].merge_cells(start_row=3, end_row=5, start_column=top.column, end_column=top.column)
    beams = read_building_workbook(saved(book)).plans["typical"].beams
    assert [each.self_weight or 0 for each in beams] == [2.5, 2.5, 2.5, 0]


def test_in_a_kgf_workbook_a_load_needs_its_unit(small_document):
    book = opened(write_building(read_building(small_document | {"units": "kgf"})))
    cell(book["Beams"], 3, "self_weight").value = 30
    cell(book["Beams"], 2, "self_weight").value = "Self-weight [self_weight]"
    with pytest.raises(BuildingError, match=r"Sheet “Beams”, row 3: .*kgf or in kN"):
        read_building_workbook(saved(book))
    cell(book["Beams"], 3, "self_weight").value = "30 kgf/m"
    building = read_building_workbook(saved(book))
    assert building.plans["typical"].beams[0].self_weight == approx(0.03 * building.gravity)
