"""Two people's changes to one build-up, made into one."""

from difflib import SequenceMatcher

from pydantic import ValidationError

from calculations.schema.catalogue import Layer
from projects.building.kinds import Values


def merge(opened: Values, mine: Values, theirs: Values) -> Values:
    """Theirs, with whatever I changed since `opened`. Where both changed one figure, mine."""
    return _fields(opened, mine, theirs) | {"layers": _layers(opened["layers"], mine["layers"], theirs["layers"])}


def _fields(opened: Values, mine: Values, theirs: Values) -> Values:
    return theirs | {name: value for name, value in mine.items() if value != opened.get(name)}


def _layers(opened: list[Values], mine: list[Values], theirs: list[Values]) -> list[Values]:
    my_origins, their_origins = _origins(opened, mine), _origins(opened, theirs)
    kept = dict(zip(their_origins, theirs, strict=True))
    merged: list[tuple[int | None, Values]] = []
    for origin, layer in zip(my_origins, mine, strict=True):
        if origin is not None and origin in kept:
            merged.append((origin, _layer(opened[origin], layer, kept[origin])))
        elif origin is None or layer != opened[origin]:
            merged.append((origin, layer))
    place = 0
    for origin, layer in zip(their_origins, theirs, strict=True):
        origins = [each for each, _ in merged]
        if origin is None and (None, layer) not in merged:
            merged.insert(place, (-1, layer))
            place += 1
        elif origin is not None and origin in origins:
            place = origins.index(origin) + 1
    return [layer for _, layer in merged]


def _layer(opened: Values, mine: Values, theirs: Values) -> Values:
    both = _fields(opened, mine, theirs)
    try:
        Layer(**both)
    except ValidationError:  # the two weigh it in different ways
        return mine
    return both


def _origins(opened: list[Values], layers: list[Values]) -> list[int | None]:
    """For each layer, the index of the opened one that it is: in its place, moved or renamed."""
    old, new = ([(layer.get("material"), layer.get("name")) for layer in each] for each in (opened, layers))
    origins: list[int | None] = [None] * len(new)
    for change, first, last, start, end in SequenceMatcher(None, old, new, autojunk=False).get_opcodes():
        if change == "equal" or (last - first == end - start and not set(new[start:end]) & set(old)):
            origins[start:end] = range(first, last)
    for index, name in enumerate(new):
        if origins[index] is None:
            origins[index] = next((at for at, was in enumerate(old) if was == name and at not in origins), None)
    return origins
