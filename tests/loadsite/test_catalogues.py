import polib
import pytest

from loadsite import catalogues, source_strings
from loadsite.source_strings import placeholders


def test_every_string_is_translated():
    assert sorted(source_strings.find().keys() - catalogues.translated().keys()) == []


@pytest.mark.parametrize("area", catalogues.areas())
def test_a_catalogue_keeps_its_placeholders_and_is_compiled(area):
    entries = catalogues.read(area)
    assert [m for m, persian in entries.items() if placeholders(persian) != placeholders(m.plural or m.text)] == []
    compiled = polib.mofile(str(catalogues.path_of(area).with_suffix(".mo")))
    assert sorted(entry.msgstr or entry.msgstr_plural[0] for entry in compiled) == sorted(entries.values())


def test_each_way_of_marking_a_string_is_found(tmp_path):
    (tmp_path / "a.py").write_text('Text("One {x}", x=_("Two")); pgettext("c", "Three"); Text("{x}"); _(name)')
    (tmp_path / "b.html").write_text(
        """{% translate "It's 5%" %}{{ a|default:_("Five") }}"""
        "{% blocktranslate count n=1 %}{{ n }} beam{% plural %}{{ n }} beams{% endblocktranslate %}"
    )
    assert set(source_strings.find([tmp_path])) == {"One {x}", "Two", "c::Three", "It's 5%%", "Five", "%(n)s beam"}
