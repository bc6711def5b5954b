import io
import zipfile

import pytest

from calculations.common.text import InputError
from projects.exchange import decoding
from projects.exchange.workbooks import files
from tests.projects.exchange.workbooks.editing import saved, workbook


def repacked(content, old, new):
    stream = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as source, zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as copy:
        for name in source.namelist():
            copy.writestr(name, source.read(name).replace(old, new))
    return stream.getvalue()


def test_a_formula_gives_its_saved_result():
    content = repacked(saved(workbook(["=1+2"])), b"<v />", b"<v>3</v>")
    assert files.read_workbook(repacked(content, b"<v></v>", b"<v>3</v>"))[0].rows[0].cells == [3]


@pytest.mark.parametrize(
    ("module", "limit", "value", "words"),
    [
        (decoding, "LARGEST_FILE", 100, "is over"),
        (files, "LARGEST_UNPACKED", 1000, "unpacks to over"),
        (files, "MOST_ROWS", 2, "over 2 rows"),
        (files, "MOST_COLUMNS", 2, "over 2 columns"),
    ],
)
def test_the_limits(monkeypatch, module, limit, value, words):
    monkeypatch.setattr(module, limit, value)
    with pytest.raises(InputError, match=words):
        files.read_workbook(saved(workbook(*[[1, 2, 3]] * 3)))


@pytest.mark.parametrize(
    "damage",
    [
        lambda content: content[:-40],
        lambda content: repacked(content, b"<sheetData>", b"<sheetData><"),
        lambda content: repacked(content, b"<worksheet", b'<!DOCTYPE x [<!ENTITY a "aaaa">]><worksheet'),
    ],
)
def test_a_damaged_workbook_is_refused_in_words(damage):
    with pytest.raises(InputError, match="cannot be opened as a workbook"):
        files.read_workbook(damage(saved(workbook([1]))))


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b" \r\n", "is empty"),
        (b"%PDF\x00\x00\x01\x02" * 9, "not a text file"),
        ("شهر,تهران,تبریز,".encode() + b"\xe1", "mixes encodings"),
    ],
)
def test_what_is_not_text_is_refused(content, words):
    with pytest.raises(InputError, match=words):
        files.read_csv(content)
