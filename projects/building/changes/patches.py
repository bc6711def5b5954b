"""The difference between two states of a building, as JSON that can be applied either way."""

from typing import Any, TypeAlias

from projects.building.kinds import Path, Values
from projects.building.storage.records import Records, kind_at

# "values" and "order" each list [path, before, after]; null stands for absent.
Patch: TypeAlias = dict[str, list[list[Any]]]


class Overtaken(Exception):
    """The record at `path` is no longer as the patch left it."""

    def __init__(self, path: Path) -> None:
        self.path = path


def difference(old: Records, new: Records) -> Patch:
    return {"values": _differing(old.values, new.values), "order": _differing(old.order, new.order)}


def _differing(old: dict[Path, Any], new: dict[Path, Any]) -> list[list[Any]]:
    return [[list(path), old.get(path), new.get(path)] for path in old | new if old.get(path) != new.get(path)]


def inverse(patch: Patch) -> Patch:
    return {part: [[path, after, before] for path, before, after in entries] for part, entries in patch.items()}


def patched(records: Records, patch: Patch) -> Records:
    """Applies a patch to records that may have changed elsewhere since. Raises `Overtaken`."""
    values, order = dict(records.values), dict(records.order)
    for steps, before, after in patch["values"]:
        path = tuple(steps)
        if _filled(path, values.pop(path, None)) != _filled(path, before):
            raise Overtaken(path)
        if after is not None:
            values[path] = after
    for steps, before, after in patch["order"]:
        order[tuple(steps)] = _merged(order.get(tuple(steps), []), before or [], after or [])
    for path in filter(None, values):
        parent = path[: -1 if kind_at(path).shape == "one" else -2]
        if parent not in values:
            raise Overtaken(parent)
    return Records(values, order)


def _filled(path: Path, record: Values | None) -> Values | None:
    """A patch that an earlier release stored lacks the keys that were added since."""
    if record is None:
        return None
    kind = kind_at(path)
    return {kind.file_key(name): kind.default(name) for name in kind.fields if name not in kind.children} | record


def _merged(now: list[str], before: list[str], after: list[str]) -> list[str]:
    """`after`, without what others have removed since, and with what they added behind its present neighbour."""
    removed, known = set(before) - set(now), set(before)
    merged = [key for key in after if key not in removed]
    for index, key in enumerate(now):
        if key not in known:
            neighbour = next((earlier for earlier in reversed(now[:index]) if earlier in merged), None)
            merged.insert(0 if neighbour is None else merged.index(neighbour) + 1, key)
    return merged
