"""A building as flat records, one for each row. Writing and undoing both work on the records that differ."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field

from calculations.common.text import Text
from calculations.problems import Problem
from projects.building.kinds import Document, Kind, Path, Values, kinds_by_name
from projects.building.storage.layout import layout_of, referred_path


@dataclass
class Records:
    values: dict[Path, Values] = field(default_factory=dict)  # without the things nested in each
    order: dict[Path, list[str]] = field(default_factory=dict)  # the keys in each list or dict that has any


def kind_at(path: Path) -> Kind:
    """The kind of the record, list or dict at a path."""
    kind, index = kinds_by_name()[""], 0
    while index < len(path):
        kind = kind.children[path[index]]
        index += 1 if kind.shape == "one" else 2
    return kind


def flatten(document: Document) -> Records:
    records = Records()
    _flatten(kinds_by_name()[""], (), document, records)
    return records


def _flatten(kind: Kind, path: Path, item: Values, records: Records) -> None:
    for key, default in layout_of(kind).unstored.items():
        if item.get(key, default) != default:
            raise NotImplementedError(f"No model has a column for {kind.address}.{key}")
    if not kind.children:
        records.values[path] = item
        return
    records.values[path] = {key: value for key, value in item.items() if key not in kind.children}
    for child in kind.children.values():
        held = (*path, child.key)
        members = child.members(item.get(child.key))
        if members and child.shape != "one":
            records.order[held] = [key for key, _ in members]
        for key, member in members:
            _flatten(child, held if child.shape == "one" else (*held, key), member, records)


def assemble(records: Records) -> Document:
    return _assemble(kinds_by_name()[""], (), records)


def _assemble(kind: Kind, path: Path, records: Records) -> Values:
    item = dict(records.values.get(path, {}))
    for child in kind.children.values():
        held = (*path, child.key)
        if child.shape == "one":
            present = held in records.values or not child.optional
            members = [("", _assemble(child, held, records))] if present else []
        else:
            members = [(key, _assemble(child, (*held, key), records)) for key in records.order.get(held, ())]
        # In a list of mixed schemas, only some have this key.
        if members:
            item[child.key] = child.holding(members)
    return item


def faults_in(records: Records) -> list[Problem]:
    """What rows cannot hold: one id used twice, and a name that nothing has."""
    return [*_repeated_keys(records), *_missing_targets(records)]


def _repeated_keys(records: Records) -> Iterator[Problem]:
    for held, keys in records.order.items():
        if len(set(keys)) < len(keys):
            for key in (key for key, count in Counter(keys).items() if count > 1):
                yield _problem(records, (*held, key), Text("“{name}” is used twice. Rename one.", name=key))


def _missing_targets(records: Records) -> Iterator[Problem]:
    for path, values in records.values.items():
        layout = layout_of(kind_at(path))
        for name, target in layout.references.items():
            key = values.get(name)
            if key is None or name in layout.lenient or referred_path(target, path, key) in records.values:
                continue
            text = Text("{key}: the building has no “{name}”. Add it, or pick another.", key=name, name=key)
            yield _problem(records, path, text)


def _problem(records: Records, path: Path, text: Text) -> Problem:
    plan, within = (path[1], path[2:]) if path[0] == "plans" else ("", path)
    floors = [name for name in records.order.get(("floors",), ()) if records.values["floors", name]["plan"] == plan]
    return Problem("error", text, tuple(floors), plan, within[0], within[1] if len(within) > 1 else "")
