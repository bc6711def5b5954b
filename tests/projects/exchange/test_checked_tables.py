import json
import re
from pathlib import Path

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from projects.building.current import results_of
from projects.exchange.checked_tables import file
from projects.models.lateral import SavedWindSpeed
from projects.reviews.checklist import answering
from projects.reviews.checklist.sheets import Finding, sheets_of
from tests.fixtures.revisions import confirm_everything

CHECK = {
    "edition": "1398",
    "key": "live.residential",
    "value": 2,
    "formula": [],
    "correction": 2.5,
    "difference": "",
    "by": "<b>A checker</b>",
    "office": "<i>دفتر دیگر</i>",
    "at": "2025-03-21T09:30:00+03:30",
}


def document(*checks, **lists):
    return {"format": file.FORMAT, "office": "Sender", "checks": checks, "wind_speeds": [], "snow_zones": []} | lists


@pytest.fixture
def upload(office, owner_client):
    def post(content):
        content = content if isinstance(content, bytes) else json.dumps(content).encode()
        form = {"file": SimpleUploadedFile("tables.json", content)}
        return owner_client.post(reverse("checked_tables", args=[office.pk]), form, follow=True)

    return post


@pytest.fixture
def accept(owner_client):
    def post(preview, **choices):
        seen = re.search(r'name="seen" value="(\w+)"', preview.text)[1]
        return owner_client.post(preview.request["PATH_INFO"], {"seen": seen, **choices}, follow=True)

    return post


def test_an_export_carries_everything_to_an_empty_office(project, office, engineer, owner_client, upload, accept):
    confirm_everything(project, engineer)
    findings = {"roof.least": Finding(0.7), "roof.reduced": Finding(None, "حداکثر ۱٫۵")}
    answering.confirm(project, engineer, sheets_of(project, results_of(project))[1], findings)
    SavedWindSpeed.remember(office, "1398", "تهران", 110)
    office.cities.create(edition="1398", name="لواسان", zone=5)
    exported = b"".join(owner_client.get(reverse("checked_tables_file", args=[office.pk])).streaming_content)
    for rows in (office.code_answers, office.wind_speeds, office.cities):
        rows.all().delete()

    preview = upload(exported.decode().encode("utf-16"))
    assert "حداکثر ۱٫۵" in preview.text and not office.code_answers.exists()
    accept(preview)
    assert file.write(office) == exported
    assert all(sheet.settled for sheet in sheets_of(project, results_of(project)))


def test_an_imported_check_stays_credited_to_its_source(
    project, office, owner, upload, accept, submit, reviewer_client
):
    preview = upload(document(CHECK | {"correction": None, "at": "2025-03-21 09:30:00+03:30"}))
    pages = [preview.text, accept(preview).text, reviewer_client.get(submit(project).get_absolute_url()).text]
    for page in pages:
        assert all(words in page for words in ("&lt;b&gt;A checker", "&lt;i&gt;دفتر دیگر", "2025-03-21"))
        assert "<b>A checker" not in page and "<i>" not in page
    [again] = [each for each in json.loads(file.write(office))["checks"] if each["key"] == CHECK["key"]]
    assert (again["by"], again["office"]) == (CHECK["by"], CHECK["office"])


def test_the_offices_own_rows_are_overwritten_only_as_previewed_and_asked(project, office, engineer, upload, accept):
    def held():
        return office.code_answers.get(key=CHECK["key"]).correction, office.wind_speeds.get().speed

    theirs = document(CHECK, wind_speeds=[{"edition": "1398", "station": "كرج", "speed": 120}])
    stale = upload(theirs)
    confirm_everything(project, engineer)
    SavedWindSpeed.remember(office, "1398", "کرج", 100)
    assert "Nothing was imported" in accept(stale, overwrite="on").text
    accept(upload(theirs))
    assert held() == (None, 100)
    accept(upload(theirs), overwrite="on")
    assert held() == (2.5, 120)


def test_the_file_in_the_manual_is_read():
    manual = (Path(__file__).parents[3] / "docs/checked-tables-file.md").read_text(encoding="utf-8")
    assert file.read(re.search(r"```json\n(.*?)```", manual, re.DOTALL)[1].encode()).snow_zones[0].zone == 5


def test_a_check_of_another_value_or_formula_is_passed_over(office, upload, accept):
    rule = CHECK | {"key": "snow.density", "value": None, "correction": None, "formula": ["γ = 0.4 × P_s + 2.2"]}
    preview = upload(document(CHECK | {"value": 1.5}, rule, CHECK | {"key": "live.moon"}))
    assert "not imported: 3" in preview.text
    accept(preview)
    assert not office.code_answers.exists()


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "is empty"),
        (b"[1]", "no file of checked tables"),
        ({"format": "loadsite-building/1"}, "no file of checked tables"),
        (document(format="loadsite-checked-tables/2"), "later version"),
        (document(CHECK, CHECK), "given twice"),
        (document(CHECK | {"correction": -2}), "wrong sign"),
        (document(CHECK | {"correction": 250, "unit": "kgf/m2"}), "own unit"),
        (document(CHECK | {"corection": 3}), "live.residential / corection"),
        (document(CHECK | {"correction": float("nan")}), "Give a number"),
        (document(CHECK | {"by": " "}), "Give a name"),
        (document(CHECK | {"at": "1404-01-01T09:30:00+03:30"}), "Gregorian"),
        (document(CHECK | {"key": "snow.zone.tehran", "value": 4, "correction": 4.5}), "whole number"),
    ],
)
def test_a_bad_file_is_refused_by_its_cause(upload, content, cause):
    refusal = upload(content)
    assert refusal.status_code == 422 and cause in refusal.text
