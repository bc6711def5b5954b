"""Buildings that release 1.0.0 got wrong."""

import json
from pathlib import Path

from pytest import approx

from calculations.reading import read_building
from calculations.takeoff import takeoff


def computed(name, **changes):
    document = json.loads((Path(__file__).parent / "faults" / f"{name}.json").read_text())
    document["site"]["seismic"] |= changes
    return takeoff(read_building(document)).data


def test_a_penthouse_of_two_levels_is_left_out_of_the_height():
    seismic = computed("two-level-penthouse")["seismic"]
    assert (seismic["height"], seismic["x"]["base_shear"]) == approx((19.2, 1442), abs=0.5)


def test_a_typed_c_gets_its_vertical_earthquake():
    rows = computed("typed-c-no-vertical")["analysis"]["combinations"]
    on_dead = {row["factors"]["D"] for row in rows if row["set"] == "strength" and "Exp" in row["factors"]}
    assert sorted(on_dead) == approx([0.606, 1.494])


def test_a_typed_c_is_asked_for_the_hazard_that_it_lacks():
    data = computed("typed-c-no-vertical", standard="2800-5")
    assert data["seismic"]["vertical"] is None
    assert any("vertical earthquake" in each and "Ss and S1" in each for each in data["warnings"])


def test_a_zone_below_the_city_s_is_an_override_and_a_warning():
    data = computed("seismic-zone-below-city")
    assert [(each["value"], each["replaces"]) for each in data["overrides"]] == [(4, 1)]
    assert any("milder than zone 1" in each for each in data["warnings"])
    assert not computed("seismic-zone-below-city", zone=1)["overrides"]


def test_spread_partitions_give_half_their_weight_to_the_floor_above():
    storeys = computed("partitions-mass-not-at-roof")["seismic"]["storeys"]
    assert [storey["parts"]["partitions"] for storey in storeys] == approx([36, 36])
