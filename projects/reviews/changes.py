"""What differs between two revisions: in the inputs, and in the loads that they moved."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from django.utils.translation import gettext as _

from calculations.building import Building
from calculations.common.display import Display
from calculations.common.text import Text
from calculations.common.trace import Key
from calculations.envelope.figures import governing_figure, leading_figure
from calculations.schema.results.base import AXES
from calculations.schema.results.file import ResultsFile
from calculations.schema.results.members import CarrierRow
from projects import wording
from projects.building.kinds import Kind, Path, Values, document_of
from projects.building.storage.records import flatten, kind_at
from projects.common.introspection import unit_of
from projects.results.base_shears import LATERAL_LOADS, base_shear

NOTICEABLE = 1e-4


@dataclass(frozen=True)
class InputChange:
    place: str
    what: str
    before: str = ""
    after: str = ""


@dataclass(frozen=True)
class LoadChange:
    label: Text
    unit: str
    before: float
    after: float
    key: Key = ()

    @property
    def percent(self) -> float | None:
        return 100 * (self.after - self.before) / abs(self.before) if self.before else None


def _place(path: Path) -> str:
    """Such as "Plan typical › Beam B1"."""
    if not path:
        return str(kind_at(path).singular)
    kind = kind_at(path)
    name, above = ("", path[:-1]) if kind.shape == "one" else (f"\u2068{path[-1]}\u2069", path[:-2])
    own = f"{kind.singular} {name}".strip()
    return f"{_place(above)} › {own}" if above else own


def _shown(value: Any, unit: str, display: Display) -> str:
    if value is None or value == "":
        return "—"
    if isinstance(value, bool):
        return _("Yes") if value else _("No")
    if isinstance(value, dict):
        return ", ".join(f"{key}: {part}" for key, part in value.items() if part not in (None, ""))
    if isinstance(value, list):
        return f"({', '.join(_shown(part, unit, display) for part in value)})"
    if isinstance(value, int | float):
        return f"{wording.digits(f'{display.value(value, unit):.7g}')} {display.label(unit)}".strip()
    return str(value)


def _changed_fields(kind: Kind, old: Values, new: Values, building: Building) -> Iterator[tuple[str, str, str]]:
    asks, display = {ask.name: ask for ask in kind.asks}, Display(building.units, building.gravity)
    for name, info in kind.fields.items():
        before, after = old.get(kind.file_key(name)), new.get(kind.file_key(name))
        if before != after:
            ask, unit = asks.get(name), unit_of(info.rebuild_annotation()) or ""
            labels = ask.choices if ask and isinstance(ask.choices, dict) else {}
            sides = [labels.get(side) if isinstance(side, str) else None for side in (before, after)]
            yield (
                str(ask.label) if ask else _(name.replace("_", " ").capitalize()),
                str(sides[0] or _shown(before, unit, display)),
                str(sides[1] or _shown(after, unit, display)),
            )


def input_changes(earlier: Building, later: Building) -> list[InputChange]:
    old, new = flatten(document_of(earlier)), flatten(document_of(later))
    changes, came_or_went = [], set()
    for path in new.values | old.values:
        before, after = old.values.get(path), new.values.get(path)
        if before is None or after is None:
            came_or_went.add(path)
            if not any(path[:length] in came_or_went for length in range(1, len(path))):
                changes.append(InputChange(_place(path), _("Added") if before is None else _("Removed")))
        elif before != after:
            fields = _changed_fields(kind_at(path), before, after, later)
            changes += [InputChange(_place(path), *field) for field in fields]
    stacks = [old.order.get(("floors",), []), new.order.get(("floors",), [])]
    if stacks[0] != stacks[1]:
        changes.append(InputChange(_("Floors"), _("Order, from the bottom"), *(", ".join(stack) for stack in stacks)))
    return changes


Loads = dict[tuple[str, ...], tuple[Text, str, float]]


def _totals(data: ResultsFile) -> Loads:
    totals: Loads = {
        ("balance", case): (Text("Load on the foundations, case {case}", case=case), "kN", row["foundation"])
        for case, row in data["balance"].items()
    }
    for axis in AXES:
        shears = {
            "wind": Text("Wind base shear along {axis}", axis=axis),
            "seismic": Text("Earthquake base shear along {axis}", axis=axis),
        }
        for load in LATERAL_LOADS:
            if (shear := base_shear(data, load, axis)) is not None:
                totals[load, axis] = shears[load], "kN", shear
    return totals


def _has_envelopes(data: ResultsFile) -> bool:
    lists = (rows for floor in data["floors"] for rows in (floor["columns"], floor["beams"], floor["bearing_walls"]))
    return all("envelope" in row for rows in lists for row in rows.values())


def _members(data: ResultsFile, by_envelope: bool) -> Loads:
    def size(row: CarrierRow) -> float:
        return (leading_figure(row) if by_envelope else governing_figure(row)).value

    members: Loads = {}
    for floor in data["floors"]:
        name = floor["name"]
        for key, column in floor["columns"].items():
            label = Text("Column {id} under floor {floor}: governing axial force", id=key, floor=name)
            members["column", name, key] = label, "kN", size(column)
        for key, beam in floor["beams"].items():
            label = Text("Beam {id} on floor {floor}: governing moment", id=key, floor=name)
            members["beam", name, key] = label, "kN.m", size(beam)
        for key, wall in floor["bearing_walls"].items():
            label = Text("Bearing wall {id} under floor {floor}: governing load", id=key, floor=name)
            members["bearing_wall", name, key] = label, "kN", size(wall)
    return members


def _moved(old: Loads, new: Loads) -> Iterator[LoadChange]:
    for key, (label, unit, _value) in (old | new).items():
        before, after = (side[key][2] if key in side else 0.0 for side in (old, new))
        if not math.isclose(before, after, rel_tol=NOTICEABLE, abs_tol=1e-6):
            yield LoadChange(label, unit, before, after, key if key in new else ())


def total_changes(earlier: ResultsFile, later: ResultsFile) -> list[LoadChange]:
    return list(_moved(_totals(earlier), _totals(later)))


def member_changes(earlier: ResultsFile, later: ResultsFile) -> list[LoadChange]:
    """The greatest relative change first; members that came or went last, as the inputs already list them."""
    by_envelope = _has_envelopes(earlier) and _has_envelopes(later)  # like is compared with like
    old = _members(earlier, by_envelope)

    def size(change: LoadChange) -> float:
        return 0 if change.key not in old else math.inf if change.percent is None else abs(change.percent)

    return sorted(_moved(old, _members(later, by_envelope)), key=size, reverse=True)
