"""The weight of frame sections that are made of others: plated, castellated, encased and tapered."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence

from projects.exchange.etabs.frame_sections import frame_section
from projects.exchange.etabs.model import FrameSection
from projects.exchange.etabs.records import Record
from projects.exchange.etabs.sections import Units, density_of

_DEEPEST_NESTING = 3


class FrameSections:
    def __init__(
        self,
        sections: Mapping[str, Record],
        parts: Sequence[Record],
        materials: Mapping[str, Record],
        units: Units,
    ) -> None:
        """`parts` are the records of Section Designer and of tapered sections."""
        self._sections, self._materials, self._units = sections, materials, units
        self._parts: defaultdict[tuple[str, str], list[Record]] = defaultdict(list)
        for record in parts:
            self._parts[record.keyword, record.name()].append(record)
        self._known: dict[tuple[str, int], FrameSection] = {}

    def named(self, name: str, depth: int = 0) -> FrameSection:
        if name not in self._sections or depth > _DEEPEST_NESTING:
            return FrameSection(None)
        if (name, depth) not in self._known:
            self._known[name, depth] = self._section(self._sections[name], depth)
        return self._known[name, depth]

    def _section(self, record: Record, depth: int) -> FrameSection:
        plain = frame_section(record, self._parts["SDSECTION", record.name()], self._materials, self._units)
        shares, added = self._made_of(record)
        if not shares:
            return plain
        parts = [(self.named(name, depth + 1), share) for name, share in shares]
        if added is None or any(part.weight is None for part, _ in parts):
            return plain._replace(weight=None)
        weight = (added + sum((part.weight or 0) * share for part, share in parts)) * record.number("WMOD", default=1)
        is_steel = all(part.steel for part, _ in parts) and not record.word("EMBEDDEDSECTION")
        return FrameSection(weight, is_steel, depth=plain.depth, from_name=any(part.from_name for part, _ in parts))

    def _made_of(self, record: Record) -> tuple[list[tuple[str, float]], float | None]:
        """Other sections, each with its share; and the kN/m that is added to them, if that can be known."""
        if rolled := record.word("ISECTION"):
            return [(rolled, 1)], self._plates(record)
        if top := record.word("TOPROOTSECTION"):
            return [(top, 0.5), (record.word("BOTTOMROOTSECTION") or top, 0.5)], 0
        if core := record.word("EMBEDDEDSECTION"):
            return self._encased(record, core)
        segments = [each for each in self._parts["NONPRISMATICSECTION", record.name()] if each.word("STARTSEC")]
        lengths = [each.number("VLENGTH", default=0) if len(segments) > 1 else 1 for each in segments]
        if min(lengths, default=0) <= 0:  # with a segment of fixed length, the mean depends on the member
            return [], None
        ends = zip(segments, lengths, strict=True)
        return [
            (each.word(key), length / sum(lengths) / 2) for each, length in ends for key in ("STARTSEC", "ENDSEC")
        ], 0

    def _plates(self, record: Record) -> float | None:
        weight = 0.0
        for side in ("TOP", "BOT"):
            area = record.number(f"{side}PLATEWIDTH", default=0) * record.number(f"{side}PLATETHICK", default=0)
            density = self._density(record.word(f"{side}PLATEMATERIAL", "MATERIAL"))
            if area and density is None:
                return None
            weight += area * self._units.length**2 * (density or 0)
        return weight

    def _encased(self, record: Record, core: str) -> tuple[list[tuple[str, float]], float | None]:
        """Solid concrete, and what the steel weighs over the concrete that it displaces."""
        concrete = self._density(record.word("ENCASEMENTMATERIAL"))
        steel = self._density(self._sections[core].word("MATERIAL")) if core in self._sections else None
        depth = record.number("D", default=0)
        area = (
            math.pi * depth**2 / 4 if "CIRC" in record.word("SHAPE").upper() else depth * record.number("B", default=0)
        )
        if not (concrete and steel and area):
            return [(core, 1)], None
        return [(core, 1 - concrete / steel)], area * self._units.length**2 * concrete

    def _density(self, material: str) -> float | None:
        return density_of(self._materials.get(material), self._units)
