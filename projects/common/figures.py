"""Messages, figures, clauses and dates in pages and reports.

The tags read the units from `display` in the context, else from the request's project. A value is wrapped whole in one
span with a direction, since WeasyPrint ignores <bdi> and would print −12.5 as 12.5−.
"""

import re
from datetime import date, datetime

from django import template
from django.template import Context
from django.utils.html import conditional_escape, escape, format_html
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import pgettext

from calculations.common.display import Display
from calculations.common.text import Text, TextJson, Value
from projects import wording

register = template.Library()
register.filter("digits", wording.digits)
register.filter("name", wording.name)
register.filter("direction", wording.direction)

NO_FIGURE = "—"
_SUBSCRIPT = re.compile(r"(?<=[A-Za-zΑ-ω])_([A-Za-z0-9Α-ω]+(?:,[A-Za-z0-9]+)*)")
_POWER = re.compile(r"\^(?:\(([^()]*)\)|([\w.]+))")
_SYMBOL_IN_WORDS = re.compile(r"(?<![\w{])[A-Za-zΑ-ω]_[A-Za-z0-9]+\b")


def display_in(context: Context) -> Display:
    project = getattr(context.get("request"), "project", None)
    return context.get("display") or (project.display if project else wording.KILONEWTONS)


@register.filter
def ltr(value: object) -> SafeString:
    return format_html('<span class="ltr" dir="ltr">{}</span>', value)


@register.filter
def isolate(words: object) -> SafeString:
    """A user's name for something, in its own direction."""
    shown = wording.name(words) if isinstance(words, str) else words
    if (
        isinstance(words, str)
        and not isinstance(words, SafeString)
        and "\u2069" not in words
        and wording.direction(words) == "rtl"
    ):
        # In a list of names, one such as 2:A-B must not be turned about by its Persian neighbours.
        names = wording.name(words).split(", ")
        shown = "، ".join(name if wording.direction(name) == "rtl" else f"\u2066{name}\u2069" for name in names)
    return format_html('<span dir="{}">{}</span>', wording.direction(str(words)), shown)


@register.filter
def aside(sentence: SafeString) -> SafeString:
    """In brackets, inside another."""
    return format_html("({})", mark_safe(conditional_escape(sentence).removesuffix(".")))


@register.filter
def subscripts(formula: str) -> SafeString:
    return mark_safe(_SUBSCRIPT.sub(r"<sub>\1</sub>", conditional_escape(formula)))


@register.filter
def equation(line: object) -> SafeString:
    """A rule in symbols, with its subscripts and powers."""
    return mark_safe(_POWER.sub(lambda power: f"<sup>{power[1] or power[2]}</sup>", subscripts(str(line))))


def text_html(text: Text, display: Display = wording.KILONEWTONS) -> SafeString:
    # A row of the code reads as its clauses do, and zone 2 is written as zone 2E is.
    not_names = {"row": numbering, "zone": ltr}

    def value_html(name: str, value: Value | Text) -> SafeString:
        if isinstance(value, Text):
            return text_html(value, display)
        return not_names.get(name, isolate)(value) if isinstance(value, str) else ltr(wording.shown(value, display))

    def with_symbols(words: str) -> str:
        return _SYMBOL_IN_WORDS.sub(lambda symbol: ltr(subscripts(symbol[0])), escape(words))

    if text.persian is not None:
        return mark_safe(with_symbols(text.render(wording.language())))
    values = {name: value_html(name, value) for name, value in text.values}
    return mark_safe(with_symbols(wording.translated(text.template)).format_map(values))


@register.simple_tag(takes_context=True)
def say(context: Context, text: Text | TextJson | str | None) -> SafeString:
    """A `Text`, or its JSON form as the results hold it."""
    text = Text.from_json(text) if isinstance(text, dict) else text
    return text_html(text, display_in(context)) if isinstance(text, Text) else conditional_escape(text or "")


@register.simple_tag(takes_context=True)
def number(context: Context, value: float | str | None, unit: str = "") -> str:
    """Bare, for a cell of class `num`."""
    return NO_FIGURE if value is None or isinstance(value, str) else wording.number(value, unit, display_in(context))


@register.simple_tag(takes_context=True)
def quantity(context: Context, value: float | str | None, unit: str = "") -> str:
    if value is None or isinstance(value, str):
        return NO_FIGURE
    return ltr(wording.quantity(value, unit, display_in(context)))


@register.simple_tag(takes_context=True)
def unit(context: Context, name: str) -> SafeString:
    return format_html('<span class="unit ltr" dir="ltr">{}</span>', display_in(context).label(name))


@register.simple_tag
def exactly(value: float, unit: str) -> SafeString:
    """A figure of the code, unrounded and in the code's own unit."""
    figure = wording.digits(f"{value:.10g}".replace("-", "−"))
    return ltr(f"{figure} {wording.KILONEWTONS.label(unit)}".strip())


@register.filter
def clause(reference: str) -> SafeString:
    """A script makes it a link to its page in the office's book, where there is a project. In print it is plain."""
    return format_html('<a data-clause="{}">{}</a>', reference, numbering(reference)) if reference else SafeString()


@register.filter
def numbering(reference: str) -> SafeString:
    """In Persian, 6-5-7 reads from the right, as the code prints it."""
    words = {
        "Table": pgettext("clause", "Table"),
        "Figure": pgettext("clause", "Figure"),
        "App.": pgettext("clause", "Appendix"),
        "Standard": pgettext("clause", "Standard"),
    }
    translated = re.sub(r"[A-Za-z]+\.?", lambda word: words.get(word[0], word[0]), reference)
    if not wording.is_persian() or re.search("[A-Za-z]{2}", translated):
        return ltr(reference)
    # The marks stop the hyphens from joining the figures into one left-to-right number.
    return format_html(
        '<span class="nowrap" dir="rtl">{}</span>', wording.digits(translated).replace("-", "\u200f-\u200f")
    )


@register.filter
def day(when: date | None) -> str:
    return ltr(wording.day(when)) if when else ""


@register.filter
def moment(when: datetime | None) -> str:
    return ltr(wording.moment(when)) if when else ""
