"""Fields for figures as people type them. They clean to the engine's units, and show how the text was understood."""

import re
from collections.abc import Mapping, Sequence
from typing import Any
from urllib.parse import urlencode

from django import forms
from django.urls import reverse

from calculations.building import Grid
from calculations.common.display import Display, format_number
from calculations.common.text import InputError, Text, search_form
from calculations.common.units import parse_quantity, plain_digits
from projects import wording

Point = str | tuple[float, float]
SHOWN_DIGITS = 6
LONGEST_TEXT = 20_000
_OFF_A_LINE = re.compile(r"(.+?)\s*([-+])\s*([0-9.][^-+]*)")
_LONGEST_POSITION = 200
_FIGURES = re.compile(r"[-0-9.;* ]+")
_BARE_NUMBER = re.compile(r"[-+0-9.,/٫٬eE]+")


class QuantityInput(forms.TextInput):
    template_name = "common/quantity_input.html"

    def __init__(self, unit: str = "", display: Display = wording.KILONEWTONS, *, many: bool = False) -> None:
        super().__init__({"dir": "ltr", "autocomplete": "off", "spellcheck": "false"})
        self.unit, self.display, self.many = unit, display, many

    def format_value(self, value: Any) -> str | None:
        return _in_own_digits(super().format_value(value))

    def get_context(self, name: str, value: Any, attrs: dict[str, Any] | None) -> dict[str, Any]:
        query = {"unit": self.unit, "units": self.display.units, "gravity": self.display.gravity, "many": self.many}
        return super().get_context(name, value, attrs) | {
            "unit_label": self.display.label(self.unit),
            "shown_in": self.display.units if "kN" in self.unit else "",
            "understand_url": f"{reverse('understand')}?{urlencode(query)}",
        }

    def value_from_datadict(self, data: Any, files: Any, name: str) -> Any:
        """A colleague may switch the units while this form is open. A bare number means what its label said."""
        text, shown_in = super().value_from_datadict(data, files, name), data.get(f"{name}__in")
        if not isinstance(text, str) or shown_in not in {"kN", "kgf"} - {self.display.units}:
            return text
        unit = Display(shown_in).typed_unit(self.unit)
        parts = split_list(text) if self.many else [plain_digits(text)]
        return "; ".join(f"{part} {unit}" if _BARE_NUMBER.fullmatch(part) else part for part in parts)


class TypedField(forms.Field):
    """Subclasses `read` text into a value and `write` it back. Text left as it was shown keeps its exact value."""

    stored: Any = None

    def read(self, text: str) -> Any:
        raise NotImplementedError

    def write(self, value: Any) -> str:
        raise NotImplementedError

    def get_bound_field(self, form: forms.BaseForm, field_name: str) -> forms.BoundField:
        bound = super().get_bound_field(form, field_name)
        self.stored = bound.initial
        return bound

    def prepare_value(self, value: Any) -> Any:
        return value if value is None or isinstance(value, str) else self.write(value)

    def to_python(self, value: Any) -> Any:
        text = " ".join(part for part in str(self.prepare_value(value) or "").strip().split(" ") if part)
        if not text:
            return None
        shown = None if isinstance(self.stored, str) else self.prepare_value(self.stored)
        if text in (shown, _in_own_digits(shown)):
            return self.stored
        try:
            if len(text) > LONGEST_TEXT:
                raise InputError(Text("This is too long. Check what was pasted."))
            return self.read(text)
        except InputError as error:
            raise forms.ValidationError(wording.say(error.text), code="invalid") from None

    def has_changed(self, initial: Any, data: Any) -> bool:
        try:
            typed = self.prepare_value(self.to_python(data))
            return not self.disabled and (typed or "") != (self.prepare_value(self.to_python(initial)) or "")
        except forms.ValidationError:
            return True


class QuantityField(TypedField):
    """A bare number is in the unit that `display` shows. The limits are in the engine's `unit`."""

    def __init__(
        self,
        unit: str = "",
        display: Display = wording.KILONEWTONS,
        *,
        min_value: float | None = None,
        max_value: float | None = None,
        positive: bool = False,
        **options: Any,
    ) -> None:
        self.min_value, self.max_value, self.positive = min_value, max_value, positive
        super().__init__(
            **{"widget": QuantityInput(unit, display, many=isinstance(self, QuantityListField)), **options}
        )
        self.unit, self.display = unit, display

    def use(self, display: Display) -> None:
        self.display = display
        if isinstance(self.widget, QuantityInput):
            self.widget.display = display

    def read(self, text: str) -> Any:
        value = parse_quantity(text, self.unit, self.display.gravity, self.display.typed_unit(self.unit))
        if self.positive and value <= 0:
            raise InputError(Text("Give a figure above zero."))
        if self.min_value is not None and value < self.min_value:
            raise InputError(Text("Give {least} or more.", least=self.describe_one(self.min_value)))
        if self.max_value is not None and value > self.max_value:
            raise InputError(Text("Give {most} or less.", most=self.describe_one(self.max_value)))
        return value

    def write(self, value: Any) -> str:
        return format_number(self.display.value(value, self.unit), SHOWN_DIGITS).replace("−", "-")

    def describe_one(self, value: float) -> str:
        return f"{wording.digits(QuantityField.write(self, value))} {self.display.label(self.unit)}".strip()


