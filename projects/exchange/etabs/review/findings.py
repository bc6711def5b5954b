"""Gathers findings, and what was not checked. Those of one kind and wording are one finding."""

from __future__ import annotations

import json
import zlib
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from copy import deepcopy
from dataclasses import dataclass, field
from typing import Protocol, get_args

from calculations.common.text import Text
from projects.exchange.etabs.review.file import (
    CheckRow,
    Effect,
    Figures,
    Finding,
    FindingsFile,
    ModelObject,
    ObjectType,
    State,
)
from projects.exchange.etabs.review.kinds import CHECKS, KINDS


class Cited(Protocol):
    """A figure, a rule or a combination of the code."""

    @property
    def clause(self) -> str: ...

    @property
    def basis(self) -> str: ...


def figures(model: float | None, expected: float | None, unit: str = "") -> Figures:
    return {"model": _tidy(model), "expected": _tidy(expected), "unit": unit}


def marked(
    label: str,
    type: ObjectType,
    storey: str | None = None,
    points: Iterable[Sequence[float]] = (),
    measured: Figures | None = None,
) -> ModelObject:
    places = [[round(float(at[0]), 3), round(float(at[1]), 3)] for at in points]
    found: ModelObject = {"label": label, "type": type, "storey": storey, "points": places}
    if measured:
        found["figures"] = measured
    return found


@dataclass
class _Group:
    source: Cited | None
    objects: list[ModelObject] = field(default_factory=list)


class Findings:
    def __init__(self) -> None:
        self._groups: dict[tuple[str, Text], _Group] = {}
        self._states: dict[str, State] = {}
        self._notes: defaultdict[str, dict[Text, None]] = defaultdict(dict)

    def add(self, kind: str, text: Text, source: Cited | None, *objects: ModelObject) -> None:
        self._groups.setdefault((kind, text), _Group(source)).objects += objects

    def not_made(self, check: str, why: Text) -> None:
        self._states[check] = "not_made"
        self.note(check, why)

    def partly(self, check: str, what_is_left: Text) -> None:
        self._states.setdefault(check, "partly")
        self.note(check, what_is_left)

    def replaced(self, check: str) -> None:
        """By the comparison with a takeoff, which knows what the check would have to guess."""
        self._states[check] = "replaced"

    def note(self, check: str, text: Text) -> None:
        self._notes[check][text] = None

    def named(self) -> set[tuple[str | None, str, str]]:
        """The storey, type and label of each object that has a finding."""
        objects = (each for group in self._groups.values() for each in group.objects)
        return {(each["storey"], each["type"], each["label"]) for each in objects}

    def rows(self, storeys: Sequence[str]) -> list[Finding]:
        rows = [_row(kind, text, group, storeys) for (kind, text), group in self._groups.items()]
        return sorted(rows, key=lambda row: (get_args(Effect).index(row["effect"]), list(KINDS).index(row["kind"])))

    def checks(self) -> list[CheckRow]:
        failed = {KINDS[kind].check for kind, _ in self._groups}
        return [
            {
                "check": check,
                "title": title.to_json(),
                "state": "failed" if check in failed else self._states.get(check, "passed"),
                "notes": [{"message": str(text), "text": text.to_json()} for text in self._notes[check]],
            }
            for check, title in CHECKS.items()
        ]


def _row(kind: str, text: Text, group: _Group, storeys: Sequence[str]) -> Finding:
    about, order = KINDS[kind], {name: at for at, name in enumerate(storeys)}
    distinct = {
        (each["storey"], each["label"], each.get("pattern"), str(each["points"])): each for each in group.objects
    }.values()
    objects = sorted(distinct, key=lambda each: (-_gap(each), order.get(each["storey"] or "", 0)))
    named = dict.fromkeys(each["storey"] for each in objects if each["storey"])
    return {
        "kind": kind,
        "key": f"{kind}-{zlib.crc32(json.dumps(text.to_json()).encode()):08x}",
        "check": about.check,
        "effect": about.effect,
        "title": str(about.title),
        "message": str(text),
        "storey": next(iter(named), None),
        "storeys": sorted(named, key=lambda name: order.get(name, len(order))),
        "objects": objects,
        "figures": next((each["figures"] for each in objects if "figures" in each), figures(None, None)),
        "clause": group.source.clause if group.source else "",
        "basis": group.source.basis if group.source else "",
        "consequence": str(about.consequence),
        "texts": {
            "title": about.title.to_json(),
            "message": text.to_json(),
            "consequence": about.consequence.to_json(),
        },
    }


def _gap(found: ModelObject) -> float:
    measured = found.get("figures")
    if measured is None or measured["model"] is None or measured["expected"] is None:
        return 0
    return round(abs(measured["model"] - measured["expected"]), 3)


def _tidy(figure: float | None) -> float | None:
    return None if figure is None else float(f"{round(float(figure), 6):.6g}") + 0.0


def worded(file: FindingsFile, say: Callable[[Text], str]) -> FindingsFile:
    """With its sentences in another language."""
    file = deepcopy(file)
    for finding in file["findings"]:
        for key in ("title", "message", "consequence"):
            finding[key] = say(Text.from_json(finding["texts"][key]))
    for note in (note for check in file["checks"] for note in check["notes"]):
        note["message"] = say(Text.from_json(note["text"]))
    return file
