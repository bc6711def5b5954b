"""Bay spacings as they are typed: `4.5 3*5 4.2`."""

import re

from calculations.common.text import InputError, Text
from calculations.common.units import parse_quantity, plain_digits

MOST_BAYS = 25
SHORTEST_BAY, LONGEST_BAY = 0.5, 60
_LONGEST_TEXT = 400
_TIMES = re.compile(r"\s*[*×xX@]\s*")
# A comma between digits is a decimal mark; a space before a unit does not end the bay.
_BETWEEN = re.compile(r"[;؛+]|,(?![0-9])|\s+(?=[-.٫0-9])")


def parse_bays(text: str) -> list[float]:
    if len(text) > _LONGEST_TEXT:
        raise InputError(Text("This is too long. Check what was pasted."))
    bays: list[float] = []
    # The Persian comma only ever separates.
    for term in _BETWEEN.split(_TIMES.sub("*", plain_digits(text.replace("،", ";")))):
        if term.strip():
            count, length = _read_term(term.strip())
            if len(bays) + count > MOST_BAYS:
                raise InputError(Text("Give at most {most} bays. More can be drawn on the plan.", most=MOST_BAYS))
            bays += [length] * count
    if not bays:
        raise InputError(Text("Give at least one bay, such as 5."))
    return bays


def _read_term(term: str) -> tuple[int, float]:
    first, times, second = term.partition("*")
    count, length = (first, second) if times else ("1", first)
    if not _is_count(count) and _is_count(length):  # 4.5*3 can mean only one thing
        count, length = length, count
    if not _is_count(count):
        raise InputError(Text("“{text}” needs a whole number of bays before the star, as in 3*5.", text=term))
    metres = parse_quantity(length, "m")
    if not SHORTEST_BAY <= metres <= LONGEST_BAY:
        raise InputError(
            Text(
                "A bay of “{text}” is not between {least} and {most} m. For centimetres, type 450 cm.",
                text=length,
                least=SHORTEST_BAY,
                most=LONGEST_BAY,
            )
        )
    return int(count), metres


def _is_count(text: str) -> bool:
    return re.fullmatch("[1-9][0-9]*", text) is not None
