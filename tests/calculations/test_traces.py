"""What is printed is what was computed."""

import json
import math
import random
import re
from decimal import Decimal
from functools import cache
from pathlib import Path

import pytest

import calculations
from calculations.common.archive import detail_to_json
from calculations.common.display import Display, format_number
from calculations.common.lines import line_of
from calculations.common.text import Text
from calculations.common.trace import derive, given, in_order
from calculations.reading import read_building
from calculations.results import Results
from calculations.takeoff import takeoff
from tests.calculations.random_frames import drawn_building, masonry_building
from tests.calculations.random_levels import hall_building
from tests.calculations.random_plans import frame_building
from tests.calculations.sketches import bays, beam, box, panel, results

EXAMPLES = sorted((Path(calculations.__file__).parent / "examples").glob("*.json"))
CALCULATOR = {
    "sqrt": math.sqrt,
    "pi": math.pi,
    "exp": math.exp,
    "ln": math.log,
    "log10": math.log10,
    "floor": math.floor,
    "ceil": math.ceil,
    **{name: lambda angle, name=name: getattr(math, name)(math.radians(angle)) for name in ("sin", "cos", "tan")},
    **{name: lambda ratio, name=name: math.degrees(getattr(math, name)(ratio)) for name in ("asin", "acos", "atan")},
}
BUILDINGS = [*(path.stem for path in EXAMPLES), "random", "random 1388", "masonry", "drawn", "ring beams", "hall"]


@cache
def taken(name):
    if name == "masonry":
        upper = {
            "bearing_walls": [beam(f"W{x}", (x, 0), (x, 4), assembly="wall") for x in (0, 6)],
            "panels": [panel("P", box(0, 0, 6, 4))],
        }
        return results(bays(), upper, upper, half_live=True)
    if name in ("drawn", "ring beams"):
        return takeoff(read_building((drawn_building if name == "drawn" else masonry_building)(random.Random(2))))
    if name == "hall":
        return takeoff(read_building(hall_building(random.Random(0))))
    if name.startswith("random"):
        return takeoff(
            read_building(frame_building(random.Random(3)) | {"edition": name[7:] or "1392", "half_live": True})
        )
    return takeoff(read_building(EXAMPLES[0].with_stem(name).read_bytes()))


@cache
def details(name):
    """Every detail, but of a large building only some of the members."""
    keys = [
        key
        for number, key in enumerate(taken(name).details)
        if key[0] not in ("beam", "column") or name != "apartment" or number % 7 == 0
    ]
    return {key: taken(name).detail(*key) for key in keys}


def key_in(printed):
    for sign, key in (("×", "*"), ("−", "-"), ("^", "**"), ("√", "sqrt"), ("π", "pi")):
        printed = printed.replace(sign, key)
    return eval(printed, CALCULATOR.copy())


@pytest.mark.parametrize("units", ["kN", "kgf"])
@pytest.mark.parametrize("name", BUILDINGS)
def test_a_pocket_calculator_gives_every_printed_result(name, units):
    display, seen = Display(units, 9.81), set()
    steps = [
        step
        for detail in details(name).values()
        for section in detail.sections
        for step in in_order(section.steps, seen)
    ]
    lines = {line_of(step, display) for step in steps if step.formula}
    assert len(lines) > 50
    for line in lines:
        terms = [term for reason in line.reasons for term in reason.terms]
        for substitution, result in [
            (line.substitution, line.result),
            *((term.substitution, term.value) for term in terms),
        ]:
            printed = Decimal(result.replace("−", "-"))
            half_a_digit = 0.5001 * 10.0 ** min(0, printed.adjusted() - 3) if printed else 1e-9
            assert abs(key_in(substitution) - float(printed)) <= half_a_digit, line
        for reason in line.reasons:
            values = [key_in(term.value) for term in reason.terms]
            (place,) = (place for place, term in enumerate(reason.terms) if term.is_taken)
            assert values == sorted(values), line
            ends = {"least": values[:1], "between": values[1:-1], "greatest": values[-1:]}
            assert values[place] in ends[reason.rule], line


@pytest.mark.parametrize("name", BUILDINGS)
def test_each_members_steps_end_at_its_results(name):
    checked = 0
    for key, detail in details(name).items():
        if key[0] not in ("beam", "column", "bearing_wall"):
            continue
        rows = taken(name).floor(key[1])[key[0] + "s"]
        row = (rows | {span: each for whole in rows.values() for span, each in whole.get("spans", {}).items()})[key[2]]
        ends = {section.name: [step.value for step in section.steps] for section in detail.sections}
        totals = row.get("axial") or {case: figures["total"] for case, figures in row["cases"].items()}
        assert ends["area"][0] == pytest.approx(row["tributary_area"], abs=1e-5), key
        for case, total in totals.items():
            assert ends.get(f"case-{case}", [0]) == pytest.approx([total], abs=1e-5), (key, case)
            if statics := ends.get(f"statics-{case}"):
                figures = row["cases"][case]
                reactions = figures["reactions"][: len(statics) - 2]
                assert statics == pytest.approx([*reactions, figures["max_shear"], figures["max_moment"]], abs=1e-5), (
                    key,
                    case,
                )
        if "spans" in row:
            assert max(ends["spans"]) == pytest.approx(row["governing"]["max_moment"]), key
            continue
        if "torque" in row:
            assert ends["torque"] == pytest.approx([row["torque"]["max_torque"]]), key
        if balance := ends.get("grillage"):
            assert balance[::2] == pytest.approx(balance[1::2], abs=1e-6), key
        assert ends["governing"] == pytest.approx([row["governing"].get("axial", row["governing"].get("total"))]), key
        checked += 1
    assert checked > 5


@pytest.mark.parametrize("name", BUILDINGS)
def test_every_link_leads_to_a_detail(name):
    links = {
        step.link
        for detail in details(name).values()
        for section in detail.sections
        for step in in_order(section.steps)
    }
    assert links - {None} and links - {None} <= taken(name).details.keys()


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_an_example_is_sound_and_survives_being_written_out(path):
    results = taken(path.stem)
    assert results.ok
    assert read_building(json.dumps(results.building.to_document())) == results.building


def test_frozen_results_keep_every_step():
    live = taken("random")
    frozen = Results.thaw(live.freeze())
    assert (frozen.building, frozen.data) == (live.building, live.data)
    assert list(frozen.details) == list(live.details)
    for key in live.details:
        assert json.dumps(detail_to_json(frozen.detail(*key))) == json.dumps(detail_to_json(live.detail(*key)))


def test_a_formula_whose_constants_need_kn_stays_in_kn():
    density = derive(
        "gamma", "0.43 * P + 2.2", "kN/m3", Text.literal("snow"), P=given("P_s", 1.5, "kN/m2", Text.literal("base"))
    )
    line = line_of(density, Display("kgf", 10))
    assert (line.formula, line.substitution, line.result, line.converted) == (
        "0.43 × P_s + 2.2",
        "0.43 × 1.5 + 2.2",
        "2.845",
        "284.5 kgf/m³",
    )


def test_numbers_are_printed_without_an_exponent():
    assert [format_number(value) for value in (1234567.8, 0.00012346, -2.5, 1e-12, 99.996)] == [
        "1234568",
        "0.0001235",
        "−2.5",
        "0",
        "100",
    ]
    assert not re.search("e", format_number(1e11))
