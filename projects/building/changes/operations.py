"""Adding, renaming and removing things in a building's document, with whatever names them kept in step."""

from collections.abc import Collection, Container, Iterator
from itertools import count

from calculations.common.text import InputError, Text
from projects.building.kinds import Document, Place, Values, all_kinds, places_of
from projects.building.storage.layout import layout_of

_LONGEST_STEM = 72


def free_name(stem: str, taken: Container[str]) -> str:
    """`stem` itself, or with the first number that makes it new."""
    numbered = (f"{stem[:_LONGEST_STEM]} ({number})" for number in count(2))
    return next(name for name in numbered if name not in taken) if stem in taken else stem


def free_id(prefix: str, taken: Container[str]) -> str:
    return next(key for key in (f"{prefix}{number}" for number in count(1)) if key not in taken)


def add(document: Document, place: Place, values: Values, key: str = "", index: int | None = None) -> str:
    """Adds at the end, or before `index`, and returns the key: the one given, the id in `values`, or a new one."""
    kind, items = place.kind, place.items(document)
    members = list(items.items())
    index = len(members) if index is None else index
    if kind.shape == "dict" or kind.id_field:
        key = key or values.get(kind.id_field) or free_id(kind.prefix, items)
        _refuse_taken(key, items)
    elif kind.shape == "list":
        key = f"#{index + 1}"
    if kind.keeper:
        kind.keeper.add(document, key, values)
    else:
        members.insert(index, (key, values | {kind.id_field: key} if kind.id_field else values))
        place.put(document, members)
    return key


def update(document: Document, place: Place, changed: dict[str, Values]) -> None:
    if keeper := place.kind.keeper:
        for key, values in changed.items():
            keeper.update(document, key, values)
    else:
        place.put(document, (place.items(document) | changed).items())


def rename(document: Document, place: Place, old: str, new: str) -> None:
    items = place.items(document)
    _refuse_taken(new, items)
    if place.kind.keeper:
        place.kind.keeper.rename(document, old, new)
        return
    for _, _, referrer, name in list(referrers(document, place, [old])):
        named = referrer[name]
        referrer[name] = [new if key == old else key for key in named] if isinstance(named, list) else new
    if place.kind.id_field:
        items[old][place.kind.id_field] = new
    place.put(document, [(new if key == old else key, item) for key, item in items.items()])


def remove(document: Document, place: Place, keys: Collection[str]) -> None:
    """Takes them out of any list of names too. Refuses while something needs one of them."""
    if place.kind.keeper:
        for key in keys:
            place.kind.keeper.remove(document, key)
        return
    for source, key, referrer, name in list(referrers(document, place, keys)):
        named = referrer[name]
        left = [other for other in named if other not in keys] if isinstance(named, list) else []
        # An emptied list would mean "all", and so move load without a word.
        if not left:
            raise InputError(
                Text(
                    "“{name}” is still used by {kind} {element}. Change or remove that first.",
                    name=named[0] if isinstance(named, list) else named,
                    kind=str(source.kind.singular),
                    element=f"{key} ({source.plan})" if source.plan else key,
                )
            )
        referrer[name] = left
    place.put(document, [(key, item) for key, item in place.items(document).items() if key not in keys])


def referrers(document: Document, target: Place, keys: Collection[str]) -> Iterator[tuple[Place, str, Values, str]]:
    """Whatever names one of `keys`: its place, key and values, and the field that does."""
    wanted = set(keys)
    for kind in all_kinds():
        names = {name for name, referred in layout_of(kind).references.items() if referred is target.kind}
        names |= {ask.name for ask in kind.asks if ask.names == target.kind.name}
        for source in places_of(kind, document) if names else ():
            if target.plan and source.plan != target.plan:
                continue
            for key, item in source.items(document).items():
                for name in names:
                    named = item.get(name)
                    if wanted.intersection(named if isinstance(named, list) else [named] * isinstance(named, str)):
                        yield source, key, item, name


def _refuse_taken(key: str, items: Container[str]) -> None:
    if key in items:
        raise InputError(Text("The name “{name}” is taken. Give another.", name=key))
