"""The model's load records that the takeoff's replace."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

from calculations.common.text import Text
from projects.exchange.etabs.into.document import Document, Value, entry
from projects.exchange.etabs.into.landing import Landing
from projects.exchange.etabs.into.naming import ModelPatterns
from projects.exchange.etabs.into.reach import Reach
from projects.exchange.etabs.matching.levels import story_at
from projects.exchange.etabs.model import Model, Spot
from projects.exchange.etabs.notes import Notes
from projects.exchange.etabs.reader_of_loads import add_frame_load, add_shell_load
from projects.exchange.etabs.records import Record
from projects.exchange.etabs.sections import Units

_NO_PARTNER = Text("These objects lie outside the takeoff, or on the ground, and keep their loads.")
_NOT_VERTICAL = Text("Moments, and loads that are not vertical or not uniform over an area, stay on these objects.")


class Clearing:
    def __init__(self, model: Model, document: Document, floors: Sequence[tuple[Landing, Reach]], notes: Notes) -> None:
        self._model, self._document, self._notes = model, document, notes
        self._stories = {story.name: at for at, story in enumerate(model.stories)}
        numbers = [reach.spoken_for() for _, reach in floors]
        frames = [model.frames[at] for own, _ in numbers for at in own]
        shells = [model.shells[at] for _, own in numbers for at in own]
        self._frames = {(each.label, each.story): replace(each, loads=[]) for each in frames}
        self._shells = {(each.label, each.story): replace(each, loads=[]) for each in shells}
        cleared = {at for each in frames for at in each.ends} | {at for each in shells for at in each.corners}
        held = {at for each in model.frames for at in each.ends} | {at for each in model.shells for at in each.corners}
        paired = {landing.floor.story for landing, _ in floors}

        def is_cleared(story: int, at: Spot) -> bool:
            if at.z <= model.stories[0].elevation or (
                at in model.supports and not any(at in each.joints for each, _ in floors)
            ):
                return False
            return at in cleared or (at not in held and story_at(model, story, at.z) in paired)

        self._joints = {(each.label, each.story) for each in model.joint_loads if is_cleared(each.story, each.at)}

    def old_records(self, patterns: ModelPatterns) -> Iterator[Record]:
        """Those to take out whole. One that also holds something else is rewritten here."""
        records, replaced, pushed = self._document.records, patterns.replaced, patterns.pushed
        yield from (record for record in (*records["WIND"], *records["WINDEXPOSURE"]) if record.name() in replaced)
        sets: defaultdict[str, list[Record]] = defaultdict(list)
        for record in records["SHELLUNIFORMLOADSET"]:
            sets[record.name()] += record.parts("LOADPAT")
        for record in (*records["POINTLOAD"], *records["LINELOAD"], *records["AREALOAD"]):
            if record.keyword == "AREALOAD" and record.word("TYPE").upper() == "UNIFLOADSET":
                self._open_set(record, sets[record.name((record.position_of("TYPE") or 0) + 2)], replaced)
            elif record.word("LC") in pushed or (record.word("LC") in replaced and self._is_replaced(record)):
                yield record

    def _is_replaced(self, record: Record) -> bool:
        key, units = (record.name(0), self._stories[record.name(1)]), Units(*self._model.unit_sizes)
        if record.keyword == "POINTLOAD":
            is_ours = key in self._joints or not record.number("FZ", default=0)
            is_vertical = not any(record.number(part, default=0) for part in ("FX", "FY", "MX", "MY", "MZ"))
            if is_ours and not is_vertical and record.word("FZ"):
                self._document.set_values(record, FZ=0)
        elif record.keyword == "LINELOAD":
            is_ours = key in self._frames
            is_vertical = is_ours and add_frame_load(self._frames[key], record, "", units)
        else:
            is_ours = key in self._shells
            is_vertical = is_ours and add_shell_load(self._shells[key], record, "", units)
        if not (is_ours and is_vertical):
            self._notes.add("kept", _NOT_VERTICAL if is_ours else _NO_PARTNER, [key[0]], record.name(1))
        return is_ours and is_vertical

    def _open_set(self, record: Record, parts: Sequence[Record], replaced: set[str]) -> None:
        """The set stays defined. The slab gets that part of it which is not replaced as loads of its own."""
        label, story = record.name(0), record.name(1)
        kept = [part for part in parts if part.word("LOADPAT") not in replaced]
        if len(kept) == len(parts):
            return
        if (label, self._stories[story]) not in self._shells:
            self._notes.add("kept", _NO_PARTNER, [label], story)
            return
        loads: list[dict[str, Value]] = [{"LC": part.word("LOADPAT"), "FVAL": part.number("VALUE")} for part in kept]
        self._document.swap(
            record, [entry("AREALOAD", label, story, TYPE="UNIFF", DIR="GRAV", **each) for each in loads]
        )
        text = Text("Slabs with these load sets have loads of their own instead. The sets are still defined.")
        self._notes.add("changed", text, [record.name((record.position_of("TYPE") or 0) + 2)])
