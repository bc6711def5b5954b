"""Frozen results: a zip of JSON files, so that one member's steps are read without the rest."""

from __future__ import annotations

import io
import json
import zipfile
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial
from typing import Any

from pydantic_core import to_json

from calculations.common.text import Text
from calculations.common.trace import Detail, Key, Section, Step, in_order

_BETWEEN_REPORTS = 200
_COMPRESSION = 3


def pack(
    document: dict[str, Any],
    data: Mapping[str, object],
    details: Mapping[Key, Callable[[], Detail]],
    progress: Callable[[float], None] | None = None,
) -> bytes:
    return pack_encoded(document, data, list(details), (encode(build()) for build in details.values()), progress)


def pack_encoded(
    document: dict[str, Any],
    data: Mapping[str, object],
    keys: Sequence[Key],
    details: Iterable[bytes],
    progress: Callable[[float], None] | None = None,
) -> bytes:
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as file:

        def write(name: str, content: bytes) -> None:
            file.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED, _COMPRESSION)

        write("building.json", _as_json(document))
        write("results.json", _as_json(data))
        write("index.json", _as_json(keys))
        for number, detail in enumerate(details):
            write(f"details/{number}.json", detail)
            if progress and not number % _BETWEEN_REPORTS:
                progress(number / len(keys))
    return buffer.getvalue()


def encode(detail: Detail) -> bytes:
    return _as_json(detail_to_json(detail))


def _as_json(content: object) -> bytes:
    """Raises `ValueError` for a figure that is not finite. The standard writer tells those from words, but slowly."""
    quick = to_json(content)
    if b"NaN" in quick or b"Infinity" in quick:
        return json.dumps(content, ensure_ascii=False, separators=(",", ":"), allow_nan=False).encode()
    return quick


def unpack(frozen: bytes) -> tuple[object, object, dict[Key, Callable[[], Detail]]]:
    file = zipfile.ZipFile(io.BytesIO(frozen))

    def read_detail(number: int) -> Detail:
        return detail_from_json(json.loads(file.read(f"details/{number}.json")))

    document, data, index = (json.loads(file.read(f"{name}.json")) for name in ("building", "results", "index"))
    return document, data, {tuple(key): partial(read_detail, number) for number, key in enumerate(index)}


def detail_to_json(detail: Detail) -> dict[str, Any]:
    """Steps are listed once, each after those it uses, and referred to by their place in the list."""
    steps = in_order(step for section in detail.sections for step in section.steps)
    places = {step: place for place, step in enumerate(steps)}
    sections = [
        {
            "name": section.name,
            "title": section.title.to_json(),
            "steps": [places[step] for step in section.steps],
            "notes": [note.to_json() for note in section.notes],
        }
        for section in detail.sections
    ]
    return {"steps": [_step_to_json(step, places) for step in places], "sections": sections, "data": detail.data}


def detail_from_json(data: dict[str, Any]) -> Detail:
    steps: list[Step] = []
    for fields in data["steps"]:
        steps.append(_step_from_json(fields, steps))
    sections = [
        Section(
            Text.from_json(section["title"]),
            [steps[place] for place in section["steps"]],
            [Text.from_json(note) for note in section["notes"]],
            section["name"],
        )
        for section in data["sections"]
    ]
    return Detail(sections, data["data"])


def _step_to_json(step: Step, places: Mapping[Step, int]) -> dict[str, Any]:
    fields: dict[str, Any] = {
        "symbol": step.symbol,
        "value": step.value,
        "unit": step.unit,
        "origin": step.origin,
        "title": step.title.to_json(),
    }
    if step.formula:
        fields["formula"] = step.formula
    if step.inputs:
        fields["inputs"] = [[name, places[used]] for name, used in step.inputs]
    if step.clause:
        fields["clause"] = step.clause
    if step.basis:
        fields["basis"] = step.basis
    if step.note:
        fields["note"] = step.note.to_json()
    if step.link:
        fields["link"] = step.link
    return fields


def _step_from_json(fields: dict[str, Any], earlier: list[Step]) -> Step:
    rebuilt: dict[str, Any] = {
        "title": Text.from_json(fields["title"]),
        "inputs": tuple((name, earlier[place]) for name, place in fields.get("inputs", ())),
        "note": Text.from_json(fields["note"]) if "note" in fields else None,
        "link": tuple(fields["link"]) if "link" in fields else None,
    }
    return Step(**(fields | rebuilt))
