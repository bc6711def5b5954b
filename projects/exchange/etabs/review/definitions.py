"""A model's earthquakes, mass source and combinations, with their figures."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field
from itertools import product
from typing import NamedTuple, TypeAlias

from calculations.common.text import InputError, Text
from calculations.schema.results.base import AXES, Axis
from projects.exchange.etabs.model import Model
from projects.exchange.etabs.reader_of_loads import look_up
from projects.exchange.etabs.records import Record, read_records

KEYWORDS = {"SEISMIC", "WIND", "MASSSOURCE", "MASSSOURCELOAD", "MASSOPTIONS", "LOADCASE", "COMBO"}
_MOST_SUMS, _DEEPEST = 100_000, 20
_DIRECTION = re.compile(r"([XY])\s*(?:([+-])\s*ECC\w*)?")
_SIDES = {"+": 1, "-": -1, "": 0}
_ACCELERATIONS: dict[str, Axis] = {"U1": "x", "U2": "y"}


class Push(NamedTuple):
    """One way in which an earthquake acts: along an axis, with its eccentricity to one side, or with none."""

    name: str
    axis: Axis
    side: int


Sum: TypeAlias = dict[str | Push, float]  # factors, by pattern


@dataclass
class Earthquake:
    """A seismic pattern, or a response spectrum case. Only a user coefficient has C and k."""

    name: str
    pushes: list[Push] = field(default_factory=list)
    eccentricity: float = 0
    is_a_spectrum: bool = False
    c: float | None = None
    k: float | None = None
    top: str = ""
    bottom: str = ""
    is_overwritten: bool = False  # the eccentricity, on some storey


class MassSource(NamedTuple):
    of_elements: bool
    factors: dict[str, float]
    is_lateral: bool


class Definitions:
    """Raises `InputError`."""

    def __init__(self, text: str, model: Model) -> None:
        self._model = model
        self._records: defaultdict[str, list[Record]] = defaultdict(list)
        for record in read_records(text, KEYWORDS):
            self._records[record.keyword].append(record)
        self._cases, self._combos = self._by_name("LOADCASE"), self._by_name("COMBO")
        self.designed = {record.name() for record in self._records["COMBO"] if record.word("DESIGN")}
        self.automatic_wind = set(self._by_name("WIND"))
        self.earthquakes = {name: self._static(name, records) for name, records in self._by_name("SEISMIC").items()}
        self.mass = self._mass_source()
        self._known: dict[str, list[Sum]] = {}
        self._count = 0
        self.cases = {name: self._case(name, records) for name, records in self._cases.items()}
        # An envelope, or a pattern that acts in several directions in turn, makes several sums of one combination.
        self.combinations = {name: self._combination(name, ()) for name in self._combos}

    def _by_name(self, keyword: str) -> dict[str, list[Record]]:
        named: defaultdict[str, list[Record]] = defaultdict(list)
        for record in self._records[keyword]:
            named[record.name()].append(record)
        return dict(named)

    def _static(self, name: str, records: list[Record]) -> Earthquake:
        look_up(self._model.patterns, name, records[0])
        whole = _joined(records)
        words = " ".join(part.word("DIR") for part in whole.parts("DIR")).upper()
        pushes = [Push(name, AXES["XY".index(axis)], _SIDES[side]) for axis, side in _DIRECTION.findall(words)]
        for key in ("TOPSTORY", "BOTTOMSTORY"):
            if whole.word(key):
                look_up(dict(self._model.stories), whole.word(key), whole)
        return Earthquake(
            name,
            list(dict.fromkeys(pushes)),
            abs(whole.number("ECC", default=0)),
            c=whole.number("SHEARCOEFF") if whole.word("SHEARCOEFF") else None,
            k=whole.number("HEIGHTEXPONENT") if whole.word("HEIGHTEXPONENT") else None,
            top=whole.word("TOPSTORY"),
            bottom=whole.word("BOTTOMSTORY"),
            is_overwritten=whole.position_of("ECCOVERWRITE") is not None,
        )

    def _mass_source(self) -> MassSource | None:
        if sources := {name: _joined(records) for name, records in self._by_name("MASSSOURCE").items()}:
            name = next((name for name, source in sources.items() if source.flag("ISDEFAULT")), next(iter(sources)))
            source, loads = sources[name], self._by_name("MASSSOURCELOAD").get(name, [])
            terms = [(record, record.name(1), record.figure(2)) for record in loads]
        elif options := self._records["MASSOPTIONS"]:
            source = options[0]._replace(tokens=tuple(token for record in options for token in record.tokens))
            parts = (part for record in options for part in record.parts("LOAD"))
            terms = [(part, part.word("LOAD"), part.number("FACTOR", "SF")) for part in parts]
        else:
            return None
        # Version 9 has one word for both: MASS, LOADS or MASSANDLOADS.
        word, factors = source.word("SOURCE").upper(), defaultdict[str, float](float)
        for record, pattern, factor in terms if source.flag("INCLUDELOADS") or "LOAD" in word else ():
            factors[look_up(self._model.patterns, pattern, record).name] += factor
        is_lateral = source.word("INCLUDELATERALMASS").upper() != "NO"
        return MassSource(source.flag("INCLUDEELEMENTS") or "MASS" in word, dict(factors), is_lateral)

    def _pattern(self, name: str, user: Record) -> list[Sum]:
        earthquake = self.earthquakes.get(look_up(self._model.patterns, name, user).name)
        return [{push: 1} for push in earthquake.pushes] if earthquake and earthquake.pushes else [{name: 1}]

    def _case(self, name: str, records: list[Record]) -> list[Sum]:
        whole = _joined(records)
        if "SPECTRUM" in whole.word("TYPE").upper():
            return self._spectrum(name, whole)
        terms = (
            _scaled(self._pattern(part.word("LOADPAT"), part), part.number("SF", default=1))
            for record in records
            for part in record.parts("LOADPAT")
        )
        return self._added(terms)

    def _spectrum(self, name: str, case: Record) -> list[Sum]:
        """It acts in both senses, with its eccentricity to both sides. Its stronger direction counts as one."""
        sizes = {
            _ACCELERATIONS[word]: abs(part.number("SF", default=1))
            for part in case.parts("ACCEL")
            if (word := part.word("ACCEL").upper()) in _ACCELERATIONS
        }
        if not any(sizes.values()):
            return [{}]
        eccentricity = abs(case.number("ECCENRATIOTYPICAL", default=0))
        sides, greatest = (1, -1) if eccentricity else (0,), max(sizes.values())
        pushes = [Push(name, axis, side) for axis in sizes for side in sides]
        self.earthquakes[name] = Earthquake(name, pushes, eccentricity, is_a_spectrum=True)
        return [
            {Push(name, axis, side): sign * sizes[axis] / greatest for axis, sign in zip(sizes, signs, strict=True)}
            for side in sides
            for signs in product((1, -1), repeat=len(sizes))
        ]

    def _combination(self, name: str, within: Collection[str]) -> list[Sum]:
        records = self._combos[name]
        if name in within or len(within) > _DEEPEST:
            raise records[0].fault(Text("The combination “{name}” contains itself. Correct it in ETABS.", name=name))
        if name not in self._known:
            parts = (part for each in records for part in each.parts("LOAD", "LOADCASE", "LOADCOMBO", "COMBO", "SPEC"))
            terms = [
                _scaled(self._term(part, (*within, name)), part.number("SF", default=1))
                for part in parts
                if part.tokens
            ]
            kind = _joined(records).word("TYPE").upper()
            # A root of squares joins the directions of a spectrum. It does not add up gravity loads.
            has_gravity = any(isinstance(key, str) for term in terms for each in term for key in each)
            if kind.startswith("ENVE") or (kind == "SRSS" and has_gravity):
                self._known[name] = [each for term in terms for each in term]
                self._spend(len(self._known[name]))
            else:
                self._known[name] = self._added(terms)
        return self._known[name]

    def _term(self, part: Record, within: Collection[str]) -> list[Sum]:
        key, name = part.tokens[0].text.upper(), part.name(1)
        if key == "SPEC":  # version 9, whose spectrum cases are not read
            pushes = [Push(name, axis, 0) for axis in AXES]
            self.earthquakes[name] = Earthquake(name, pushes, is_a_spectrum=True, is_overwritten=True)
            return [{push: sign} for push in pushes for sign in (1, -1)]
        if key == "LOAD" or (key == "LOADCASE" and name not in self.cases and name in self._model.patterns):
            return self._pattern(name, part)
        if key == "LOADCASE":
            return look_up(self.cases, name, part)
        look_up(self._combos, name, part)
        return self._combination(name, within)

    def _added(self, terms: Iterable[list[Sum]]) -> list[Sum]:
        sums: list[Sum] = [{}]
        for term in filter(None, terms):
            self._spend(len(sums) * (len(term) - 1))
            sums = [
                first | {key: first.get(key, 0) + by for key, by in second.items()} for first in sums for second in term
            ]
        return sums

    def _spend(self, sums: int) -> None:
        self._count += sums
        if self._count > _MOST_SUMS:
            raise InputError(Text("The model's envelopes are nested too deeply to check. Delete those not in use."))


def _scaled(sums: Iterable[Mapping[str | Push, float]], by: float) -> list[Sum]:
    return [{key: factor * by for key, factor in each.items()} for each in sums]


def _joined(records: list[Record]) -> Record:
    return records[0]._replace(tokens=(records[0].tokens[0], *(token for each in records for token in each.tokens[1:])))
