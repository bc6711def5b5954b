"""Load cases and combinations. The model's own stay, and the takeoff's are added under names of their own."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence

from calculations.common.text import InputError, Text
from calculations.results import Results
from projects.exchange.etabs.combinations import Combination, design_marks, list_combinations
from projects.exchange.etabs.into.document import Document, Entry, entry
from projects.exchange.etabs.into.naming import OURS, ModelPatterns
from projects.exchange.etabs.model import Model
from projects.exchange.etabs.notes import Notes
from projects.exchange.etabs.reader_of_loads import read_combinations
from projects.exchange.etabs.records import Record

PREFIX = "LS-"
_GRAVITY = ("dead", "reducible", "parking", "live", "partitions", "roof")


def write_combinations(
    results: Results, model: Model, document: Document, patterns: ModelPatterns, all_wind: bool, notes: Notes
) -> int:
    """Gives how many there are."""
    combinations: list[Combination] = []

    def define(combination: Combination) -> str:
        combinations.append(combination._replace(name=PREFIX + combination.name))
        return combinations[-1].name

    list_combinations(results, patterns, all_wind, define)
    used = [term.name for each in combinations for term in each.terms if not term.is_a_combination]
    cases = _cases_for([*(each.name for each in patterns.listed()), *used], document)
    designs = sorted({"Steel" if each.steel else "Concrete" for each in model.frame_sections.values()})
    designs += ["Wall"] * any(shell.section and not shell.flatness for shell in model.shells)
    ours = [record for record in document.records["COMBO"] if record.name().startswith(PREFIX)]
    theirs = [record for record in document.records["COMBO"] if not record.name().startswith(PREFIX)]
    form = _old_entries if document.is_old else _entries
    entries = [line for each in combinations for line in form(each, cases, designs)]
    if not document.says(ours, entries):
        _check_references(theirs)
        document.replace(ours, ())
        document.add(entries)
    _note_gaps(model, document, theirs, patterns, notes)
    return len(combinations)


def _cases_for(patterns: Sequence[str], document: Document) -> dict[str, str]:
    """By pattern, a linear static case that has it alone and unscaled. One is added where the model has none."""
    if document.is_old:
        return {name: name for name in patterns}
    defined: defaultdict[str, list[Record]] = defaultdict(list)
    for record in document.records["LOADCASE"]:
        defined[record.name()].append(record)
    cases: dict[str, str] = {}
    for name, records in defined.items():
        terms = [part for record in records for part in record.parts("LOADPAT", "ACCEL")]
        is_linear = any(record.word("TYPE").upper() == "LINEAR STATIC" for record in records)
        is_plain = is_linear and len(terms) == 1 and terms[0].number("SF", default=1) == 1
        if is_plain and ((pattern := terms[0].word("LOADPAT")) == name or pattern not in cases):
            cases[pattern] = name
    taken = {record.name().upper() for word in ("LOADCASE", "COMBO") for record in document.records[word]}
    for pattern in patterns:
        if pattern not in cases:
            name = pattern
            while name.upper() in taken:
                name += OURS
            taken.add(name.upper())
            cases[pattern] = name
            document.add([entry("LOADCASE", name, TYPE="Linear Static", INITCOND="PRESET")])
            document.add([entry("LOADCASE", name, LOADPAT=pattern, SF=1)])
    return cases


def _entries(combination: Combination, cases: dict[str, str], designs: Sequence[str]) -> Iterator[Entry]:
    name = combination.name
    yield entry("COMBO", name, TYPE="Envelope" if combination.is_an_envelope else "Linear Add")
    for design in design_marks(combination, designs):
        yield entry("COMBO", name, DESIGN=design, COMBOTYPE=combination.design)
    for term in combination.terms:
        named = {"LOADCOMBO": term.name} if term.is_a_combination else {"LOADCASE": cases[term.name]}
        yield entry("COMBO", name, **named, SF=term.factor)


def _old_entries(combination: Combination, cases: dict[str, str], designs: Sequence[str]) -> Iterator[Entry]:
    """Version 9 marks a combination on its first line, and is given one mark."""
    design = designs[0].upper() if designs and combination.design == "Strength" else None
    yield entry("COMBO", combination.name, TYPE="ENVE" if combination.is_an_envelope else "ADD", DESIGN=design)
    for term in combination.terms:
        named = {"COMBO": term.name} if term.is_a_combination else {"LOAD": cases[term.name]}
        yield entry("COMBO", combination.name, **named, SF=term.factor)


def _check_references(theirs: Sequence[Record]) -> None:
    for record in theirs:
        if (inner := record.word("LOADCOMBO", "COMBO")).startswith(PREFIX):
            text = Text(
                "The model's combination {name} uses {inner}, which is about to be rewritten. Take it out of that one.",
                name=record.name(),
                inner=inner,
            )
            raise InputError(text)


def _note_gaps(model: Model, document: Document, theirs: list[Record], patterns: ModelPatterns, notes: Notes) -> None:
    """Load that has moved to another pattern is lost to whatever names only the old one."""
    loaded = [*(each.name for each in patterns.listed() if each.key in _GRAVITY), *patterns.names_of("snow")[:1]]
    combined = set().union(*read_combinations(model, {"COMBO": theirs, "LOADCASE": document.records["LOADCASE"]}))
    if lacking := [name for name in loaded if theirs and name not in combined]:
        text = Text("The model's own combinations lack these patterns. Add them, or design with those named LS-….")
        notes.add("check", text, lacking)
    second_order = {record.word("LOAD") for record in document.records["PDELTA"]} - {""}
    if lacking := [
        name for name in loaded if second_order and name not in second_order and name not in patterns.names_of("roof")
    ]:
        notes.add("check", Text("The model's P-delta loads lack these patterns. Add them."), lacking)
    if scaled := [name for name in loaded if name in model.scaled]:
        notes.add("check", Text("The model's own load cases multiply these patterns by a factor."), scaled)
