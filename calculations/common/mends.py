"""A change that would settle a problem, for the user to make with one click."""

from __future__ import annotations

from typing import NamedTuple, TypeAlias, cast

from calculations.common.text import Text

Value: TypeAlias = bool | float | str | tuple[float, ...] | tuple[tuple[float, ...], ...]
JsonValue: TypeAlias = bool | float | str | list[float] | list[list[float]]


class Mend(NamedTuple):
    """Sets keys of one element on the problem's plan. With no `changes`, it deletes the element."""

    title: Text
    collection: str
    element: str
    changes: tuple[tuple[str, Value], ...] = ()  # by key of the building file


def as_lists(value: Value) -> JsonValue:
    """Coordinates are rounded to a tenth of a millimetre, since they go into the user's file."""
    if isinstance(value, tuple):
        return cast(JsonValue, [as_lists(each) if isinstance(each, tuple) else round(each, 4) + 0.0 for each in value])
    return value


def as_tuples(value: JsonValue) -> Value:
    return cast(Value, tuple(map(as_tuples, value))) if isinstance(value, list) else value
