"""Messages, figures and dates as plain text in the active language. `templatetags.figures` has the HTML forms."""

import re
from datetime import date, datetime

import jdatetime
from django.utils import timezone
from django.utils.translation import get_language, gettext

from calculations.common.display import Display
from calculations.common.text import Amount, Text, Value, plain_value

KILONEWTONS = Display()
_PERSIAN_DIGITS = str.maketrans("0123456789", "۰۱۲۳۴۵۶۷۸۹")
_ISOLATED = re.compile("[\u2066\u2067].*\u2069")
_FACTOR = re.compile(r"[0-9]+\.[0-9]+")
_COMBINATION = re.compile(r"(?:[0-9]\.[0-9]+)?[DLWEH][A-Za-z]*(?:[ +−±|]+(?:[0-9]\.[0-9]+)?[A-Z][A-Za-z]*)*[*†]*")
_LONG_WHOLE, _THOUSANDS = re.compile(r"(?<![0-9.])[0-9]{5,}"), re.compile(r"\B(?=(?:[0-9]{3})+$)")
_BREAKING_SPACE = re.compile(r"[^\S\u00a0]+")
_ARABIC_LETTER = re.compile("[\u0621-\u064a\u0671-\u06d3]")


def language() -> str:
    return get_language() or "en"


def is_persian() -> bool:
    return language() == "fa"


def direction(words: str) -> str:
    """A name that is isolated inside other words has no say in theirs."""
    outside = _ISOLATED.sub("", words)
    return "rtl" if _ARABIC_LETTER.search(outside if any(map(str.isalpha, outside)) else words) else "ltr"


def digits(figures: object) -> str:
    if not is_persian():
        return str(figures)
    return re.sub(r"(?<=[0-9])\.(?=[0-9])", "٫", str(figures)).translate(_PERSIAN_DIGITS)


def name(words: str) -> str:
    """A name that is just a number, as most floors' are, takes the language's digits, and so do the factors of a
    combination. Any other stays as typed."""
    if _COMBINATION.fullmatch(words):
        return _FACTOR.sub(lambda factor: digits(factor[0]), words)
    return digits(words) if words.removeprefix("#").isdecimal() else words


def figure(written: str) -> str:
    """In the language's digits, and from five on with its thousands parted. A comma, Persian or Latin, would be
    taken for the decimal mark, so a space parts them: one that keeps the groups in order in right-to-left text."""
    return digits(_LONG_WHOLE.sub(lambda whole: _THOUSANDS.sub("\u00a0", whole[0]), written))


def one_line(words: str) -> str:
    """With single spaces. Those inside a figure stay as they are."""
    return _BREAKING_SPACE.sub(" ", words).strip()


def number(value: float, unit: str = "", display: Display = KILONEWTONS) -> str:
    return figure(display.number(value, unit))


def quantity(value: float, unit: str, display: Display = KILONEWTONS) -> str:
    label = display.label(unit)
    return number(value, unit, display) + (label if label in ("", "°") else f" {label}")


def shown(value: Value, display: Display) -> str:
    """A value inside a message. A string is a name."""
    if isinstance(value, Amount):
        return quantity(value.value, value.unit, display)
    return name(value) if isinstance(value, str) else digits(plain_value(value))


def translated(template: str) -> str:
    """One with no words has no translation, but Persian has a semicolon of its own."""
    return template.replace("}; {", "}؛ {") if is_persian() and gettext(template) == template else gettext(template)


def say(text: Text, display: Display = KILONEWTONS) -> str:
    def isolated(value: Value) -> str:
        words = shown(value, display)
        return f"\u2066{words}\u2069" if is_persian() and direction(words) == "ltr" else words

    return text.render(language(), translated, isolated)


def day(when: date) -> str:
    """Jalali in Persian, ISO in English."""
    when = timezone.localtime(when).date() if isinstance(when, datetime) else when
    return digits(jdatetime.date.fromgregorian(date=when).strftime("%Y/%m/%d")) if is_persian() else when.isoformat()


def moment(when: datetime) -> str:
    return f"{day(when)} {digits(timezone.localtime(when).strftime('%H:%M'))}"
