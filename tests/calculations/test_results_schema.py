"""The results and each detail's data hold just what their types declare."""

import json
from collections import Counter
from functools import cache
from pathlib import Path

import pytest
from jsonschema import Draft202012Validator
from pydantic import TypeAdapter
from typing_extensions import TypedDict

from calculations.reading import read_building
from calculations.results import Results
from calculations.schema.results import gravity, live, member_details, snow, wind
from calculations.takeoff import takeoff
from tests.calculations.sketches import beam, box, panel, results

ROOT = Path(__file__).parents[2]
PUBLISHED = json.loads((ROOT / "docs/results.schema.json").read_text(encoding="utf-8"))
FILES = [
    *sorted(ROOT.glob("calculations/examples/*.json")),
    *sorted(ROOT.glob("tests/releases/*/*.zip")),
    *(ROOT / f"tests/calculations/cases/{name}.json" for name in ("triangular-balcony", "walls", "sloped-roof")),
]
MOST_OF_A_KIND = 30


class NoData(TypedDict):
    pass


# By the first word of the detail's key.
DATA_TYPES = {
    "assembly": gravity.AssemblyData,
    "floor": member_details.FloorData,
    "landings": member_details.LandingsData,
    "walls": member_details.WallsData,
    "panel": member_details.PanelData,
    "beam": member_details.SpanData,
    "bearing_wall": member_details.SpanData,
    "column": member_details.ColumnData,
    "stair": live.StairData,
    "machine": live.MachineData,
    "crane": live.CraneData,
    "fitting": live.FittingData,
    "continuous": live.RunData,
    "snow": snow.RoofsData,
    "roofs": snow.RoofsData,
    "structure": wind.StructureRow,
}


def closed(schema):
    """The same schema, refusing every key that it does not declare."""
    if isinstance(schema, list):
        return [closed(part) for part in schema]
    if not isinstance(schema, dict):
        return schema
    parts = {key: closed(part) for key, part in schema.items()}
    return parts | {"additionalProperties": False} if "properties" in schema else parts


@cache
def closed_schema_of(kind):
    return closed(TypeAdapter(kind).json_schema())


def faults(data, schema):
    errors = Draft202012Validator(schema).iter_errors(json.loads(json.dumps(data)))
    return [f"{error.json_path}: {error.message[-200:]}" for error in errors]


def assert_fits(taken):
    assert faults(taken.data, closed(PUBLISHED)) == []
    seen = Counter()
    for key in taken.details:
        seen[key[0]] += 1
        if seen[key[0]] <= MOST_OF_A_KIND:
            assert faults(taken.detail(*key).data, closed_schema_of(DATA_TYPES.get(key[0], NoData))) == [], key


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.name)
def test_examples_cases_and_frozen_revisions_fit(path):
    content = path.read_bytes()
    assert_fits(Results.thaw(content) if path.suffix == ".zip" else takeoff(read_building(content)))


def test_special_loads_fit(workshop_document):
    assert_fits(takeoff(read_building(workshop_document)))


def test_bearing_walls_under_snow_and_wind_fit(shed_document):
    walls = [beam(f"W{x}", (x, 0), (x, 4), assembly="wall") for x in (0, 6)]
    taken = results({"bearing_walls": walls, "panels": [panel("P", box(0, 0, 6, 4))]}, site=shed_document["site"])
    assert {"least", "worst"} <= taken.data["floors"][0]["bearing_walls"]["W0"].keys()
    assert_fits(taken)


def test_the_results_of_a_faulty_building_fit(small_document):
    small_document["plans"]["roof"]["panels"][0]["assembly"] = "unknown"
    taken = takeoff(read_building(small_document), partial=True)
    assert taken.errors
    assert_fits(taken)


def test_a_later_release_may_add_keys_but_not_drop_them(small_results):
    data = json.loads(json.dumps(small_results.data))
    data["floors"][0]["mass"], data["live"]["lifts"] = 1.0, []
    assert faults(data, PUBLISHED) == []
    assert faults(data, closed(PUBLISHED))
    del data["floors"][0]["height"]
    assert faults(data, PUBLISHED) == ["$.floors[0]: 'height' is a required property"]
