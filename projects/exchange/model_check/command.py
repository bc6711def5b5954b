"""The `review` command."""

from __future__ import annotations

import argparse
import json
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from calculations.common.display import Display
from calculations.common.text import InputError, Text, some
from calculations.problems import BuildingError
from calculations.reading import LARGEST_FILE, parse_document
from calculations.results import Results
from calculations.takeoff import takeoff
from projects.exchange.commanding import Say, opened, pair, run_in_the_shell, with_django, write_file
from projects.exchange.decoding import check_size, is_workbook
from projects.exchange.etabs.patterns import check_names
from projects.exchange.etabs.review.checking import Submitted, review_model
from projects.exchange.etabs.review.file import Finding, FindingsFile
from projects.exchange.etabs.review.given import ANSWERS, read_given
from projects.exchange.faults import read_naming_every_fault

DESCRIPTION = (
    "Checks the loads of an ETABS text model, by itself or against a takeoff. Exits with 0 if nothing is found, with 3 "
    "if something is, and with 1 if a file cannot be read. Needs no database."
)
FOUND = 3
_MOST_NAMED = 12
_STATES = {"partly": "partly made", "not_made": "not made"}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("model", type=Path, metavar="MODEL")
    parser.add_argument("--against", type=Path, metavar="BUILDING", help="a building file or workbook to compare with")
    parser.add_argument("--json", action="store_true", help="print the findings file, in place of the list")
    parser.add_argument("--pdf", type=Path, metavar="OUT", help="write the findings, marked on the plans")
    parser.add_argument("--language", choices=("fa", "en"), default="fa", help="of the PDF (default: fa)")
    site = parser.add_argument_group("the site, the system and the tolerance").add_argument
    for key, meaning in ANSWERS.items():
        flag: dict[str, Any] = {"nargs": "?", "const": "yes"} if key == "infill" else {}
        site(f"--{key.replace('_', '-')}", help=meaning, **flag)
    read = parser.add_argument_group("reading the model").add_argument
    pairs: dict[str, Any] = {"action": "append", "default": [], "type": pair}
    read("--pattern", metavar="NAME=ROLE", help="what a pattern is, if the guess is wrong: WALL=mass", **pairs)
    read("--pattern-name", metavar="KEY=NAME", help="the office's name for a pattern: reducible=LR", **pairs)
    read("--weight", metavar="SECTION=WEIGHT", help="of a section that the file gives none for", **pairs)
    read("--storey", metavar="FLOOR=STOREY", help="the model's storey for a floor of the takeoff", **pairs)


def main(arguments: Sequence[str]) -> int:
    parser = argparse.ArgumentParser(prog="loadsite review", description=DESCRIPTION)
    add_arguments(parser)
    return run_in_the_shell(parser, run, arguments)


def run(options: argparse.Namespace, show: Say, tell: Say) -> int:
    """The exit status. `show` writes a line to standard output, and `tell` to standard error."""
    try:
        file = _review(options)
        if options.pdf:
            with with_django(options.language):
                from projects.exchange.model_check.printing import findings_pdf

                write_file(options.pdf, findings_pdf(file))
    except (BuildingError, InputError) as error:
        tell(str(error))
        return 1
    show(json.dumps(file, ensure_ascii=False) if options.json else "\n".join(_listed(file)))
    return FOUND if file["findings"] else 0


def _review(options: argparse.Namespace) -> FindingsFile:
    if options.pdf and options.pdf.resolve() in (path.resolve() for path in (options.model, options.against) if path):
        raise InputError(Text("One file is named twice, and would be overwritten. Give each its own name."))
    if options.storey and not options.against:
        raise InputError(Text("--storey pairs the floors of a takeoff. Give one with --against."))
    check_names(dict(options.pattern_name))
    given = read_given(
        vars(options),
        roles=dict(options.pattern),
        weights=dict(options.weight),
        storeys=dict(options.storey),
        own_names=dict(options.pattern_name),
    )
    submitted = Submitted.of(_content(options.model), options.model.name)
    return review_model(submitted, given, _take_off(_content(options.against)) if options.against else None)


def _content(path: Path) -> bytes:
    with opened(path) as file:
        return file.read(LARGEST_FILE + 1)


def _take_off(content: bytes) -> Results:
    check_size(content)
    if not is_workbook(content):
        return takeoff(read_naming_every_fault(parse_document(content)))
    with with_django("en"):
        from projects.exchange.workbooks.building_reader import read_building_workbook

        return takeoff(read_building_workbook(content))


def _listed(file: FindingsFile) -> Iterator[str]:
    display = Display(file["units"], file["gravity"])
    yield "Patterns: " + ", ".join(f"{each['name']}={each['role']}" for each in file["patterns"])
    if compared := file["comparison"]:
        yield f"\nTotals in {display.label('kN')}, with a tolerance of {compared['tolerance'] * 100:g} %:"
        yield f"  {'Storey':<16}{'Case':<6}{'Takeoff':>12}{'Model':>12}"
        for row in compared["totals"]:
            ours, theirs = (display.number(figure, "kN") for figure in (row["takeoff"], row["model"]))
            yield f"  {row['storey']:<16}{row['case']:<6}{ours:>12}{theirs:>12}" + "  differs" * (not row["agrees"])
    yield f"\nFindings: {len(file['findings']) or 'none'}"
    for number, finding in enumerate(file["findings"], 1):
        yield f"\n{number}. {finding['title']} ({finding['kind']})"
        yield from (f"   {line}" for line in _lines_of(finding, display))
    yield ""
    for check in file["checks"]:
        if check["notes"]:
            state, notes = _STATES.get(check["state"], "note"), " ".join(note["message"] for note in check["notes"])
            yield f"{state}: {Text.from_json(check['title'])}. {notes}"


def _lines_of(finding: Finding, display: Display) -> Iterator[str]:
    yield finding["message"]
    if finding["storeys"]:
        yield f"Storeys: {some(finding['storeys'], _MOST_NAMED)}"
    names = (each["label"] + (f" ({each['pattern']})" if "pattern" in each else "") for each in finding["objects"])
    if (labels := list(dict.fromkeys(names))) and {*labels} != {*finding["storeys"]}:
        yield f"Objects: {some(labels, _MOST_NAMED)}"
    measured = finding["figures"]
    pairs = (("in the model", measured["model"]), ("expected", measured["expected"]))
    if said := [f"{display.quantity(value, measured['unit'])} {words}" for words, value in pairs if value is not None]:
        yield f"{labels[0]}: {', '.join(said)}"
    if finding["clause"]:
        yield f"Clause: {finding['clause']}"
    yield finding["consequence"]