class QuantityListField(QuantityField):
    """Figures separated by spaces or semicolons."""

    def read(self, text: str) -> list[float]:
        return [QuantityField.read(self, part) for part in split_list(text)]

    def write(self, value: Sequence[float]) -> str:
        return "; ".join(QuantityField.write(self, figure) for figure in value)


class NumberField(QuantityField):
    def __init__(self, **options: Any) -> None:
        super().__init__("", **options)


class FiguresInput(forms.TextInput):
    def format_value(self, value: Any) -> str | None:
        return _in_own_digits(super().format_value(value))


class CountField(forms.IntegerField):
    """A whole number. Browsers refuse Persian digits in a number input, so this is a text input."""

    widget = FiguresInput(attrs={"inputmode": "numeric", "dir": "ltr", "autocomplete": "off"})

    def to_python(self, value: Any) -> int | None:
        return super().to_python(plain_digits(value) if isinstance(value, str) else value)


class PointField(TypedField):
    """A crossing of `grid`, such as A/1; a place measured from one, such as B+0.6/4; or x and y in metres."""

    widget = forms.TextInput(attrs={"dir": "ltr", "autocomplete": "off", "placeholder": "A/1  |  B+0.6/4  |  4.5, 3"})

    def __init__(self, grid: Grid | None = None, **options: Any) -> None:
        super().__init__(**options)
        self.grid = grid or Grid()

    def crossing(self, text: str) -> str | None:
        first, slash, second = (part.strip() for part in text.partition("/"))
        for x, y in ((first, second), (second, first)) if slash else ():
            if (x_label := _label(x, list(self.grid.x))) and (y_label := _label(y, list(self.grid.y))):
                return f"{x_label}/{y_label}"
        return None

    def beside_a_crossing(self, text: str) -> tuple[float, float] | None:
        """A slash is also the Persian decimal mark, so each is tried as the one that parts the two lines."""
        plain = plain_digits(text) if len(text) <= _LONGEST_POSITION else ""
        halves = [(plain[:at], plain[at + 1 :]) for at, sign in enumerate(plain) if sign == "/"]
        for pairs in (halves, [(second, first) for first, second in halves]):
            places = {(_off_a_line(x, self.grid.x), _off_a_line(y, self.grid.y)) for x, y in pairs}
            if found := [(x, y) for x, y in places if x is not None and y is not None]:
                return found[0] if len(found) == 1 else None
        return None

    def read(self, text: str) -> Any:
        if place := self.crossing(text) or self.beside_a_crossing(text):
            return place
        plain = plain_digits(text).strip("()[]")
        for separator in ("[;؛]", r",\s", r"\s+(?=[-+.0-9])", ","):
            if len(parts := re.split(separator, plain)) == 2:
                return parse_quantity(parts[0], "m"), parse_quantity(parts[1], "m")
        raise InputError(
            Text("“{text}” is not a crossing of this grid. Type one such as A/1, or x and y such as 4.5, 3.", text=text)
        )

    def write(self, value: Any) -> str:
        return value if isinstance(value, str) else ", ".join(f"{round(part, 6) + 0:.13g}" for part in value)


class OutlineField(PointField):
    """Corners, one to a line or separated by semicolons. Crossings may be separated by spaces alone."""

    widget = forms.Textarea(attrs={"dir": "ltr", "rows": 3, "placeholder": "A/1; B/1; 6, 4.5; A/2"})  # type: ignore[assignment]

    def read(self, text: str) -> list[Point]:
        corners = [part.strip() for part in re.split("[;؛\n]", text) if part.strip()]
        if len(corners) == 1:
            corners = corners[0].split()
        if len(corners) < 3:
            raise InputError(Text("Give at least three corners, separated by semicolons."))
        return [PointField.read(self, corner) for corner in corners]

    def write(self, value: Sequence[Point]) -> str:
        return "; ".join(PointField.write(self, corner) for corner in value)


class UnitsForm(forms.Form):
    """A form whose declared quantity fields are shown and typed in the units of `display`."""

    def __init__(self, *args: Any, display: Display = wording.KILONEWTONS, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.display = display
        for field in self.fields.values():
            if isinstance(field, QuantityField):
                field.use(display)


def split_list(text: str) -> list[str]:
    parts = re.split(r"[;؛]|\s+(?=[-+.0-9])", plain_digits(text))
    return [figure for part in parts if (figure := part.strip().rstrip(","))]


def _in_own_digits(text: str | None) -> str | None:
    """Bare figures take the language's digits. With a unit or a grid line's name they stay as they are."""
    return wording.digits(text) if text and _FIGURES.fullmatch(text) else text


def _off_a_line(typed: str, lines: Mapping[str, float]) -> float | None:
    """The coordinate that `B` or `B+0.6` stands for."""
    if label := _label(typed.strip(), list(lines)):
        return lines[label]
    match = _OFF_A_LINE.fullmatch(typed.strip())
    if not match or not (label := _label(match[1], list(lines))):
        return None
    try:
        return round(lines[label] + parse_quantity(match[2] + match[3], "m"), 6)
    except InputError:
        return None


def _label(typed: str, labels: list[str]) -> str | None:
    if typed in labels:
        return typed
    alike = [label for label in labels if search_form(plain_digits(label)) == search_form(plain_digits(typed))]
    return alike[0] if len(alike) == 1 else None
