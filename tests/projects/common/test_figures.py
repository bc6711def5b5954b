from datetime import UTC, datetime

from django.template import Context, Template
from django.utils import translation
from django.utils.html import strip_tags

from calculations.common.display import Display
from calculations.common.text import Amount, Text


def render(source, language="fa", **context):
    with translation.override(language):
        return Template(source).render(Context(context))


def test_a_quantity_is_one_left_to_right_span_in_the_readers_units():
    html = render('{% quantity -0.125 "kN/m2" %}', display=Display("kgf", 10))
    assert html == '<span class="ltr" dir="ltr">−۱۲٫۵ kgf/m²</span>'


def test_users_words_stay_text():
    text = Text("{a} {b} {c}", a="<i>{b}", b=Text.bilingual("<b>", "<u>"), c=Amount(2, "m"))
    assert render("{% say text %}", "en", text=text.to_json()) == (
        '<span dir="ltr">&lt;i&gt;{b}</span> &lt;b&gt; <span class="ltr" dir="ltr">2 m</span>'
    )


def test_dates_are_jalali_in_persian_and_in_local_time():
    eve_of_nowruz = datetime(2024, 3, 19, 21, 0, tzinfo=UTC)
    assert "۱۴۰۳/۰۱/۰۱ ۰۰:۳۰" in render("{{ when|moment }}", when=eve_of_nowruz)
    assert "2024-03-20" in render("{{ when|day }}", "en", when=eve_of_nowruz)


def test_a_clause_reads_from_the_right_in_persian_only():
    assert 'dir="rtl">جدول ۶\u200f-\u200f۵<' in render('{{ "Table 6-5"|clause }}')
    assert 'dir="ltr">Table 6-5<' in render('{{ "Table 6-5"|clause }}', "en")


def test_a_long_figure_s_thousands_are_parted_and_its_decimals_are_not():
    assert "۱\u00a0۵۹۳\u00a0۸۸۷ kgf" in render('{% quantity 15938.87 "kN" %}', display=Display("kgf", 10))
    assert "1224 m²" in render('{% quantity 1224 "m2" %}', "en")
    assert render("{% number -12345 %} {% number 0.00012345 %}", "en") == "−12\u00a0345 0.0001235"


def test_a_name_that_is_just_a_number_takes_persian_digits():
    text = Text("{id} {floor}", id="1:A-B", floor="12")
    assert strip_tags(render("{% say text %}", text=text)) == "1:A-B ۱۲"
    assert strip_tags(render("{% say text %}", "en", text=text)) == "1:A-B 12"


def test_persian_has_its_own_punctuation_and_reads_a_row_of_the_code_as_a_clause():
    def said(text):
        return strip_tags(render("{% say text as words %}{{ words|aside }}", text=text))

    assert said(Text("Row {row} of the table.", row="11-1")) == "(ردیف ۱۱\u200f-\u200f۱ جدول)"
    assert said(Text("{first}; {more}", first="1.4D", more="کنسول ۱, کنسول ۲")) == "(۱٫۴D؛ کنسول ۱، کنسول ۲)"
