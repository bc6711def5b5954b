import json
import re
from pathlib import Path

from calculations import reference
from calculations.corrections import corrections, corrections_since, is_older, traits_of
from calculations.part6.live.uses import uses
from calculations.reading import read_building
from calculations.takeoff import takeoff
from tests.calculations.sketches import bays, results


def taken_off(name):
    return takeoff(read_building((Path(__file__).parent / "faults/load-path" / name).read_bytes()), partial=True)


def touching(taken):
    return " | ".join(str(each.case) for each in corrections_since("1.0.0") if each.may_touch(traits_of(taken)))


def test_a_correction_is_named_for_the_building_that_it_puts_right_and_not_for_a_plain_one():
    cases = {
        "column-offset-outward.json": "within its own section",
        "wall-10cm-off-beam.json": "within a beam's width | ",
        "two-way-point-load.json": "small patch on a two-way slab",
        "founded-over-slab.json": "on its own footing",
        "duplex-stair-foot.json": "foot of a stair",
        "monorail-impact.json": "monorail",
        "rafter-weight.json": "sloping roof",
        "slab-depth.json": "An edge beam",
        "pattern-partitions.json": "only with its partitions",
        "wall-peak-hides-point.json": "under point loads",
    }
    plain = touching(results(bays()))
    assert [name for name, words in cases.items() if words not in touching(taken_off(name)) or words in plain] == []


def test_each_trait_is_made_of_keys_and_words_that_a_file_can_hold():
    pages = reference.pages()
    known = json.dumps([json.loads(pages[name]) for name in ("building.schema.json", "results.schema.json")])
    known += json.dumps(list(uses("1398")))
    words = {word for each in corrections() for word in re.split(r"[ |.=]", each.needs)}
    assert [word for word in words if f'"{word}"' not in known] == []


def test_versions_are_compared_as_numbers():
    assert is_older("1.9.0", "1.10.0") and not corrections_since("10.0.0")
