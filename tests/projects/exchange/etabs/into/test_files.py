import random
import re
from collections import Counter
from pathlib import Path

import pytest
from pytest import approx

from calculations.common.text import InputError
from calculations.reading import read_building
from calculations.takeoff import takeoff
from projects.exchange.etabs.exporter import export_model
from projects.exchange.etabs.into.loader import load_into
from tests.calculations.sketches import results
from tests.projects.exchange.etabs.drafting import FLATS, UNTIDY, Draft, Outcome, box, foundation_loads
from tests.projects.exchange.etabs.into.offices import OFFICE, SITE, Run, office_takeoff
from tests.projects.exchange.etabs.test_framings import FRAMINGS

BRACED = Draft(1, 1).bay(0, 0, 6, 4).area(box(0, 0, 6, 4), D=1, L=2).line((0, 0), (6, 0), "BRACE", 1)
BRACED.add('POINTLOAD "0_0" "S1" TYPE "FORCE" LC "D" FZ -7')
# As some models are made: no self-weight, and all load on the joints.
ON_JOINTS = Draft().bay(0, 0, 6, 4).area(box(0, 0, 6, 4)).add('POINTLOAD "6_4" "S1" TYPE "FORCE" LC "D" FZ -70 MX 3')
MODELS = {"flats": FLATS, "untidy": UNTIDY, "braced": BRACED.text, "on joints": ON_JOINTS.text}
MODELS |= {path.stem: path.read_text() for path in (Path(__file__).parents[1] / "faults").glob("*.e2k")}
LOADS = ("POINTLOAD", "LINELOAD", "AREALOAD")


@pytest.mark.parametrize("name", MODELS)
def test_an_imported_model_takes_an_edit_back_and_keeps_its_other_lines(name):
    before = Outcome(MODELS[name])
    edited = before.building.to_document()
    plan = edited["plans"][edited["floors"][0]["plan"]]
    line = (plan.get("beams") or plan["bearing_walls"])[0]
    plan.setdefault("line_loads", []).append({"id": "new", "from": line["from"], "to": line["to"], "load": 3})
    taken = takeoff(read_building(edited))
    run = Run(MODELS[name], taken)
    assert taken.data["balance"]["D"]["applied"] > before.total() + 1
    for case in ("D", "L0", "Lp", "Lr0"):
        assert run.back.foundation(case) == approx(foundation_loads(taken, case), rel=1e-4, abs=1e-3), case
    assert all(line.split()[0] in LOADS for line in run.removed)
    kept = [line for line in MODELS[name].splitlines() if line not in run.removed]
    written = iter(run.text.splitlines())
    assert all(line in written for line in kept)


@pytest.mark.parametrize("name", FRAMINGS)
def test_our_own_export_takes_the_same_loads_again(name):
    taken = results(*FRAMINGS[name])
    run = Run(export_model(taken, on_beams=True).content.decode(), taken)
    assert [row.after for row in run.account.cases] == approx([row.takeoff for row in run.account.cases], rel=1e-4)


@pytest.mark.parametrize(
    ("encoding", "mark", "ending"),
    [("cp1256", "", "\r\n"), ("utf-8", "\ufeff", "\n"), ("utf-16-le", "\ufeff", "\r\n"), ("utf-16-be", "", "\r")],
)
def test_the_file_keeps_its_encoding_its_line_ends_and_its_spelling(encoding, mark, ending):
    def saved(text):
        return (mark + text.replace("\r\n", ending).replace("First", 'يك ""1"" ')).encode(encoding) + bytes(2)

    taken = office_takeoff()
    assert load_into(saved(OFFICE), taken).content == saved(Run(OFFICE, taken).text)


def test_a_file_with_decimal_commas_gets_commas():
    text = re.sub(r" (-?[0-9]+)\.([0-9])", r" \1,\2", OFFICE.replace("HEIGHT 3000", "HEIGHT 3000.0"))
    assert 'LC "D"  FVAL 0,0025' in Run(text, office_takeoff()).text


def test_a_damaged_file_gives_a_result_or_a_named_refusal():
    chance, taken, outcomes = random.Random(18), office_takeoff(site=SITE), Counter()
    words = [*re.findall(r'"[^"\r]*"|\S+', OFFICE), "0", "-1", "1E14", '""', '"', "\0"]
    for _ in range(40):
        lines = OFFICE.split("\r\n")
        for _ in range(chance.randint(1, 3)):
            at, other, how = chance.randrange(len(lines)), chance.randrange(len(lines)), chance.randrange(4)
            parts = lines[at].split() or [""]
            parts[chance.randrange(len(parts))] = chance.choice(words)
            lines[at] = ["", lines[at][: chance.randrange(80)], " ".join(parts), lines[other]][how]
        if chance.random() < 0.2:
            lines[1:-7] = chance.sample(lines[1:-7], len(lines) - 8)
        try:
            content, account = load_into("\r\n".join(lines).encode(), taken)
        except InputError:
            outcomes["refused"] += 1
            continue
        outcomes["written" if content else "stopped"] += 1
        assert content is None or all(row.after >= 0.995 * row.takeoff for row in account.cases)
    assert min(outcomes["refused"], outcomes["written"]) > 5
