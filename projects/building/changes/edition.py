"""Moving a building to another edition, whose table of uses may lack some of the building's."""

from collections.abc import Iterator, Mapping
from typing import Any

from calculations.common.text import InputError, Text
from calculations.part6.live.uses import uses
from projects.building.kinds import Document, Values

Answers = Mapping[
    str, tuple[str, float | None]
]  # by missing use: the row that stands for it, and its load if not that row's


def missing_uses(document: Document, edition: str) -> list[str]:
    known, table = uses(document["edition"]), uses(edition)
    named = (holder[key] for holder, key in _mentions(document))
    return list(dict.fromkeys(use for use in named if use in known and use not in table))


def switch_edition(document: Document, edition: str, answers: Answers) -> None:
    missing = missing_uses(document, edition)
    if any(use not in answers for use in missing):
        raise InputError(Text("The building has uses that this edition lacks. Say what stands for each."))
    for holder, key in list(_mentions(document)):
        old = holder[key]
        if old not in missing:
            continue
        use, live = answers[old]
        if key == "use":
            holder["use"], holder["live"] = use, live if holder.get("live") is None else holder["live"]
        elif live is None and use not in document["occupancies"]:
            holder[key] = use
        else:
            # The project's own uses are looked up first, so the old key now leads here.
            document["occupancies"][old] = {"use": use, "live": live}
    if edition != document["edition"]:
        # They correct one edition's figures, and would pass for corrections to the other's.
        document["edition"], document["code_values"] = edition, {}


def _mentions(document: Document) -> Iterator[tuple[Values, str]]:
    """Each object and key that names a row of the edition's table."""
    own = document["occupancies"]
    for holder in _objects([list(own.values()), list(document["plans"].values())]):
        for key in ("use", "occupancy", "serves"):
            if isinstance(holder.get(key), str) and (key == "use" or holder[key] not in own):
                yield holder, key


def _objects(value: Any) -> Iterator[Values]:
    if isinstance(value, dict):
        yield value
        value = list(value.values())
    for inner in value if isinstance(value, list) else ():
        yield from _objects(inner)
