"""Reading the building schema's type annotations."""

from collections.abc import Iterator
from types import NoneType, UnionType
from typing import Annotated, Any, Union, get_args, get_origin

from pydantic.fields import FieldInfo

from calculations.schema.base import Unit


def alternatives(annotation: Any) -> list[Any]:
    """The bare types that a value may have, None aside."""
    return [bare for bare, _ in _unwrapped(annotation) if bare is not NoneType]


def allows_none(field: FieldInfo) -> bool:
    return any(bare is NoneType for bare, _ in _unwrapped(field.annotation))


def unit_of(annotation: Any) -> str | None:
    """The engine unit of a quantity, or None for anything else."""
    units = [mark.name for _, marks in _unwrapped(annotation) for mark in marks if isinstance(mark, Unit)]
    return units[-1] if units else None


def _unwrapped(annotation: Any, marks: tuple[Any, ...] = ()) -> Iterator[tuple[Any, tuple[Any, ...]]]:
    origin, arguments = get_origin(annotation), get_args(annotation)
    if origin is Annotated:
        yield from _unwrapped(arguments[0], (*arguments[1:], *marks))
    elif origin in (Union, UnionType):
        for argument in arguments:
            yield from _unwrapped(argument, marks)
    else:
        yield annotation, marks
