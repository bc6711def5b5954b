import pytest

from projects.common import pdf


def test_our_own_fonts_are_embedded():
    html = '<link rel="stylesheet" href="/static/css/fonts.css"><p style="font-family: Vazirmatn">بار</p>'
    assert b"Vazirmatn" in pdf.layout(html).write_pdf(uncompressed_pdf=True)


def test_nothing_else_can_be_fetched(tmp_path):
    (tmp_path / "other.css").write_text("p { color: red }")
    for address in (
        (tmp_path / "other.css").as_uri(),
        "/static/%2e%2e/manage.py",
        "/static/css/missing.css",
        "/health/",
    ):
        with pytest.raises(OSError, match="Error fetching"):
            pdf.layout(f'<link rel="stylesheet" href="{address}">')


def test_documents_share_their_fonts_since_each_set_would_stay_in_memory():
    assert pdf.layout("<p>one").font_config is pdf.layout("<p>two").font_config
