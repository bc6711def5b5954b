import io
import sys

import ezdxf
import pytest
from PIL import Image
from pypdf import PdfWriter
from pypdf.generic import ContentStream

from calculations.common.text import InputError
from projects.exchange.drawings import opening
from projects.exchange.drawings.linework import Linework
from projects.exchange.drawings.reading import limits
from tests.projects.exchange.drawings.drafting import Plan, written


@pytest.fixture
def read(monkeypatch):
    """In this process, which is quicker and lets a test lower a limit."""
    monkeypatch.setattr(opening, "run_in_child", lambda work, *order, **_limits: work(lambda done: None, *order))
    return opening.open_drawing


@pytest.fixture(scope="module")
def dxf():
    return Plan().dxf()


def pdf(password=None):
    writer = PdfWriter()
    page, drawn = writer.add_blank_page(200, 10), ContentStream(None, writer)
    drawn.set_data(b"2 0 0 2 10 0 cm 0 1 m 36 1 l S")
    page.replace_contents(drawn)
    if password:
        writer.encrypt(password)
    writer.write(file := io.BytesIO())
    return file.getvalue()


def photo():
    Image.effect_noise((60, 40), 50).save(file := io.BytesIO(), "PNG")
    return file.getvalue()


def nested(depth, copies=1, loop=False):
    document = ezdxf.new()
    document.blocks.new("b0").add_line((0, 0), (1, 1))
    for level in range(1, depth + 1):
        block = document.blocks.new(f"b{level}")
        for _copy in range(copies):
            block.add_blockref(f"b{level if loop else level - 1}", (0, 0))
    document.modelspace().add_blockref(f"b{depth}", (0, 0))
    return written(document)


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda dxf: b"", "is empty"),
        (lambda dxf: dxf[: len(dxf) // 2], "cut short"),
        (lambda dxf: dxf.replace(b"\n 10\n", b"\nten\n"), "damaged"),
        (lambda dxf: bytes(byte ^ 90 for byte in dxf), "packed or encrypted"),
        (lambda dxf: written(ezdxf.new()), "model space is empty"),
        (lambda dxf: nested(1, loop=True), "contains itself"),
        (lambda dxf: nested(20), "over 16 blocks deep"),
        (lambda dxf: nested(9, copies=10), "over 5000 entities"),
        (lambda dxf: b"AC1032" + bytes(18) + b"\1" + bytes(200), "password"),
        (lambda dxf: b"AC1009" + bytes(200), "older than"),
        (lambda dxf: pdf("secret"), "password"),
        (lambda dxf: pdf()[:300], "cut short"),
        (lambda dxf: photo()[:200], "damaged or cut short"),
    ],
)
def test_a_bad_file_is_refused_with_its_cause(read, dxf, monkeypatch, spoil, cause):
    monkeypatch.setattr(limits, "ENTITIES", 5000)
    with pytest.raises(InputError, match=cause):
        read(spoil(dxf))


@pytest.mark.parametrize(
    "save",
    [
        lambda dxf: Plan().dxf(form="bin"),
        lambda dxf: b"\xef\xbb\xbf\r\n" + dxf.replace(b"\n", b"\r\n") + b"\x1a",
        lambda dxf: dxf.replace(b"\n", b"  \r"),
        lambda dxf: dxf.decode().encode("utf-16"),
    ],
)
def test_a_dxf_is_read_however_it_was_saved(read, dxf, save):
    assert len(read(save(dxf), unit="cm").structure.columns) == 12


def test_a_dwg_is_read_like_its_dxf_and_a_cut_one_is_refused(tmp_path):
    native = pytest.importorskip("acadsharp.native").NativeRuntime()
    plan = Plan()
    plan.document.header["$DIMSTYLE"] = "Standard"  # ezdxf names one that it does not define
    (tmp_path / "a.dxf").write_bytes(plan.dxf())
    document = native.type("ACadSharp.IO.DxfReader").call("Read", str(tmp_path / "a.dxf"), None)
    native.type("ACadSharp.IO.DwgWriter").call("Write", str(tmp_path / "a.dwg"), document, None, None)
    dwg, seen = (tmp_path / "a.dwg").read_bytes(), []
    opened = opening.open_drawing(dwg, progress=seen.append)
    assert (len(opened.structure.columns), opened.placement.scale) == (12, 0.01)
    assert len(seen) > 2
    assert seen == sorted(seen)
    with pytest.raises(InputError, match="damaged"):
        opening.open_drawing(dwg[: len(dwg) // 2])


def test_without_dwg_support_the_user_is_told_to_save_as_dxf(read, monkeypatch):
    monkeypatch.setitem(sys.modules, "acadsharp.native", None)
    with pytest.raises(InputError, match="Save the drawing as DXF"):
        read(b"AC1032" + bytes(200))


def test_a_reference_to_another_file_is_named_and_not_opened(read, dxf, tmp_path):
    (tmp_path / "other.dxf").write_bytes(dxf)
    document = ezdxf.new()
    document.add_xref_def(str(tmp_path / "other.dxf"), "other")
    document.modelspace().add_blockref("other", (0, 0))
    document.modelspace().add_line((0, 0), (9, 9))
    opened = read(written(document))
    assert len(Linework.from_bytes(opened.linework)) == 1
    assert "were not opened: other" in str(opened.notes[0])


def test_a_pdf_gives_its_lines_at_one_to_a_hundred(read):
    opened = read(pdf())
    [(start, end)] = Linework.from_bytes(opened.linework).placed(opened.placement).segments()
    assert end - start == pytest.approx([2.54, 0])  # an inch of paper
    assert Image.open(io.BytesIO(opened.picture)).width == 4096
    with pytest.raises(InputError, match="ends at page 1"):
        read(pdf(), page=2)
