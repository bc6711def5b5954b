import hashlib
import json
import os
import subprocess
import sys

import pytest

from loadsite.installation import ASSETS
from projects.exchange.etabs.review.given import ANSWERS
from projects.exchange.etabs.review.kinds import CHECKS, KINDS
from projects.exchange.model_check.command import main
from tests.projects.exchange.etabs.review.seeding import block, changed, exported
from tests.projects.exchange.etabs.review.test_alone import SLIPS

NO_LIVE = SLIPS["no live"][0]


@pytest.fixture
def review(tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "block.json").write_text(json.dumps(block()))

    def run(text, *flags):
        (tmp_path / "model.e2k").write_bytes(text.encode())
        return main(["model.e2k", *flags]), *capsys.readouterr()

    return run


def test_the_program_exits_with_3_on_a_finding_and_needs_no_django(tmp_path):
    (path := tmp_path / "model.e2k").write_bytes(changed(*NO_LIVE).encode())
    program = [sys.executable, "-X", "importtime", ASSETS / "manage.py", "review", path, "--json"]
    done = subprocess.run(program, capture_output=True, env=os.environ | {"LOADSITE_DATA": str(tmp_path / "data")})
    file = json.loads(done.stdout)
    assert (done.returncode, file["findings"][0]["kind"]) == (3, "slab_without_live")
    assert file["model"]["sha256"] == hashlib.sha256(path.read_bytes()).hexdigest()
    assert b"django.db" not in done.stderr and not (tmp_path / "data").exists()


def test_a_clean_model_exits_with_0_and_says_what_was_not_checked(review):
    status, out, _ = review(exported())
    assert (status, "Findings: none" in out, "not made: C and k" in out) == (0, True, True)
    status, out, _ = review(exported(), "--against", "block.json")
    assert (status, "tolerance of 5 %" in out, "not made: C and k" in out) == (0, True, False)


def test_the_site_is_given_by_flags(review):
    site = ["--city", "Tehran", "--soil", "IV", "--system", "moment_rc_intermediate", "--infill", "--risk-group", "2"]
    status, out, _ = review(exported(), *site)
    # On the plateau: 0.35 × 2.75 × 1.2 / 5.
    assert (status, "EXP: 0.1552 in the model, 0.231 expected" in out) == (3, True)


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        (["--against", "gone.json"], "gone.json cannot be read"),
        (["--against", "model.e2k"], "JSON"),
        (["--soil", "II"], "lateral system"),
        (["--soil", "II", "--system", "tent", "--zone", "1"], "no system “tent”"),
        (["--zone", "9"], "zone"),
        (["--city", "Atlantis"], "“Atlantis”"),
        (["--tolerance", "0"], "tolerance in percent"),
        (["--pattern", "SD=heavy"], "There is no “heavy”"),
        (["--pdf", "model.e2k"], "named twice"),
    ],
)
def test_a_wrong_answer_exits_with_1(review, flags, words):
    status, out, err = review(exported(), *flags)
    assert (status, out, words in err) == (1, "", True), err


def test_a_file_that_is_no_model_exits_with_1(review):
    assert review("{}")[0] == review(exported()[:5000])[0] == 1


def test_the_findings_print_with_the_model_s_names_as_text(review, tmp_path, pdf_pages):
    text = changed(*NO_LIVE, '"F2"', '"<b>F&2"')
    assert review(text, "--pdf", "out.pdf", "--language", "en")[0] == 3
    page = pdf_pages((tmp_path / "out.pdf").read_bytes())[0]
    assert all(words in page for words in ("Slabs with no live load", "<b>F&2", "Table 6-5-1", "Not checked"))


def test_the_manual_has_every_kind_check_and_flag():
    pages = ("findings-file.md", "command-line.md")
    manual = "".join((ASSETS / "docs" / name).read_text(encoding="utf-8") for name in pages)
    names = [*(f"`{key}`" for key in (*KINDS, *CHECKS)), *(f"`--{key.replace('_', '-')}" for key in ANSWERS)]
    assert [name for name in names if name not in manual] == []
