"""The `takeoff` command. It runs without Django, which takes as long to load as the rest takes to finish."""

from __future__ import annotations

import argparse
import io
import json
import sys
from collections.abc import Callable, Sequence
from pathlib import Path

from calculations.problems import BuildingError
from calculations.reading import LARGEST_FILE, parse_document
from calculations.results import Results
from calculations.takeoff import takeoff
from calculations.text import InputError, Text
from projects.exchange.faults import read_naming_every_fault
from projects.exchange.summary import summary

DESCRIPTION = "Takes off the loads of a building file. Needs no database."


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE")
    parser.add_argument("--json", action="store_true", help="print the results file on standard output")


def main(arguments: Sequence[str]) -> int:
    parser = argparse.ArgumentParser(prog="loadsite takeoff", description=DESCRIPTION)
    add_arguments(parser)
    speak_utf8()
    return run(parser.parse_args(arguments), print, lambda line: print(line, file=sys.stderr))


def speak_utf8() -> None:
    """A Windows console's own code page cannot print a Persian name."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")


def run(options: argparse.Namespace, show: Callable[[str], None], tell: Callable[[str], None]) -> int:
    """The exit status. `show` writes a line to standard output, and `tell` to standard error."""
    try:
        results = _take_off(options)
    except (BuildingError, InputError) as error:
        tell(str(error))
        return 1
    for warning in results.warnings:
        tell(f"warning: {warning}")
    show(json.dumps(results.data, ensure_ascii=False) if options.json else summary(results))
    return 0


def _take_off(options: argparse.Namespace) -> Results:
    return takeoff(read_naming_every_fault(parse_document(_read(options.file))))


def _read(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            return file.read(LARGEST_FILE + 1)
    except OSError as error:
        text = Text("{path} cannot be read: {cause}. Check the path.", path=str(path), cause=error.strerror or "")
        raise InputError(text) from None
