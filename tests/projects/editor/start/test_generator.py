from dataclasses import replace

import pytest

from calculations.common.text import InputError
from calculations.part6.live.uses import uses
from calculations.schema.catalogue import Assembly
from calculations.takeoff import takeoff
from projects.building.buildups.usual import floor_systems
from projects.building.changes.floors import insert_above
from projects.building.kinds import document_of
from projects.editor.start.fields import USES
from projects.editor.start.generator import Brief, generate

BRIEF = Brief("Block", "residential", "1398", "kgf", "concrete", [4.5, 5], [5, 3], 6, 3.2, 2.8, 0, "joist_clay")
VARIANTS = [
    *({"floor_system": system, "structure": "steel"} for system in floor_systems()),
    *({"use": use, "edition": year} for use in USES for year in ("1398", "1392", "1388") if use in uses(year)),
    {"storeys": 1, "x_bays": [6], "y_bays": [6]},
    {"storeys": 1, "x_bays": [6], "y_bays": [3], "stair_bay": (0, 0)},
    {"x_bays": [4, 8], "y_bays": [7, 7], "stair_bay": (1, 1), "basements": 2, "floor_system": "solid_slab"},
    {"stair_bay": (1, 0), "edition": "1388"},
    {"basements": 3, "floor_system": "solid_slab"},
    {"x_bays": [0.5, 12], "storey_height": 2},
]


@pytest.mark.parametrize("variant", VARIANTS, ids=str)
def test_the_building_computes_without_a_fault(variant):
    results = takeoff(generate(replace(BRIEF, **variant), {}), partial=True)
    assert [str(problem) for problem in results.errors] == []


@pytest.mark.parametrize("stair_bay", [None, (0, 0)])
def test_a_flat_slab_rests_on_its_columns(stair_bay):
    results = takeoff(generate(replace(BRIEF, floor_system="flat_slab", stair_bay=stair_bay), {}))
    assert [str(problem) for problem in results.warnings] == []
    assert bool(results.floor("1")["beams"]) == bool(stair_bay)
    assert results.floor("5")["columns"]["C3"]["tributary_area"] == pytest.approx(2 * 2.5 * 1.5)


def test_the_usual_block_has_no_warning_and_a_believable_weight():
    results = takeoff(generate(BRIEF, {}))
    assert [str(problem) for problem in results.warnings] == []
    assert 9 < results.data["balance"]["D"]["foundation"] / (6 * 9.5 * 8) < 15  # kN/m², frame and walls included


def test_live_load_is_that_of_the_floors_asked_for():
    balance = takeoff(generate(BRIEF, {})).data["balance"]
    assert balance["L0"]["applied"] == pytest.approx(5 * 9.5 * 8 * 2)
    assert balance["Lr0"]["applied"] == pytest.approx(9.5 * 8 * 1.5)


def test_a_stair_climbs_every_storey_and_a_penthouse_roofs_its_bay():
    building = generate(replace(BRIEF, x_bays=[4.5, 5, 4], y_bays=[5, 5, 5], stair_bay=(1, 1)), {})
    results = takeoff(building)
    assert [str(problem) for problem in results.warnings] == []
    assert [len(building.plans[floor.plan].stairs) for floor in building.floors] == [1] * 6 + [0]
    # The stair is 2.6 × 5 m at 5 kN/m²; on the roof, so is the rest of its 5 × 5 m bay.
    balance, whole = results.data["balance"], 13.5 * 15
    assert balance["L0"]["applied"] == pytest.approx(5 * ((whole - 13) * 2 + 13 * 5) + 25 * 5)
    assert balance["Lr0"]["applied"] == pytest.approx(whole * 1.5)


def test_basements_go_under_the_storeys_asked_for():
    floors = generate(replace(BRIEF, basements=2, storeys=2), {}).floors
    assert [(floor.name, floor.height, floor.basement) for floor in floors] == [
        ("Basement 1", 3.2, True),
        ("Ground", 3.2, True),
        ("1", 2.8, False),
        ("Roof", 3.2, False),
    ]


def test_the_office_s_own_version_of_a_detail_is_taken():
    assert generate(BRIEF, {"joist_clay": Assembly(weight=6)}).assemblies["floor"].weight == 6


def test_a_storey_is_not_inserted_on_the_roof_s_plan():
    document = document_of(generate(BRIEF, {}))
    with pytest.raises(InputError, match="is a roof"):
        insert_above(document, "Roof")
    assert insert_above(document, "5") == "6"
