"""Messages that keep their template and values apart, so that they can be stored now and translated later."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple, NotRequired, TypeAlias, final

from typing_extensions import TypedDict


class Amount(NamedTuple):
    """A figure inside a message, shown in the reader's units."""

    value: float
    unit: str


Value: TypeAlias = str | int | float | Amount


@final
class TemplateJson(TypedDict):
    """An English template with `{named}` values: a word, a number, a figure with its unit, or another message."""

    template: str
    values: NotRequired[dict[str, ValueJson]]


@final
class BilingualJson(TypedDict):
    en: str
    fa: str


TextJson: TypeAlias = TemplateJson | BilingualJson
ValueJson: TypeAlias = str | int | float | list[float | str] | TextJson


def plain_value(value: Value) -> str:
    if isinstance(value, Amount):
        return f"{value.value:.5g} {value.unit}".strip()
    return f"{value:.6g}" if isinstance(value, float) else str(value)


@dataclass(frozen=True, init=False)
class Text:
    """An English template with `{named}` values. The template is the key of the translation catalogue."""

    template: str
    values: tuple[tuple[str, Value | Text], ...]
    persian: str | None

    def __init__(self, template: str, /, **values: Value | Text) -> None:
        own = self.__dict__
        own["template"], own["values"], own["persian"] = template, tuple(values.items()) if values else (), None

    @classmethod
    def bilingual(cls, english: str, persian: str) -> Text:
        """A name that a table gives in both languages."""
        text = cls(english)
        object.__setattr__(text, "persian", persian)
        return text

    @classmethod
    def literal(cls, words: str) -> Text:
        """A user's own words: never translated, never read as a template."""
        return cls("{words}", words=words)

    def render(
        self,
        language: str = "en",
        translate: Callable[[str], str] = str,
        show: Callable[[Value], str] = plain_value,
    ) -> str:
        if self.persian is not None:
            return self.persian if language == "fa" else self.template
        shown = {
            name: value.render(language, translate, show) if isinstance(value, Text) else show(value)
            for name, value in self.values
        }
        return translate(self.template).format_map(shown)

    def __str__(self) -> str:
        return self.render()

    def to_json(self) -> TextJson:
        if self.persian is not None:
            return {"en": self.template, "fa": self.persian}
        if not self.values:
            return {"template": self.template}
        return {"template": self.template, "values": {name: _value_to_json(value) for name, value in self.values}}

    @classmethod
    def from_json(cls, data: TextJson) -> Text:
        if "template" not in data:
            return cls.bilingual(data["en"], data["fa"])
        values = {name: _value_from_json(value) for name, value in data.get("values", {}).items()}
        return cls(data["template"], **values)


def _value_to_json(value: Value | Text) -> ValueJson:
    if isinstance(value, Text):
        return value.to_json()
    return [float(value.value), value.unit] if isinstance(value, Amount) else value


def _value_from_json(data: ValueJson) -> Value | Text:
    if isinstance(data, dict):
        return Text.from_json(data)
    return Amount(float(data[0]), str(data[1])) if isinstance(data, list) else data


class InputError(ValueError):
    """Something that the user gave cannot be used. The text names the cause and the mend."""

    def __init__(self, text: Text) -> None:
        super().__init__(str(text))
        self.text = text


def some(names: Sequence[str], most: int = 6) -> str:
    """The first few of a list that may be long."""
    return ", ".join(names[:most]) + "…" * (len(names) > most)


_FOLDED = str.maketrans("يكىۀةأإآ\u200c", "یکیههااا ", "\u200e\u200f\u0640")


def search_form(words: str) -> str:
    """Fold what people type alike: Arabic and Persian letters, case, and spacing."""
    return "".join(words.translate(_FOLDED).casefold().split())


def place_form(name: str) -> str:
    """As `search_form`, for a town: an island is the same place with or without that word."""
    form = search_form(name)
    return form.removesuffix("island").removeprefix(search_form("جزیره")) or form
