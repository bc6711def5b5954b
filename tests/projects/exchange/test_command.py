import io
import json
import os
import subprocess
import sys

import pytest
from django.core.management import call_command
from pypdf import PdfReader
from pytest import approx

from loadsite.installation import ASSETS
from projects.exchange.command import main
from tests.calculations.sketches import document
from tests.projects.exchange.etabs.drafting import FLATS, Draft
from tests.projects.exchange.etabs.into.offices import BARE, OFFICE, WALLED
from tests.projects.exchange.workbooks.editing import opened


@pytest.fixture
def takeoff(tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(content, *flags):
        if content is not None:
            text = json.dumps(content) if isinstance(content, dict) else content
            (tmp_path / "in").write_bytes(text.encode() if isinstance(text, str) else text)
        return main(["in", *flags]), *capsys.readouterr()

    return run


def dead(out):
    return json.loads(out)["balance"]["D"]["foundation"]


def test_the_whole_program_prints_utf8_on_any_console_and_needs_no_django(tmp_path, small_document):
    path = tmp_path / "building.json"
    path.write_text(json.dumps(small_document | {"name": "ساختمان"}))
    environment = os.environ | {"PYTHONIOENCODING": "cp1252", "LOADSITE_DATA": str(tmp_path / "data")}
    program = [sys.executable, "-X", "importtime", ASSETS / "manage.py", "takeoff", path, "--json"]
    done = subprocess.run(program, capture_output=True, env=environment, check=True)
    assert (json.loads(done.stdout.decode())["name"], dead(done.stdout)) == ("ساختمان", approx(330))
    assert b"django" not in done.stderr
    assert not (tmp_path / "data").exists()


def test_it_is_a_management_command_too(tmp_path, small_document):
    (tmp_path / "in").write_text(json.dumps(small_document))
    call_command("takeoff", str(tmp_path / "in"), "--json", stdout=(out := io.StringIO()))
    assert dead(out.getvalue()) == approx(330)


def test_the_summary_and_the_warnings_go_to_different_streams(takeoff, small_document):
    del small_document["plans"]["typical"]["partitions"]
    status, out, err = takeoff(small_document)
    assert (status, "warning" in out, err.startswith("warning: floor 1, panels P1")) == (0, False, True)
    assert ["At", "the", "foundation", "330.0", "60.0", "0.0", "45.0"] in [line.split() for line in out.splitlines()]


def test_faults_of_keys_and_of_geometry_are_named_in_one_run(takeoff, small_document):
    plan = small_document["plans"]["typical"]
    plan["beams"][0]["colour"], plan["beams"][1]["to"], plan["panels"][0]["assembly"] = "red", [9, 8], "flor"
    small_document["assemblies"]["roof"]["weight"] = "heavy"
    status, out, err = takeoff(small_document, "--json")
    assert (status, out) == (1, "")
    for words in ("1:A-B: colour", "“heavy” is not a number", "2:A-B: Its end at (9, 8)", "no build-up “flor”"):
        assert sum(words in line for line in err.splitlines()) == 1


def test_a_fault_that_only_follows_from_another_is_not_named(takeoff, small_document):
    small_document["plans"]["typical"]["columns"][0]["at"] = "nowhere"
    assert takeoff(small_document)[2].count("\n") == 1


@pytest.mark.parametrize(
    ("content", "flags", "words"),
    [
        (None, [], "cannot be read"),
        ("", [], "is empty"),
        ("{", [], "not valid JSON"),
        ("hello", [], "no building file"),
        (b"PK\x03\x04", [], "cannot be opened"),
        (bytes.fromhex("d0cf11e0"), [], "old .xls"),
        ("{}", ["--edition", "1392"], "Only an ETABS model"),
        (FLATS, ["--e2k", "in"], "would be overwritten"),
        (FLATS, ["--e2k", "no/such/folder"], "cannot be written"),
        (FLATS, ["--pattern", "WAL=dead"], "no “WAL”"),
        (FLATS, ["--pattern", "WALL=heavy"], "no “heavy”"),
    ],
    ids=range(11),
)
def test_bad_input_is_refused_in_words(takeoff, content, flags, words):
    status, out, err = takeoff(content, *flags)
    assert (status, out, words in err) == (1, "", True)


def test_each_file_that_it_writes_reads_back(takeoff, small_document, tmp_path):
    flags = ["--xlsx", "results.xlsx", "--e2k", "model.e2k", "--save", "building.xlsx", "--language", "en"]
    assert takeoff(small_document, *flags)[:2] == (0, "")
    assert "Foundation" in opened((tmp_path / "results.xlsx").read_bytes()).sheetnames
    for name in ("building.xlsx", "model.e2k"):
        assert dead(takeoff((tmp_path / name).read_bytes(), "--json", "--save", "again.json")[1]) == approx(330)
        assert dead(takeoff((tmp_path / "again.json").read_bytes(), "--json")[1]) == approx(330)


def test_a_draft_report(takeoff, small_document, tmp_path):
    assert takeoff(small_document, "--pdf", "report.pdf", "--language", "en")[0] == 0
    assert {"Small", "building", "DRAFT"} <= set(PdfReader(tmp_path / "report.pdf").pages[0].extract_text().split())


@pytest.mark.parametrize("encoding", ["ascii", "utf-16", "utf-8-sig", "cp1256"])
def test_a_model_with_its_choices(takeoff, encoding):
    text = FLATS if encoding == "ascii" else FLATS.replace("ST2", "دوم")
    status, out, err = takeoff(text.encode(encoding), "--json", "--gravity", "10", "--pattern", "WALL=dead")
    assert (status, dead(out), "WALL=dead, EX=skip" in err) == (0, approx(817 + 21), True)
    assert json.loads(out)["floors"][1]["name"] == ("ST2" if encoding == "ascii" else "دوم")


def test_a_section_of_unknown_weight_stops_the_run_until_it_is_given(takeoff):
    draft = Draft(self_weight=1).add('FRAMESECTION "X" SHAPE "SD Section"').columns((0, 0), (4, 0))
    text = draft.line((0, 0), (4, 0), section="X").text
    status, _, err = takeoff(text)
    assert (status, "with --weight: X." in err) == (1, True)
    assert dead(takeoff(text, "--json", "--weight", "X=0.5 kN/m")[1]) == approx(8)


def test_into_previews_writes_and_stops_for_load_with_nowhere_to_go(takeoff, tmp_path):
    (tmp_path / "own.e2k").write_bytes(OFFICE.encode())
    status, out, err = takeoff(document(WALLED, BARE), "--into", "own.e2k")
    assert (status, out) == (0, "")
    assert "storeys: 1=First, 2=Roof" in err
    assert "Dead load: was 414.0 kN, now 536.0 kN; takeoff 536.0 kN" in err
    assert takeoff(None, "--into", "own.e2k", "--e2k", "out.e2k", "--pattern", "QZ=dead")[0] == 0
    assert b'LC "QZ"' not in (tmp_path / "out.e2k").read_bytes()
    assert "named twice" in takeoff(None, "--into", "own.e2k", "--e2k", "own.e2k")[2]
    status, _, err = takeoff(None, "--into", "own.e2k", "--e2k", "none.e2k", "--storey", "1=Roof")
    assert (status, "nowhere to go: The model has no storey" in err, (tmp_path / "none.e2k").exists()) == (
        1,
        True,
        False,
    )
