import json
import re
from pathlib import Path

import jsonschema
import pytest

from calculations import reference
from calculations.reading import read_building
from calculations.takeoff import takeoff

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def text_of(path):
    return path.read_text(encoding="utf-8")


def test_the_written_out_pages_are_current():
    stale = [name for name, content in reference.pages().items() if text_of(ROOT / "docs" / name) != content]
    assert not stale, "Run: python -m calculations.reference"


def test_every_link_leads_to_a_file_and_every_page_is_linked_to():
    targets = {
        (page.parent / link).resolve()
        for page in PAGES
        for link in re.findall(r"\]\((?!https?:)([^)#]+)", text_of(page))
    }
    assert [target for target in targets if not target.exists()] == []
    assert [page for page in PAGES[1:] if page.resolve() not in targets] == []


def test_the_guide_has_the_same_pages_in_both_languages():
    english, persian = ({page.name for page in (ROOT / "docs/guide" / language).iterdir()} for language in ("en", "fa"))
    assert english == persian


def test_the_building_in_the_manual_computes():
    [example] = re.findall(r"```json\n(.*?)```", text_of(ROOT / "docs/building-file.md"), re.DOTALL)
    assert takeoff(read_building(example)).data["balance"]["L0"]["foundation"] == pytest.approx(2.5 * 30)


@pytest.mark.parametrize("path", sorted((ROOT / "calculations/examples").glob("*.json")), ids=lambda path: path.stem)
def test_the_examples_fit_the_published_schema(path):
    schema = json.loads(text_of(ROOT / "docs/building.schema.json"))
    jsonschema.validate(json.loads(text_of(path)), schema)
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate(json.loads(text_of(path)) | {"flors": []}, schema)
