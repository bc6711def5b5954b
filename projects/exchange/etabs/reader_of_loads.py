"""The loads and combinations of a text model."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Mapping
from typing import NamedTuple, TypeVar

from calculations.common.text import Text
from projects.exchange.etabs.model import Frame, FrameLoad, JointLoad, Model, Shell, Spot, Unread
from projects.exchange.etabs.records import Record
from projects.exchange.etabs.sections import Units

Key = TypeVar("Key", str, tuple[str, int])
Value = TypeVar("Value")

LOAD_KEYWORDS = {"LOADPATTERN", "LOADCASE", "POINTLOAD", "LINELOAD", "AREALOAD", "SHELLUNIFORMLOADSET", "COMBO"}
_DOWNWARD = {"GRAV": 1, "GRAVITY": 1, "Z": -1}
_LEVEL = 1e-6
_DEEPEST_NESTING = 5


class Objects(NamedTuple):
    stories: Mapping[str, int]
    frames: Mapping[tuple[str, int], Frame]
    shells: Mapping[tuple[str, int], Shell]
    spot: Callable[[Record, str, int], Spot]


def look_up(defined: Mapping[Key, Value], key: Key, user: Record) -> Value:
    if key not in defined:
        name = key if isinstance(key, str) else key[0]
        raise user.fault(Text("It names “{name}”, which the model does not define. Export it again.", name=name))
    return defined[key]


def read_loads(model: Model, records: Mapping[str, list[Record]], objects: Objects, units: Units) -> None:
    sets: defaultdict[str, list[tuple[str, float]]] = defaultdict(list)
    for record in records["SHELLUNIFORMLOADSET"]:
        sets[record.name()] += [
            (_pattern(model, part, "LOADPAT"), part.number("VALUE") * units.scale(-2))
            for part in record.parts("LOADPAT")
        ]
    for record in records["POINTLOAD"] + records["LINELOAD"] + records["AREALOAD"]:
        label, story = key = record.name(0), look_up(objects.stories, record.name(1), record)
        if record.keyword == "AREALOAD" and record.word("TYPE").upper() == "UNIFLOADSET":
            name = record.name((record.position_of("TYPE") or 0) + 2)
            look_up(objects.shells, key, record).loads += look_up(sets, name, record)
            continue
        pattern = _pattern(model, record, "LC")
        if record.keyword == "POINTLOAD":
            if force := -record.number("FZ", default=0) * units.force:
                model.joint_loads.append(JointLoad(label, story, objects.spot(record, label, story), pattern, force))
            whole = record.word("TYPE").upper() == "FORCE" and not any(
                record.number(part, default=0) for part in ("FX", "FY", "MX", "MY", "MZ")
            )
        elif record.keyword == "LINELOAD":
            whole = add_frame_load(look_up(objects.frames, key, record), record, pattern, units)
        else:
            whole = add_shell_load(look_up(objects.shells, key, record), record, pattern, units)
        if not whole:
            model.unread.append(
                Unread(pattern, label, story, record.keyword == "POINTLOAD" or bool(record.word("DIR")))
            )


def read_combinations(model: Model, records: Mapping[str, list[Record]]) -> list[set[str]]:
    """The patterns that each combination adds together. Those of an envelope each stand alone."""
    cases: defaultdict[str, set[str]] = defaultdict(set)
    for record in records["LOADCASE"]:
        cases[record.name()].update(part.word("LOADPAT") for part in record.parts("LOADPAT"))
    envelopes = {record.name() for record in records["COMBO"] if record.word("TYPE").upper().startswith("ENVE")}
    combined: defaultdict[str, set[str]] = defaultdict(set)
    nested: list[tuple[str, str]] = []
    alone = []
    for record in records["COMBO"]:
        for part in record.parts("LOAD", "LOADCASE", "LOADCOMBO", "COMBO"):
            named = {part.word("LOAD"), *cases.get(part.word("LOADCASE"), ())} & model.patterns.keys()
            if record.name() in envelopes:
                alone.append(named)
            else:
                combined[record.name()] |= named
                nested += [(record.name(), inner)] if (inner := part.word("LOADCOMBO", "COMBO")) else []
    # One may name another that is defined after it.
    for _ in range(_DEEPEST_NESTING):
        for outer, inner in nested:
            combined[outer] |= combined.get(inner, set())
    return [*combined.values(), *alone]


def scaled_patterns(records: Mapping[str, list[Record]]) -> list[str]:
    """Those that the load case of the same name takes with a factor."""
    return [
        record.name()
        for record in records["LOADCASE"]
        for part in record.parts("LOADPAT")
        if part.word("LOADPAT") == record.name() and part.number("SF", default=1) != 1
    ]


def _pattern(model: Model, record: Record, key: str) -> str:
    return look_up(model.patterns, record.word(key), record).name


def _downward(record: Record, upward_axis: str | None, projection: float) -> float | None:
    """What turns the record's figure into a downward load on true size; None if it is not vertical."""
    direction = record.word("DIR").upper().replace(" ", "")
    if direction == upward_axis:
        return -1
    sign = _DOWNWARD.get(direction.removesuffix("PROJ"))
    return None if sign is None else sign * (projection if direction.endswith("PROJ") else 1)


def add_frame_load(frame: Frame, record: Record, pattern: str, units: Units) -> bool:
    kind, projection = record.word("TYPE").upper(), frame.plan_length / frame.length if frame.length else 0
    sign = _downward(record, "2" if projection > 1 - _LEVEL and not frame.turned else None, projection)
    if sign is None or kind not in ("UNIFF", "TRAPF", "POINTF"):
        return False
    if kind == "POINTF":
        force = sign * record.number("FVAL") * units.force
        load = FrameLoad(pattern, record.number("RDIST"), record.number("RDIST"), force, force)
    elif kind == "UNIFF":
        size = sign * record.number("FVAL") * units.scale(-1)
        load = FrameLoad(pattern, 0, 1, size, size)
    else:
        first, last = (sign * record.number(key) * units.scale(-1) for key in ("FSTART", "FEND"))
        load = FrameLoad(pattern, record.number("RDSTART"), record.number("RDEND"), first, last)
    if not -1e-3 <= load.start <= load.end <= 1 + 1e-3:
        raise record.fault(Text("The load does not lie between the ends of its member. Correct it in ETABS."))
    if frame.length and (kind == "POINTF" or load.start < load.end):
        frame.loads.append(load)
    return True


def add_shell_load(shell: Shell, record: Record, pattern: str, units: Units) -> bool:
    projection = shell.flatness
    sign = _downward(record, "3" if projection > 1 - _LEVEL else None, projection)
    if sign is None or record.word("TYPE").upper() != "UNIFF":
        return False
    shell.loads.append((pattern, sign * record.number("FVAL") * units.scale(-2)))
    return True
